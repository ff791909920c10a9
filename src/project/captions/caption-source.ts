import { existsSync, statSync } from "node:fs";
import { dirname } from "node:path";
import { fail, quote } from "../../core/errors/problem.ts";
import { isObject } from "../../core/json.ts";
import { openAsset } from "../../media/assets/asset-file.ts";
import { isRemote } from "../../media/assets/download.ts";
import { compareWithScript } from "../../media/captions/correct-words.ts";
import type { ParsedCaptions } from "../../media/captions/cues.ts";
import { isText } from "../../media/captions/decode-captions.ts";
import { fitWords } from "../../media/captions/fit-words.ts";
import { parseDecodedCaptions, parseIfJson, readCaptionText } from "../../media/captions/read-captions.ts";
import { looksLikeSubtitles, readSubtitles } from "../../media/captions/read-subtitles.ts";
import { joinWords } from "../../media/captions/split-words.ts";
import { probeSound } from "../../media/ffmpeg/probe.ts";
import { explainError } from "../../platform/files/file-errors.ts";
import { userPath, workingFolder } from "../../platform/files/locations.ts";
import { readHead } from "../../platform/files/read-head.ts";
import type { Task } from "../../platform/process/task.ts";
import { keyVariablesOf, TRANSCRIBER_NAMES } from "../../providers/speech/adapters/index.ts";
import { existingVideoPath } from "../store/video-file.ts";
import type { CaptionRequest } from "./caption-request.ts";

/** The source and script of a request, once they are opened. */
export interface CaptionInput {
  kind: "text" | "manifest" | "recording";
  path: string;
  /** The source's words. A recording has none until it is transcribed. */
  parsed?: ParsedCaptions;
  script?: { text: string; notices: string[] };
  /** Every file that was read. No output may replace one of them. */
  files: string[];
}

/** If fewer of a script's words than this are in the source, it probably belongs to another recording. */
const MIN_MATCHED_SHARE = 0.5;

/** Tells a manifest from a JSON transcript, which may also have "version" and "captions". */
export function isManifest(json: unknown): boolean {
  return (
    isObject(json) &&
    "version" in json &&
    ["scenes", "overlays", "audio", "captions"].some((key) => key in json) &&
    !Array.isArray(json.captions) &&
    !("words" in json || "segments" in json)
  );
}

export async function openCaptionInput(request: CaptionRequest, task: Task): Promise<CaptionInput> {
  const path = await locateSource(request.source, task);
  const { script, file } = await readScript(request);
  const given = { path, script, files: file ? [path, file] : [path] };
  const head = await readHead(path, 4096).catch((error) => Promise.reject(explainError(error, path)));
  if (!isText(head)) {
    await probeSound(path, "source");
    return { ...given, kind: "recording" };
  }

  const decoded = await readCaptionText(path, "source", request.encoding);
  // Only text that could be a manifest is parsed here, so that a long transcript is not parsed twice.
  const json = decoded.text.includes('"version"') ? parseIfJson(decoded.text, path) : undefined;
  if (!isManifest(json)) return { ...given, kind: "text", parsed: parseDecodedCaptions(decoded, path, "source") };
  const { resolveVideo } = await import("../resolve/resolve-video.ts");
  const { words, notices, files } = await resolveVideo(json, dirname(path), task);
  if (words.length === 0) {
    const hint = 'Give its scenes "narration", or make its footage the source and this manifest the video.';
    fail("no-words", "source", `${path} has no narration and no captions.`, hint);
  }
  const own = [...files.values()].map((one) => one.path);
  return { ...given, kind: "manifest", parsed: { words, notices }, files: [...given.files, ...own] };
}

async function locateSource(src: string, { signal }: Task): Promise<string> {
  const found = isRemote(src) ? undefined : statSync(userPath(src), { throwIfNoEntry: false });
  if (found?.isDirectory()) return existingVideoPath(src);
  if (found?.isFile()) return userPath(src);
  return (await openAsset({ src, kind: "data", folder: workingFolder(), place: "source", signal })).path;
}

async function readScript({
  script,
  encoding,
}: CaptionRequest): Promise<Pick<CaptionInput, "script"> & { file?: string }> {
  if (script === undefined) return {};
  const path = script.length < 1024 && !script.includes("\n") ? userPath(script) : undefined;
  const isFile = path && (/\.(?:txt|text|md|srt|vtt)$/i.test(script) || (existsSync(path) && statSync(path).isFile()));
  const read = isFile ? await readCaptionText(path, "script", encoding) : { text: script, notices: [] };
  const text = looksLikeSubtitles(read.text) ? joinWords(readSubtitles(read.text, path ?? "script").words) : read.text;
  if (text.trim() === "") fail("no-words", "script", "it has no words.", "Write what is said, or leave it out.");
  return { script: { text, notices: read.notices }, file: isFile ? path : undefined };
}

/** Gives the timed words. With a script, the words are the script's and the times are the source's. */
export async function readCaptionWords(
  { path, parsed, script }: CaptionInput,
  request: CaptionRequest,
  task: Task,
): Promise<ParsedCaptions> {
  const timed = parsed ?? (await tryTranscribe(path, request, script !== undefined, task));
  if (!script) return timed ?? { words: [], notices: [] };
  if (!timed) return fitScriptToPauses(path, script, task);
  if (timed.words.length === 0) {
    fail("no-words", "source", `${path} has no words that could time the script.`, "Check that it is the right file.");
  }
  const { words, matched, leftOut } = compareWithScript(timed.words, script.text);
  const notices = [...timed.notices, ...script.notices];
  if (matched < words.length * MIN_MATCHED_SHARE) {
    notices.push(
      `script: only ${matched} of its ${words.length} words are in the source. Check that they belong together.`,
    );
  }
  const [first] = leftOut;
  if (first) {
    const example = `${quote(first.text)} at ${(first.startMs / 1000).toFixed(1)} s`;
    notices.push(
      `script: it lacks ${leftOut.length} of the source's words, which are left out. The first is ${example}.`,
    );
  }
  return { words, notices };
}

/** Returns undefined if no provider is set but there is a script, which can be fitted to the sound instead. */
async function tryTranscribe(
  path: string,
  { provider, model, language }: CaptionRequest,
  hasScript: boolean,
  task: Task,
): Promise<ParsedCaptions | undefined> {
  const { transcribe } = await import("../../providers/speech/transcription/transcribe.ts");
  try {
    const { words, notices } = await transcribe(path, { provider, model, language, place: "source" }, task);
    return { words, notices };
  } catch (error) {
    const [problem] = explainError(error).problems;
    if (provider || problem?.code !== "no-transcriber") throw error;
    if (hasScript) return undefined;
    const hint = `${problem.hint} Or give the words as the script, which needs no provider.`;
    return fail(problem.code, problem.path, problem.message, hint);
  }
}

async function fitScriptToPauses(
  path: string,
  script: { text: string; notices: string[] },
  { signal, progress }: Task,
): Promise<ParsedCaptions> {
  const { detectSpeechSpans } = await import("../../media/audio/pauses.ts");
  progress({ fraction: 0, message: "Finding the pauses" });
  const words = fitWords(script.text, await detectSpeechSpans(path, {}, signal));
  if (words.length === 0)
    fail("no-words", "source", `${path} is silent.`, "Give the recording in which the script is said.");
  const notice = `The times are approximate: no transcriber is set, so the script was fitted to the pauses in the sound. Set ${keyVariablesOf(TRANSCRIBER_NAMES).join(" or ")} for exact ones.`;
  return { words, notices: [...script.notices, notice] };
}
