import { existsSync, statSync } from "node:fs";
import { join, parse } from "node:path";
import { z } from "zod";
import { fail } from "../../core/errors/problem.ts";
import { suggest } from "../../core/errors/suggest.ts";
import { LIMITS } from "../../core/limits.ts";
import { captionSettings } from "../../core/model/captions.ts";
import { manifestSchema } from "../../core/model/schema.ts";
import { type Time, toFrames } from "../../core/model/time.ts";
import { validate } from "../../core/model/validate.ts";
import { listExtensions, OUTPUT_FORMATS, VIDEO_FILE_FORMATS } from "../../core/output/formats/index.ts";
import { userPath } from "../../platform/files/locations.ts";
import type { Task } from "../../platform/process/task.ts";
import { destinationFor, type VideoDestination } from "../../project/operations/destination.ts";
import { videoPath } from "../../project/store/video-file.ts";
import { catalog } from "../../render/scenes/catalog.ts";
import type { StoryRequest } from "../generate-story.ts";
import type { SourceDocument } from "../plan/plan.ts";
import { NO_PREFERENCES, readPreferences } from "../preferences/preferences.ts";
import { asksForNarration, asksForStory } from "../request/brief.ts";
import { openProjectAssets } from "../request/project-assets.ts";
import { readSource, sourceFromText } from "../request/read-source.ts";

/** The arguments of generate_video, whose schema describes each. */
export interface GenerateVideoOptions {
  brief?: string;
  source?: string;
  mode?: "scenes" | "story";
  script?: string;
  assets?: string[];
  images: boolean;
  narrate?: boolean;
  output?: string;
  render?: string;
  duration?: Time;
  format?: unknown;
  style?: unknown;
  voice?: unknown;
  captions?: unknown;
  locale?: string;
  overwrite?: boolean;
  profile: boolean;
}

export interface Generation {
  request: StoryRequest;
  isStory: boolean;
  destination: VideoDestination;
  render?: string;
}

const VIDEO_EXTENSIONS = VIDEO_FILE_FORMATS.flatMap((format) => OUTPUT_FORMATS[format].extensions);
const VIDEO_FILE = new RegExp(`\\.(${VIDEO_EXTENSIONS.join("|")})$`, "i");
const settingsSchema = manifestSchema.pick({ format: true, style: true, voice: true, captions: true, locale: true });
/** On the command line, `--captions` can only be text. */
const CAPTION_SWITCHES = new Map(Object.entries({ true: true, on: true, false: false, off: false, none: false }));

/** Checks the options and reads the files that they name, before anything is paid for. */
export async function prepareGeneration(input: GenerateVideoOptions, task: Task): Promise<Generation> {
  const briefIsPath = input.source === undefined && isFilePath(input.brief ?? "", /\.(md|markdown|txt|csv|tsv|json)$/i);
  const [brief = "", document] = briefIsPath ? ["", input.brief] : [input.brief, input.source];
  const seemsStory =
    input.script !== undefined || (document === undefined && input.narrate !== false && asksForStory(brief));
  const isStory = input.mode === undefined ? seemsStory : input.mode === "story";
  // `generate story.txt --mode story` means the script.
  const [script, sourcePath] =
    isStory && briefIsPath && !input.script ? [document, undefined] : [input.script, document];
  if (script !== undefined && !isStory)
    fail("conflict", "script", 'a script is for mode "story".', "Leave mode out, or give the text as source.");
  if (script !== undefined && sourcePath !== undefined)
    fail("conflict", "source", "a script is spoken as written, so a source has no use.", "Give one of them.");
  if (isStory && input.narrate === false)
    fail("conflict", "narrate", "a story is always narrated.", 'Leave narrate out, or set mode to "scenes".');
  if (!isStory && !brief.trim() && sourcePath === undefined)
    fail("missing", "brief", "there is nothing to make a video from.", "Give a brief, a source, or a script.");

  const seconds = input.duration === undefined ? undefined : toFrames(input.duration, { fps: 30 }, "duration") / 30;
  validate(z.number().min(1).max(LIMITS.seconds).optional(), seconds, ["duration"]);
  const { format, style, voice, captions, locale } = validate(settingsSchema, {
    format: input.format,
    style: input.style,
    voice: input.voice,
    captions: CAPTION_SWITCHES.get(String(input.captions)) ?? input.captions,
    locale: input.locale,
  });
  const look = captionSettings(captions)?.look;
  const looks = Object.keys(catalog().captions);
  if (look !== undefined && !looks.includes(look))
    fail("unknown-value", "captions", `there is no caption look "${look}".`, suggest(look, looks));
  const narrated = isStory || (input.narrate ?? (voice !== undefined || asksForNarration(brief)));
  const unused = Object.entries({ voice, captions, locale }).find(([, value]) => value)?.[0];
  if (!narrated && unused)
    fail(
      "conflict",
      unused,
      "it is for the narration, and there is none.",
      "Set narrate (--narrate), or leave it out.",
    );

  const { output, render } = chooseOutputs(input);
  const destination = destinationFor(output, "output", input.overwrite);
  const { folder, project } = destination;
  const scriptPath =
    script !== undefined && isFilePath(script, /\.(md|markdown|txt|text|fountain|docx?|pdf|rtf)$/i)
      ? script
      : undefined;
  const video = output === undefined ? undefined : videoPath(output);
  if ([sourcePath, scriptPath].some((path) => path !== undefined && userPath(path) === video))
    fail("output-is-input", "output", "the manifest would replace its own source.", "Choose another path.");
  const read = (path?: string): Promise<SourceDocument> | undefined =>
    path === undefined ? undefined : readSource(userPath(path));
  const assets = (input.assets ?? []).map((src) => (/^https?:/i.test(src) ? src : userPath(src)));
  const request = {
    brief,
    source: await read(sourcePath),
    script:
      (await read(scriptPath)) ?? (script === undefined ? undefined : sourceFromText(script, "script", userPath("."))),
    assets: await openProjectAssets(folder, assets, task),
    folder,
    video,
    seconds,
    format,
    style,
    sound: narrated ? { voice, captions: captions === false ? undefined : (captions ?? true), locale } : undefined,
    images: input.images,
    overwrite: input.overwrite,
    preferences: input.profile ? await readPreferences(project) : NO_PREFERENCES,
  };
  return { request, isStory, destination, render };
}

/**
 * Chooses where the manifest and the render go. `-o short.mp4` renders that file, and saves the manifest as
 * short/video.json.
 */
function chooseOutputs({ output, render }: GenerateVideoOptions): { output?: string; render?: string } {
  if (render !== undefined && !VIDEO_FILE.test(render))
    fail(
      "bad-output",
      "render",
      `${render} names no format that can be rendered.`,
      `End it in ${listExtensions(VIDEO_FILE_FORMATS)}.`,
    );
  if (output === undefined || !VIDEO_FILE.test(output)) return { output, render };
  if (render !== undefined)
    fail(
      "conflict",
      "output",
      "output and render both name a film.",
      'Give the manifest\'s path as output, such as "short/video.json".',
    );
  const { dir, name } = parse(userPath(output));
  return { output: join(dir, name, "video.json"), render: output };
}

/**
 * Whether `text` is a path rather than content. One word with a file extension counts even if no such file exists, so
 * that a mistyped name is reported and does not become the video's text.
 */
function isFilePath(text: string, extension: RegExp): boolean {
  if (!/^[^\n\0]{1,1000}$/.test(text)) return false;
  if (extension.test(text) && (!/\s/.test(text) || /^(~|\.{0,2}|[A-Za-z]:)[\\/]/.test(text))) return true;
  return (
    existsSync(userPath(text)) && statSync(userPath(text)).isFile() && (extension.test(text) || /[\\/.]/.test(text))
  );
}
