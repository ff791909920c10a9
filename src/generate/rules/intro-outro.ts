import { type SceneProposal, scene } from "../plan/proposal.ts";
import { fitLabel, truncate } from "../text/shorten.ts";
import { findInstallCommand } from "./document/code-scenes.ts";
import type { DocumentOutline, DocumentSection } from "./document/outline.ts";
import { findEmphasis } from "./document/prose-scenes.ts";

/** A title with a line break after its colon, and with its version or figure emphasised. */
function headlineProps(title: string): { title: string; emphasis?: string } {
  return {
    title: title.replace(/: (?=.{4})/, ":\n"),
    emphasis: / (v?\d+(?:\.\d+)+)$/.exec(title)?.[1] ?? findEmphasis(title),
  };
}

export function proposeIntro(name: string, subtitle?: string, kicker?: string): SceneProposal {
  const title = fitLabel(name, 90) ?? truncate(name, 90);
  const card = headlineProps(title);
  const candidates = [{ ...card, subtitle, kicker }, { ...card, subtitle }, card, { title: truncate(name, 40) }];
  return { candidates: candidates.map((props) => scene("title-card", props)), weight: 1 };
}

export function findInstallCommandInSections(sections: DocumentSection[]): string | undefined {
  return sections
    .flatMap(({ blocks }) => blocks)
    .map((block) => (block.kind === "code" ? findInstallCommand(block.code, block.language) : undefined))
    .find((command) => command && command.length <= 56);
}

/**
 * The address of the subject's own site or repository, if a link plainly is that. Other links may lead to somebody
 * else's site.
 */
export function findOwnAddress({ links }: DocumentOutline, title: string): string | undefined {
  const name = /[\p{L}\p{N}-]+/u.exec(title.replace(/^(the|introducing|announcing) /i, ""))?.[0].toLowerCase();
  const ownAddresses = links.flatMap(({ text, href }) => {
    const address = /^https?:\/\/(?:www\.)?([^?#]+?)\/?(?:[?#].*)?$/.exec(href)?.[1];
    if (!address) return [];
    const repository = /^git(?:hub|lab)\.com\/[^/]+\/[^/]+/.exec(address)?.[0];
    if (name && repository?.toLowerCase().endsWith(`/${name}`)) return [repository];
    const isCallToAction = /^(website|home ?page|get started|sign up|register|try it|learn more)/i.test(text);
    const host = address.split("/")[0] ?? "";
    return isCallToAction
      ? [address]
      : name && host.toLowerCase().split(".").includes(name)
        ? [address.length <= 32 ? address : host]
        : [];
  });
  return ownAddresses.find((address) => address.length <= 56);
}

export function proposeOutro(name: string, command?: string, address?: string, subtitle?: string): SceneProposal {
  const title = fitLabel(name, 70) ?? truncate(name, 70);
  const link = command ?? address;
  const candidates = [
    scene("outro", { ...headlineProps(title), subtitle, link, handles: command && address ? [address] : undefined }),
    scene("outro", { title, link }),
    scene("title-card", { title, subtitle: link }),
  ];
  return { candidates, weight: link ? 0.95 : 0.6 };
}
