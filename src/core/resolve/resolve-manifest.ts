import { collect, fail, failOnAny, type Problem, rethrow } from "../errors/problem.ts";
import type { CaptionPage, Word } from "../model/captions.ts";
import { resolveFormat } from "../model/format.ts";
import { parseManifest } from "../model/parse.ts";
import type { Manifest, OverlayEntry, SceneEntry } from "../model/schema.ts";
import type { Sound } from "../model/sound.ts";
import { type FilledTemplate, traceProblem, withTemplateIndexes } from "../model/template.ts";
import type { Composition } from "../timeline/segments.ts";
import { buildTimeline, transitionProblems } from "../timeline/timeline.ts";
import { captionFrames, captionNotices, openCaptions, pagesInFrames, placeWords } from "./caption-track.ts";
import { EXPORT_HINT, type HostFile, type ResolveContext, type ResolveHost } from "./host.ts";
import { findLines, narratedSeconds, narrationNotices, placeLines } from "./narration.ts";
import { type ClipTables, placeClips } from "./place-clips.ts";
import { listEntries, prepareClips } from "./prepare-clips.ts";
import { type OwnedSound, openCueSounds } from "./soundtrack.ts";
import { openStyle } from "./style-assets.ts";

/** A valid manifest with its scenes found, its files opened and its times worked out. `File` is the host's. */
export interface ResolvedVideoOf<File extends HostFile> extends Composition, ClipTables {
  manifest: Manifest;
  /** By `Asset.id`. */
  files: ReadonlyMap<string, File>;
  /** Everything to mix, except what custom scenes play with `<Audio>`. That is known only by running them. */
  sounds: Sound[];
  /** The target loudness of the mix, in LUFS. */
  loudness?: number;
  /** The manifest's audio cues, placed on the timeline. */
  cues: OwnedSound[];
  /** The words of the captions, or else of the narration, timed from the start of the video. */
  words: Word[];
  /** The caption pages to burn in, timed in milliseconds. `pages` holds the same in frames. */
  captionPages: CaptionPage[];
  notices: string[];
}

/** The length given to an entry that has a problem, so that the times after it can still be checked. */
const PLACEHOLDER_SECONDS = 5;

/**
 * The one resolver, for Node and for the browser player. It takes a manifest that has no variables, and throws one
 * error that holds every problem. A key that applies to the whole video is read here, and a key of a scene or overlay
 * in `prepareClips` (if it opens files or affects the length) or `placeClips` (if it needs the timeline).
 */
export async function resolveManifest<File extends HostFile>(
  input: unknown,
  host: ResolveHost<File>,
): Promise<ResolvedVideoOf<File>> {
  const problems: Problem[] = [];
  const manifest = parseManifest(input, problems);
  if (!host.audio && usesAudio(manifest)) {
    failOnAny(problems);
    fail("needs-export", "manifest", "sound and captions cannot be prepared in a browser.", EXPORT_HINT);
  }
  const { scenes = [], locale = "en-US", transparent = scenes.length === 0, loudness } = manifest;
  const format = resolveFormat(manifest.format);
  const { fps } = format;
  const files = new Map<string, File>();
  const notices: string[] = [];
  const context: ResolveContext<File> = { host, fps, files, problems, notices };

  // Check and open everything. Each part goes on after a problem, so that the user sees them all at once.
  const { style, assets } = await openStyle(manifest.style, context);
  problems.push(...transitionProblems(manifest, Object.keys(host.bank.transitions)));
  const entries = listEntries(manifest);
  const prepared = await prepareClips(entries, manifest, context);
  const lines = await findLines(manifest, locale, context);
  const captions = await openCaptions(manifest, format, context).catch((error) => collect(problems, error));

  const naturalSeconds = (entry: SceneEntry | OverlayEntry): number => {
    const line = lines.get(entry);
    if (line) return narratedSeconds(line, entry === scenes.at(-1));
    return prepared.get(entry)?.seconds ?? PLACEHOLDER_SECONDS;
  };
  const minFrames = captions && scenes.length === 0 ? captionFrames(captions, fps) : 0;
  const timeline = buildTimeline(manifest, { fps, naturalSeconds, minFrames, problems, notices });
  const cues = await openCueSounds(manifest, timeline, context);
  failOnAny(problems);

  // Place it all on the timeline.
  const narration = placeLines(scenes, lines, timeline);
  const { clipSounds, ...tables } = placeClips(entries, prepared, narration, timeline);
  const narratedWords = narration.flatMap(({ words }) => words);
  const words = captions ? placeWords(captions, narratedWords, [...clipSounds, ...cues], files) : narratedWords;
  const captionPages = captions?.paginate(words) ?? [];
  notices.push(...narrationNotices(narration, timeline));
  if (captions) notices.push(...captionNotices(captionPages, timeline));
  return {
    ...tables,
    manifest,
    timeline,
    files,
    notices,
    cues,
    words,
    captionPages,
    pages: pagesInFrames(captionPages, timeline),
    sounds: [...narration, ...clipSounds, ...cues].flatMap(({ sound }) => (sound && sound.volume !== 0 ? sound : [])),
    loudness,
    config: { ...format, style, locale, transparent, assets, ...(captions && { captions: captions.look }) },
  };
}

/**
 * Resolves a template that was filled with values. Problems, notices and places refer to the template: if a `when`
 * dropped the first scene, a problem in what is now `scenes[0]` is reported at `scenes[1]`.
 */
export async function resolveFilled<File extends HostFile>(
  filled: FilledTemplate,
  host: ResolveHost<File>,
): Promise<ResolvedVideoOf<File>> {
  const video = await resolveManifest(filled.manifest, host).catch((error) =>
    rethrow(error, (problem) => traceProblem(problem, filled)),
  );
  return {
    ...video,
    places: new Map([...video.places].map(([id, place]) => [id, withTemplateIndexes(place, filled)])),
    notices: video.notices.map((notice) => withTemplateIndexes(notice, filled)),
  };
}

function usesAudio({ audio = [], captions, scenes = [] }: Manifest): boolean {
  return audio.length > 0 || Boolean(captions) || scenes.some(({ narration }) => narration);
}
