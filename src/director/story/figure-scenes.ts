import { type Candidate, scene } from "../planner/draft.ts";
import { capitalized } from "../planner/shorten.ts";
import { clausesOf, keyPhrase, openingPhrase, trimmed, type Wanted } from "./key-phrase.ts";
import { classOf } from "./languages.ts";
import { spokenWords } from "./sentences.ts";
import { figuresIn, type SpokenFigure, yearsIn } from "./spoken-figures.ts";
import type { StoryBeat } from "./story-file.ts";

const LONGEST_RUN_UP = 4;
const ROUGHLY = /^(about|around|roughly|etwa|rund|unos|unas|environ|около|約|约)$/i;

type Labelled = SpokenFigure & { label?: string; kicker?: string };

/** Nothing for a figure that is denied, or that no words explain. */
function labelled(figure: SpokenFigure, heading: string | undefined, wanted: Wanted): Labelled[] {
  const { locale } = wanted;
  const clause = /[,.;:]\s*$/.test(figure.before) ? [] : (clausesOf(figure.before).at(-1) ?? "").trim().split(" ");
  if (clause.some((word) => classOf(word, locale) === "negations")) return [];
  const runUp = clause.slice(clause.findLastIndex((word) => /and|joiners/.test(classOf(word, locale))) + 1).join(" ");
  const after = openingPhrase(figure.after, wanted);
  // The words before a figure say what it is when those after it are few, and the screen then reads as the sentence does.
  const leads = spokenWords(runUp) <= LONGEST_RUN_UP && spokenWords(after ?? "") <= (spokenWords(runUp) > 2 ? 1 : 0);
  // "Revenue grew by" can stand large beneath its figure. "Revenue fell to" cannot.
  const beneath = trimmed(runUp).replace(/ by$/, "");
  if (leads && !after && !figure.hedge && beneath && classOf(beneath.split(" ").at(-1) ?? "", locale) === "content")
    return [{ ...figure, label: capitalized(beneath), kicker: heading }];
  const isRough = !leads && !figure.props.prefix && ROUGHLY.test(figure.hedge ?? "");
  const kicker = (leads && trimmed(runUp)) || (isRough ? heading : (figure.hedge ?? heading));
  const props = isRough ? { ...figure.props, prefix: "~" } : figure.props;
  const label = after ?? (leads ? undefined : keyPhrase(runUp, { locale, most: LONGEST_RUN_UP })?.text);
  return label || kicker ? [{ ...figure, props, label, kicker: kicker && capitalized(kicker) }] : [];
}

export function figureScenes({ narration, heading }: StoryBeat, wanted: Wanted): Candidate[] {
  const figures = figuresIn(narration, wanted.locale).flatMap((figure) => labelled(figure, heading, wanted));
  const weight = ({ props }: Labelled): number =>
    props.unit || /\p{Sc}/u.test(String(props.prefix)) ? 20 : Math.log10(props.value);
  const [first] = figures.toSorted((one, other) => weight(other) - weight(one));
  if (!first) return [];
  const { props, label, kicker } = first;
  const stats = figures.filter((one) => one.label && !one.hedge).map((one) => ({ ...one.props, label: one.label }));
  const isShare = props.unit === "%" && props.value <= 100 && label !== undefined && first.hedge === undefined;
  return [
    stats.length >= 2 && spokenWords(narration) > 3 * stats.length && scene("stat-row", { stats }),
    scene("count-up", { ...props, label, kicker }),
    isShare && scene("progress-ring", { value: props.value, kicker, label }),
  ];
}

export function yearScenes({ narration }: StoryBeat, wanted: Wanted): Candidate[] {
  const [first] = yearsIn(narration);
  if (!first) return [];
  const before = narration.slice(0, first.at);
  const lead = /\b(by|since|until|before|after|seit|bis|desde|depuis) $/i.exec(before)?.[1];
  const after = narration.slice(first.at + first.year.length).replace(/^[年년]/, "");
  const what = keyPhrase(`${before.replace(/\S+ $/, "")}, ${after}`, wanted)?.text;
  return [
    scene("statement", {
      text: [lead && capitalized(lead), first.year, what].filter(Boolean).join(" "),
      emphasis: first.year,
    }),
    scene("title-card", { kicker: lead && capitalized(lead), title: first.year, emphasis: first.year, subtitle: what }),
  ];
}
