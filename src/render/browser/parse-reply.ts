import { z } from "zod";
import { errorKind } from "../../core/errors/codes.ts";
import { isDeeperThan, isObject, type JsonObject } from "../../core/json.ts";
import { LIMITS } from "../../core/limits.ts";
import { rateSchema, volumeSchema } from "../../core/model/sound.ts";
import {
  type AudioPlayback,
  CLIP_NOTICES,
  type DisplayFrame,
  type PageApi,
  type PageReply,
  type PageRequest,
  type PageResult,
} from "../../core/protocol/page-api.ts";
import type { Size } from "../../media/pictures/placement.ts";
import { failMalformed, failTooLarge, listOf, parseSent, parseSentJson } from "./bad-reply.ts";
import { parseAtlas, parseDisplayList } from "./parse-display-list.ts";

// A parser for the reply to each method of `PageApi`. Each limit is far above real use.

/** The characters of one reply. */
export const MAX_REPLY_LENGTH = 64_000_000;
/** The objects and lists in one reply. Each takes two characters to write, and tens of bytes once it is parsed. */
export const MAX_REPLY_OBJECTS = 4_000_000;
/** How deep a scene's schema, example and prepared props nest. Hashing and copying them recurses. */
const MAX_JSON_DEPTH = 200;
/** An id, a name, a path or a URL. */
const MAX_NAME_LENGTH = 10_000;
const MAX_TEXT_LENGTH = 1_000_000;
/** The texts, images and solid shapes of one snapshot, each counted on its own, and the pieces of one text. */
const MAX_SNAPSHOT_ITEMS = 50_000;
/** The sounds that a scene declares, or plays at one frame. */
export const MAX_SOUNDS = 1000;
const MAX_PROBLEMS = 1000;
/** A longer message, hint or stack is cut short, since an honest scene can throw one. */
export const MAX_MESSAGE_LENGTH = 20_000;

const name = z.string().max(MAX_NAME_LENGTH);
const text = z.string().max(MAX_TEXT_LENGTH);
const seconds = z.number().min(0).max(1e7);
const jsonObject = z
  .custom<JsonObject>(isObject, "expected an object")
  .refine((value) => !isDeeperThan(MAX_JSON_DEPTH, value), `expected at most ${MAX_JSON_DEPTH} levels of nesting`);

/** Scenes are not type-checked, and one with a wrong label still renders. So such a label is dropped, not refused. */
const label = text.optional().catch(undefined);
const sceneInfo = z.object({
  type: name,
  role: z.enum(["scene", "overlay", "both"]).catch("both"),
  description: text.catch(""),
  use: label,
  avoid: label,
  holds: label,
  keywords: listOf(name, 1000).catch([]),
  props: jsonObject,
  example: jsonObject,
});

const assetReferences = listOf(
  z.object({
    // Any prop that ends like a file's name is listed, even a whole paragraph.
    src: z.string().max(LIMITS.manifestBytes),
    path: listOf(z.union([name, z.int()]), MAX_JSON_DEPTH),
    kind: z.enum(["image", "video", "audio", "font", "data"]).optional(),
  }),
  LIMITS.propValues,
);

const sceneSound = z.object({
  // A sound whose optional file prop is not set has no name, and is left out later.
  src: name.default(""),
  from: seconds.optional(),
  to: seconds.optional(),
  rate: rateSchema.optional(),
  loop: z.boolean().optional(),
  volume: volumeSchema.optional(),
});

const sceneTiming = z.object({
  // The timeline refuses a length that is too long, and clamps the poster to the scene.
  seconds: z.number().positive(),
  posterFraction: z.number(),
  computed: jsonObject.nullish().transform((props) => props ?? undefined),
  sounds: listOf(sceneSound, MAX_SOUNDS),
  soundOnlyProps: listOf(name, 1000),
});

const playback = z.object({
  asset: name,
  origin: z.number().min(-1e9).max(1e9),
  from: seconds,
  to: seconds.optional(),
  rate: rateSchema,
  loop: z.boolean(),
  volume: volumeSchema,
  fadeIn: seconds,
  fadeOut: seconds,
  duck: z.number().min(0).max(60),
  speech: z.boolean(),
});
const playbackAtFrame = listOf(playback, MAX_SOUNDS);

/** Measuring something that has no size gives NaN, which JSON writes as null. Such a measure counts as 0. */
const measure = z
  .number()
  .nullable()
  .transform((value) => value ?? 0);
const box = z.object({ x: measure, y: measure, width: measure, height: measure });
const clipIndex = z
  .int()
  .min(0)
  .max(LIMITS.scenes + LIMITS.overlays);

const textSnapshot = z.object({
  clipIndex,
  text,
  pieces: listOf(z.object({ box, color: z.tuple([measure, measure, measure, measure]) }), MAX_SNAPSHOT_ITEMS),
  box,
  size: measure,
  bold: z.boolean(),
  visibleShare: measure,
  clippedShare: measure,
  rotated: z.boolean(),
  outlined: z.boolean(),
  container: box.optional(),
  missingGlyphs: listOf(name, MAX_SNAPSHOT_ITEMS),
});

const layoutSnapshot = z.object({
  signature: name,
  texts: listOf(textSnapshot, MAX_SNAPSHOT_ITEMS),
  images: listOf(z.object({ clipIndex, asset: name, box, fit: name }), MAX_SNAPSHOT_ITEMS),
  plates: listOf(z.object({ clipIndex, box }), MAX_SNAPSHOT_ITEMS),
});

const message = z.string().transform((whole) => whole.slice(0, MAX_MESSAGE_LENGTH));
/** A problem's `source` is not taken from the page. Node finds it from `stack`. */
const problems = listOf(
  z.object({
    // A scene cannot blame the machine or a provider, which would have its render retried or a whole batch stopped.
    code: z
      .string()
      .regex(/^[a-z][a-z-]{0,63}$/, "expected an error code")
      .transform((code) => (errorKind(code).fault === "input" ? code : "scene-error")),
    path: message,
    message,
    hint: message,
    stack: message.optional(),
    frame: z.number().optional(),
  }),
  MAX_PROBLEMS,
).refine((list) => list.length > 0, "expected at least one problem");

const clipNotices = listOf(z.object({ clipIndex, kind: z.enum(CLIP_NOTICES) }), MAX_PROBLEMS);

const displayFrame = z.object({ frame: z.int(), displayList: z.unknown() });

function parseDisplayFrames(result: unknown, { frame, last }: PageRequest<"list">, viewport: Size): DisplayFrame[] {
  const subject = "the scene's list of frames";
  const listed = parseSent(listOf(displayFrame, last - frame + 1), result, subject);
  const inOrder = listed.every(
    (item, index) => item.frame > (listed[index - 1]?.frame ?? frame - 1) && item.frame <= last,
  );
  if (listed.length === 0 || !inOrder) failMalformed(subject, `expected frames from ${frame} to ${last}, in order`);
  return listed.map(({ frame, displayList }) => ({
    frame,
    displayList: displayList === null ? null : parseDisplayList(displayList, viewport, "the scene's display list"),
  }));
}

function parsePlayback(result: unknown, { from, to }: PageRequest<"run">): AudioPlayback[][] {
  const subject = "the scene's list of sounds";
  const frames = parseSent(listOf(playbackAtFrame, to - from), result, subject);
  if (frames.length !== to - from) failMalformed(subject, `expected ${to - from} frames, got ${frames.length}`);
  return frames;
}

const parseNull = (result: unknown): null => parseSent(z.null(), result, "the page's reply");

type ResultParsers = {
  [Method in keyof PageApi]: (result: unknown, request: PageRequest<Method>, viewport: Size) => PageResult<Method>;
};

const RESULT_PARSERS: ResultParsers = {
  describe: (result) => parseSent(sceneInfo, result, "the scene's definition"),
  check: (result) => parseSent(assetReferences, result, "the scene's list of files"),
  time: (result) => parseSent(sceneTiming, result, "the scene's timing"),
  load: parseNull,
  show: parseNull,
  run: parsePlayback,
  read: (result) => parseSent(layoutSnapshot.nullable(), result, "the scene's layout"),
  list: parseDisplayFrames,
  arrange: (result, { keys }, viewport) => parseAtlas(result, keys, viewport),
  pan: parseNull,
  notices: (result) => parseSent(clipNotices, result, "the scene's notices"),
};

/** An upper bound, since it also counts brackets inside strings. */
function countObjects(json: string): number {
  let count = 0;
  for (const bracket of "{[") {
    for (let at = json.indexOf(bracket); at >= 0; at = json.indexOf(bracket, at + 1)) count++;
  }
  return count;
}

/** `sent` is the reply's JSON text, or its length where the page found it too long to send. */
export function parseReply<Method extends keyof PageApi>(
  method: Method,
  request: PageRequest<Method>,
  sent: unknown,
  viewport: Size,
): PageReply<PageResult<Method>> {
  const subject = "the page's reply";
  const length = typeof sent === "string" ? sent.length : sent;
  if (typeof length === "number" && length > MAX_REPLY_LENGTH)
    failTooLarge(subject, `it has ${length} characters, and the limit is ${MAX_REPLY_LENGTH}`);
  if (typeof sent !== "string") failMalformed(subject, "it is not text");
  if (sent.length > MAX_REPLY_OBJECTS && countObjects(sent) > MAX_REPLY_OBJECTS)
    failTooLarge(subject, `it holds more than ${MAX_REPLY_OBJECTS} objects and lists`);

  const reply = parseSentJson(sent, subject);
  if (!isObject(reply)) failMalformed(subject, "expected an object");
  if ("result" in reply) return { result: RESULT_PARSERS[method](reply.result, request, viewport) };
  return { problems: parseSent(problems, reply.problems, "the scene's error report") };
}
