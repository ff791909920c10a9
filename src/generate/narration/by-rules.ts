import { isObject, type JsonObject } from "../../core/json.ts";
import type { PlannedScene, SourceDocument } from "../plan/plan.ts";
import { parseOutline } from "../rules/document/outline.ts";
import { countSpokenWords, ENDS_SENTENCE, splitSentences } from "../text/sentences.ts";
import { stripEndPunctuation } from "../text/shorten.ts";
import { secondsToSay } from "./pace.ts";

/**
 * A scene's narration: the `spoken` sentences, and `optional` ones on the same subject that are added if there is time.
 */
export interface SceneNarration {
  spoken: string[];
  optional: string[];
  /** A longer version of `spoken`, which includes each list item's detail. */
  detailed?: string[];
}

interface SourceSentence {
  text: string;
  heading: string;
}

const MAX_SENTENCE_WORDS = 32;
const MAX_SPOKEN_VALUES = 3;
/** Text that makes no sense when spoken: links, code, and pointers such as "see below". */
const UNSPEAKABLE = /https?:|www\.|[{}<>|=`\\]|\w\(|\w[/_]\w|[:：]$|\b(below|above|click|licen[cs]ed)\b/i;

function findSpeakableSentences(source: SourceDocument | undefined): SourceSentence[] {
  if (!source || source.kind === "csv" || source.kind === "json") return [];
  return parseOutline(source).sections.flatMap(({ heading, blocks }) =>
    blocks
      .flatMap((block) => (block.kind === "paragraph" ? splitSentences(block.rich.text) : []))
      .map((text) => ({ text: text.trim(), heading }))
      .filter(
        ({ text }) =>
          !UNSPEAKABLE.test(text) && countSpokenWords(text) >= 3 && countSpokenWords(text) <= MAX_SENTENCE_WORDS,
      ),
  );
}

function textOf(value: unknown): string {
  return typeof value === "string" ? value.replace(/\s+/g, " ").trim() : "";
}

function formatPropAmount({ value, prefix, unit }: JsonObject): string {
  return typeof value === "number"
    ? `${textOf(prefix)}${value.toLocaleString("en-US")}${typeof unit === "string" ? unit : ""}`
    : "";
}

/** The words for an item of any list prop: its date, its name and its figure, as in "Tea: 60%". */
function describeItem(item: unknown, { prefix, unit }: JsonObject): string {
  if (Array.isArray(item)) return item.slice(0, 2).join(": ");
  if (!isObject(item)) return textOf(item);
  const name = textOf(item.title) || textOf(item.label) || textOf(item.name);
  return [textOf(item.date), name, formatPropAmount({ prefix, unit, ...item })].filter(Boolean).join(": ");
}

/** Narration made of a scene's own text, in reading order. */
function narrateScreenText({ type, props }: PlannedScene): SceneNarration {
  const title = textOf(props.title);
  const subtitle = textOf(props.subtitle);
  if (type === "count-up")
    return {
      spoken: [[textOf(props.kicker), formatPropAmount(props), textOf(props.label)].filter(Boolean).join(" ")],
      optional: [],
    };
  const listed = (keys: string[]): unknown[] => keys.flatMap((key) => (Array.isArray(props[key]) ? props[key] : []));
  const entries = listed(["items", "features", "steps", "events", "stats"]);
  const items = entries.map((item) => describeItem(item, props));
  const details = entries.map((item) => (isObject(item) ? textOf(item.text ?? item.detail) : ""));
  const detailed = details.some(Boolean)
    ? [title, ...items.flatMap((item, at) => [item, details[at] ?? ""])]
    : undefined;
  const values = /line|calendar/.test(type) ? [] : listed(["data", "rows"]).map((item) => describeItem(item, props));
  const spokenValues = countSpokenWords(`${title} ${subtitle}`) >= 8 ? 0 : MAX_SPOKEN_VALUES;
  return {
    detailed: detailed?.filter((words) => words && !UNSPEAKABLE.test(words)),
    spoken: [
      title,
      values.length > 0 && countSpokenWords(subtitle) < 3 ? "" : subtitle,
      textOf(props.text),
      textOf(props.author),
      ...items,
      ...values.slice(0, spokenValues),
    ],
    optional: values.slice(spokenValues, 2 * MAX_SPOKEN_VALUES),
  };
}

/**
 * Each scene's narration. Where the screen shows a shortened sentence of the source, the voice says the whole one.
 * Otherwise it reads the screen.
 */
export function narrateByRules(plannedScenes: PlannedScene[], source: SourceDocument | undefined): SceneNarration[] {
  const sentences = findSpeakableSentences(source);
  const comparable = (text: string): string => stripEndPunctuation(text).toLowerCase().replace(/[,\s]/g, "");
  const narrations = plannedScenes.map((plannedScene) => {
    const { spoken, optional, detailed } = narrateScreenText(plannedScene);
    const figure =
      plannedScene.type === "count-up"
        ? `${formatPropAmount(plannedScene.props)}${textOf(plannedScene.props.label)}`
        : undefined;
    const found = spoken
      .filter((words) => words && !UNSPEAKABLE.test(stripEndPunctuation(words)))
      .map((words) => {
        const isOriginal = ({ text }: SourceSentence): boolean =>
          figure
            ? comparable(text).includes(comparable(figure))
            : countSpokenWords(words) >= 3 && comparable(text).startsWith(comparable(words));
        return sentences.find(isOriginal) ?? { text: words, heading: undefined };
      });
    const heading =
      found.find((one) => one.heading !== undefined)?.heading ??
      sentences.find(
        (one) => one.heading && [plannedScene.props.title, plannedScene.props.kicker].map(textOf).includes(one.heading),
      )?.heading;
    return { spoken: [...new Set(found.map(({ text }) => text))], optional, detailed, heading };
  });
  const used = new Set(narrations.flatMap(({ spoken }) => spoken));
  return narrations.map(({ spoken, optional, detailed, heading }, index) => {
    // Optional sentences keep the source's order: they come after this scene's last one, and before the next scene's
    // first.
    const from = sentences.findLastIndex(({ text }) => spoken.includes(text)) + 1;
    const following = sentences
      .slice(from)
      .filter((one) => one.heading === heading && plannedScenes[index]?.type !== "outro");
    const stop = following.findIndex(({ text }) => used.has(text));
    const more = following.slice(0, stop < 0 ? undefined : stop).map(({ text }) => text);
    for (const text of more) used.add(text);
    return { spoken, detailed, optional: [...optional, ...more] };
  });
}

export function narrationText({ spoken }: SceneNarration): string {
  return spoken.map((text) => (ENDS_SENTENCE.test(text) ? text : `${text}.`)).join(" ");
}

/**
 * Lengthens the narration in place, while that brings the total nearer to `seconds`. It adds the details first, and
 * then optional sentences, to the shortest scene each time.
 */
export function fillTime(scenes: SceneNarration[], seconds: number): void {
  const lengthOf = (narration: SceneNarration): number => secondsToSay(narrationText(narration));
  const timeLeft = (): number => seconds - scenes.reduce((sum, narration) => sum + lengthOf(narration), 0);
  for (const narration of scenes) {
    const spoken = narration.detailed ?? narration.spoken;
    if (lengthOf({ ...narration, spoken }) - lengthOf(narration) < 2 * timeLeft()) narration.spoken = spoken;
  }
  for (;;) {
    const left = timeLeft();
    const [next] = scenes
      .filter(({ optional: [sentence] }) => sentence && secondsToSay(sentence) < 2 * left)
      .sort((one, other) => lengthOf(one) - lengthOf(other));
    if (!next) return;
    next.spoken.push(...next.optional.splice(0, 1));
  }
}
