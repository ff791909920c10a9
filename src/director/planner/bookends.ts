import { installCommand } from "./code-scenes.ts";
import { type Draft, scene } from "./draft.ts";
import type { Outline, Section } from "./outline.ts";
import { emphasisIn } from "./prose-scenes.ts";
import { clipped, phrase } from "./shorten.ts";

/** Breaks after a colon, and marks a version or a figure. */
function headline(title: string): { title: string; emphasis?: string } {
  return {
    title: title.replace(/: (?=.{4})/, ":\n"),
    emphasis: / (v?\d+(?:\.\d+)+)$/.exec(title)?.[1] ?? emphasisIn(title),
  };
}

export function opening(name: string, subtitle?: string, kicker?: string): Draft {
  const title = phrase(name, 90) ?? clipped(name, 90);
  const card = headline(title);
  const options = [{ ...card, subtitle, kicker }, { ...card, subtitle }, card, { title: clipped(name, 40) }];
  return { options: options.map((props) => scene("title-card", props)), weight: 1 };
}

export function installCommandOf(sections: Section[]): string | undefined {
  return sections
    .flatMap(({ blocks }) => blocks)
    .map((block) => (block.kind === "code" ? installCommand(block.code, block.language) : undefined))
    .find((command) => command && command.length <= 56);
}

/** A link that is plainly the subject's own. Any other may lead to somebody else's site. */
export function addressOf({ links }: Outline, title: string): string | undefined {
  const name = /[\p{L}\p{N}-]+/u.exec(title.replace(/^(the|introducing|announcing) /i, ""))?.[0].toLowerCase();
  const own = links.flatMap(({ text, href }) => {
    const address = /^https?:\/\/(?:www\.)?([^?#]+?)\/?(?:[?#].*)?$/.exec(href)?.[1];
    if (!address) return [];
    const repository = /^git(?:hub|lab)\.com\/[^/]+\/[^/]+/.exec(address)?.[0];
    if (name && repository?.toLowerCase().endsWith(`/${name}`)) return [repository];
    const invited = /^(website|home ?page|get started|sign up|register|try it|learn more)/i.test(text);
    const host = address.split("/")[0] ?? "";
    return invited
      ? [address]
      : name && host.toLowerCase().split(".").includes(name)
        ? [address.length <= 32 ? address : host]
        : [];
  });
  return own.find((address) => address.length <= 56);
}

export function closing(name: string, command?: string, address?: string, subtitle?: string): Draft {
  const title = phrase(name, 70) ?? clipped(name, 70);
  const link = command ?? address;
  const options = [
    scene("outro", { ...headline(title), subtitle, link, handles: command && address ? [address] : undefined }),
    scene("outro", { title, link }),
    scene("title-card", { title, subtitle: link }),
  ];
  return { options, weight: link ? 0.95 : 0.6 };
}
