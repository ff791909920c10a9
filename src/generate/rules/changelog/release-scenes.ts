import { isValidScene, type SceneCandidate, type SceneProposal, scene } from "../../plan/proposal.ts";
import { maskCode, unmaskCode } from "../../text/code-spans.ts";
import type { RichText } from "../../text/inline-markdown.ts";
import { capitalize, fitLabel, shorten, stripEndPunctuation, wordCount } from "../../text/shorten.ts";
import { codeScenes, findUpgradeCommand } from "../document/code-scenes.ts";
import { listScenes, parseNamedItem } from "../document/list-scenes.ts";
import { findEmphasis, findFigure, findKeySentences, sentenceScenes } from "../document/prose-scenes.ts";
import { BREAKING_HEADING, type ReleaseGroup } from "./release-entries.ts";

const NEW = /add|feat|new(?! contrib)|highlight/i;
const FIXES = /fix|secur/i;
const WEIGHT_BY_HEADING: [heading: RegExp, weight: number][] = [
  [/break/i, 0.88],
  [NEW, 0.9],
  [FIXES, 0.8],
  [/chore|doc|depend|internal|test|contributor/i, 0.2],
];
const ADVISORY = /,? ?[([]?\b((?:CVE-\d{4}-\d+|GHSA(?:-\w{4}){3})(?:, )?)+[)\]]?:?/g;
const COMMAND = /^(?:\$ )?[a-z][\w.-]* [^=(){};]+$/;
const MAX_FEATURED = 3;
const MAX_FIXES = 3;
/** About five seconds of reading, so that the fixes find room in a short video. */
const MAX_FIX_WORDS = 16;

function weightOf(heading: string): number {
  return WEIGHT_BY_HEADING.find(([pattern]) => pattern.test(heading))?.[1] ?? 0.76;
}

/** Removes a CVE or GHSA number, which nobody can look up from a video, unless the sentence needs it. */
function withoutAdvisory(entry: RichText): RichText {
  const text = entry.text.replace(ADVISORY, "").trim();
  const needsAdvisory = /\b(for|of|to|in|see|fix(e[ds])?|address(e[ds])?)\.?$/i.test(text) || wordCount(text) < 3;
  return needsAdvisory || text === entry.text ? entry : { ...entry, text: capitalize(text) };
}

/** Scenes for a feature whose name is in bold. They show the name, what it does, and its command if it has one. */
function featureScenes(entry: RichText, kicker: string): SceneCandidate[] {
  const { text, lead, spans } = entry;
  if (lead?.kind !== "strong" || !text.startsWith(lead.text)) return [];
  const title = fitLabel(lead.text, 48);
  const rest = text.slice(lead.text.length).trim();
  // The rest can be a subtitle if it starts with a verb, such as "adds". "is now faster" and "for teams" cannot stand
  // alone.
  const detail =
    parseNamedItem(entry)?.detail ?? (/^(?!(?:is|was|has|as|plus) )\p{Ll}+s /u.test(rest) ? rest : undefined);
  if (!title || detail === undefined) return [];
  const command = spans.find((span) => COMMAND.test(span) && detail.includes(maskCode(span)));
  const startsWithCommand = command && detail.startsWith(`${maskCode(command)} `);
  const toSubtitle = (words: string): string | undefined => {
    const short = shorten(words, 100);
    return short && capitalize(stripEndPunctuation(short));
  };
  const fullSubtitle = toSubtitle(detail);
  const afterCommand = startsWithCommand ? toSubtitle(detail.slice(maskCode(command).length + 1)) : fullSubtitle;
  if (!fullSubtitle && !afterCommand) return [];
  const steps = [{ command: command?.replace(/^\$ /, "") }];
  return [
    command !== undefined && scene("terminal", { kicker, title, subtitle: afterCommand, steps }),
    scene("title-card", { kicker, title, subtitle: fullSubtitle ?? afterCommand }),
    scene("bullet-list", { kicker, title, items: [fullSubtitle ?? afterCommand] }),
  ];
}

/** Scenes for a measured gain, such as "Restores are 6x faster". */
function gainScenes({ text }: RichText): SceneCandidate[] {
  const sentence = shorten(text, 48) ?? shorten(text, 90) ?? "";
  const figure = findFigure(sentence);
  if (!figure || !/^ (faster|quicker|smaller|less|fewer|lower|more|higher|lighter)\b/.test(figure.after)) return [];
  return sentenceScenes({ text: unmaskCode(sentence), bold: [], hasEmphasis: true }).slice(0, 2);
}

/** One entry as a title card, with its group as the kicker. Without "Fixed", a bug would read as a feature. */
function headlineScene({ text, bold, spans }: RichText, kicker: string): SceneCandidate {
  const short = shorten(text, 80) ?? shorten(text, 120);
  if (!short || /https?:\/\//.test(unmaskCode(short))) return undefined;
  const title = unmaskCode(stripEndPunctuation(short));
  const emphasis = findEmphasis(title, bold) ?? spans.findLast((span) => span.length <= 24 && title.endsWith(span));
  return scene("title-card", { kicker: fitLabel(kicker, 32), title, emphasis });
}

/** The first two fixes, and the third if they are short. */
function firstFixes(entries: RichText[]): RichText[] {
  const first = entries.slice(0, MAX_FIXES);
  return wordCount(first.map(({ text }) => unmaskCode(text)).join(" ")) > MAX_FIX_WORDS ? first.slice(0, 2) : first;
}

/** A scene each for the group's most notable entries, and then a list of the rest. */
function proposeForGroup({ heading, entries: all, prose }: ReleaseGroup, shortened: string[]): SceneProposal[] {
  const weight = weightOf(heading);
  const entries = all.map(withoutAdvisory);
  const isNew = NEW.test(heading) && !/break/i.test(heading);
  const kicker = isNew ? "New" : heading === BREAKING_HEADING ? "Breaking change" : heading;
  const featured = (FIXES.test(heading) || weight < 0.5 ? [] : entries.slice(0, 24))
    .map((entry) => {
      const gain = /break/i.test(heading) ? [] : gainScenes(entry);
      return {
        entry,
        candidates: [...featureScenes(entry, fitLabel(kicker, 32) ?? ""), ...gain].filter(isValidScene),
        gain,
      };
    })
    .filter(({ candidates }) => candidates.length > 0)
    // A third scene of the same type as the second would be dull, so that entry goes in the list.
    .filter(
      ({ candidates }, index, found) => index < 2 || candidates[0]?.type !== found[index - 1]?.candidates[0]?.type,
    )
    .slice(0, MAX_FEATURED);
  const rest = entries.filter((entry) => !featured.some((feature) => feature.entry === entry));
  const title = featured.length === 0 ? heading : isNew ? "Also new" : heading;
  const isFixes = FIXES.test(heading);
  const items = isFixes ? firstFixes(rest) : rest;
  const { pages, partial } = listScenes({ kind: "list", items, ordered: false, checked: isFixes }, title);
  const headline = rest[0] && headlineScene(rest[0], featured.length > 0 && isNew ? title : kicker);
  const later = rest.slice(items.length);
  const only = later.length === 1 ? later[0] : undefined;
  const more = listScenes({ kind: "list", items: later, ordered: false, checked: true }, "Also fixed");
  const listed = [
    ...(pages.length === 0 && headline ? [[]] : pages),
    ...more.pages.slice(0, 1).map((candidates) => [only && headlineScene(only, "Also fixed"), ...candidates]),
  ];
  if (more.partial || more.pages.length > 1 || (partial && !(rest.length === 1 && headline))) shortened.push(heading);
  const keySentences = prose.flatMap((block) =>
    block.kind === "paragraph" ? findKeySentences(block.rich).slice(0, 1) : [],
  );
  const code = prose
    .filter((block) => block.kind === "code")
    .find((block) => !findUpgradeCommand(block.code, block.language));
  const restWeight = featured.length > 0 ? weight * 0.75 : weight;
  return [
    ...keySentences
      .slice(0, 2)
      .map((keySentence) => ({ candidates: sentenceScenes(keySentence, heading), weight: weight * 0.75 })),
    ...featured.map(({ candidates, gain }, position) => ({
      candidates,
      weight: Math.max(gain.length > 0 ? 0.84 : 0, weight * 0.87 ** position),
    })),
    ...listed.map((candidates, page) => ({
      candidates: rest.length === 1 ? [headline, ...candidates] : [...candidates, page === 0 && headline],
      weight: restWeight * 0.6 ** page,
    })),
    ...(code ? [{ candidates: codeScenes(code.code, code.language, heading), weight: weight * 0.55 }] : []),
  ].map((proposal) => ({ ...proposal, part: heading }));
}

/** Merges the groups "Security" and "Fixed" into one, to leave more time for what is new. */
function joinSecurityAndFixes(groups: ReleaseGroup[]): ReleaseGroup[] {
  const findGroup = (pattern: RegExp): ReleaseGroup | undefined =>
    groups.find(({ heading, entries }) => pattern.test(heading) && entries.length > 0);
  const security = findGroup(/^security$/i);
  const fixes = findGroup(/^(bug ?)?fix(e[ds])?$/i);
  if (!security || !fixes || security.entries.length >= MAX_FIXES) return groups;
  const joined = {
    heading: "Security and fixes",
    entries: [...security.entries, ...fixes.entries],
    prose: [...security.prose, ...fixes.prose],
  };
  return [...groups.filter((group) => group !== security && group !== fixes), joined];
}

/** Proposals for a release, in this order: new features, other changes, breaking changes, fixes, chores. */
export function proposeForRelease(groups: ReleaseGroup[], shortened: string[]): SceneProposal[] {
  const sortOrder = ({ heading }: ReleaseGroup): number =>
    /break/i.test(heading) ? 2 : NEW.test(heading) ? 0 : FIXES.test(heading) ? 3 : weightOf(heading) < 0.5 ? 4 : 1;
  return joinSecurityAndFixes(groups)
    .toSorted((one, other) => sortOrder(one) - sortOrder(other))
    .flatMap((group) => proposeForGroup(group, shortened));
}
