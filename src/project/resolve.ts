import type { Task } from "../host/task.ts";
import { resolveFormat } from "../manifest/format.ts";
import type { SceneTiming } from "../manifest/page-protocol.ts";
import { parseManifest, UNREADABLE_TYPE } from "../manifest/parse.ts";
import {
  attempt,
  collect,
  fail,
  failOnAny,
  formatPath,
  messageOf,
  type Path,
  type Problem,
  ScenewrightError,
  suggest,
} from "../manifest/problem.ts";
import type { Manifest, OverlayEntry, SceneEntry } from "../manifest/schema.ts";
import type { Asset, Clip } from "../manifest/shot.ts";
import type { Span } from "../manifest/time.ts";
import { layOut, type Placed, scopeOf, type Timeline } from "../manifest/timeline.ts";
import { type AssetFile, openAsset } from "../media/asset-file.ts";
import { isRemote } from "../media/download.ts";
import type { Production } from "../render/production.ts";
import { catalog } from "../scenes/catalog.ts";
import type { SceneScript } from "../scenes/script.ts";
import { contrastNotices, resolveStyle } from "../style/resolve-style.ts";
import { openBrand } from "./brand.ts";
import { strayReferences } from "./references.ts";
import { type Drafts, type SceneSource, sceneFinder } from "./scene-source.ts";

export interface ResolvedVideo extends Production {
  manifest: Manifest;
  /** By clip id, the frame of the video at which one still tells the most. */
  moments: ReadonlyMap<string, number>;
  /** By clip id, the seconds that its content needs. */
  natural: ReadonlyMap<string, number>;
  notices: string[];
}

/** An entry whose type, props and files are all sound. */
interface Prepared extends SceneTiming {
  script: SceneScript;
  assets: Record<string, Asset>;
}

/** An entry that could not be read still gets a length, so that the times after it can be checked. */
const PLACEHOLDER_SECONDS = 5;

/** Checks a manifest against the bank and the project's files. Throws one error that holds every problem. */
export async function resolveVideo(
  input: unknown,
  folder: string,
  task: Task,
  drafts?: Drafts,
): Promise<ResolvedVideo> {
  const problems: Problem[] = [];
  const notices: string[] = [];
  const manifest = parseManifest(input, problems);
  const { scenes = [], overlays = [] } = manifest;
  const format = resolveFormat(manifest.format);
  const given = attempt(problems, () => resolveStyle(manifest.style, catalog())) ?? resolveStyle(undefined, catalog());
  const { style, assets: brandAssets, files: brandFiles } = await openBrand(given, folder, problems, task);
  notices.push(...contrastNotices(style));
  problems.push(...scenes.flatMap(transitionProblems));

  const { fps } = format;
  const findScene = sceneFinder(folder, task, drafts);
  const files = new Map(brandFiles.map((file) => [file.asset.id, file]));
  const prepared = new Map<SceneEntry | OverlayEntry, Prepared>();
  const entries = [
    ...scenes.map((entry, index) => ({ entry, at: ["scenes", index], role: "scene" as const })),
    ...overlays.map((entry, index) => ({ entry, at: ["overlays", index], role: "overlay" as const })),
  ];
  for (const { entry, at, role } of entries.filter(({ entry }) => entry.type !== UNREADABLE_TYPE)) {
    try {
      const source = await findScene(entry.type, formatPath([...at, "type"]));
      prepared.set(entry, await prepare(source, entry, at, { folder, fps, files, notices, task }));
      if (source.script.trusted) notices.push(...strayReferences(entry.props ?? {}, formatPath(at)));
      const meant = source.script.trusted ? (await source.describe()).role : "both";
      if (meant === "overlay" && role === "scene" && !manifest.transparent) {
        notices.push(
          `${formatPath(at)}: ${entry.type} is an overlay. In "overlays" it would sit over the picture, or have alpha.`,
        );
      }
    } catch (error) {
      collect(problems, error);
    }
  }

  const naturalSeconds = (entry: SceneEntry | OverlayEntry): number =>
    prepared.get(entry)?.seconds ?? PLACEHOLDER_SECONDS;
  const timeline = layOut(manifest, { fps, naturalSeconds, problems, notices });
  failOnAny(problems);

  const placed = [...timeline.scenes, ...timeline.overlays];
  const video = {
    clips: new Map<string, Clip>(),
    scripts: new Map<string, SceneScript>(),
    places: new Map<string, string>(),
    moments: new Map<string, number>(),
    natural: new Map<string, number>(),
  };
  for (const [index, { entry, at, role }] of entries.entries()) {
    const [span, ready] = [placed[index], prepared.get(entry)];
    if (!span || !ready) throw new Error(`${formatPath(at)} was not resolved, and no problem was reported.`);
    const { script, assets, moment, computed } = ready;
    const [props, frames] = [entry.props ?? {}, span.end - span.start];
    const anchors = anchorsIn(script, props, span, timeline);
    video.clips.set(span.id, { type: entry.type, code: script.code, role, props, computed, frames, assets, anchors });
    video.natural.set(span.id, ready.seconds);
    video.scripts.set(script.code, script);
    video.places.set(span.id, `${formatPath(at)} (${entry.type})`);
    video.moments.set(span.id, span.start + Math.min(frames - 1, Math.max(0, Math.floor(moment * frames))));
  }
  const transparent = manifest.transparent ?? scenes.length === 0;
  return {
    ...video,
    manifest,
    timeline,
    pages: [],
    files,
    notices,
    look: { ...format, style, locale: manifest.locale ?? "en-US", transparent, assets: brandAssets },
  };
}

interface Preparation {
  folder: string;
  fps: number;
  files: Map<string, AssetFile>;
  notices: string[];
  task: Task;
}

async function prepare(
  source: SceneSource,
  entry: SceneEntry | OverlayEntry,
  at: Path,
  { folder, fps, files, notices, task }: Preparation,
): Promise<Prepared> {
  const props = entry.props ?? {};
  const assets = new Map(Object.entries(source.script.assets));
  const problems: Problem[] = [];
  for (const file of source.files) files.set(file.asset.id, file);
  for (const { src, path, kind } of await source.check(props, [...at, "props"])) {
    // A custom scene's schema is its own word, so it may reach outside the project only where the manifest says so.
    if (!source.script.trusted && reachesOut(src) && !JSON.stringify(props).includes(JSON.stringify(src))) continue;
    if (!kind && isRemote(src) && !/\.(png|jpe?g|webp|avif|gif|svg|mp4|mov|webm)$/i.test(src)) continue;
    const place = formatPath(path);
    // An undeclared string may be text that only looks like a file's name.
    const file = await openAsset({ src, kind, folder, place, signal: task.signal }).catch((error) =>
      collect(kind ? problems : [], error),
    );
    if (!file) continue;
    assets.set(src, file.asset);
    files.set(file.asset.id, file);
    if (file.footage?.hasAudio) notices.push(`${place}: the footage's sound is left out. Videos are rendered silent.`);
  }
  failOnAny(problems);
  const granted = Object.fromEntries(assets);
  // A scene's duration() is where it can reject props that suit the schema and not the files.
  const own = new Map([...files].filter(([id]) => [...assets.values()].some((asset) => asset.id === id)));
  const timing = await source.time(props, { assets: granted, fps }, own).catch((error) => {
    if (error instanceof ScenewrightError && (!source.script.trusted || task.signal.aborted)) throw error;
    const { message = messageOf(error), hint = "Change the props." } =
      error instanceof ScenewrightError ? (error.problems[0] ?? {}) : {};
    return fail("invalid-props", formatPath([...at, "props"]), message, hint);
  });
  return { script: source.script, assets: granted, ...timing };
}

function reachesOut(src: string): boolean {
  return /(^|[\\/])\.(?![\\/])|^[~\\/]|:/.test(src);
}

function transitionProblems({ transition = "cut" }: SceneEntry, index: number): Problem[] {
  const names = ["cut", ...Object.keys(catalog().transitions)];
  const type = typeof transition === "string" ? transition : transition.type;
  if (names.includes(type)) return [];
  const path = `scenes[${index}].transition`;
  return [
    { code: "unknown-transition", path, message: `there is no transition "${type}".`, hint: suggest(type, names) },
  ];
}

/** Only ids that a scene which reads times mentions. Any more, and moving other scenes would spoil its cache. */
function anchorsIn(
  { source, trusted }: SceneScript,
  props: unknown,
  clip: Placed,
  timeline: Timeline,
): Record<string, Span> {
  const { anchors } = scopeOf(timeline);
  if (!anchors || !/\buse(Time|Progress|Keyframes)\b/.test(source)) return {};
  const text = (trusted ? "" : source) + JSON.stringify(props);
  const mentioned = anchors.names.filter((id) => new RegExp(`["'\`+ -]${id}["'\`+ .-]`).test(text));
  return Object.fromEntries(
    mentioned.map((id) => {
      const { start, end } = anchors.span(id);
      return [id, { start: start - clip.start, end: end - clip.start }];
    }),
  );
}
