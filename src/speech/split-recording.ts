import { usualMs } from "../captions/fill-times.ts";
import type { Task } from "../host/task.ts";
import type { Word } from "../manifest/captions.ts";
import { fail } from "../manifest/problem.ts";
import { openHearer } from "./hear-words.ts";
import type { Stretch } from "./pieces.ts";
import { LEAD_SECONDS, openPart, type RecordingContext, spansOf, TAIL_SECONDS, wordsOfPart } from "./recording.ts";
import { tidyText } from "./split-text.ts";

/** A transcript's times may be this many seconds off the edge of the sound. */
const SNAP_SECONDS = 0.35;
/** Beyond this ratio to the usual pace, the recording is of some other text. */
const ODD_PACE = 2.2;

/** A full stop draws the fitting's pauses to the end of a scene, where a reader stops in any case. */
function asSentence(text: string): string {
  return /\p{P}$/u.test(text) ? text : `${text}.`;
}

/** From each text's first word to its last, in seconds. */
function stretchesOf(texts: string[], words: Word[]): Stretch[] {
  const size = (text: string): number => text.replace(/\s/g, "").length;
  let next = 0;
  return texts.map((text) => {
    const start = words[next]?.startMs ?? 0;
    for (let left = size(text); left > 0 && next < words.length; next++) left -= size(words[next]?.text ?? "");
    return { start: start / 1000, end: (words[next - 1]?.endMs ?? 0) / 1000 };
  });
}

function snapped(time: number, edges: number[]): number {
  const near = edges.filter((edge) => Math.abs(edge - time) <= SNAP_SECONDS);
  return near.sort((one, other) => Math.abs(one - time) - Math.abs(other - time))[0] ?? time;
}

/** Finds each of `texts` in one recording of them all, and gives its trim. The trims never overlap. */
export async function splitRecording(
  recording: { src: string; words?: string },
  texts: string[],
  context: RecordingContext,
  task: Task,
): Promise<{ trims: Stretch[]; notices: string[] }> {
  const notices = new Set<string>();
  const script = texts.map(tidyText).map(asSentence);
  const whole = { ...recording, text: script.join("\n") };
  await openHearer(notices, task).listenTo(whole, context);
  const part = await openPart(whole, context, task);
  const { words, timing } = await wordsOfPart(whole, part, context, task);
  const spans = await spansOf(part, task.signal);

  const [starts, ends] = [spans.map(({ start }) => start), spans.map(({ end }) => end)];
  const said = stretchesOf(script, words).map((heard) => {
    const tight = { start: snapped(heard.start, starts), end: snapped(heard.end, ends) };
    return tight.end > tight.start ? tight : heard;
  });
  const rounded = (seconds: number): number => Math.floor(seconds * 1000) / 1000;
  const trims = said.map(({ start, end }, index) => {
    const [before, after] = [said[index - 1], said[index + 1]];
    return {
      start: rounded(Math.max(start - LEAD_SECONDS, before ? (before.end + start) / 2 : 0)),
      end: rounded(Math.min(end + TAIL_SECONDS, after ? (end + after.start) / 2 : part.to, part.to)),
    };
  });
  const lost = trims.findIndex(({ start, end }) => end - start < LEAD_SECONDS);
  if (lost >= 0) {
    const hint = "Record every scene's narration, in order, or remove the narration that is not in it.";
    fail("not-in-recording", context.place, `it leaves no time for "${texts[lost]?.slice(0, 60)}".`, hint);
  }

  const [sounding, usual] = [spans.reduce((sum, { start, end }) => sum + end - start, 0), usualMs(words) / 1000];
  if (Math.max(sounding / usual, usual / sounding) > ODD_PACE)
    notices.add(
      `The recording has ${sounding.toFixed(0)} s of sound, and the script would take about ${usual.toFixed(0)} s. Check that they match.`,
    );
  if (timing === "pauses" && texts.length > 1)
    notices.add(
      "With no transcript, the recording was split at its pauses by the length of each text. Check the trims by ear.",
    );
  return { trims, notices: [...notices] };
}
