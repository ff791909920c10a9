import { ScenewrightError } from "../../../core/errors/problem.ts";
import { resolveFormat } from "../../../core/model/format.ts";
import type { Manifest } from "../../../core/model/schema.ts";
import { digest } from "../../../platform/files/digest.ts";
import type { Task } from "../../../platform/process/task.ts";
import { SPEECH_PROVIDERS } from "../adapters/index.ts";
import { speechStoreFolders, withStoreLock } from "../store/records.ts";
import type { Take } from "../store/takes.ts";
import { buildVoiceRequest, chooseTake, isCurrent, type VoiceRequest } from "./choose-take.ts";
import { toNarrationObject } from "./find-line.ts";
import { openRecordingPart, readStoredTranscript } from "./recording.ts";
import { speakLine } from "./speak-line.ts";
import { speechNotices, type UntimedRecording } from "./speech-notices.ts";
import { normaliseSpokenText } from "./split-text.ts";
import { type LimitedVoice, openVoiceResolver } from "./voice-resolver.ts";
import { openWordTimer, type WordTimer } from "./word-timer.ts";

export interface SpeechReport {
  /** How many lines this call spoke. */
  spoken: number;
  /** How many lines were stored already. */
  cached: number;
  /** How many characters this call paid for. */
  characters: number;
  notices: string[];
  /** The characters paid for, by the index of each scene that this call spoke. */
  paid: Map<number, number>;
}

/** One scene's narration that a voice must speak, with its take once there is one. */
interface LineToSpeak {
  index: number;
  place: string;
  text: string;
  request: VoiceRequest;
  take?: Take;
}

/** Speaks each line of narration that the project has not stored, and transcribes recordings where it can. */
export async function speakMissing(manifest: Manifest, folder: string, task: Task): Promise<SpeechReport> {
  const { scenes = [], locale = "en-US" } = manifest;
  const store = speechStoreFolders(folder);
  const notices = new Set<string>();
  const paid = new Map<number, number>();
  const wordTimer = openWordTimer(notices, task);
  const linesToSpeak: LineToSpeak[] = [];
  const untimed: UntimedRecording[] = [];
  for (const [index, scene] of scenes.entries()) {
    const { src, voice, ...given } = toNarrationObject(scene.narration ?? "");
    const text = normaliseSpokenText(given.text);
    const place = `scenes[${index}].narration`;
    if (src !== undefined) {
      const recording = { ...given, src };
      const context = { fps: resolveFormat(manifest.format).fps, folder, place };
      await wordTimer.transcribeRecording(recording, context);
      if (!given.words && !(await readStoredTranscript(await openRecordingPart(recording, context, task), folder)))
        untimed.push({ place, scripted: text !== "" });
    } else if (text) {
      const request = buildVoiceRequest(manifest.voice, voice, locale, place);
      linesToSpeak.push({ index, place, text, request, take: await currentTake(store, text, request) });
    }
  }

  await speakAll(linesToSpeak, { store, wordTimer, paid }, task);
  const lines = linesToSpeak.flatMap(({ take, request, place }) => (take ? { take, request, place } : []));
  const characters = [...paid.values()].reduce((sum, count) => sum + count, 0);
  return {
    spoken: paid.size,
    cached: linesToSpeak.length - paid.size,
    characters,
    notices: [...notices, ...speechNotices(lines, untimed, store)],
    paid,
  };
}

async function currentTake(store: string[], text: string, request: VoiceRequest): Promise<Take | undefined> {
  const take = await chooseTake(store, text, request);
  return take && isCurrent(take, request) ? take : undefined;
}

/**
 * Speaks the lines that have no take. After a failure no new line starts, but those in progress are already paid for,
 * so they finish and are stored.
 */
async function speakAll(
  linesToSpeak: LineToSpeak[],
  { store, wordTimer, paid }: { store: string[]; wordTimer: WordTimer; paid: Map<number, number> },
  { signal, progress }: Task,
): Promise<void> {
  const missing = linesToSpeak.filter(({ take }) => !take);
  const voices = openVoiceResolver(
    linesToSpeak.flatMap(({ take }) => take ?? []),
    signal,
  );
  const failures: unknown[] = [];
  let done = 0;

  const speak = async (line: LineToSpeak, resolved: LimitedVoice): Promise<void> => {
    const { index, text, request, place } = line;
    // Another process, or another scene with the same text, may have spoken it meanwhile.
    line.take = await currentTake(store, text, request);
    if (line.take) return;
    const { take, characters } = await speakLine(store, text, resolved, place);
    line.take = take;
    if (characters === 0) return;
    paid.set(index, SPEECH_PROVIDERS[take.voice.provider].paid ? characters : 0);
    if (take.timing === "pauses") line.take = await wordTimer.retime(store, take, place);
  };
  const speakWithLock = async (line: LineToSpeak, resolved: LimitedVoice): Promise<void> => {
    if (failures.length > 0) return;
    progress({ fraction: done / missing.length, message: `Speaking line ${done + 1} of ${missing.length}` });
    await withStoreLock(store, digest(line.text), signal, () => speak(line, resolved)).catch((error) =>
      failures.push(error),
    );
    done++;
  };

  try {
    // Resolve every voice first, so that a wrong name fails before anything is paid for.
    const assignments: [LineToSpeak, LimitedVoice][] = [];
    for (const line of missing) assignments.push([line, await voices.resolve(line.request)]);
    await Promise.all(assignments.map(([line, resolved]) => resolved.limit(() => speakWithLock(line, resolved))));
  } finally {
    voices.close();
  }
  if (failures.length === 0) return;
  signal.throwIfAborted();
  const failure = failures[0];
  const saved = linesToSpeak.filter(({ take }) => take).length;
  if (!(failure instanceof ScenewrightError) || saved === 0) throw failure;
  const kept = ` Lines stored so far, which are not paid for again: ${saved} of ${linesToSpeak.length}.`;
  throw new ScenewrightError(failure.problems.map((problem) => ({ ...problem, hint: problem.hint + kept })));
}
