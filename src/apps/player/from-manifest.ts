import { fail, failOnAny, formatPath, messageOf, type Path, type Problem, suggest } from "../../core/errors/problem.ts";
import { isObject, type JsonObject } from "../../core/json.ts";
import { resolveFormat } from "../../core/model/format.ts";
import { parseManifest } from "../../core/model/parse.ts";
import type { Manifest, OverlayEntry, SceneEntry } from "../../core/model/schema.ts";
import { fillTemplate, variablesOf } from "../../core/model/template.ts";
import { validate } from "../../core/model/validate.ts";
import { valuesSchema } from "../../core/model/variables.ts";
import { BUNDLE_VERSION, type PlayerBundle } from "../../core/protocol/player-bundle.ts";
import { resolveStyle } from "../../core/style/resolve-style.ts";
import { anchorsIn } from "../../core/timeline/anchors.ts";
import type { Asset, AssetKind, Clip } from "../../core/timeline/shot.ts";
import { buildTimeline, transitionProblems } from "../../core/timeline/timeline.ts";
import { hashText } from "../../page/util/hash.ts";
import { bank, fonts, scenes } from "./built/bank.js";
import type { StageFrame } from "./stage-frame.ts";

const EXPORT_HINT = "Run `scenewright studio FILE --export reel.json`, and give the player that reel.";

function filled(input: unknown, vars: JsonObject): Manifest {
  const variables = variablesOf(input);
  const plain =
    variables && isObject(input)
      ? fillTemplate(input, variables, validate(valuesSchema(variables), vars, ["vars"])).manifest
      : input;
  const problems: Problem[] = [];
  const manifest = parseManifest(plain, problems);
  failOnAny([...problems, ...transitionProblems(manifest, Object.keys(bank.transitions))]);
  const heard = manifest.audio?.length || manifest.captions || manifest.scenes?.some(({ narration }) => narration);
  if (heard) fail("needs-export", "manifest", "sound and captions cannot be prepared in a browser.", EXPORT_HINT);
  return manifest;
}

/** Fetches an image or a font for `files`. Its address is read against the page's. */
async function fetchAsset(src: string, kind: AssetKind, place: string, files: PlayerBundle["files"]): Promise<Asset> {
  if (kind !== "image" && kind !== "font")
    fail("needs-export", place, `${kind} files cannot be prepared in a browser.`, EXPORT_HINT);
  try {
    const response = await fetch(src);
    if (!response.ok) throw new Error(`the server answered ${response.status}`);
    const reader = new FileReader();
    reader.readAsDataURL(await response.blob());
    await new Promise((resolve) => reader.addEventListener("loadend", resolve));
    const url = String(reader.result);
    const image = new Image();
    if (kind === "image") await Object.assign(image, { src: url }).decode();
    const id = hashText(url);
    files[`/asset/${id}`] = url;
    return { id, kind, width: image.naturalWidth, height: image.naturalHeight, seconds: 0 };
  } catch (error) {
    return fail(
      "asset-missing",
      place,
      `${src} did not load: ${messageOf(error)}`,
      "Give a URL that this page may fetch.",
    );
  }
}

/** Resolves a manifest of bank scenes in the browser. Its scenes are asked about their props inside `stage`. */
export async function bundleFromManifest(input: unknown, vars: JsonObject, stage: StageFrame): Promise<PlayerBundle> {
  const manifest = filled(input, vars);
  const { scenes: played = [], overlays = [], locale = "en-US", transparent = played.length === 0 } = manifest;
  const format = resolveFormat(manifest.format);
  const style = resolveStyle(manifest.style, bank);
  const files: PlayerBundle["files"] = {};
  const scripts: PlayerBundle["scripts"] = {};
  const assets: Record<string, Asset> = {};
  if (style.logo) assets[style.logo] = await fetchAsset(style.logo, "image", "style.logo", files);
  for (const [role, font] of Object.entries(style.fonts)) {
    if (!font.src) continue;
    const asset = await fetchAsset(font.src, "font", `style.fonts.${role}.src`, files);
    [assets[font.src], font.family] = [asset, `Own ${asset.id}`];
  }

  const prepare = async (entry: SceneEntry | OverlayEntry, at: Path, role: Clip["role"]) => {
    const { type, props = {} } = entry;
    const hint = `${suggest(type, Object.keys(scenes))} For a custom scene: ${EXPORT_HINT}`;
    const load = Object.hasOwn(scenes, type) ? scenes[type] : undefined;
    if (!load) fail("unknown-scene", formatPath([...at, "type"]), `the bank has no scene "${type}".`, hint);
    const { code, script } = (await load()).default;
    scripts[code] = script;
    await stage.call("install", { [code]: script });
    const own: Record<string, Asset> = {};
    for (const { src, kind, path } of await stage.call("check", { code, type, props, at: [...at, "props"] }))
      if (kind) own[src] = await fetchAsset(src, kind, formatPath(path), files);
    const timing = await stage.call("time", { code, props, context: { assets: own, fps: format.fps } });
    return {
      entry,
      script,
      timing,
      place: `${formatPath(at)} (${type})`,
      clip: { type, code, role, props, assets: own },
    };
  };
  const prepared = await Promise.all([
    ...played.map((entry, index) => prepare(entry, ["scenes", index], "scene")),
    ...overlays.map((entry, index) => prepare(entry, ["overlays", index], "overlay")),
  ]);

  const problems: Problem[] = [];
  const naturalSeconds = (wanted: unknown): number =>
    prepared.find(({ entry }) => entry === wanted)?.timing.seconds ?? 0;
  const timeline = buildTimeline(manifest, { fps: format.fps, naturalSeconds, problems, notices: [] });
  failOnAny(problems);
  const families = new Set(["Inter", ...Object.values(style.fonts).map(({ family }) => family)]);
  const faces = await Promise.all([...families].map(async (family) => (await fonts[family]?.())?.default ?? []));
  const look = { ...format, style, locale, transparent, assets };
  const bundle: PlayerBundle = {
    reel: BUNDLE_VERSION,
    config: look,
    timeline,
    pages: [],
    clips: {},
    places: {},
    scripts,
    faces: faces.flat(),
    files,
    poster: 0,
  };
  for (const [index, span] of [...timeline.scenes, ...timeline.overlays].entries()) {
    const ready = prepared[index];
    if (!ready) continue;
    const { clip, script, timing, place } = ready;
    const frames = span.end - span.start;
    const anchors = anchorsIn({ source: script, trusted: true }, clip.props, span, timeline);
    bundle.clips[span.id] = { ...clip, computed: timing.computed, frames, anchors };
    bundle.places[span.id] = place;
    if (index === 0) bundle.poster = span.start + Math.floor(timing.posterFraction * frames);
  }
  return bundle;
}
