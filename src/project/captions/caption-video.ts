import { existsSync } from "node:fs";
import { rm } from "node:fs/promises";
import { dirname, join, parse, relative, sep } from "node:path";
import { fail, ScenewrightError } from "../../core/errors/problem.ts";
import { isObject, type JsonObject } from "../../core/json.ts";
import type { Word } from "../../core/model/captions.ts";
import { applyEdits } from "../../core/model/edits.ts";
import { formatSchema, resolveFormat } from "../../core/model/format.ts";
import { MANIFEST_VERSION } from "../../core/model/schema.ts";
import { validate } from "../../core/model/validate.ts";
import type { CaptionPageLimits } from "../../core/resolve/host.ts";
import { isRemote } from "../../media/assets/download.ts";
import { paginate } from "../../media/captions/paginate.ts";
import { formatCaptions } from "../../media/captions/write-captions.ts";
import { probeFootage } from "../../media/ffmpeg/probe.ts";
import { digest } from "../../platform/files/digest.ts";
import { userPath } from "../../platform/files/locations.ts";
import { parseJson } from "../../platform/files/read-text.ts";
import { writeAtomic } from "../../platform/files/write-atomic.ts";
import type { Task } from "../../platform/process/task.ts";
import { captionLook } from "../../render/scenes/catalog.ts";
import { destinationFor } from "../operations/destination.ts";
import { resolveVideo } from "../resolve/resolve-video.ts";
import { changeVideo } from "../store/history.ts";
import { formatJson, rewriteManifest } from "../store/rewrite-json.ts";
import { rememberVideo, videoPath } from "../store/video-file.ts";
import { isSameFile } from "./caption-file.ts";
import type { CaptionRequest } from "./caption-request.ts";
import type { CaptionInput } from "./caption-source.ts";

interface CaptionedVideo {
  video: string;
  revision: number;
  notices: string[];
}

/** The bank's scenes that play the file in their `src`, which captions can follow. */
const MEDIA_SCENE_TYPES = ["footage", "audiogram"];

export function pageLimits({ look = "subtitle", maxWords, maxCharacters }: CaptionRequest): CaptionPageLimits {
  const defaults = captionLook(look, "look");
  return { maxWords: maxWords ?? defaults.maxWords, maxCharacters: maxCharacters ?? defaults.maxCharacters };
}

/** Checks that `video` can take captions. Returns a function that saves words into it as one revision. */
export async function prepareCaptionedVideo(
  request: CaptionRequest,
  source: CaptionInput,
  task: Task,
): Promise<((words: Word[]) => Promise<CaptionedVideo>) | undefined> {
  const { look, format, maxWords, maxCharacters } = request;
  if (request.video === undefined) {
    if (format !== undefined) fail("conflict", "format", "it is a video's, and none is named.", "Give video too.");
    return undefined;
  }
  validate(formatSchema.optional(), format, ["format"]);
  const video = videoPath(request.video);
  const folder = dirname(video);
  const newManifest = existsSync(video) ? undefined : await buildFootageManifest(video, request, source);
  // A video captioned from itself gets no file of words, so that its captions follow later edits to its narration.
  const isOwnSource = !source.script && (await isSameFile(video, source.path));

  return async (words) => {
    if (words.length === 0)
      fail("no-words", "source", `${source.path} has no words to show.`, "Check that it is the right file.");
    const text = formatCaptions(paginate(words, pageLimits(request)), "json");
    const slug = parse(source.path).name.replace(/[^\p{L}\p{N}]+/gu, "-");
    // The file is named by its content, so that the earlier words are still there after an undo.
    const src = `captions/${slug.slice(0, 40)}-${digest(text).slice(0, 8)}.json`;
    const notices: string[] = [];
    let written: string | undefined;
    const revision = await changeVideo(video, async (current) => {
      const before = current ? parseJson(current.text, video) : newManifest;
      if (!isObject(before)) fail("wrong-type", video, "this is not a manifest.", "Name the video's video.json.");
      const withIds = applyEdits(before, []);
      const timing = isOwnSource
        ? {}
        : { src, encoding: null, ...(await chooseTiming(withIds, folder, request, source, notices)) };
      const after = applyEdits(withIds, [
        { op: "set", format, captions: { ...timing, look, maxWords, maxCharacters } },
      ]);
      if (!isOwnSource) written = await saveWords(join(folder, src), text, notices);
      const resolved = await resolveVideo(after, folder, task);
      notices.push(...resolved.notices, ...(newManifest ? cropNotices(newManifest, resolved.config) : []));
      return current
        ? { text: rewriteManifest(current.text, before, after), summary: "set captions" }
        : { text: formatJson(after), summary: "created" };
    }).catch(async (error) => {
      if (written) await rm(written, { force: true });
      throw error;
    });
    await rememberVideo(video);
    return { video, revision, notices: isOwnSource ? [] : notices };
  };
}

/** Warns if the format crops much of the footage. `footage` is the manifest at the footage's own size. */
function cropNotices(footage: JsonObject, { width, height }: { width: number; height: number }): string[] {
  const own = resolveFormat(formatSchema.parse(footage.format));
  const ratio = own.width / own.height / (width / height);
  const lost = Math.round(100 * (1 - Math.min(ratio, 1 / ratio)));
  const advice = 'Move the crop with its "focus" prop, or show all of it with "fit": "contain".';
  return lost > 15 ? [`scenes[0]: this format crops ${lost}% of the footage, around its middle. ${advice}`] : [];
}

/** Returns the path if it wrote the file. An existing file is kept, since it may hold the user's corrections. */
async function saveWords(path: string, text: string, notices: string[]): Promise<string | undefined> {
  if (!existsSync(path)) return writeAtomic(path, text).then(() => path);
  notices.push(`${path} was made from the same words before, and is kept with any corrections in it.`);
  return undefined;
}

/** Builds a manifest that only plays the footage, at its own size and frame rate. */
async function buildFootageManifest(
  video: string,
  request: CaptionRequest,
  { kind, path }: CaptionInput,
): Promise<JsonObject> {
  const { project } = destinationFor(video, "video");
  const ignoreUnreadable = (error: unknown): undefined => {
    if (!(error instanceof ScenewrightError && error.code === "asset-unreadable")) throw error;
  };
  const footage = kind === "recording" ? await probeFootage(path, "source").catch(ignoreUnreadable) : undefined;
  if (!footage) {
    const hint =
      "Check the path, or make the video with create_video first. Only footage as the source makes a new one.";
    fail("video-not-found", "video", `there is no manifest at ${video}.`, hint);
  }
  const even = (side: number): number => Math.max(16, side - (side % 2));
  const relativePath = relative(dirname(video), path).split(sep).join("/");
  const manifest = {
    version: MANIFEST_VERSION,
    title: parse(request.source).name.slice(0, 300),
    format: { width: even(footage.width), height: even(footage.height), fps: Math.min(60, Math.max(1, footage.fps)) },
    scenes: [
      {
        type: "footage",
        props: {
          src: isRemote(request.source) ? request.source : /^(?:\.\.\/){2}/.test(relativePath) ? path : relativePath,
        },
      },
    ],
  };
  return request.withPreferences(manifest, project);
}

/** Chooses the captions' `follows` and `offset`. `null` removes a setting that was meant for the earlier words. */
async function chooseTiming(
  manifest: JsonObject,
  folder: string,
  request: CaptionRequest,
  { kind, path }: CaptionInput,
  notices: string[],
): Promise<JsonObject> {
  if (kind === "manifest") return { follows: null, offset: null };
  if (kind === "text") {
    const { follows, offset } = isObject(manifest.captions) ? manifest.captions : {};
    if (follows !== undefined || offset !== undefined) {
      notices.push(
        `captions: ${follows === undefined ? "offset" : `follows "${follows}"`} is kept, and applies to the new words.`,
      );
    }
    return {};
  }
  const entries = (list: unknown): JsonObject[] => (Array.isArray(list) ? list.filter(isObject) : []);
  const clips = [...entries(manifest.scenes), ...entries(manifest.overlays)]
    .filter(({ type }) => MEDIA_SCENE_TYPES.includes(String(type)))
    .map(({ id, props }) => ({ id, src: isObject(props) ? props.src : undefined }));
  for (const { id, src } of [...clips, ...entries(manifest.audio)]) {
    if (typeof src !== "string") continue;
    if (isRemote(src) ? src === request.source : await isSameFile(userPath(src, folder), path))
      return { follows: id, offset: null };
  }
  notices.push(`source: no footage or audio of the video plays ${path}, so the captions count from the video's start.`);
  return { follows: null, offset: null };
}
