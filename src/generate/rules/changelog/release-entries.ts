import { type RichText, withMaskedCode } from "../../text/inline-markdown.ts";
import { capitalize } from "../../text/shorten.ts";
import type { DocumentBlock, DocumentSection } from "../document/outline.ts";

export interface ReleaseGroup {
  heading: string;
  entries: RichText[];
  prose: DocumentBlock[];
}

export const UNSORTED_HEADING = "What changed";
const GENERIC_HEADING = /^(commits|merged|changes|what['’]s changed|(major|minor|patch) changes)$/i;
const CHORE =
  /^\[?(chore|ci|build|tests?|docs?|style|refactor|deps|meta|dev deps|actions|readme|eslint)(\(.*?\))?[:\]]|^(bump|merge|revert) |made their first contribution|^(fix(e[ds])?:? |correct(ed)? )?(an? |some )?typos?\b/i;
const BREAKING = /^[[(]?breaking(?: changes?)?(?:[\])]:?|[:!]| [—–-]) +/i;
export const BREAKING_HEADING = "Breaking changes";
const TAG = /^(?:\[(\w+)\]|(\w+)(?:\([^()]*\))?(!)?:) +/;
const HEADING_BY_TAG: [tag: RegExp, heading: string][] = [
  [/^(feat|feature|new|add|added)$/i, "Added"],
  [/^(fix|fixed|bugfix)$/i, "Fixed"],
  [/^(change|changed)$/i, "Changed"],
  [/^(remove|removed)$/i, "Removed"],
  [/^improve(d|ment)?$/i, "Improved"],
  [/^perf$/i, "Performance"],
  [/^breaking$/i, BREAKING_HEADING],
];

/** An entry without its commit hash, issue numbers and thanks. */
function withoutReferences(text: string): string {
  return text
    .slice(0, 600)
    .replace(/ ?\([^()]*\)/g, (aside) => (/[#@]\w|\b(?=[a-f]*\d)[\da-f]{7,40}\b/.test(aside) ? "" : aside))
    .replace(/(?:,? (?:closes|fixes|by|in|thanks|-) [#@][\w-]+!?| #\d+| [\da-f]{7,40}\b| in https?:\S+)+\.?$/gi, "")
    .replace(/^(?:#\d+:? (?:- )?|[\da-f]{7,40}:? |Thanks @[\w-]+! - )+/, "")
    .replace(/ ->(?= )/g, " →")
    .trim();
}

/** Groups a release's entries by their headings. Under a generic heading, tags such as "fix:" decide the group. */
export function groupReleaseEntries(sections: DocumentSection[]): { groups: ReleaseGroup[]; chores: number } {
  const groups = new Map<string, ReleaseGroup>();
  const groupFor = (heading: string): ReleaseGroup => {
    const group = groups.get(heading) ?? { heading, entries: [], prose: [] };
    groups.set(heading, group);
    return group;
  };
  const listed = sections.flatMap((section) => {
    const heading = GENERIC_HEADING.test(section.heading) ? UNSORTED_HEADING : section.heading;
    groupFor(heading).prose.push(...section.blocks.filter(({ kind }) => kind !== "list"));
    const items = section.blocks.flatMap((block) => (block.kind === "list" ? block.items.map(withMaskedCode) : []));
    return items.map((item) => ({ heading, item, text: withoutReferences(item.text) }));
  });
  const entries = listed.filter(({ text }) => !CHORE.test(text));
  for (const { heading, item, text } of entries.length > 0 ? entries : listed) {
    const warning = BREAKING.exec(text)?.[0];
    if (warning) {
      const entry = { ...item, text: capitalize(text.slice(warning.length)), lead: undefined, bold: [] };
      groupFor(/break/i.test(heading) ? heading : BREAKING_HEADING).entries.push(entry);
      continue;
    }
    const [tag = "", bracketed, prefixed, breaking] = TAG.exec(text) ?? [];
    const kind = HEADING_BY_TAG.find(([pattern]) =>
      pattern.test(breaking ? "breaking" : (bracketed ?? prefixed ?? "")),
    )?.[1];
    const words = kind && (heading === UNSORTED_HEADING || kind !== BREAKING_HEADING) ? text.slice(tag.length) : text;
    const named = item.lead && /^\p{Ll}/u.test(item.lead.text) && words.startsWith(item.lead.text);
    const entry = named ? { ...item, text: words, lead: undefined } : { ...item, text: capitalize(words) };
    if (words) groupFor(heading === UNSORTED_HEADING ? (kind ?? heading) : heading).entries.push(entry);
  }
  return { groups: [...groups.values()], chores: entries.length > 0 ? listed.length - entries.length : 0 };
}
