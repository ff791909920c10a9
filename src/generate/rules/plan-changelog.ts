import { parseTimeLabel } from "../../media/tables/dates.ts";
import type { SourceDocument, VideoPlan } from "../plan/plan.ts";
import { buildPlan, quoteList } from "../plan/proposal.ts";
import { fitLabel, shorten } from "../text/shorten.ts";
import { nameInBrief, nameInLinks, nameInPreamble } from "./changelog/product-name.ts";
import { groupReleaseEntries, UNSORTED_HEADING } from "./changelog/release-entries.ts";
import { proposeForRelease } from "./changelog/release-scenes.ts";
import { findUpgradeCommand } from "./document/code-scenes.ts";
import type { DocumentOutline, DocumentSection } from "./document/outline.ts";
import type { PackageFacts } from "./document/package-facts.ts";
import { findOwnAddress, proposeIntro, proposeOutro } from "./intro-outro.ts";

const VERSION = /^(?:\S+[ @])?\[?v?(\d+\.\d+(?:\.\d+)?(?:-[a-z][\w.]*)?)\]?(?=$|[\s:,(/])/i;
const GENERIC = /\b(change ?log|changes|history|release notes|releases|news)\b/gi;
const UNRELEASED = /^\[?unreleased/i;

/** The release's upgrade command, from a code block or from inline code as in "Upgrade with `brew upgrade kiln`". */
function findReleaseCommand(sections: DocumentSection[]): string | undefined {
  return sections
    .flatMap(({ blocks }) => blocks)
    .flatMap((block) => {
      if (block.kind === "code") return findUpgradeCommand(block.code, block.language) ?? [];
      if (block.kind !== "paragraph" || !/\b(upgrad|updat|install)/i.test(block.rich.text)) return [];
      return block.rich.spans.flatMap((span) => findUpgradeCommand(span, "sh") ?? []);
    })
    .find((command) => command.length <= 56);
}

/** Plans a video of the latest release. It returns undefined if the document is not a changelog. */
export function planChangelog(
  outline: DocumentOutline,
  source: SourceDocument,
  facts: PackageFacts,
  brief: string,
): VideoPlan | undefined {
  const { sections } = outline;
  const releases = sections.filter(({ heading }) => VERSION.test(heading));
  const [first] = releases;
  const topHeading = sections[1]?.heading ?? "";
  const isCalledChangelog = `${source.name} ${topHeading}`.search(GENERIC) >= 0;
  // Numbered headings, such as "1.1 Scope", have two parts where versions have three.
  const versions = releases.filter(({ heading }) => /\d\.\d+\.\d/.test(heading));
  if (!first || !(isCalledChangelog || (versions.length >= 2 && sections.indexOf(first) <= 2))) return undefined;

  const versionOf = ({ heading }: DocumentSection): string => VERSION.exec(heading)?.[1] ?? "";
  const isNewer = (one: DocumentSection, other: DocumentSection): boolean =>
    versionOf(one).replace(/-.*/, "").localeCompare(versionOf(other).replace(/-.*/, ""), "en", { numeric: true }) > 0;
  const second = releases[1];
  const last = releases.at(-1) ?? first;
  const latest = second && isNewer(second, first) && isNewer(last, first) ? last : first;
  const after = sections.slice(sections.indexOf(latest) + 1);
  const end = after.findIndex(
    (section) => releases.includes(section) || UNRELEASED.test(section.heading) || section.depth < latest.depth,
  );
  const subsections = after.slice(0, Math.min(20, end < 0 ? after.length : end));

  const version = versionOf(latest);
  const nameInHeading = /^([^\s\d[]\S+?)[ @]\[?v?\d/.exec(latest.heading.replace(/^(version|release) /i, ""))?.[1];
  const topName =
    releases.some(({ heading }) => heading === topHeading) || UNRELEASED.test(topHeading) ? "" : topHeading;
  const statedName =
    nameInHeading ??
    fitLabel((outline.title ?? topName).replace(GENERIC, "").replace(/^[\s:–—-]*(?:for |of )?|[\s:–—-]+$/g, ""), 40) ??
    nameInPreamble(outline) ??
    nameInBrief(brief, version);
  const product = statedName ?? facts.name ?? nameInLinks(source.text, brief);
  const title = `${product ?? "Version"} ${version}`;
  const date = /\d{4}-\d\d-\d\d|\p{L}+ \d{1,2}, \d{4}|\d{1,2} \p{L}+ \d{4}/u.exec(latest.heading)?.[0];
  const [summary] = latest.blocks;
  const tagline =
    summary?.kind === "paragraph" && !summary.rich.text.endsWith(":") ? shorten(summary.rich.text, 100) : undefined;

  const shortened: string[] = [];
  const ungrouped = { ...latest, heading: UNSORTED_HEADING, blocks: latest.blocks.slice(tagline ? 1 : 0) };
  const { groups, chores } = groupReleaseEntries([ungrouped, ...subsections]);
  const content = proposeForRelease(groups, shortened);
  const notices = [
    releases.length > 1 && `This is the latest release, ${version}. Left out ${releases.length - 1} earlier.`,
    sections.some(({ heading }) => UNRELEASED.test(heading)) && "Left out the unreleased changes.",
    chores > 0 && `Left out the entries about tests, builds and other chores (${chores}).`,
    !statedName && product && `The name "${product}" is from ${facts.name ? "package.json" : "the changelog's links"}.`,
    !product && `The changelog does not name its product. Put the name in the brief, as in "Acme ${version}".`,
    shortened.length > 0 && `Only some entries are shown of ${quoteList(shortened)}.`,
    content.length === 0 && `Release ${version} has no entries short enough to show.`,
  ].flatMap((notice) => notice || []);
  const command = findReleaseCommand([latest, ...subsections]);
  const address = command ? undefined : product && findOwnAddress(outline, product);
  const outro = proposeOutro(command ? `Get ${product ?? "version"} ${version}` : title, command, address);
  const day = date && (parseTimeLabel(date)?.name ?? date);
  return buildPlan(title, [proposeIntro(title, tagline ?? day, "What’s new"), ...content, outro], notices);
}
