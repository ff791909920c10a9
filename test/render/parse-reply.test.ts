import fc from "fast-check";
import { expect, test } from "vitest";
import { IDENTITY } from "../../src/core/geometry.ts";
import { paintsOf } from "../../src/core/protocol/display-list.ts";
import { BadReplyError } from "../../src/render/browser/bad-reply.ts";
import { bitmapSize, MAX_LAYER_DEPTH, MAX_LAYERS } from "../../src/render/browser/parse-display-list.ts";
import { MAX_REPLY_OBJECTS, MAX_SOUNDS, parseReply } from "../../src/render/browser/parse-reply.ts";
import { parseMask } from "../../src/render/browser/person-mask-page.ts";
import { FrameBuffer } from "../../src/render/compose/frame-buffer.ts";
import { rasterise } from "../../src/render/compose/vector.ts";

const SEED = 15;
const VIEWPORT = { width: 64, height: 48 };
const box = { x: 2, y: 2, width: 20, height: 10 };
const node = (more = {}) => ({ matrix: IDENTITY, opacity: 1, blur: 0, children: [], ...more });
const raster = (more = {}) => ({ kind: "raster", key: "a", box, scale: 1, resampled: false, ...more });
const stroke = { color: "red", opacity: 1, width: 2, cap: "butt", join: "miter", miter: 4, dashes: [2, 1], offset: 0 };
const vector = { shapes: [{ path: "M0 0L9 9", matrix: IDENTITY, stroke }], clip: box };
const media = { asset: "p", width: 20, height: 10, fit: "cover", focus: { x: 0.5, y: 0.5 }, frame: 0, fps: 30 };
const displayList = node({
  children: [
    node({ paint: raster(), opacity: 0.5, clip: { path: "M0 0H9V9Z", box, radius: 2 } }),
    node({ paint: raster({ key: "b", scale: 1.5, vector }), matrix: [1.2, 0.1, 0, 1, 3.5, 0], blur: 2 }),
    node({ paint: { kind: "media", key: "c", box, ...media }, clip: { path: "M0 0H9V9Z", box } }),
  ],
});
const playback = {
  asset: "s",
  origin: -3,
  from: 0,
  rate: 1,
  loop: false,
  volume: 1,
  fadeIn: 0,
  fadeOut: 0,
  duck: 0,
  speech: true,
};
const text = {
  clipIndex: 0,
  text: "Hello",
  pieces: [{ box, color: [0, 0, 0, 1] }],
  box,
  size: 12,
  bold: false,
  visibleShare: 1,
  clippedShare: 0,
  rotated: false,
  outlined: false,
  missingGlyphs: [],
};

/** A request and an honest result for each method. */
const CALLS = {
  describe: [
    {},
    { type: "a", role: "both", description: "A.", keywords: ["b"], props: { type: "object" }, example: {} },
  ],
  check: [{}, [{ src: "a.png", path: ["scenes", 0, "props", "src"], kind: "image" }]],
  time: [
    {},
    {
      seconds: 3,
      posterFraction: 0.8,
      computed: { a: [1] },
      sounds: [{ src: "a.mp3", rate: 2 }],
      soundOnlyProps: ["a"],
    },
  ],
  load: [{}, null],
  show: [{}, null],
  run: [{ from: 4, to: 6 }, [[playback], []]],
  read: [
    {},
    {
      signature: "s",
      texts: [text],
      images: [{ clipIndex: 0, asset: "p", box, fit: "cover" }],
      plates: [{ clipIndex: 1, box }],
    },
  ],
  list: [
    { frame: 3, last: 9 },
    [
      { frame: 3, displayList },
      { frame: 7, displayList: null },
    ],
  ],
  arrange: [{ keys: ["a"] }, { width: 22, height: 12, cells: [{ key: "a", box }] }],
  pan: [{}, null],
  notices: [null, [{ clipIndex: 1, kind: "whole" }]],
};

const parseText = (method, sent) => parseReply(method, CALLS[method][0], sent, VIEWPORT);
const parse = (method, result) => parseText(method, JSON.stringify({ result })).result;
const framesWith = (root) => [{ frame: 3, displayList: root }];
const nested = (depth, more) =>
  Array.from({ length: depth - 1 }).reduce((inner) => node({ ...more, children: [inner] }), node(more));
const sized = (width, height, key = "a") => node({ paint: raster({ key, box: { ...box, width, height } }) });

test.each(Object.keys(CALLS))("an honest reply to %s comes through unchanged", (method) => {
  expect(parse(method, CALLS[method][1])).toEqual(CALLS[method][1]);
});

test.each([
  ["layers", (extra) => node({ children: Array(MAX_LAYERS - 1 + extra).fill(node()) })],
  ["depth", (extra) => nested(MAX_LAYER_DEPTH + extra)],
  ["a bitmap's side", (extra) => sized(32_767 + extra, 1)],
  ["a bitmap's pixels", (extra) => sized(10_000 + extra, 10_000)],
  ["a frame's pixels", (extra) => node({ children: [..."abcd"].map((key) => sized(8000 + extra, 8000, key)) })],
  [
    "inherited clip paths",
    (extra) => node({ clip: { box, path: " ".repeat(1e6) }, children: Array(199 + extra).fill(node()) }),
  ],
  ["nested blurs", (extra) => nested(2 + extra, { blur: 1000 })],
  ["a path", (extra) => node({ clip: { box, path: " ".repeat(8e6 + extra) } })],
])("a display list may reach the limit on %s, and not pass it", (_, make) => {
  expect(parse("list", framesWith(make(0)))).toHaveLength(1);
  expect(() => parse("list", framesWith(make(1)))).toThrow("is too large");
});

test("layers that share a bitmap count once, and a larger frame allows larger layers", () => {
  expect(parse("list", framesWith(node({ children: Array(100).fill(sized(8000, 8000)) })))).toHaveLength(1);
  const sent = JSON.stringify({ result: framesWith(sized(15_000, 15_000)) });
  expect(parseReply("list", CALLS.list[0], sent, { width: 7680, height: 4320 }).result).toHaveLength(1);
});

test.each([
  ["list", [], "expected frames from 3 to 9"],
  ["list", [...framesWith(null), ...framesWith(null)], "in order"],
  ["list", framesWith(node({ matrix: [0, 0, 0, 0, 0, 0] })), "has no inverse"],
  ["list", framesWith(node({ opacity: 2 })), "at opacity"],
  ["list", framesWith(sized(2.5, 2)), "cannot have 2.5×2 pixels"],
  ["arrange", { width: 21, height: 12, cells: [{ key: "a", box }] }, "a cell lies outside it"],
  ["arrange", { width: 22, height: 12, cells: Array(2).fill({ key: "a", box }) }, "its cells overlap"],
  ["run", [[]], "expected 2 frames, got 1"],
  ["run", [Array(MAX_SOUNDS + 1).fill(playback), []], "at [0], expected at most 1000 items"],
  ["run", [[], [playback, { ...playback, rate: 0 }]], "at [1][1].rate"],
  ["time", { ...CALLS.time[1], computed: nested(150) }, "levels of nesting"],
  ["show", 1, "expected null"],
])("a wrong reply to %s is refused: %#", (method, result, message) => {
  expect(() => parse(method, result)).toThrow(message);
});

test("a reply of too many objects is refused before it is parsed, and an error needs a problem", () => {
  expect(() => parseText("show", "[".repeat(MAX_REPLY_OBJECTS + 1))).toThrow("objects and lists");
  expect(() => parseText("show", '{"problems":[]}')).toThrow("at least one problem");
});

test("a scene cannot blame the machine, or choose the source that is shown", () => {
  const problem = { path: "", message: "m", hint: "h" };
  const sent = JSON.stringify({ problems: [{ ...problem, code: "browser-died", source: { file: "other.ts" } }] });
  expect(parseText("show", sent)).toEqual({ problems: [{ ...problem, code: "scene-error" }] });
});

test("what an honest but careless scene sends is taken", () => {
  const labels = { role: "title", keywords: "a, b", use: 3 };
  expect(parse("describe", { ...CALLS.describe[1], ...labels })).toMatchObject({
    role: "both",
    keywords: [],
    use: undefined,
  });
  expect(parse("read", { ...CALLS.read[1], texts: [{ ...text, size: Number.NaN }] }).texts[0].size).toBe(0);
  expect(parse("time", { ...CALLS.time[1], computed: null, sounds: [{}] })).toMatchObject({ computed: undefined });
});

test("a person's mask has exactly one byte a pixel", () => {
  expect(parseMask(Buffer.alloc(256 * 256).toString("base64"))).toHaveLength(256 * 256);
  for (const sent of [undefined, "", Buffer.alloc(256 * 257).toString("base64")])
    expect(() => parseMask(sent)).toThrow("256×256");
});

function* pathsIn(value, path = []) {
  yield path;
  if (typeof value === "object" && value)
    for (const [key, item] of Object.entries(value)) yield* pathsIn(item, [...path, key]);
}

function replaceAt(value, [key, ...rest], replacement) {
  if (key === undefined) return replacement;
  if (typeof value !== "object" || !value) return value;
  return Object.assign(Array.isArray(value) ? [...value] : { ...value }, {
    [key]: replaceAt(value[key], rest, replacement),
  });
}

const oddNumber = fc.oneof(
  fc.constantFrom(0, -1, 0.5, 1e-9, 1e-300, 300, 2 ** 15, 2 ** 31, -(2 ** 31), 1e11, -1e11, 1e300),
  fc.double({ min: -40, max: 40 }),
);

/** The JSON text of an honest reply in which up to three values are replaced. */
function damaged(reply, replacement) {
  const changes = fc.array(fc.tuple(fc.constantFrom(...pathsIn(reply)), replacement), { minLength: 1, maxLength: 3 });
  return changes.map((all) => JSON.stringify(all.reduce((value, change) => replaceAt(value, ...change), reply)));
}

/** Runs `work`, which may refuse the reply but must not fail in any other way. */
function unlessRefused(work) {
  try {
    return work();
  } catch (error) {
    expect(error).toBeInstanceOf(BadReplyError);
    expect(error.message.length).toBeLessThan(500);
  }
}

test.each(Object.keys(CALLS))(
  "a damaged reply to %s is refused, or parses to a value that is valid itself",
  (method) => {
    const problems = [{ code: "scene-error", path: "", message: "m", hint: "h", stack: "", frame: 1 }];
    const replacement = fc.oneof(oddNumber, fc.jsonValue({ maxDepth: 2 }), fc.constant(undefined));
    fc.assert(
      fc.property(
        fc.oneof(damaged({ result: CALLS[method][1] }, replacement), damaged({ problems }, replacement)),
        (sent) => {
          const reply = unlessRefused(() => parseText(method, sent));
          if (reply) expect(JSON.stringify(parseText(method, JSON.stringify(reply)))).toBe(JSON.stringify(reply));
        },
      ),
      { seed: SEED, numRuns: 300 },
    );
  },
);

test("the compositor paints any display list that the parser lets through", () => {
  let painted = 0;
  const bitmapOf = (paint) => {
    const size = bitmapSize(paint);
    return paint.vector
      ? rasterise(paint.vector, paint)
      : { ...size, rgba: Buffer.alloc(4 * size.width * size.height, 200) };
  };
  fc.assert(
    fc.property(damaged({ result: framesWith(displayList) }, oddNumber), (sent) =>
      unlessRefused(() => {
        const [{ displayList: root }] = parseText("list", sent).result;
        const frame = new FrameBuffer(VIEWPORT, "yuva420p");
        const bitmaps = new Map(Array.from(paintsOf(root), (paint) => [paint.key, bitmapOf(paint)]));
        frame.paint(root, [{ x: 0, y: 0, ...VIEWPORT }], bitmaps);
        frame.release();
        painted++;
      }),
    ),
    { seed: SEED, numRuns: 3000 },
  );
  expect(painted).toBeGreaterThan(300);
});
