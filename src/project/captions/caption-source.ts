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

/** What make_captions was given. Only a recording's words are not known yet. */
export interface CaptionInput {
  kind: "text" | "manifest" | "recording";
  path: string;
  reading?: ParsedCaptions;
  script?: { text: string; notices: string[] };
  /** Every file that was read, which no output may replace. */
  files: string[];
}

/** Below this share of words in common, a script is probably another recording's. */
const MIN_MATCHED_SHARE = 0.5;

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
  const path = await locate(request.source, task);
  const { script, file } = await readScript(request);
  const given = { path, script, files: file ? [path, file] : [path] };
  const head = await readHead(path, 4096).catch((error) => Promise.reject(explainError(error, path)));
  if (!isText(head)) {
    await probeSound(path, "source");
    return { ...given, kind: "recording" };
  }

  const decoded = await readCaptionText(path, "source", request.encoding);
  // A manifest is small, and a long transcript is not worth parsing twice.
  const json = decoded.text.includes('"version"') ? parseIfJson(decoded.text, path) : undefined;
  if (!isManifest(json)) return { ...given, kind: "text", reading: parseDecodedCaptions(decoded, path, "source") };
  const { resolveVideo } = await import("../resolve/resolve-video.ts");
  const { words, notices, files } = await resolveVideo(json, dirname(path), task);
  if (words.length === 0) {
    const hint = 'Give its scenes "narration", or make its footage the source and this manifest the video.';
    fail("no-words", "source", `${path} has no narration and no captions.`, hint);
  }
  const own = [...files.values()].map((one) => one.path);
  return { ...given, kind: "manifest", reading: { words, notices }, files: [...given.files, ...own] };
}

async function locate(src: string, { signal }: Task): Promise<string> {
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
  const named = path && (/\.(?:txt|text|md|srt|vtt)$/i.test(script) || (existsSync(path) && statSync(path).isFile()));
  const read = named ? await readCaptionText(path, "script", encoding) : { text: script, notices: [] };
  const text = looksLikeSubtitles(read.text) ? joinWords(readSubtitles(read.text, path ?? "script").words) : read.text;
  if (text.trim() === "") fail("no-words", "script", "it has no words.", "Write what is said, or leave it out.");
  return { script: { text, notices: read.notices }, file: named ? path : undefined };
}

export async function readCaptionWords(
  { path, reading, script }: CaptionInput,
  request: CaptionRequest,
  task: Task,
): Promise<ParsedCaptions> {
  const heard = reading ?? (await tryTranscribe(path, request, script !== undefined, task));
  if (!script) return heard ?? { words: [], notices: [] };
  if (!heard) return fitScriptToPauses(path, script, task);
  if (heard.words.length === 0) {
    fail("no-words", "source", `${path} has no words that could time the script.`, "Check that it is the right file.");
  }
  const { words, matched, leftOut } = compareWithScript(heard.words, script.text);
  const notices = [...heard.notices, ...script.notices];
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

/** Nothing where there is no provider, and a script can stand in for one. */
async function tryTranscribe(
  path: string,
  { provider, model, language }: CaptionRequest,
  scripted: boolean,
  task: Task,
): Promise<ParsedCaptions | undefined> {
  const { transcribe } = await import("../../providers/speech/transcription/transcribe.ts");
  try {
    const { words, notices } = await transcribe(path, { provider, model, language, place: "source" }, task);
    return { words, notices };
  } catch (error) {
    const [problem] = explainError(error).problems;
    if (provider || problem?.code !== "no-transcriber") throw error;
    if (scripted) return undefined;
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
