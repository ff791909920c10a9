import { isObject, type JsonObject } from "../../core/json.ts";
import type { PlannedScene, SourceDocument } from "../plan/plan.ts";
import { parseOutline } from "../rules/document/outline.ts";
import { countSpokenWords, ENDS_SENTENCE, splitSentences } from "../text/sentences.ts";
import { stripEndPunctuation } from "../text/shorten.ts";
import { secondsToSay } from "./pace.ts";

/** What a scene says, and the source's other sentences on its subject, for when there is time. */
export interface SceneNarration {
  said: string[];
  spare: string[];
  /** What it says in place of `said`, with each item's detail. */
  fuller?: string[];
}

interface SourceSentence {
  text: string;
  heading: string;
}

const MAX_SENTENCE_WORDS = 32;
const MAX_SPOKEN_VALUES = 3;
/** These are for the eye. */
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

/** An item of any list: its name, and its figure if it has one. */
function describeItem(item: unknown, { prefix, unit }: JsonObject): string {
  if (Array.isArray(item)) return item.slice(0, 2).join(": ");
  if (!isObject(item)) return textOf(item);
  const name = textOf(item.title) || textOf(item.label) || textOf(item.name);
  return [textOf(item.date), name, formatPropAmount({ prefix, unit, ...item })].filter(Boolean).join(": ");
}

/** A scene's words in reading order, as said and as spare. */
function narrateScreenText({ type, props }: PlannedScene): SceneNarration {
  const [kicker = "", title = "", subtitle = "", text = "", label = "", author = ""] = [
    "kicker",
    "title",
    "subtitle",
    "text",
    "label",
    "author",
  ].map((key) => textOf(props[key]));
  if (type === "count-up")
    return { said: [[kicker, formatPropAmount(props), label].filter(Boolean).join(" ")], spare: [] };
  const listed = (keys: string[]): unknown[] => keys.flatMap((key) => (Array.isArray(props[key]) ? props[key] : []));
  const entries = listed(["items", "features", "steps", "events", "stats"]);
  const items = entries.map((item) => describeItem(item, props));
  const details = entries.map((item) => (isObject(item) ? textOf(item.text ?? item.detail) : ""));
  const fuller = details.some(Boolean) ? [title, ...items.flatMap((item, at) => [item, details[at] ?? ""])] : undefined;
  const values = /line|calendar/.test(type) ? [] : listed(["data", "rows"]).map((item) => describeItem(item, props));
  const told = countSpokenWords(`${title} ${subtitle}`) >= 8 ? 0 : MAX_SPOKEN_VALUES;
  return {
    fuller: fuller?.filter((words) => words && !UNSPEAKABLE.test(words)),
    said: [
      title,
      values.length > 0 && countSpokenWords(subtitle) < 3 ? "" : subtitle,
      text,
      author,
      ...items,
      ...values.slice(0, told),
    ],
    spare: values.slice(told, 2 * MAX_SPOKEN_VALUES),
  };
}

/** Each beat's lines: the source's sentence where the screen shows a cut of one, and else the screen's own words. */
export function narrateByRules(plannedScenes: PlannedScene[], source: SourceDocument | undefined): SceneNarration[] {
  const sentences = findSpeakableSentences(source);
  const bare = (text: string): string => stripEndPunctuation(text).toLowerCase().replace(/[,\s]/g, "");
  const drafts = plannedScenes.map((plannedScene) => {
    const { said, spare, fuller } = narrateScreenText(plannedScene);
    const end =
      plannedScene.type === "count-up"
        ? `${formatPropAmount(plannedScene.props)}${textOf(plannedScene.props.label)}`
        : undefined;
    const found = said
      .filter((words) => words && !UNSPEAKABLE.test(stripEndPunctuation(words)))
      .map((words) => {
        const isCut = ({ text }: SourceSentence): boolean =>
          end ? bare(text).includes(bare(end)) : countSpokenWords(words) >= 3 && bare(text).startsWith(bare(words));
        return sentences.find(isCut) ?? { text: words, heading: undefined };
      });
    const heading =
      found.find((one) => one.heading !== undefined)?.heading ??
      sentences.find(
        (one) => one.heading && [plannedScene.props.title, plannedScene.props.kicker].map(textOf).includes(one.heading),
      )?.heading;
    return { said: [...new Set(found.map(({ text }) => text))], spare, fuller, heading };
  });
  const used = new Set(drafts.flatMap(({ said }) => said));
  return drafts.map(({ said, spare, fuller, heading }, index) => {
    // A sentence is spoken in the source's order: after the scene's own, and before the next scene's.
    const from = sentences.findLastIndex(({ text }) => said.includes(text)) + 1;
    const following = sentences
      .slice(from)
      .filter((one) => one.heading === heading && plannedScenes[index]?.type !== "outro");
    const stop = following.findIndex(({ text }) => used.has(text));
    const more = following.slice(0, stop < 0 ? undefined : stop).map(({ text }) => text);
    for (const text of more) used.add(text);
    return { said, fuller, spare: [...spare, ...more] };
  });
}

export function narrationText({ said }: SceneNarration): string {
  return said.map((text) => (ENDS_SENTENCE.test(text) ? text : `${text}.`)).join(" ");
}

/** Adds details, and then spare sentences, to the shortest scene first, for as long as each brings the whole nearer to `seconds`. */
export function fillTime(scenes: SceneNarration[], seconds: number): void {
  const lengthOf = (lines: SceneNarration): number => secondsToSay(narrationText(lines));
  const timeLeft = (): number => seconds - scenes.reduce((sum, lines) => sum + lengthOf(lines), 0);
  for (const lines of scenes) {
    const said = lines.fuller ?? lines.said;
    if (lengthOf({ ...lines, said }) - lengthOf(lines) < 2 * timeLeft()) lines.said = said;
  }
  for (;;) {
    const left = timeLeft();
    const [next] = scenes
      .filter(({ spare: [sentence] }) => sentence && secondsToSay(sentence) < 2 * left)
      .sort((one, other) => lengthOf(one) - lengthOf(other));
    if (!next) return;
    next.said.push(...next.spare.splice(0, 1));
  }
}
