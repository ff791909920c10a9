import { fail } from "../../manifest/problem.ts";
import type { Source } from "../plan.ts";
import { listOf } from "../planner/draft.ts";
import { richFrom } from "../planner/inline.ts";
import { unstopped } from "../planner/shorten.ts";
import { type ScriptLine, scriptLines } from "./script-lines.ts";
import { beatTexts, ENDS_SENTENCE, spokenWords } from "./sentences.ts";
import { MOST_BEATS, type StoryBeat } from "./story-file.ts";

export interface Script {
  title?: string;
  /** An `image` is as the script names it. */
  beats: StoryBeat[];
  notices: string[];
}

/** An editor wraps no narrower than this, and fills each line to about this share of the longest. */
const WRAP = { narrowest: 30, filled: 0.8 };
const LIST = { most: 5, wordsAnItem: 7, wordsOfLead: 16 };
const MOST_CHARACTERS = 30_000;

/** Whether the line at `index` goes on from the one before, which stopped in mid-sentence for lack of room. */
function goesOn(lines: ScriptLine[], index: number): boolean {
  const [before, line] = [lines[index - 1], lines[index]];
  if (!before || line?.kind !== "text" || line.labelled) return false;
  if (!/^(text|item)$/.test(before.kind) || ENDS_SENTENCE.test(before.text)) return false;
  const from = lines.findLastIndex(({ kind }, at) => at < index && kind === "break") + 1;
  const to = lines.findIndex(({ kind }, at) => at > index && kind !== "text");
  const paragraph = lines.slice(from, to < 0 ? undefined : to).map(({ text }) => text);
  const needed = `${before.text} ${line.text.split(" ")[0]}`.length;
  const isFull = needed >= Math.max(WRAP.narrowest, WRAP.filled * Math.max(...paragraph.map(({ length }) => length)));
  return before.text.endsWith(",") || (isFull && ENDS_SENTENCE.test(paragraph.at(-1) ?? ""));
}

/** Lines that an editor wrapped, and those of one quotation, become one line again. */
function unwrapped(lines: ScriptLine[]): ScriptLine[] {
  const joined: ScriptLine[] = [];
  for (const [index, line] of lines.entries()) {
    const [before, open] = [lines[index - 1], joined.at(-1)];
    const quoted = before?.kind === "quote" && line.kind === "quote";
    if (open && (quoted || goesOn(lines, index))) {
      open.text += `${quoted ? "\n" : " "}${line.text}`;
      open.directions.push(...line.directions);
    } else joined.push({ ...line, directions: [...line.directions] });
  }
  return joined;
}

/** A voice runs on where a line has no stop. Only punctuation is added. */
function stopped(text: string): string {
  return ENDS_SENTENCE.test(text) || /[,;，、]$/.test(text) ? text : `${text}.`;
}

function plain({ text }: ScriptLine): string {
  return richFrom(text).text;
}

/** Splits a script into beats. Their narration, joined, is the script's spoken words in their order. */
export function readScript({ text: script, name }: Source): Script {
  if (script.length > MOST_CHARACTERS)
    fail(
      "too-large",
      name,
      `it has ${script.length} characters, and a script may have ${MOST_CHARACTERS}.`,
      "Split it up.",
    );
  const unspoken: string[] = [];
  const lines = unwrapped(scriptLines(script, unspoken));
  const isAllList = lines.every(({ kind }) => kind !== "text" && kind !== "quote");
  const beats: StoryBeat[] = [];
  let title: string | undefined;
  let waiting: Partial<StoryBeat> = {};

  for (let index = 0; index < lines.length; index++) {
    const line = lines[index];
    if (!line) break;
    const direction = [waiting.direction ?? [], ...line.directions].flat().join(" ");
    const [quoted = "", credit] = line.kind === "quote" ? line.text.split(/\n\s*(?:[—–]|--?) */) : [line.text];
    const { text, bold, images } = richFrom(quoted);
    Object.assign(
      waiting,
      direction && { direction },
      line.onScreen && { onScreen: line.onScreen },
      images[0] && { image: images[0].src },
    );
    if (!/[\p{L}\p{N}]/u.test(text)) continue;
    if (line.kind === "title" && beats.length === 0 && !title) title = text.slice(0, 300);
    else if (line.kind === "title" || line.kind === "heading") {
      const [lead = "", number] = /^(\d{1,3})[.):] +/.exec(text) ?? [];
      Object.assign(
        waiting,
        number ? { onScreen: text.slice(lead.length), number: Number(number) } : { heading: text },
      );
    } else {
      const run = lines.slice(index);
      const listed = lines[index - 1]?.kind === "item" || isAllList ? [] : leadingItems(run);
      if (listed.length > 0) {
        const lead = beats.at(-1);
        const leads = lead && /[:：]$/.test(lead.narration) && spokenWords(lead.narration) <= LIST.wordsOfLead;
        const before = leads ? beats.pop() : undefined;
        const narration = [before?.narration ?? [], ...listed.map(stopped)].flat().join(" ");
        beats.push({ ...before, narration, ...waiting, items: listed.map(unstopped) });
        index += listed.length - 1;
      } else {
        const number = isAllList ? undefined : line.number;
        const alone = [lines[index - 1], lines[index + 1]].every((other) => other?.kind !== line.kind);
        for (const [at, narration] of beatTexts(stopped(text), alone && line.kind === "text").entries()) {
          const emphasis = bold.map(unstopped).find((words) => words && narration.includes(words));
          beats.push({
            narration,
            ...(at === 0 && { ...waiting, ...(number !== undefined && { number }) }),
            ...(emphasis && { emphasis }),
            ...(line.kind === "quote" && { quoting: richFrom(credit ?? "").text }),
          });
        }
      }
      waiting = {};
    }
  }

  if (beats.length === 0)
    fail(
      "empty-source",
      name,
      "it holds nothing to speak.",
      "Headings and [directions] are not spoken. Write sentences.",
    );
  if (beats.length > MOST_BEATS)
    fail("too-large", name, `it makes ${beats.length} beats, and a story may have ${MOST_BEATS}.`, "Split it up.");
  const aside = unspoken.filter((note) => note.trim());
  return { title, beats, notices: aside.length > 0 ? [`Not spoken, as labels or directions: ${listOf(aside)}.`] : [] };
}

/** The list that `lines` start with, if it is short enough for one screen. */
function leadingItems(lines: ScriptLine[]): string[] {
  const end = lines.findIndex(({ kind }) => kind !== "item");
  const items = lines.slice(0, end < 0 ? undefined : end).map(plain);
  const short = items.every((item) => item && spokenWords(item) <= LIST.wordsAnItem);
  return items.length >= 2 && items.length <= LIST.most && short ? items : [];
}
