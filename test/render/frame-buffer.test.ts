import fc from "fast-check";
import { expect, test } from "vitest";
import { IDENTITY } from "../../src/core/geometry.ts";
import { roundedRect } from "../../src/page/capture/clip-path.ts";
import { FrameBuffer } from "../../src/render/compose/frame-buffer.ts";

const byte = fc.integer({ min: 0, max: 255 });
const between = (min, max) => fc.integer({ min: 16 * min, max: 16 * max }).map((sixteenths) => sixteenths / 16);
const node = (more) => ({ matrix: IDENTITY, opacity: 1, blur: 0, children: [], ...more });
const boxOf = (size) => ({ x: 0, y: 0, ...size });
const flat = (color, size) => ({ ...size, rgba: Buffer.alloc(4 * size.width * size.height, Buffer.from(color)) });
const showing = (key, box, more = {}) => node({ paint: { kind: "raster", key, box }, ...more });

function painted(size, format, list, bitmaps, regions = [boxOf(size)]) {
  const frameBuffer = new FrameBuffer(size, format);
  frameBuffer.paint(list, regions, new Map(Object.entries(bitmaps)));
  const bytes = Buffer.from(frameBuffer.bytes);
  frameBuffer.release();
  return bytes;
}

test("a colour converts as BT.709 defines, at any alpha", () => {
  fc.assert(
    fc.property(
      byte,
      byte,
      byte,
      fc.constantFrom(255, 200),
      fc.constantFrom(2, 4),
      (red, green, blue, alpha, width) => {
        const size = { width, height: 2 };
        const bitmaps = { a: flat([red, green, blue, alpha], size) };
        const bytes = painted(size, "yuva420p", showing("a", boxOf(size)), bitmaps);
        const luma = 0.2126 * red + 0.7152 * green + 0.0722 * blue;
        const expected = [
          [0, 16 + (219 * luma) / 255],
          [2 * width, 128 + (224 * (blue - luma)) / 255 / 1.8556],
          [2.5 * width, 128 + (224 * (red - luma)) / 255 / 1.5748],
          [3 * width, alpha],
        ];
        for (const [at, value] of expected)
          expect(Math.abs(bytes[at] - value)).toBeLessThan(alpha === 255 ? 0.52 : 1.4);
      },
    ),
  );
});

test("a shape that is moved, scaled and turned covers its own area", () => {
  const size = { width: 96, height: 96 };
  fc.assert(
    fc.property(between(0.5, 1.5), between(0, 7), between(40, 50), (scale, angle, at) => {
      const cos = scale * Math.cos(angle);
      const sin = scale * Math.sin(angle);
      const list = showing("a", { x: -15, y: -10, width: 30, height: 20 }, { matrix: [cos, sin, -sin, cos, at, at] });
      const bytes = painted(size, "rgba", list, { a: flat([10, 20, 30, 255], { width: 45, height: 30 }) });
      const covered = bytes.reduce((sum, value, index) => sum + (index % 4 === 3 ? value / 255 : 0), 0);
      expect(covered / (600 * scale ** 2)).toBeCloseTo(1, 1);
      expect([...bytes.subarray(4 * 97 * Math.floor(at)).subarray(0, 4)]).toEqual([10, 20, 30, 255]);
    }),
  );
});

const speckled = (seed, alpha) => ({
  width: 13,
  height: 9,
  rgba: Uint8Array.from({ length: 13 * 9 * 4 }, (_, at) => (at % 4 === 3 && !alpha ? 255 : (at * seed) % 256)),
});
const BITMAPS = { solid: speckled(37, false), sheer: speckled(91, true) };
const box = fc.record({ x: between(-4, 4), y: between(-4, 4), width: between(4, 20), height: between(4, 20) });
const { layer } = fc.letrec((tie) => ({
  layer: fc.record({
    matrix: fc.oneof(
      fc.tuple(fc.nat(8), fc.nat(8)).map((move) => [1, 0, 0, 1, ...move]),
      fc.tuple(between(0, 8), between(0, 8)).map((move) => [1, 0, 0, 1, ...move]),
      fc.tuple(
        between(0.75, 3),
        between(-0.5, 0.5),
        between(-0.5, 0.5),
        between(0.75, 3),
        between(0, 8),
        between(0, 8),
      ),
    ),
    opacity: fc.constantFrom(1, 1, 0.4),
    blur: fc.constantFrom(0, 0, 0, 1.7),
    clip: fc.option(
      fc.tuple(box, fc.nat(3), fc.nat(1)).map(([at, x, more]) => roundedRect(at, Array(4).fill([x, x + more]))),
      { nil: undefined, freq: 2 },
    ),
    paint: fc
      .constantFrom("solid", "sheer")
      .map((key) => ({ kind: "raster", key, box: boxOf({ width: 13, height: 9 }) })),
    children: fc.array(tie("layer"), { maxLength: 2, depthIdentifier: "layers", size: "xsmall" }),
  }),
}));

test("any list paints the same whole as patch by patch, in every format and at any size", () => {
  const side = fc.integer({ min: 1, max: 25 });
  const step = fc.constantFrom(2, 6);
  fc.assert(
    fc.property(
      layer,
      side,
      side,
      step,
      fc.constantFrom("rgba", "yuv420p", "yuva420p"),
      (root, width, height, by, format) => {
        const size = { width, height };
        const list = node({ children: [root] });
        const patches = [];
        for (let y = 0; y < height; y += by) {
          for (let x = 0; x < width; x += by)
            patches.push({ x, y, width: Math.min(by, width - x), height: Math.min(by, height - y) });
        }
        expect(painted(size, format, list, BITMAPS, patches).equals(painted(size, format, list, BITMAPS))).toBe(true);
      },
    ),
  );
});

test("graphics laid over footage equal the same graphics painted on its colour", () => {
  const size = { width: 24, height: 16 };
  fc.assert(
    fc.property(byte, byte, byte, layer, (red, green, blue, above) => {
      const bitmaps = { ...BITMAPS, background: flat([red, green, blue, 255], size) };
      const background = showing("background", boxOf(size));
      const expected = painted(size, "yuv420p", { ...background, children: [above] }, bitmaps);
      const footage = painted(size, "yuv420p", background, bitmaps);
      const frameBuffer = new FrameBuffer(size, "yuv420p");
      frameBuffer.paintOverFootage(
        footage,
        node({ children: [above] }),
        [boxOf(size)],
        new Map(Object.entries(bitmaps)),
      );
      expect(
        Math.max(...Array.from(frameBuffer.bytes, (value, at) => Math.abs(value - expected[at]))),
      ).toBeLessThanOrEqual(2);
      frameBuffer.release();
    }),
  );
});
