import { fail } from "../../../core/errors/problem.ts";
import type { Word } from "../../../core/model/captions.ts";
import type { SoundSpan } from "../../../media/audio/pauses.ts";
import { estimateSpokenMs } from "../../../media/captions/fill-times.ts";
import type { Task } from "../../../platform/process/task.ts";
import {
  cachedSpeechSpans,
  LEAD_SECONDS,
  openRecordingPart,
  type RecordingContext,
  TAIL_SECONDS,
  wordsOfPart,
} from "./recording.ts";
import { normaliseSpokenText } from "./split-text.ts";
import { openWordTimer } from "./word-timer.ts";

/** A transcript's time snaps to the start or end of a sound that is within this many seconds. */
const SNAP_SECONDS = 0.35;
/** A recording this many times longer or shorter than its script predicts is probably of another text. */
const MAX_PACE_RATIO = 2.2;

/** Ends a scene's text with punctuation, so that `fitWords` prefers to put a pause there, as a reader would. */
function asSentence(text: string): string {
  return /\p{P}$/u.test(text) ? text : `${text}.`;
}

/** The span of each text, from its first word to its last. */
function spansOfTexts(texts: string[], words: Word[]): SoundSpan[] {
  const size = (text: string): number => text.replace(/\s/g, "").length;
  let next = 0;
  return texts.map((text) => {
    const start = words[next]?.startMs ?? 0;
    for (let left = size(text); left > 0 && next < words.length; next++) left -= size(words[next]?.text ?? "");
    return { start: start / 1000, end: (words[next - 1]?.endMs ?? 0) / 1000 };
  });
}

function snapToEdge(time: number, edges: number[]): number {
  const near = edges.filter((edge) => Math.abs(edge - time) <= SNAP_SECONDS);
  return near.sort((one, other) => Math.abs(one - time) - Math.abs(other - time))[0] ?? time;
}

/** Finds each of `texts` in one recording of them all, and gives its trim. The trims never overlap. */
export async function splitRecording(
  recording: { src: string; words?: string },
  texts: string[],
  context: RecordingContext,
  task: Task,
): Promise<{ trims: SoundSpan[]; notices: string[] }> {
  const notices = new Set<string>();
  const script = texts.map(normaliseSpokenText).map(asSentence);
  const scripted = { ...recording, text: script.join("\n") };
  await openWordTimer(notices, task).transcribeRecording(scripted, context);
  const part = await openRecordingPart(scripted, context, task);
  const { words, timing } = await wordsOfPart(scripted, part, context, task);
  const spans = await cachedSpeechSpans(part, task.signal);

  const starts = spans.map(({ start }) => start);
  const ends = spans.map(({ end }) => end);
  const spoken = spansOfTexts(script, words).map((heard) => {
    const atEdges = { start: snapToEdge(heard.start, starts), end: snapToEdge(heard.end, ends) };
    return atEdges.end > atEdges.start ? atEdges : heard;
  });
  const floorToMs = (seconds: number): number => Math.floor(seconds * 1000) / 1000;
  const trims = spoken.map(({ start, end }, index) => {
    const before = spoken[index - 1];
    const after = spoken[index + 1];
    return {
      start: floorToMs(Math.max(start - LEAD_SECONDS, before ? (before.end + start) / 2 : 0)),
      end: floorToMs(Math.min(end + TAIL_SECONDS, after ? (end + after.start) / 2 : part.to, part.to)),
    };
  });
  const missingIndex = trims.findIndex(({ start, end }) => end - start < LEAD_SECONDS);
  if (missingIndex >= 0) {
    const hint = "Record every scene's narration, in order, or remove the narration that is not in it.";
    fail("not-in-recording", context.place, `it leaves no time for "${texts[missingIndex]?.slice(0, 60)}".`, hint);
  }

  const soundSeconds = spans.reduce((sum, { start, end }) => sum + end - start, 0);
  const expectedSeconds = estimateSpokenMs(words) / 1000;
  if (Math.max(soundSeconds / expectedSeconds, expectedSeconds / soundSeconds) > MAX_PACE_RATIO)
    notices.add(
      `The recording has ${soundSeconds.toFixed(0)} s of sound, and the script would take about ${expectedSeconds.toFixed(0)} s. Check that they match.`,
    );
  if (timing === "pauses" && texts.length > 1)
    notices.add(
      "With no transcript, the recording was split at its pauses by the length of each text. Check the trims by ear.",
    );
  return { trims, notices: [...notices] };
}
