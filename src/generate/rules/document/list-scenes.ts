import { type SceneCandidate, type SceneSpec, scene } from "../../plan/proposal.ts";
import { unmaskCode } from "../../text/code-spans.ts";
import { type RichText, withMaskedCode } from "../../text/inline-markdown.ts";
import { capitalize, fitLabel, shorten, stripEndPunctuation, textWidth } from "../../text/shorten.ts";
import { chooseIcons } from "./icons.ts";
import type { ListBlock } from "./outline.ts";

interface NamedItem {
  title: string;
  text?: string;
  /** Everything after the name. `text` is the shortened version. */
  detail: string;
}

/** About eight seconds of reading. */
const MAX_LETTERS_PER_SCENE = 170;
const MAX_ITEMS = 5;
const DATE = /^(?:(?:Q[1-4]|\p{L}{3,9}\.?) )?(?:19|20)\d\d(?:-\d\d){0,2}$|^Q[1-4]$/u;

/** Splits a list item into a name and a detail, as in "**Fast.** It starts at once" or "Fast: it starts at once". */
export function parseNamedItem({ text, lead }: RichText): NamedItem | undefined {
  const rest = lead && text.startsWith(lead.text) ? text.slice(lead.text.length) : undefined;
  const hasSeparateLead =
    lead && rest !== undefined && (/[.:!]$/.test(lead.text) || /^(?:$|[:.]| [—–-] |—| \p{Lu})/u.test(rest));
  const [, name, detail = ""] = hasSeparateLead
    ? ["", lead.text, rest]
    : (/^([^:.]{2,32}?)(?::| [—–-]) (.+)$/.exec(text) ?? []);
  if (!name || (hasSeparateLead && lead.kind === "codespan")) return undefined;
  // A dash that touches its word belongs to it, as in "--force" and "-5".
  const fullDetail = detail.replace(/^(?:[\s:—–]|[.-]+(?=\s|$))+/, "").trim();
  const words = shorten(fullDetail, 70);
  return {
    title: stripEndPunctuation(name),
    text: words && capitalize(stripEndPunctuation(words)),
    detail: fullDetail,
  };
}

function shortenItem(item: RichText): string | undefined {
  const entry = parseNamedItem(item);
  const named = entry?.text && `${entry.title}: ${entry.text}`;
  const line =
    named && textWidth(named) <= 80
      ? named
      : (shorten(item.text, 64) ?? shorten(item.text, 96) ?? (entry?.title.includes(" ") ? entry.title : undefined));
  return line && !/https?:\/\//.test(unmaskCode(line))
    ? stripEndPunctuation(item.lead ? line : capitalize(line))
    : undefined;
}

/** Candidates with the whole list, then with one item fewer, and so on down to `minItems`. */
function withFewerItems<Item>(items: Item[], minItems: number, make: (some: Item[]) => SceneSpec): SceneSpec[] {
  return Array.from({ length: Math.max(0, items.length - minItems + 1) }, (_, dropped) =>
    make(items.slice(0, items.length - dropped)),
  );
}

function splitIntoPages(lines: string[]): string[][] {
  const count = Math.ceil(Math.max(lines.length / MAX_ITEMS, textWidth(lines.join("")) / MAX_LETTERS_PER_SCENE));
  const size = Math.max(2, Math.ceil(lines.length / count));
  const pages = Array.from({ length: Math.ceil(lines.length / size) }, (_, page) =>
    lines.slice(page * size, (page + 1) * size),
  );
  return pages.filter((page, index) => index === 0 || page.length > 1).slice(0, 2);
}

export interface ListScenes {
  /** The candidates for each of one or two scenes. */
  pages: SceneCandidate[][];
  /** Whether items were dropped. */
  partial: boolean;
}

export function listScenes({ items: all, ordered, checked }: ListBlock, heading: string, kicker?: string): ListScenes {
  const items = all.slice(0, 24).map(withMaskedCode);
  const title = fitLabel(heading, 60);
  const shortened = items.map(shortenItem);
  // A numbered list with an item missing from the middle would be wrong, so it stops at the first item that is too
  // long.
  const lines = (
    ordered && shortened.includes(undefined) ? shortened.slice(0, shortened.indexOf(undefined)) : shortened
  ).flatMap((line) => line || []);
  const entries = items.flatMap((item) => parseNamedItem(item) ?? []);
  const marker = ordered ? "number" : checked ? "check" : "bullet";
  const bullets = (page: string[]): SceneSpec[] =>
    withFewerItems(page, 1, (some) => scene("bullet-list", { title, kicker, items: some, marker }));
  const named = entries.length === items.length && items.length >= 2;

  if (named && entries.every((entry) => DATE.test(entry.title) && entry.text)) {
    const events = entries.slice(0, 6).map((entry) => ({ date: entry.title, title: entry.text }));
    return { pages: [[scene("timeline", { title, events }), ...bullets(lines.slice(0, 6))]], partial: all.length > 6 };
  }
  if (ordered) {
    const steps = (named ? entries : lines.map((line): NamedItem => ({ title: line, detail: "" }))).slice(0, 6);
    const candidates = [
      scene("steps", { title, steps: steps.map((step) => ({ title: step.title, detail: step.text })) }),
      named && scene("steps", { title, steps: steps.map((step) => ({ title: step.title })) }),
    ];
    return { pages: [[...candidates, ...bullets(lines.slice(0, 6))]], partial: steps.length < all.length };
  }
  const features = entries.filter(
    (entry, index) =>
      textWidth(entry.title) <= 32 && entries.findIndex((other) => other.title === entry.title) === index,
  );
  const bold = items.filter(({ lead }) => lead?.kind === "strong").length >= items.length * 0.6;
  if (features.length >= Math.max(2, items.length * 0.6) && (bold || /feature|why|highlight/i.test(heading))) {
    const size = features.length <= 4 ? 4 : features.length <= 6 ? 3 : 4;
    const groups = [features.slice(0, size), features.slice(size, 2 * size)].filter((group) => group.length > 1);
    const pages = groups.map((group) => {
      const icons = chooseIcons(group);
      const tiles = group.map((entry, index) => ({ icon: icons[index], title: entry.title, text: entry.text }));
      return [
        ...withFewerItems(tiles, 2, (some) => scene("feature-grid", { title: fitLabel(heading, 48), features: some })),
        ...bullets(group.map((entry) => (entry.text ? `${entry.title}: ${entry.text}` : entry.title))),
      ];
    });
    return { pages, partial: groups.flat().length < all.length };
  }
  const pages = lines.length > 0 ? splitIntoPages([...new Set(lines)]) : [];
  const candidates = pages.map((page) => [
    ...bullets(page),
    !checked && page.length > 1 && title !== undefined && scene("kinetic-phrases", { phrases: [title, ...page] }),
  ]);
  return { pages: candidates, partial: pages.flat().length < all.length };
}
