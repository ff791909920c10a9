import { fail } from "../../core/errors/problem.ts";
import type { SourceDocument } from "../plan/plan.ts";
import { quoteList } from "../plan/proposal.ts";
import { parseInlineMarkdown } from "../text/inline-markdown.ts";
import { countSpokenWords, ENDS_SENTENCE, splitIntoLines } from "../text/sentences.ts";
import { stripEndPunctuation } from "../text/shorten.ts";
import { parseScriptLines, type ScriptSourceLine } from "./script-lines.ts";
import { MAX_STORY_LINES, type StoryLine } from "./story-file.ts";

export interface ParsedScript {
  title?: string;
  /** The story's lines. Each `image` is still the path that the script gives. */
  beats: StoryLine[];
  notices: string[];
}

/**
 * How hard wrapping is recognised: a wrapped line is at least `minWidth` long, and fills `minFill` of the paragraph's
 * longest.
 */
const WRAP = { minWidth: 30, minFill: 0.8 };
const LIST = { maxItems: 5, maxItemWords: 7, maxLeadWords: 16 };
const MAX_CHARACTERS = 30_000;

/** Whether the line at `index` continues the one before, which an editor wrapped in mid-sentence. */
function continuesLine(lines: ScriptSourceLine[], index: number): boolean {
  const before = lines[index - 1];
  const line = lines[index];
  if (!before || line?.kind !== "text" || line.labelled) return false;
  if (!/^(text|item)$/.test(before.kind) || ENDS_SENTENCE.test(before.text)) return false;
  const from = lines.findLastIndex(({ kind }, at) => at < index && kind === "break") + 1;
  const to = lines.findIndex(({ kind }, at) => at > index && kind !== "text");
  const paragraph = lines.slice(from, to < 0 ? undefined : to).map(({ text }) => text);
  const needed = `${before.text} ${line.text.split(" ")[0]}`.length;
  const isFull = needed >= Math.max(WRAP.minWidth, WRAP.minFill * Math.max(...paragraph.map(({ length }) => length)));
  return before.text.endsWith(",") || (isFull && ENDS_SENTENCE.test(paragraph.at(-1) ?? ""));
}

/** Joins hard-wrapped lines, and the lines of one quotation. */
function joinWrappedLines(lines: ScriptSourceLine[]): ScriptSourceLine[] {
  const joined: ScriptSourceLine[] = [];
  for (const [index, line] of lines.entries()) {
    const before = lines[index - 1];
    const previous = joined.at(-1);
    const quoted = before?.kind === "quote" && line.kind === "quote";
    if (previous && (quoted || continuesLine(lines, index))) {
      previous.text += `${quoted ? "\n" : " "}${line.text}`;
      previous.directions.push(...line.directions);
    } else joined.push({ ...line, directions: [...line.directions] });
  }
  return joined;
}

/**
 * Adds a full stop if the text has no closing punctuation, because a voice would otherwise run on into the next line.
 */
function ensureEndPunctuation(text: string): string {
  return ENDS_SENTENCE.test(text) || /[,;，、]$/.test(text) ? text : `${text}.`;
}

function plainText({ text }: ScriptSourceLine): string {
  return parseInlineMarkdown(text).text;
}

/** Splits a script into story lines. Joined, their narration is the script's spoken words in their order. */
export function readScript({ text: script, name }: SourceDocument): ParsedScript {
  if (script.length > MAX_CHARACTERS)
    fail(
      "too-large",
      name,
      `it has ${script.length} characters, and a script may have ${MAX_CHARACTERS}.`,
      "Split it up.",
    );
  const unspoken: string[] = [];
  const lines = joinWrappedLines(parseScriptLines(script, unspoken));
  const isAllList = lines.every(({ kind }) => kind !== "text" && kind !== "quote");
  const beats: StoryLine[] = [];
  let title: string | undefined;
  let pending: Partial<StoryLine> = {};

  for (let index = 0; index < lines.length; index++) {
    const line = lines[index];
    if (!line) break;
    const direction = [pending.direction ?? [], ...line.directions].flat().join(" ");
    const [quoted = "", credit] = line.kind === "quote" ? line.text.split(/\n\s*(?:[—–]|--?) */) : [line.text];
    const { text, bold, images } = parseInlineMarkdown(quoted);
    Object.assign(
      pending,
      direction && { direction },
      line.onScreen && { onScreen: line.onScreen },
      images[0] && { image: images[0].src },
    );
    if (!/[\p{L}\p{N}]/u.test(text)) continue;
    if (line.kind === "title" && beats.length === 0 && !title) title = text.slice(0, 300);
    else if (line.kind === "title" || line.kind === "heading") {
      const [lead = "", number] = /^(\d{1,3})[.):] +/.exec(text) ?? [];
      Object.assign(
        pending,
        number ? { onScreen: text.slice(lead.length), number: Number(number) } : { heading: text },
      );
    } else {
      const run = lines.slice(index);
      const listed = lines[index - 1]?.kind === "item" || isAllList ? [] : leadingItems(run);
      if (listed.length > 0) {
        const lead = beats.at(-1);
        const introducesList =
          lead && /[:：]$/.test(lead.narration) && countSpokenWords(lead.narration) <= LIST.maxLeadWords;
        const before = introducesList ? beats.pop() : undefined;
        const narration = [before?.narration ?? [], ...listed.map(ensureEndPunctuation)].flat().join(" ");
        beats.push({ ...before, narration, ...pending, items: listed.map(stripEndPunctuation) });
        index += listed.length - 1;
      } else {
        const number = isAllList ? undefined : line.number;
        const alone = [lines[index - 1], lines[index + 1]].every((other) => other?.kind !== line.kind);
        for (const [at, narration] of splitIntoLines(
          ensureEndPunctuation(text),
          alone && line.kind === "text",
        ).entries()) {
          const emphasis = bold.map(stripEndPunctuation).find((words) => words && narration.includes(words));
          beats.push({
            narration,
            ...(at === 0 && { ...pending, ...(number !== undefined && { number }) }),
            ...(emphasis && { emphasis }),
            ...(line.kind === "quote" && { quoting: parseInlineMarkdown(credit ?? "").text }),
          });
        }
      }
      pending = {};
    }
  }

  if (beats.length === 0)
    fail(
      "empty-source",
      name,
      "it holds nothing to speak.",
      "Headings and [directions] are not spoken. Write sentences.",
    );
  if (beats.length > MAX_STORY_LINES)
    fail("too-large", name, `it makes ${beats.length} beats, and a story may have ${MAX_STORY_LINES}.`, "Split it up.");
  const aside = unspoken.filter((note) => note.trim());
  return {
    title,
    beats,
    notices: aside.length > 0 ? [`Not spoken, as labels or directions: ${quoteList(aside)}.`] : [],
  };
}

/** The list that `lines` start with, if it is short enough for one screen. */
function leadingItems(lines: ScriptSourceLine[]): string[] {
  const end = lines.findIndex(({ kind }) => kind !== "item");
  const items = lines.slice(0, end < 0 ? undefined : end).map(plainText);
  const short = items.every((item) => item && countSpokenWords(item) <= LIST.maxItemWords);
  return items.length >= 2 && items.length <= LIST.maxItems && short ? items : [];
}
