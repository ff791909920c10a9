// The work on a scene or overlay that comes before the timeline: check its props, open its files and ask for its length.

import {
  collect,
  fail,
  failOnAny,
  formatPath,
  messageOf,
  type Path,
  type Problem,
  ScenewrightError,
} from "../errors/problem.ts";
import { countValues, type JsonObject } from "../json.ts";
import { LIMITS } from "../limits.ts";
import { UNREADABLE_TYPE } from "../model/parse.ts";
import type { Manifest, OverlayEntry, SceneEntry } from "../model/schema.ts";
import type { SceneRole, SceneTiming } from "../protocol/page-api.ts";
import type { SceneScript } from "../protocol/scene-script.ts";
import type { Asset, Clip } from "../timeline/shot.ts";
import type { HostFile, HostScene, ResolveContext } from "./host.ts";
import { unmatchedReferenceNotices } from "./prop-references.ts";

/** An item of the manifest's `scenes` or `overlays`, with where it stands. */
export interface ManifestEntry {
  entry: SceneEntry | OverlayEntry;
  at: Path;
  role: Clip["role"];
}

/** An entry whose type, props and files are all valid. */
export interface PreparedClip extends SceneTiming {
  script: SceneScript;
  /** By the name that the props or the code use. */
  assets: Record<string, Asset>;
  notices: string[];
}

export type PreparedClips = ReadonlyMap<SceneEntry | OverlayEntry, PreparedClip>;

/** The scenes and then the overlays, which is also the order of the timeline. */
export function listEntries({ scenes = [], overlays = [] }: Manifest): ManifestEntry[] {
  return [
    ...scenes.map((entry, index): ManifestEntry => ({ entry, at: ["scenes", index], role: "scene" })),
    ...overlays.map((entry, index): ManifestEntry => ({ entry, at: ["overlays", index], role: "overlay" })),
  ];
}

/** An entry with a problem is left out of the result. Problems and notices come in the manifest's order. */
export async function prepareClips<File extends HostFile>(
  entries: ManifestEntry[],
  manifest: Manifest,
  context: ResolveContext<File>,
): Promise<PreparedClips> {
  const readable = entries.filter(({ entry }) => entry.type !== UNREADABLE_TYPE);
  const prepare = (item: ManifestEntry): Promise<PreparedClip> => prepareClip(item, manifest, context);
  const started = context.host.concurrent ? readable.map(prepare) : [];
  await Promise.allSettled(started);

  const prepared = new Map<SceneEntry | OverlayEntry, PreparedClip>();
  for (const [index, item] of readable.entries()) {
    const clip = await (started[index] ?? prepare(item)).catch((error) => collect(context.problems, error));
    if (!clip) continue;
    prepared.set(item.entry, clip);
    context.notices.push(...clip.notices);
  }
  return prepared;
}

async function prepareClip<File extends HostFile>(
  item: ManifestEntry,
  manifest: Manifest,
  context: ResolveContext<File>,
): Promise<PreparedClip> {
  const { entry, at } = item;
  const { props = {} } = entry;
  const propsPath = [...at, "props"];
  const scene = await context.host.findScene(entry.type, formatPath([...at, "type"]));
  // This comes before validation, where each wrong value would get a problem of its own.
  if (countValues(props) > LIMITS.propValues)
    fail(
      "too-large",
      formatPath(propsPath),
      `they hold more than ${LIMITS.propValues} values.`,
      "Show less, or keep data in a file that the scene loads.",
    );
  const assets = await openClipAssets(scene, props, propsPath, context);
  const timing = await timeClip(scene, props, propsPath, assets, context);
  // These notices rely on the bank's conventions, which a custom scene need not follow.
  const notices = scene.script.trusted
    ? [
        ...unmatchedReferenceNotices(props, formatPath(at)),
        ...roleNotices(item, (await scene.describe()).role, manifest),
      ]
    : [];
  return { script: scene.script, assets, notices, ...timing };
}

/** Validates the props and opens the files that they name. The result also holds the files that the code names. */
async function openClipAssets<File extends HostFile>(
  scene: HostScene<File>,
  props: JsonObject,
  propsPath: Path,
  { host, files }: ResolveContext<File>,
): Promise<Record<string, Asset>> {
  const assets = new Map(Object.entries(scene.script.assets));
  const problems: Problem[] = [];
  for (const file of scene.files) files.set(file.asset.id, file);
  for (const { src, path, kind } of await scene.check(props, propsPath)) {
    // A custom scene is untrusted, and its schema could default a prop to "~/.ssh/id_rsa". So it gets a file outside
    // the project only if the manifest itself names that file.
    if (!scene.script.trusted && leavesProject(src) && !JSON.stringify(props).includes(JSON.stringify(src))) continue;
    // A string with no `kind` may be text that only looks like a file's name, so failing to open it is no problem.
    const file = await host
      .openAsset({ src, kind, place: formatPath(path) })
      .catch((error) => collect(kind ? problems : [], error));
    if (!file) continue;
    assets.set(src, file.asset);
    files.set(file.asset.id, file);
  }
  failOnAny(problems);
  return Object.fromEntries(assets);
}

/** True for an absolute path, a URL, and a path with `..`, `~` or a hidden file in it. */
function leavesProject(src: string): boolean {
  return /(^|[\\/])\.(?![\\/])|^[~\\/]|:/.test(src);
}

/**
 * Asks a scene for its length. A scene's `duration()` may throw to reject props that fit the schema but not the files,
 * such as a trim past the end of the footage, so that error is reported at the props.
 */
function timeClip<File extends HostFile>(
  scene: HostScene<File>,
  props: JsonObject,
  propsPath: Path,
  assets: Record<string, Asset>,
  { host, fps, files }: ResolveContext<File>,
): Promise<SceneTiming> {
  const ids = new Set(Object.values(assets).map(({ id }) => id));
  const ownFiles = new Map([...files].filter(([id]) => ids.has(id)));
  return scene.time(props, { assets, fps }, ownFiles).catch((error) => {
    if (error instanceof ScenewrightError && (!scene.script.trusted || host.signal?.aborted)) throw error;
    const { message = messageOf(error), hint = "Change the props." } =
      error instanceof ScenewrightError ? (error.problems[0] ?? {}) : {};
    return fail("invalid-props", formatPath(propsPath), message, hint);
  });
}

/** Warns of an overlay type in `scenes`, or a full-frame type in `overlays`. */
function roleNotices({ entry, at, role }: ManifestEntry, intendedRole: SceneRole, { transparent }: Manifest): string[] {
  const subject = `${formatPath(at)}: ${entry.type}`;
  if (intendedRole === "overlay" && role === "scene" && !transparent)
    return [`${subject} is an overlay. In "overlays" it would sit over the picture, or have alpha.`];
  if (intendedRole === "scene" && role === "overlay") {
    const advice = 'Move it to "scenes", or choose a type whose role is overlay.';
    return [`${subject} is a full-frame scene, with no backing of its own. ${advice}`];
  }
  return [];
}
