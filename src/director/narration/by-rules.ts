import { isObject, type JsonObject } from "../../manifest/json.ts";
import type { Beat, Source } from "../plan.ts";
import { outlineOf } from "../planner/outline.ts";
import { unstopped } from "../planner/shorten.ts";
import { allSentences, ENDS_SENTENCE, spokenWords } from "../story/sentences.ts";
import { secondsToSay } from "./pace.ts";

/** What a scene says, and the source's other sentences on its subject, for when there is time. */
export interface Lines {
  said: string[];
  spare: string[];
  /** What it says in place of `said`, with each item's detail. */
  fuller?: string[];
}

interface Sentence {
  text: string;
  heading: string;
}

const LONGEST_SENTENCE = 32;
const MOST_VALUES = 3;
/** These are for the eye. */
const UNSPEAKABLE = /https?:|www\.|[{}<>|=`\\]|\w\(|\w[/_]\w|[:：]$|\b(below|above|click|licen[cs]ed)\b/i;

function sentencesIn(source: Source | undefined): Sentence[] {
  if (!source || source.kind === "csv" || source.kind === "json") return [];
  return outlineOf(source).sections.flatMap(({ heading, blocks }) =>
    blocks
      .flatMap((block) => (block.kind === "paragraph" ? allSentences(block.rich.text) : []))
      .map((text) => ({ text: text.trim(), heading }))
      .filter(({ text }) => !UNSPEAKABLE.test(text) && spokenWords(text) >= 3 && spokenWords(text) <= LONGEST_SENTENCE),
  );
}

function textOf(value: unknown): string {
  return typeof value === "string" ? value.replace(/\s+/g, " ").trim() : "";
}

function amountIn({ value, prefix, unit }: JsonObject): string {
  return typeof value === "number"
    ? `${textOf(prefix)}${value.toLocaleString("en-US")}${typeof unit === "string" ? unit : ""}`
    : "";
}

/** An item of any list: its name, and its figure if it has one. */
function itemWords(item: unknown, { prefix, unit }: JsonObject): string {
  if (Array.isArray(item)) return item.slice(0, 2).join(": ");
  if (!isObject(item)) return textOf(item);
  const name = textOf(item.title) || textOf(item.label) || textOf(item.name);
  return [textOf(item.date), name, amountIn({ prefix, unit, ...item })].filter(Boolean).join(": ");
}

/** A scene's words in reading order, as said and as spare. */
function screenWords({ type, props }: Beat): Lines {
  const [kicker = "", title = "", subtitle = "", text = "", label = "", author = ""] = [
    "kicker",
    "title",
    "subtitle",
    "text",
    "label",
    "author",
  ].map((key) => textOf(props[key]));
  if (type === "count-up") return { said: [[kicker, amountIn(props), label].filter(Boolean).join(" ")], spare: [] };
  const listed = (keys: string[]): unknown[] => keys.flatMap((key) => (Array.isArray(props[key]) ? props[key] : []));
  const entries = listed(["items", "features", "steps", "events", "stats"]);
  const items = entries.map((item) => itemWords(item, props));
  const details = entries.map((item) => (isObject(item) ? textOf(item.text ?? item.detail) : ""));
  const fuller = details.some(Boolean) ? [title, ...items.flatMap((item, at) => [item, details[at] ?? ""])] : undefined;
  const values = /line|calendar/.test(type) ? [] : listed(["data", "rows"]).map((item) => itemWords(item, props));
  const told = spokenWords(`${title} ${subtitle}`) >= 8 ? 0 : MOST_VALUES;
  return {
    fuller: fuller?.filter((words) => words && !UNSPEAKABLE.test(words)),
    said: [
      title,
      values.length > 0 && spokenWords(subtitle) < 3 ? "" : subtitle,
      text,
      author,
      ...items,
      ...values.slice(0, told),
    ],
    spare: values.slice(told, 2 * MOST_VALUES),
  };
}

/** Each beat's lines: the source's sentence where the screen shows a cut of one, and else the screen's own words. */
export function linesByRules(beats: Beat[], source: Source | undefined): Lines[] {
  const sentences = sentencesIn(source);
  const bare = (text: string): string => unstopped(text).toLowerCase().replace(/[,\s]/g, "");
  const drafts = beats.map((beat) => {
    const { said, spare, fuller } = screenWords(beat);
    const end = beat.type === "count-up" ? `${amountIn(beat.props)}${textOf(beat.props.label)}` : undefined;
    const found = said
      .filter((words) => words && !UNSPEAKABLE.test(unstopped(words)))
      .map((words) => {
        const isCut = ({ text }: Sentence): boolean =>
          end ? bare(text).includes(bare(end)) : spokenWords(words) >= 3 && bare(text).startsWith(bare(words));
        return sentences.find(isCut) ?? { text: words, heading: undefined };
      });
    const heading =
      found.find((one) => one.heading !== undefined)?.heading ??
      sentences.find((one) => one.heading && [beat.props.title, beat.props.kicker].map(textOf).includes(one.heading))
        ?.heading;
    return { said: [...new Set(found.map(({ text }) => text))], spare, fuller, heading };
  });
  const used = new Set(drafts.flatMap(({ said }) => said));
  return drafts.map(({ said, spare, fuller, heading }, index) => {
    // A sentence is spoken in the source's order: after the scene's own, and before the next scene's.
    const from = sentences.findLastIndex(({ text }) => said.includes(text)) + 1;
    const following = sentences.slice(from).filter((one) => one.heading === heading && beats[index]?.type !== "outro");
    const stop = following.findIndex(({ text }) => used.has(text));
    const more = following.slice(0, stop < 0 ? undefined : stop).map(({ text }) => text);
    for (const text of more) used.add(text);
    return { said, fuller, spare: [...spare, ...more] };
  });
}

export function spoken({ said }: Lines): string {
  return said.map((text) => (ENDS_SENTENCE.test(text) ? text : `${text}.`)).join(" ");
}

/** Adds details, and then spare sentences, to the shortest scene first, for as long as each brings the whole nearer to `seconds`. */
export function fillTime(scenes: Lines[], seconds: number): void {
  const lengthOf = (lines: Lines): number => secondsToSay(spoken(lines));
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
