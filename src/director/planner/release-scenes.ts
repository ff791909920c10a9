import { codeScenes, upgradeCommand } from "./code-scenes.ts";
import { shield, unshielded } from "./code-spans.ts";
import { type Candidate, type Draft, fits, scene } from "./draft.ts";
import type { Rich } from "./inline.ts";
import { entryOf, listScenes } from "./list-scenes.ts";
import { emphasisIn, figureIn, pointScenes, pointsOf } from "./prose-scenes.ts";
import { BREAKS, type Group } from "./release-entries.ts";
import { capitalized, phrase, shorten, unstopped, wordCount } from "./shorten.ts";

const NEW = /add|feat|new(?! contrib)|highlight/i;
const MENDS = /fix|secur/i;
const KINDS: [heading: RegExp, weight: number][] = [
  [/break/i, 0.88],
  [NEW, 0.9],
  [MENDS, 0.8],
  [/chore|doc|depend|internal|test|contributor/i, 0.2],
];
const ADVISORY = /,? ?[([]?\b((?:CVE-\d{4}-\d+|GHSA(?:-\w{4}){3})(?:, )?)+[)\]]?:?/g;
const COMMAND = /^(?:\$ )?[a-z][\w.-]* [^=(){};]+$/;
const MOST_SPOTLIGHTS = 3;
const MOST_MENDS = 3;
/** About five seconds of reading, so that the fixes find room in a short video. */
const WORDS_OF_MENDS = 16;

function weightOf(heading: string): number {
  return KINDS.find(([pattern]) => pattern.test(heading))?.[1] ?? 0.76;
}

/** An advisory's number is for looking up, and nobody can do that from a video. */
function withoutAdvisory(entry: Rich): Rich {
  const text = entry.text.replace(ADVISORY, "").trim();
  const leans = /\b(for|of|to|in|see|fix(e[ds])?|address(e[ds])?)\.?$/i.test(text) || wordCount(text) < 3;
  return leans || text === entry.text ? entry : { ...entry, text: capitalized(text) };
}

/** A feature with a name in bold: its name, what it does, and the command that does it. */
function featureScenes(entry: Rich, kicker: string): Candidate[] {
  const { text, lead, spans } = entry;
  if (lead?.kind !== "strong" || !text.startsWith(lead.text)) return [];
  const title = phrase(lead.text, 48);
  const rest = text.slice(lead.text.length).trim();
  // After the name, a verb can start a line of its own. "is now faster" and "for teams" cannot.
  const detail = entryOf(entry)?.detail ?? (/^(?!(?:is|was|has|as|plus) )\p{Ll}+s /u.test(rest) ? rest : undefined);
  if (!title || detail === undefined) return [];
  const command = spans.find((span) => COMMAND.test(span) && detail.includes(shield(span)));
  const opens = command && detail.startsWith(`${shield(command)} `);
  const [whole, after] = [detail, opens ? detail.slice(shield(command).length + 1) : detail].map((words) => {
    const short = shorten(words, 100);
    return short && capitalized(unstopped(short));
  });
  if (!whole && !after) return [];
  const steps = [{ command: command?.replace(/^\$ /, "") }];
  return [
    command !== undefined && scene("terminal", { kicker, title, subtitle: after, steps }),
    scene("title-card", { kicker, title, subtitle: whole ?? after }),
    scene("bullet-list", { kicker, title, items: [whole ?? after] }),
  ];
}

/** A measured gain, such as "Restores are 6x faster". */
function gainScenes({ text }: Rich): Candidate[] {
  const sentence = shorten(text, 48) ?? shorten(text, 90) ?? "";
  const figure = figureIn(sentence);
  if (!figure || !/^ (faster|quicker|smaller|less|fewer|lower|more|higher|lighter)\b/.test(figure.after)) return [];
  return pointScenes({ text: unshielded(sentence), bold: [], marked: true }).slice(0, 2);
}

/** One entry as a headline, beneath its kind. Without "Fixed", a fault would read as a feature. */
function headlineOf({ text, bold, spans }: Rich, kicker: string): Candidate {
  const short = shorten(text, 80) ?? shorten(text, 120);
  if (!short || /https?:\/\//.test(unshielded(short))) return undefined;
  const title = unshielded(unstopped(short));
  const emphasis = emphasisIn(title, bold) ?? spans.findLast((span) => span.length <= 24 && title.endsWith(span));
  return scene("title-card", { kicker: phrase(kicker, 32), title, emphasis });
}

/** Two of them, and a third if they are short. */
function firstMends(entries: Rich[]): Rich[] {
  const first = entries.slice(0, MOST_MENDS);
  return wordCount(first.map(({ text }) => unshielded(text)).join(" ")) > WORDS_OF_MENDS ? first.slice(0, 2) : first;
}

/** The entries that earn a scene each, and then a list of the rest. */
function groupDrafts({ heading, entries: all, prose }: Group, shortened: string[]): Draft[] {
  const weight = weightOf(heading);
  const entries = all.map(withoutAdvisory);
  const isNew = NEW.test(heading) && !/break/i.test(heading);
  const kicker = isNew ? "New" : heading === BREAKS ? "Breaking change" : heading;
  const spotlights = (MENDS.test(heading) || weight < 0.5 ? [] : entries.slice(0, 24))
    .map((entry) => {
      const gain = /break/i.test(heading) ? [] : gainScenes(entry);
      return { entry, options: [...featureScenes(entry, phrase(kicker, 32) ?? ""), ...gain].filter(fits), gain };
    })
    .filter(({ options }) => options.length > 0)
    // A third scene like the second would be dull, and the list has room for its entry.
    .filter(({ options }, index, found) => index < 2 || options[0]?.type !== found[index - 1]?.options[0]?.type)
    .slice(0, MOST_SPOTLIGHTS);
  const rest = entries.filter((entry) => !spotlights.some((spotlight) => spotlight.entry === entry));
  const title = spotlights.length === 0 ? heading : isNew ? "Also new" : heading;
  const mends = MENDS.test(heading);
  const items = mends ? firstMends(rest) : rest;
  const { pages, partial } = listScenes({ kind: "list", items, ordered: false, checked: mends }, title);
  const headline = rest[0] && headlineOf(rest[0], spotlights.length > 0 && isNew ? title : kicker);
  const later = rest.slice(items.length);
  const only = later.length === 1 ? later[0] : undefined;
  const more = listScenes({ kind: "list", items: later, ordered: false, checked: true }, "Also fixed");
  const listed = [
    ...(pages.length === 0 && headline ? [[]] : pages),
    ...more.pages.slice(0, 1).map((options) => [only && headlineOf(only, "Also fixed"), ...options]),
  ];
  if (more.partial || more.pages.length > 1 || (partial && !(rest.length === 1 && headline))) shortened.push(heading);
  const points = prose.flatMap((block) => (block.kind === "paragraph" ? pointsOf(block.rich).slice(0, 1) : []));
  const code = prose
    .filter((block) => block.kind === "code")
    .find((block) => !upgradeCommand(block.code, block.language));
  const restWeight = spotlights.length > 0 ? weight * 0.75 : weight;
  return [
    ...points.slice(0, 2).map((point) => ({ options: pointScenes(point, heading), weight: weight * 0.75 })),
    ...spotlights.map(({ options, gain }, place) => ({
      options,
      weight: Math.max(gain.length > 0 ? 0.84 : 0, weight * 0.87 ** place),
    })),
    ...listed.map((options, page) => ({
      options: rest.length === 1 ? [headline, ...options] : [...options, page === 0 && headline],
      weight: restWeight * 0.6 ** page,
    })),
    ...(code ? [{ options: codeScenes(code.code, code.language, heading), weight: weight * 0.55 }] : []),
  ].map((draft) => ({ ...draft, part: heading }));
}

/** Security and fixes share a scene, which leaves the time to what is new. */
function withMendsJoined(groups: Group[]): Group[] {
  const [security, fixes] = [/^security$/i, /^(bug ?)?fix(e[ds])?$/i].map((kind) =>
    groups.find(({ heading, entries }) => kind.test(heading) && entries.length > 0),
  );
  if (!security || !fixes || security.entries.length >= MOST_MENDS) return groups;
  const joined = {
    heading: "Security and fixes",
    entries: [...security.entries, ...fixes.entries],
    prose: [...security.prose, ...fixes.prose],
  };
  return [...groups.filter((group) => group !== security && group !== fixes), joined];
}

/** What is new comes first, then what changed, what breaks and what was mended. */
export function releaseDrafts(groups: Group[], shortened: string[]): Draft[] {
  const placeOf = ({ heading }: Group): number =>
    /break/i.test(heading) ? 2 : NEW.test(heading) ? 0 : MENDS.test(heading) ? 3 : weightOf(heading) < 0.5 ? 4 : 1;
  return withMendsJoined(groups)
    .toSorted((one, other) => placeOf(one) - placeOf(other))
    .flatMap((group) => groupDrafts(group, shortened));
}
