import { existsSync } from "node:fs";
import { dirname, isAbsolute, relative } from "node:path";
import { fail, ScenewrightError } from "../../core/errors/problem.ts";
import { isObject } from "../../core/json.ts";
import { LIMITS } from "../../core/limits.ts";
import { applyEdits } from "../../core/model/edits.ts";
import { resolveFormat } from "../../core/model/format.ts";
import type { Manifest } from "../../core/model/schema.ts";
import type { VoiceInput } from "../../core/model/sound.ts";
import { variablesOf } from "../../core/model/template.ts";
import { toSeconds } from "../../core/model/time.ts";
import { isRequired } from "../../core/model/variables.ts";
import { userPath } from "../../platform/files/locations.ts";
import { parseJson, readText } from "../../platform/files/read-text.ts";
import type { Task } from "../../platform/process/task.ts";
import { findLine, type NarrationLine } from "../../providers/speech/narration/find-line.ts";
import { withPinnedVoice, withRecording } from "../../providers/speech/narration/narration-edits.ts";
import { type SpeechReport, speakMissing } from "../../providers/speech/narration/speak-missing.ts";
import { type ResolvedVideo, resolveVideo } from "../resolve/resolve-video.ts";
import { changeVideo } from "../store/history.ts";
import { rewriteManifest } from "../store/rewrite-json.ts";
import { existingVideoPath, rememberVideo } from "../store/video-file.ts";

/** A scene keeps its stated duration if that is longer than its speech by an amount in this range. */
const MIN_SPARE_SECONDS = 0.2;
const MAX_SPARE_SECONDS = 2.5;

interface NarrateRequest {
  video?: string;
  voice?: VoiceInput;
  /** The user's own recording of the whole script, and subtitles that time it. */
  recording?: string;
  words?: string;
  keepDurations?: boolean;
}

interface NarratedScene {
  id: string;
  seconds: number;
  words: number;
  voice: string;
  timing?: string;
  cached: boolean;
  draft: boolean;
  characters: number;
}

interface NarratedProject {
  path: string;
  revision: number;
  video: ResolvedVideo;
  scenes: NarratedScene[];
  /** How many characters this call paid for. */
  characters: number;
  notices: string[];
}

interface NarrateOptions {
  voice?: VoiceInput;
  /** The paths as they will be written in the manifest. */
  recording?: { src: string; words?: string };
  keepDurations?: boolean;
}

interface NarrationOutcome {
  /** The manifest's new text. */
  text: string;
  resolved: ResolvedVideo;
  /** By the scene's index. */
  lines: Map<number, NarrationLine>;
  report: SpeechReport;
  notices: string[];
}

/** Speaks a video's narration, sizes its scenes to the speech, and saves the manifest as one revision. */
export async function narrateProject(
  { video, voice, recording, words, keepDurations }: NarrateRequest,
  task: Task,
): Promise<NarratedProject> {
  if (!video)
    fail("missing", "video", "there is no video to narrate.", "Give the manifest's path, or list for the voices.");
  if (recording && voice) fail("conflict", "", "a recording takes the place of a voice.", "Give one of them.");
  if (words && !recording) fail("missing", "recording", "words are the times of a recording.", "Give that too.");
  const path = await existingVideoPath(video);
  const files = recording
    ? { src: toManifestPath(recording, path), words: words && toManifestPath(words, path) }
    : undefined;
  const outcome = await narrateAndSave(path, { voice, recording: files, keepDurations }, task);
  await rememberVideo(path);
  const { revision, resolved, report } = outcome;
  const notices = [...new Set([...outcome.notices, ...report.notices, ...resolved.notices])];
  return { path, revision, video: resolved, scenes: summariseScenes(outcome), characters: report.characters, notices };
}

/** Turns a path from the project or the working folder into one for the manifest: relative if it is in the project. */
function toManifestPath(src: string, video: string): string {
  if (/^https?:/i.test(src)) return src;
  const path = [userPath(src, dirname(video)), userPath(src)].find(existsSync);
  if (!path) return src;
  const inside = relative(dirname(video), path);
  return /^\.\.[\\/]/.test(inside) || isAbsolute(inside) ? path : inside;
}

function summariseScenes({ lines, resolved, report }: NarrationOutcome): NarratedScene[] {
  return [...lines].map(([index, line]) => ({
    id: resolved.timeline.scenes[index]?.id ?? "",
    seconds: toSeconds(line.seconds, 1),
    words: line.words.length,
    voice: line.voice ? `${line.voice.provider} ${line.voice.name}` : "recording",
    timing: line.timing,
    cached: !report.paid.has(index),
    draft: line.draft,
    characters: report.paid.get(index) ?? 0,
  }));
}

async function narrateAndSave(
  path: string,
  options: NarrateOptions,
  task: Task,
): Promise<NarrationOutcome & { revision: number }> {
  // Speaking is slow, so it happens before the manifest is locked. If another edit lands meanwhile, a second pass
  // speaks only the lines that it changed.
  const before = await readText(path, LIMITS.manifestBytes);
  const first = await narrateText(before, path, options, task);
  let last = first;
  const revision = await changeVideo(path, async (current) => {
    if (!current) fail("video-not-found", "video", `${path} is gone.`, "Create it again.");
    if (current.text !== before) last = await narrateText(current.text, path, options, task);
    return { text: last.text, summary: "narrated" };
  });
  if (last === first) return { ...first, revision };
  // What the first pass paid for is credited to the scenes that now have those lines, which may have moved.
  const paid = new Map(last.report.paid);
  const narrationOf = ({ resolved }: NarrationOutcome, index: number): string =>
    JSON.stringify(resolved.manifest.scenes?.[index]?.narration);
  for (const [oldIndex, count] of first.report.paid) {
    const index = [...last.lines.keys()].find(
      (now) => !paid.has(now) && narrationOf(last, now) === narrationOf(first, oldIndex),
    );
    if (index !== undefined) paid.set(index, count);
  }
  return {
    ...last,
    revision,
    report: { ...last.report, paid, characters: first.report.characters + last.report.characters },
  };
}

async function narrateText(text: string, path: string, options: NarrateOptions, task: Task): Promise<NarrationOutcome> {
  const folder = dirname(path);
  const before = parseJson(text, path);
  if (!isObject(before)) fail("wrong-type", path, "this is not a manifest.", "Replace it with create_video.");
  const withIds = applyEdits(before, []);
  let json = options.voice ? { ...withIds, voice: options.voice } : withIds;
  // Resolve first, so that no speech is paid for if the manifest has problems.
  let { manifest } = await resolveVideo(json, folder, task);
  const notices: string[] = [];
  const required = Object.entries(variablesOf(json) ?? {}).find(([, variable]) => isRequired(variable));
  if (required || (options.recording && json.variables !== undefined)) {
    const hint = required
      ? "render_video and render_batch speak each version. To hear one here, give it a default."
      : 'Give each scene\'s narration its own "src".';
    fail(
      "conflict",
      "variables",
      required
        ? `"${required[0]}" has no value to speak.`
        : "one recording cannot be split among the scenes of a template.",
      hint,
    );
  }
  if (options.recording) {
    json = await withRecording(json, manifest, options.recording, { folder, notices }, task);
    ({ manifest } = await resolveVideo(json, folder, task));
  }
  const report = await speakMissing(manifest, folder, task);
  const lines = await findLines(manifest, folder, task);
  if (lines.size === 0)
    fail(
      "no-narration",
      "scenes",
      "no scene has narration.",
      'Give scenes a "narration" with edit_video, such as "Sales doubled.".',
    );
  if (options.voice && [...lines.values()].every(({ voice }) => !voice))
    notices.push(
      'Every line is a recording, so the voice is not heard. Remove a narration\'s "src" to have it spoken.',
    );

  json = withPinnedVoice(json, manifest, lines, notices);
  let resolved = await resolveVideo(json, folder, task);
  // A template's durations are kept, since they serve every row and not only the default values.
  const mistimed = options.keepDurations || json.variables !== undefined ? [] : findMistimedScenes(resolved, lines);
  if (mistimed.length > 0) {
    json = applyEdits(
      json,
      mistimed.map(({ id }) => ({ op: "update", id, duration: null })),
    );
    resolved = await resolveVideo(json, folder, task).catch((error) => Promise.reject(explainResizeFailure(error)));
    const listed = mistimed.map(({ id, seconds }) => `${id} (${Number(seconds.toFixed(2))} s)`).join(", ");
    notices.push(
      `These durations did not suit the speech and were removed, so that it sizes the scenes: ${listed}. Undo brings them back.`,
    );
  }
  const unchanged = JSON.stringify(json) === JSON.stringify(withIds);
  return { text: unchanged ? text : rewriteManifest(text, before, json), resolved, lines, report, notices };
}

async function findLines(
  { scenes = [], voice, locale = "en-US", format }: Manifest,
  folder: string,
  task: Task,
): Promise<Map<number, NarrationLine>> {
  const lines = new Map<number, NarrationLine>();
  const { fps } = resolveFormat(format);
  for (const [index, { narration = "" }] of scenes.entries()) {
    const line = await findLine(narration, { voice, locale, fps, folder, place: `scenes[${index}].narration` }, task);
    if (line) lines.set(index, line);
  }
  return lines;
}

function findMistimedScenes(
  { manifest, timeline }: ResolvedVideo,
  lines: Map<number, NarrationLine>,
): { id: string; seconds: number }[] {
  return timeline.scenes.flatMap(({ id, start, end }, index) => {
    const line = lines.get(index);
    const seconds = (end - start) / timeline.fps;
    if (!line || manifest.scenes?.[index]?.duration === undefined) return [];
    const spare = seconds - line.seconds;
    return spare < MIN_SPARE_SECONDS || spare > MAX_SPARE_SECONDS ? { id, seconds } : [];
  });
}

/** Says that the problems come from resizing, so that nobody looks for them in the saved manifest. */
function explainResizeFailure(error: unknown): unknown {
  if (!(error instanceof ScenewrightError)) return error;
  const message = "with its scenes sized to the speech, the video has the problems below, so it was left as it is.";
  const hint = "Mend them, or set keepDurations. The speech is stored.";
  return new ScenewrightError([{ code: "unsound-revision", path: "scenes", message, hint }, ...error.problems]);
}
