import type { Plan, Source } from "../plan.ts";
import { addressOf, closing, installCommandOf, opening } from "./bookends.ts";
import { arrange, type Draft, listOf } from "./draft.ts";
import type { Rich } from "./inline.ts";
import { listScenes } from "./list-scenes.ts";
import type { Outline, Section } from "./outline.ts";
import { pointScenes, pointsOf } from "./prose-scenes.ts";
import { capitalized, phrase, shorten } from "./shorten.ts";

const VERSION = /^(?:\S+[ @])?\[?v?(\d+\.\d+(?:\.\d+)?(?:-[a-z][\w.]*)?)\]?(?=$|[\s:,(/])/i;
const GENERIC = /\b(change ?log|changes|history|release notes|releases|news)\b/gi;
const UNRELEASED = /^\[?unreleased/i;
const CHORE =
  /^(chore|ci|build|tests?|docs?|style|refactor|deps|meta|dev deps|bump)\b(\(.*?\))?[:\]]|^(bump|merge) |^\[(dev deps|deps|meta|tests?|actions|readme|eslint)\]/i;
const KINDS: [heading: RegExp, weight: number][] = [
  [/break|major/i, 0.88],
  [/add|feat|new|highlight|minor/i, 0.9],
  [/secur/i, 0.8],
  [/fix|patch/i, 0.7],
  [/chore|doc|depend|internal|test|contributor|commit/i, 0.2],
];

/** An entry without its commit hash, issue numbers, thanks and conventional prefix. */
function entryOf(item: Rich): Rich {
  const text = item.text
    .slice(0, 2000)
    .replace(/ ?\((?:(?:closes|fixes|by|thanks|[#@][\w-]+|[\da-f]{7,40})[, ]*)+\)/gi, "")
    .replace(
      /(?:,? (?:closes|fixes|by|in|thanks|-) [#@][\w-]+!?| #\d+| (?=[a-f]*\d)[\da-f]{7,40}\b| in https?:\S+)+\.?$/gi,
      "",
    )
    .replace(/^(?:#\d+:? |[\da-f]{7,40}:? |Thanks @[\w-]+! - )+/, "")
    .replace(/^(?:feat|fix|perf)(?:\(.*?\))?: /i, "")
    .trim();
  const scoped = item.lead && /^\p{Ll}/u.test(item.lead.text);
  return { ...item, text: scoped ? text : capitalized(text), lead: scoped ? undefined : item.lead };
}

function groupDrafts({ heading, blocks }: Section, version: string, shortened: string[]): Draft[] {
  const weight = KINDS.find(([pattern]) => pattern.test(heading))?.[1] ?? 0.76;
  const listed = blocks.flatMap((block) => (block.kind === "list" ? block.items : []));
  const news = listed.filter(({ text }) => !CHORE.test(text));
  const items = (news.length > 0 ? news : listed).map(entryOf).filter(({ text }) => text);
  const { pages, partial } = listScenes(
    { kind: "list", items, ordered: false, checked: /fix/i.test(heading) },
    heading,
    version,
  );
  if (partial || items.length < listed.length) shortened.push(heading);
  const lone = items.length === 1 ? items.flatMap((item) => pointsOf(item).slice(0, 1)) : [];
  const points = blocks
    .flatMap((block) => (block.kind === "paragraph" ? pointsOf(block.rich).slice(0, 1) : []))
    .slice(0, 2);
  // A statement or a figure alone would lose the heading, and a fixed fault would read as a feature.
  const headlines = lone
    .flatMap((point) => pointScenes(point, heading))
    .filter((option) => option && option.type === "title-card");
  const spoken = items.slice(0, 1).flatMap((item) =>
    pointsOf(item)
      .slice(0, 1)
      .flatMap((point) => pointScenes(point, heading)),
  );
  const spare = spoken.filter((option) => option && option.type === "title-card");
  return [
    ...points.map((point) => ({ options: pointScenes(point, heading), weight: weight * 0.75, part: heading })),
    ...pages.map((options, page) => ({
      options: [...headlines, ...options, ...spare],
      weight: weight * 0.6 ** page,
      part: heading,
    })),
  ];
}

/** A video of the latest release, or nothing if the document is not a changelog. */
export function planChangelog(outline: Outline, source: Source): Plan | undefined {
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
  const groups = after.slice(0, Math.min(20, end < 0 ? after.length : end));

  const version = numberOf(latest);
  const own = /^([^\s\d[]\S+?)[ @]\[?v?\d/.exec(latest.heading.replace(/^(version|release) /i, ""))?.[1];
  const topName = releases.some(({ heading }) => heading === top) || UNRELEASED.test(top) ? "" : top;
  const product =
    own ??
    phrase((outline.title ?? topName).replace(GENERIC, "").replace(/^[\s:–—-]*(?:for |of )?|[\s:–—-]+$/g, ""), 40);
  const title = `${product ?? "Version"} ${version}`;
  const date = /\d{4}-\d\d-\d\d|\p{L}+ \d{1,2}, \d{4}|\d{1,2} \p{L}+ \d{4}/u.exec(latest.heading)?.[0];
  const [summary] = latest.blocks;
  const tagline =
    summary?.kind === "paragraph" && !summary.rich.text.endsWith(":") ? shorten(summary.rich.text, 100) : undefined;

  const shortened: string[] = [];
  const loose = { ...latest, heading: "What changed", blocks: latest.blocks.slice(tagline ? 1 : 0) };
  const content = [loose, ...groups].flatMap((group) => groupDrafts(group, version, shortened));
  const notices = [
    releases.length > 1 && `This is the latest release, ${version}. Left out ${releases.length - 1} earlier.`,
    sections.some(({ heading }) => UNRELEASED.test(heading)) && "Left out the unreleased changes.",
    shortened.length > 0 && `Only some entries are shown of ${listOf(shortened)}.`,
    content.length === 0 && `Release ${version} has no entries short enough to show.`,
  ].flatMap((notice) => notice || []);
  const outro = closing(title, installCommandOf([latest, ...groups]), product && addressOf(outline, product));
  return arrange(title, [opening(title, tagline ?? date, "What’s new"), ...content, outro], notices);
}
