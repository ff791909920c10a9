import { digest } from "../host/digest.ts";
import type { Task } from "../host/task.ts";
import { resolveFormat } from "../manifest/format.ts";
import { ScenewrightError } from "../manifest/problem.ts";
import type { Manifest } from "../manifest/schema.ts";
import { type Booking, openCast } from "./cast.ts";
import { chooseTake, isCurrent, type Wish, wishOf } from "./choose-take.ts";
import { longForm } from "./find-line.ts";
import { type Hearer, openHearer } from "./hear-words.ts";
import { DRAFT } from "./providers.ts";
import { openPart, storedTranscript } from "./recording.ts";
import { speakLine } from "./speak-line.ts";
import { speechNotices } from "./speech-notices.ts";
import { tidyText } from "./split-text.ts";
import { storeOf, withTurn } from "./store.ts";
import type { Take } from "./takes.ts";

export interface SpeechReport {
  /** Lines that were spoken now, and lines that were stored already. */
  spoken: number;
  cached: number;
  /** Those that a provider was paid for now. */
  characters: number;
  notices: string[];
  /** By the index of each scene that was spoken now, the characters paid for. */
  paid: Map<number, number>;
}

/** One scene's text for a voice. */
interface Cue {
  index: number;
  place: string;
  text: string;
  wish: Wish;
  take?: Take;
}

/** Speaks each line of narration that the project has not stored, and transcribes recordings where it can. */
export async function speakMissing(manifest: Manifest, folder: string, task: Task): Promise<SpeechReport> {
  const { scenes = [], locale = "en-US" } = manifest;
  const [store, notices, paid] = [storeOf(folder), new Set<string>(), new Map<number, number>()];
  const hearer = openHearer(notices, task);
  const cues: Cue[] = [];
  const untimed: { place: string; scripted: boolean }[] = [];
  for (const [index, scene] of scenes.entries()) {
    const { src, voice, ...given } = longForm(scene.narration ?? "");
    const [text, place] = [tidyText(given.text), `scenes[${index}].narration`];
    if (src !== undefined) {
      const [recording, context] = [
        { ...given, src },
        { fps: resolveFormat(manifest.format).fps, folder, place },
      ];
      await hearer.listenTo(recording, context);
      if (!given.words && !(await storedTranscript(await openPart(recording, context, task), folder)))
        untimed.push({ place, scripted: text !== "" });
    } else if (text) {
      const wish = wishOf(manifest.voice, voice, locale, place);
      cues.push({ index, place, text, wish, take: await currentTake(store, text, wish) });
    }
  }

  await speakAll(cues, { store, hearer, paid }, task);
  const lines = cues.flatMap(({ take, wish, place }) => (take ? { take, wish, place } : []));
  const characters = [...paid.values()].reduce((sum, count) => sum + count, 0);
  return {
    spoken: paid.size,
    cached: cues.length - paid.size,
    characters,
    notices: [...notices, ...speechNotices(lines, untimed, store)],
    paid,
  };
}

async function currentTake(store: string[], text: string, wish: Wish): Promise<Take | undefined> {
  const take = await chooseTake(store, text, wish);
  return take && isCurrent(take, wish) ? take : undefined;
}

/** After a failure no further line is begun, but those under way are paid for, so they finish and are stored. */
async function speakAll(
  cues: Cue[],
  { store, hearer, paid }: { store: string[]; hearer: Hearer; paid: Map<number, number> },
  { signal, progress }: Task,
): Promise<void> {
  const missing = cues.filter(({ take }) => !take);
  const cast = openCast(
    cues.flatMap(({ take }) => take ?? []),
    signal,
  );
  const failures: unknown[] = [];
  let done = 0;

  const speak = async (cue: Cue, booking: Booking): Promise<void> => {
    const { index, text, wish, place } = cue;
    // Another process, or another scene with the same text, may have spoken it meanwhile.
    cue.take = await currentTake(store, text, wish);
    if (cue.take) return;
    const { take, characters } = await speakLine(store, text, booking, place);
    cue.take = take;
    if (characters === 0) return;
    paid.set(index, take.voice.provider === DRAFT ? 0 : characters);
    if (take.timing === "pauses") cue.take = await hearer.retime(store, take, place);
  };
  const inTurn = async (cue: Cue, booking: Booking): Promise<void> => {
    if (failures.length > 0) return;
    progress({ fraction: done / missing.length, message: `Speaking line ${done + 1} of ${missing.length}` });
    await withTurn(store, digest(cue.text), signal, () => speak(cue, booking)).catch((error) => failures.push(error));
    done++;
  };

  try {
    // Every voice is found before any is paid.
    const booked: [Cue, Booking][] = [];
    for (const cue of missing) booked.push([cue, await cast.book(cue.wish)]);
    await Promise.all(booked.map(([cue, booking]) => booking.limit(() => inTurn(cue, booking))));
  } finally {
    cast.close();
  }
  if (failures.length === 0) return;
  signal.throwIfAborted();
  const [failure, saved] = [failures[0], cues.filter(({ take }) => take).length];
  if (!(failure instanceof ScenewrightError) || saved === 0) throw failure;
  const kept = ` Lines stored so far, which are not paid for again: ${saved} of ${cues.length}.`;
  throw new ScenewrightError(failure.problems.map((problem) => ({ ...problem, hint: problem.hint + kept })));
}
