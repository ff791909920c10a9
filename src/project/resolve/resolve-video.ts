import { attempt, collect, failOnAny, formatPath, type Path, type Problem } from "../../core/errors/problem.ts";
import { type CaptionPage, captionSettings, type Word } from "../../core/model/captions.ts";
import { resolveFormat } from "../../core/model/format.ts";
import { parseManifest, UNREADABLE_TYPE } from "../../core/model/parse.ts";
import type { Manifest, OverlayEntry, SceneEntry } from "../../core/model/schema.ts";
import type { SceneScript } from "../../core/protocol/scene-script.ts";
import { contrastNotices, resolveStyle } from "../../core/style/resolve-style.ts";
import { anchorsIn } from "../../core/timeline/anchors.ts";
import type { Clip } from "../../core/timeline/shot.ts";
import { buildTimeline, type Timeline, transitionProblems } from "../../core/timeline/timeline.ts";
import { paginate } from "../../media/captions/paginate.ts";
import type { Task } from "../../platform/process/task.ts";
import type { RenderInput } from "../../render/render-input.ts";
import { catalog } from "../../render/scenes/catalog.ts";
import {
  captionFrames,
  captionNotices,
  openCaptions,
  pagesInFrames,
  placeWords,
  wordInFrames,
} from "./caption-track.ts";
import { findLines, narratedSeconds, narrationNotices, placeLine } from "./narration.ts";
import { type PreparedClip, prepareClip, type ResolveContext } from "./prepare-clip.ts";
import { unmatchedReferenceNotices } from "./prop-references.ts";
import { resolveTemplate } from "./resolve-template.ts";
import { createSceneFinder, type SceneDrafts, type SceneFinder } from "./scene-finder.ts";
import { clipSounds, type OwnedSound, openCueSounds } from "./soundtrack.ts";
import { openStyleAssets } from "./style-assets.ts";

export interface ResolvedVideo extends RenderInput {
  manifest: Manifest;
  /** By clip id, the frame of the video at which one still tells the most. */
  posterFrames: ReadonlyMap<string, number>;
  /** By clip id, the seconds that its content needs. */
  naturalSeconds: ReadonlyMap<string, number>;
  /** The manifest's audio cues, as placed. */
  cues: OwnedSound[];
  /** In the video's time: the captions' words, or else the narration's. */
  words: Word[];
  /** The pages that are burnt in. */
  captionPages: CaptionPage[];
  notices: string[];
}

interface ManifestEntry {
  entry: SceneEntry | OverlayEntry;
  at: Path;
  role: Clip["role"];
}

/** An entry that could not be read still gets a length, so that the times after it can be checked. */
const PLACEHOLDER_SECONDS = 5;

/** Checks a manifest against the bank and the project's files. Throws one error that holds every problem. */
export function resolveVideo(input: unknown, folder: string, task: Task, drafts?: SceneDrafts): Promise<ResolvedVideo> {
  const findScene = createSceneFinder(folder, task, drafts);
  return resolveTemplate(input, (manifest) => resolvePlainManifest(manifest, folder, task, findScene));
}

/** The same for a manifest that has no variables. */
export async function resolvePlainManifest(
  input: unknown,
  folder: string,
  task: Task,
  findScene: SceneFinder,
): Promise<ResolvedVideo> {
  const problems: Problem[] = [];
  const manifest = parseManifest(input, problems);
  const { scenes = [], overlays = [], locale = "en-US", transparent = scenes.length === 0, loudness } = manifest;
  const format = resolveFormat(manifest.format);
  const given = attempt(problems, () => resolveStyle(manifest.style, catalog())) ?? resolveStyle(undefined, catalog());
  const { style, assets, files: brandFiles } = await openStyleAssets(given, folder, problems, task);
  problems.push(...transitionProblems(manifest, Object.keys(catalog().transitions)));

  const { fps } = format;
  const files = new Map(brandFiles.map((file) => [file.asset.id, file]));
  const notices = contrastNotices(style);
  const resolving: ResolveContext = { folder, fps, files, problems, notices, task };
  const entries: ManifestEntry[] = [
    ...scenes.map((entry, index) => ({ entry, at: ["scenes", index], role: "scene" as const })),
    ...overlays.map((entry, index) => ({ entry, at: ["overlays", index], role: "overlay" as const })),
  ];
  const prepared = await prepareAll(entries, manifest, resolving, findScene);
  const lines = await findLines(manifest, resolving);
  const settings = captionSettings(manifest.captions);
  const captions =
    settings && (await openCaptions(settings, format, resolving).catch((error) => collect(problems, error)));

  const naturalSeconds = (entry: SceneEntry | OverlayEntry): number => {
    const line = lines.get(entry);
    return line
      ? narratedSeconds(line, entry === scenes.at(-1))
      : (prepared.get(entry)?.seconds ?? PLACEHOLDER_SECONDS);
  };
  const shortest = captions && scenes.length === 0 ? captionFrames(captions, fps) : 0;
  const timeline = buildTimeline(manifest, { fps, naturalSeconds, minFrames: shortest, problems, notices });
  const cues = await openCueSounds(manifest, timeline, resolving);
  failOnAny(problems);

  const narration = scenes.flatMap((entry, index) => {
    const line = lines.get(entry);
    const scene = timeline.scenes[index];
    return line && scene ? placeLine(line, scene, fps) : [];
  });
  const spoken = new Map(narration.map(({ id, words }) => [id, words]));
  const { played, ...video } = placeClips(entries, prepared, spoken, timeline);
  const said = narration.flatMap(({ words }) => words);
  const words = captions ? placeWords(captions, said, [...played, ...cues], resolving) : said;
  const captionPages = captions ? paginate(words, captions.rules) : [];
  notices.push(...narrationNotices(narration, timeline.scenes, fps));
  if (captions) notices.push(...captionNotices(captionPages, timeline));
  return {
    ...video,
    manifest,
    timeline,
    files,
    notices,
    cues,
    words,
    captionPages,
    pages: pagesInFrames(captionPages, fps, timeline.frames),
    sounds: [...narration, ...played, ...cues].flatMap(({ sound }) => (sound && sound.volume !== 0 ? sound : [])),
    loudness,
    config: { ...format, style, locale, transparent, assets, ...(captions && { captions: captions.look }) },
  };
}

async function prepareAll(
  entries: ManifestEntry[],
  { transparent }: Manifest,
  resolving: ResolveContext,
  findScene: SceneFinder,
): Promise<Map<ManifestEntry["entry"], PreparedClip>> {
  const { problems, notices } = resolving;
  const prepared = new Map<ManifestEntry["entry"], PreparedClip>();
  for (const { entry, at, role } of entries.filter(({ entry }) => entry.type !== UNREADABLE_TYPE)) {
    try {
      const source = await findScene(entry.type, formatPath([...at, "type"]));
      prepared.set(entry, await prepareClip(source, entry, at, resolving));
      if (source.script.trusted) notices.push(...unmatchedReferenceNotices(entry.props ?? {}, formatPath(at)));
      const meant = source.script.trusted ? (await source.describe()).role : "both";
      if (meant === "overlay" && role === "scene" && !transparent) {
        notices.push(
          `${formatPath(at)}: ${entry.type} is an overlay. In "overlays" it would sit over the picture, or have alpha.`,
        );
      }
      if (meant === "scene" && role === "overlay") {
        const advice = 'Move it to "scenes", or choose a type whose role is overlay.';
        notices.push(`${formatPath(at)}: ${entry.type} is a full-frame scene, with no backing of its own. ${advice}`);
      }
    } catch (error) {
      collect(problems, error);
    }
  }
  return prepared;
}

function placeClips(
  entries: ManifestEntry[],
  prepared: ReadonlyMap<ManifestEntry["entry"], PreparedClip>,
  spoken: ReadonlyMap<string, Word[]>,
  timeline: Timeline,
): Pick<ResolvedVideo, "clips" | "scripts" | "places" | "posterFrames" | "naturalSeconds"> & { played: OwnedSound[] } {
  const placed = [...timeline.scenes, ...timeline.overlays];
  const played: OwnedSound[] = [];
  const video = {
    clips: new Map<string, Clip>(),
    scripts: new Map<string, SceneScript>(),
    places: new Map<string, string>(),
    posterFrames: new Map<string, number>(),
    naturalSeconds: new Map<string, number>(),
  };
  for (const [index, { entry, at, role }] of entries.entries()) {
    const span = placed[index];
    const ready = prepared.get(entry);
    if (!span || !ready) throw new Error(`${formatPath(at)} was not resolved, and no problem was reported.`);
    const { script, assets, posterFraction, computed, soundOnlyProps } = ready;
    const props = Object.fromEntries(
      Object.entries(entry.props ?? {}).filter(([name]) => !soundOnlyProps.includes(name)),
    );
    const frames = span.end - span.start;
    const anchors = anchorsIn(script, props, span, timeline);
    // Words that a scene never reads would only spoil its cache.
    const heard = /\b(says|useNarration)\b/.test(script.source) ? spoken.get(span.id) : undefined;
    const words = heard?.map((word) => wordInFrames(word, timeline.fps, span.start));
    const { type } = entry;
    video.clips.set(span.id, { type, code: script.code, role, props, computed, frames, assets, anchors, words });
    video.naturalSeconds.set(span.id, ready.seconds);
    video.scripts.set(script.code, script);
    video.places.set(span.id, `${formatPath(at)} (${type})`);
    video.posterFrames.set(
      span.id,
      span.start + Math.min(frames - 1, Math.max(0, Math.floor(posterFraction * frames))),
    );
    played.push(...clipSounds(ready, span, timeline.fps));
  }
  return { ...video, played };
}
