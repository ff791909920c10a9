import type { Path } from "../../core/errors/problem.ts";
import { isObject, type JsonObject, stringsIn } from "../../core/json.ts";
import { inputSchema, schemasAt } from "../../core/model/json-schema.ts";
import { validate } from "../../core/model/validate.ts";
import type { AssetReference, SceneInfo, SceneTiming, TimingContext } from "../../core/protocol/page-api.ts";
import type { AssetKind } from "../../core/timeline/shot.ts";
import type { SceneDefinition } from "../api/define.ts";
import { readingTime } from "../text/reading-time.ts";

// Reads a scene's description, checks its props and works out its timing, all before it draws. This runs in Node for
// the bank's scenes, and in the page for custom scenes.

const ASSET_KINDS: AssetKind[] = ["image", "video", "audio", "font", "data"];
const FILE_NAME =
  /\.(png|jpe?g|webp|avif|gif|svg|tiff?|mp4|m4v|mov|webm|mkv|mp3|wav|m4a|aac|ogg|opus|flac|woff2?|ttf|otf|json|csv|txt)$/i;
const ENTRANCE_SECONDS = 0.8;
const MIN_SECONDS = 3;

export function isSceneDefinition(value: unknown): value is SceneDefinition {
  return isObject(value) && Boolean(value.component) && isObject(value.props) && "safeParse" in value.props;
}

export function describeScene(scene: SceneDefinition, type: string): SceneInfo {
  const { description = "", use, avoid, holds, keywords = [], role = "both", example = {} } = scene;
  return { type, role, description, use, avoid, holds, keywords, props: inputSchema(scene.props), example };
}

/** Throws if the props are wrong. Returns the files that they name. */
export function checkProps(scene: SceneDefinition, type: string, props: JsonObject, at: Path): AssetReference[] {
  const parsed = validate(scene.props, props, at, `For an example: list_scenes with type "${type}".`);
  const schema = inputSchema(scene.props);
  return [...stringsIn(parsed)].flatMap(({ text: src, path }) => {
    const declared = schemasAt(schema, path).map(({ file }) => file);
    const kind = ASSET_KINDS.find((candidate) => declared.includes(candidate));
    // The bank's scenes declare their files with `fileProp`. In a custom scene, any string that looks like a file name
    // counts too.
    return kind || FILE_NAME.test(src) ? [{ src, path: [...at, ...path], kind }] : [];
  });
}

/** Runs a scene's `prepare`, and works out its natural length, its poster frame and its sounds. */
export async function timeScene(
  scene: SceneDefinition,
  props: JsonObject,
  context: TimingContext,
): Promise<SceneTiming> {
  const prepared = await scene.prepare?.(scene.props.parse(props), context);
  const parsed = { ...scene.props.parse(props), ...prepared?.props };
  const texts = [...stringsIn(props)].map(({ text }) => text).filter((text) => !Object.hasOwn(context.assets, text));
  const seconds =
    prepared?.duration ??
    scene.duration?.(parsed, context) ??
    Math.max(MIN_SECONDS, ENTRANCE_SECONDS + readingTime(...texts));
  if (!(seconds > 0 && Number.isFinite(seconds)))
    throw new Error(`duration() must return seconds above 0, got ${seconds}.`);
  return {
    seconds,
    computed: prepared?.props,
    posterFraction: scene.moment ?? (scene.role === "overlay" ? 0.55 : 0.8),
    sounds: scene.sounds?.(parsed, context) ?? [],
    soundOnlyProps: scene.unseen ?? [],
  };
}
