import { guarded, type Rich } from "./inline.ts";
import type { Block, Section } from "./outline.ts";
import { capitalized } from "./shorten.ts";

export interface Group {
  heading: string;
  entries: Rich[];
  prose: Block[];
}

export const UNSORTED = "What changed";
const SAYS_NOTHING = /^(commits|merged|changes|what['’]s changed|(major|minor|patch) changes)$/i;
const CHORE =
  /^\[?(chore|ci|build|tests?|docs?|style|refactor|deps|meta|dev deps|actions|readme|eslint)(\(.*?\))?[:\]]|^(bump|merge|revert) |made their first contribution|^(fix(e[ds])?:? |correct(ed)? )?(an? |some )?typos?\b/i;
const BREAKING = /^[[(]?breaking(?: changes?)?(?:[\])]:?|[:!]| [—–-]) +/i;
export const BREAKS = "Breaking changes";
const TAG = /^(?:\[(\w+)\]|(\w+)(?:\([^()]*\))?(!)?:) +/;
const TAGGED: [tag: RegExp, heading: string][] = [
  [/^(feat|feature|new|add|added)$/i, "Added"],
  [/^(fix|fixed|bugfix)$/i, "Fixed"],
  [/^(change|changed)$/i, "Changed"],
  [/^(remove|removed)$/i, "Removed"],
  [/^improve(d|ment)?$/i, "Improved"],
  [/^perf$/i, "Performance"],
  [/^breaking$/i, BREAKS],
];

/** Without its commit hash, issue numbers and thanks. */
function withoutReferences(text: string): string {
  return text
    .slice(0, 600)
    .replace(/ ?\([^()]*\)/g, (aside) => (/[#@]\w|\b(?=[a-f]*\d)[\da-f]{7,40}\b/.test(aside) ? "" : aside))
    .replace(/(?:,? (?:closes|fixes|by|in|thanks|-) [#@][\w-]+!?| #\d+| [\da-f]{7,40}\b| in https?:\S+)+\.?$/gi, "")
    .replace(/^(?:#\d+:? (?:- )?|[\da-f]{7,40}:? |Thanks @[\w-]+! - )+/, "")
    .replace(/ ->(?= )/g, " →")
    .trim();
}

/** A release's entries by kind. Where the headings do not give the kind, tags such as "fix:" do. */
export function groupsOf(sections: Section[]): { groups: Group[]; chores: number } {
  const groups = new Map<string, Group>();
  const groupFor = (heading: string): Group => {
    const group = groups.get(heading) ?? { heading, entries: [], prose: [] };
    groups.set(heading, group);
    return group;
  };
  const listed = sections.flatMap((section) => {
    const heading = SAYS_NOTHING.test(section.heading) ? UNSORTED : section.heading;
    groupFor(heading).prose.push(...section.blocks.filter(({ kind }) => kind !== "list"));
    const items = section.blocks.flatMap((block) => (block.kind === "list" ? block.items.map(guarded) : []));
    return items.map((item) => ({ heading, item, text: withoutReferences(item.text) }));
  });
  const news = listed.filter(({ text }) => !CHORE.test(text));
  for (const { heading, item, text } of news.length > 0 ? news : listed) {
    const warning = BREAKING.exec(text)?.[0];
    if (warning) {
      const entry = { ...item, text: capitalized(text.slice(warning.length)), lead: undefined, bold: [] };
      groupFor(/break/i.test(heading) ? heading : BREAKS).entries.push(entry);
      continue;
    }
    const [tag = "", bracketed, prefixed, breaking] = TAG.exec(text) ?? [];
    const kind = TAGGED.find(([pattern]) => pattern.test(breaking ? "breaking" : (bracketed ?? prefixed ?? "")))?.[1];
    const words = kind && (heading === UNSORTED || kind !== BREAKS) ? text.slice(tag.length) : text;
    const named = item.lead && /^\p{Ll}/u.test(item.lead.text) && words.startsWith(item.lead.text);
    const entry = named ? { ...item, text: words, lead: undefined } : { ...item, text: capitalized(words) };
    if (words) groupFor(heading === UNSORTED ? (kind ?? heading) : heading).entries.push(entry);
  }
  return { groups: [...groups.values()], chores: news.length > 0 ? listed.length - news.length : 0 };
}
