import type { Plan, Source } from "../plan.ts";
import { addressOf, closing, installCommandOf, opening } from "./bookends.ts";
import { codeScenes } from "./code-scenes.ts";
import { arrange, type Candidate, type Draft, listOf } from "./draft.ts";
import type { Rich } from "./inline.ts";
import { listScenes } from "./list-scenes.ts";
import type { Outline, Section } from "./outline.ts";
import type { PackageFacts } from "./package-facts.ts";
import { pointScenes, pointsOf } from "./prose-scenes.ts";
import { type Group, groupsOf, UNSORTED } from "./release-entries.ts";
import { phrase, shorten } from "./shorten.ts";

const VERSION = /^(?:\S+[ @])?\[?v?(\d+\.\d+(?:\.\d+)?(?:-[a-z][\w.]*)?)\]?(?=$|[\s:,(/])/i;
const GENERIC = /\b(change ?log|changes|history|release notes|releases|news)\b/gi;
const UNRELEASED = /^\[?unreleased/i;
const KINDS: [heading: RegExp, weight: number][] = [
  [/break/i, 0.88],
  [/add|feat|new(?! contrib)|highlight/i, 0.9],
  [/secur/i, 0.8],
  [/fix/i, 0.7],
  [/chore|doc|depend|internal|test|contributor/i, 0.2],
];

function weightOf(heading: string): number {
  return KINDS.find(([pattern]) => pattern.test(heading))?.[1] ?? 0.76;
}

/** The scenes for a sentence that keep its heading. Without "Fixed", a fault would read as a feature. */
function headlinesOf(entry: Rich | undefined, heading: string): Candidate[] {
  const [point] = entry ? pointsOf(entry) : [];
  return point ? pointScenes(point, heading).filter((option) => option && option.type === "title-card") : [];
}

function groupDrafts({ heading, entries, prose }: Group, version: string, shortened: string[]): Draft[] {
  const weight = weightOf(heading);
  const list = { items: entries, ordered: false, checked: /fix/i.test(heading) };
  const { pages, partial } = listScenes({ kind: "list", ...list }, heading, version);
  const [first] = entries;
  const headlines = headlinesOf(first, heading);
  if (partial) shortened.push(heading);
  const points = prose.flatMap((block) => (block.kind === "paragraph" ? pointsOf(block.rich).slice(0, 1) : []));
  const code = prose.find((block) => block.kind === "code");
  return [
    ...points.slice(0, 2).map((point) => ({ options: pointScenes(point, heading), weight: weight * 0.75 })),
    ...pages.map((options, page) => ({
      options: entries.length === 1 ? [...headlines, ...options] : [...options, ...(page === 0 ? headlines : [])],
      weight: weight * 0.6 ** page,
    })),
    ...(code ? [{ options: codeScenes(code.code, code.language, heading), weight: weight * 0.55 }] : []),
  ].map((draft) => ({ ...draft, part: heading }));
}

/** A video of the latest release, or nothing if the document is not a changelog. */
export function planChangelog(outline: Outline, source: Source, facts: PackageFacts): Plan | undefined {
  const { sections } = outline;
  const releases = sections.filter(({ heading }) => VERSION.test(heading));
  const [first] = releases;
  const top = sections[1]?.heading ?? "";
  const named = `${source.name} ${top}`.search(GENERIC) >= 0;
  // Numbered headings, such as "1.1 Scope", have two parts where versions have three.
  const versions = releases.filter(({ heading }) => /\d\.\d+\.\d/.test(heading));
  if (!first || !(named || (versions.length >= 2 && sections.indexOf(first) <= 2))) return undefined;

  const numberOf = ({ heading }: Section): string => VERSION.exec(heading)?.[1] ?? "";
  const newer = (one: Section, other: Section): boolean =>
    numberOf(one).replace(/-.*/, "").localeCompare(numberOf(other).replace(/-.*/, ""), "en", { numeric: true }) > 0;
  const [second, last = first] = [releases[1], releases.at(-1)];
  const latest = second && newer(second, first) && newer(last, first) ? last : first;
  const after = sections.slice(sections.indexOf(latest) + 1);
  const end = after.findIndex(
    (section) => releases.includes(section) || UNRELEASED.test(section.heading) || section.depth < latest.depth,
  );
  const beneath = after.slice(0, Math.min(20, end < 0 ? after.length : end));

  const version = numberOf(latest);
  const own = /^([^\s\d[]\S+?)[ @]\[?v?\d/.exec(latest.heading.replace(/^(version|release) /i, ""))?.[1];
  const topName = releases.some(({ heading }) => heading === top) || UNRELEASED.test(top) ? "" : top;
  const stated =
    own ??
    phrase((outline.title ?? topName).replace(GENERIC, "").replace(/^[\s:–—-]*(?:for |of )?|[\s:–—-]+$/g, ""), 40);
  const product = stated ?? facts.name;
  const title = `${product ?? "Version"} ${version}`;
  const date = /\d{4}-\d\d-\d\d|\p{L}+ \d{1,2}, \d{4}|\d{1,2} \p{L}+ \d{4}/u.exec(latest.heading)?.[0];
  const [summary] = latest.blocks;
  const tagline =
    summary?.kind === "paragraph" && !summary.rich.text.endsWith(":") ? shorten(summary.rich.text, 100) : undefined;

  const shortened: string[] = [];
  const loose = { ...latest, heading: UNSORTED, blocks: latest.blocks.slice(tagline ? 1 : 0) };
  const { groups, chores } = groupsOf([loose, ...beneath]);
  const content = groups
    .toSorted((one, other) => weightOf(other.heading) - weightOf(one.heading))
    .flatMap((group) => groupDrafts(group, version, shortened));
  const notices = [
    releases.length > 1 && `This is the latest release, ${version}. Left out ${releases.length - 1} earlier.`,
    sections.some(({ heading }) => UNRELEASED.test(heading)) && "Left out the unreleased changes.",
    chores > 0 && `Left out the entries about tests, builds and other chores (${chores}).`,
    !stated && product && `The name "${product}" is from package.json.`,
    shortened.length > 0 && `Only some entries are shown of ${listOf(shortened)}.`,
    content.length === 0 && `Release ${version} has no entries short enough to show.`,
  ].flatMap((notice) => notice || []);
  const outro = closing(title, installCommandOf([latest, ...beneath]), product && addressOf(outline, product));
  return arrange(title, [opening(title, tagline ?? date, "What’s new"), ...content, outro], notices);
}
