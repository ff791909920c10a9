import fc from "fast-check";
import { expect, test } from "vitest";
import { YuvFrame } from "../../src/render/encode/yuv-frame.ts";

const byte = fc.integer({ min: 0, max: 255 });
const pixel = fc.tuple(byte, byte, byte, byte);

test("a colour converts as BT.709 defines", () => {
  fc.assert(
    fc.property(byte, byte, byte, (red, green, blue) => {
      const frame = new YuvFrame({ width: 2, height: 2 }, false);
      frame.apply({
        box: { x: 0, y: 0, width: 2, height: 2 },
        rgba: Uint8Array.from(Array(4).fill([red, green, blue, 255]).flat()),
      });
      const luma = 0.2126 * red + 0.7152 * green + 0.0722 * blue;
      const expected = [
        16 + (219 * luma) / 255,
        128 + (224 * (blue - luma)) / 255 / 1.8556,
        128 + (224 * (red - luma)) / 255 / 1.5748,
      ];
      for (const [index, value] of expected.entries())
        expect(Math.abs(frame.bytes[3 + index] - value)).toBeLessThan(0.52);
    }),
  );
});

test("a picture converts the same whole as block by block, at any size", () => {
  const side = fc.integer({ min: 1, max: 9 });
  fc.assert(
    fc.property(
      side,
      side,
      fc.boolean(),
      fc.tuple(pixel, pixel),
      fc.infiniteStream(fc.nat(9)),
      (width, height, alpha, colors, choices) => {
        const pixels = Array.from({ length: width * height }, () => colors[choices.next().value === 0 ? 1 : 0]);
        const patch = (box) => ({
          box,
          rgba: Uint8Array.from(
            Array.from(
              { length: box.width * box.height },
              (_, index) => pixels[(box.y + Math.floor(index / box.width)) * width + box.x + (index % box.width)],
            ).flat(),
          ),
        });
        const [whole, blocks] = [new YuvFrame({ width, height }, alpha), new YuvFrame({ width, height }, alpha)];
        whole.apply(patch({ x: 0, y: 0, width, height }));
        for (let y = 0; y < height; y += 2) {
          for (let x = 0; x < width; x += 2)
            blocks.apply(patch({ x, y, width: Math.min(2, width - x), height: Math.min(2, height - y) }));
        }
        expect(blocks.bytes).toEqual(whole.bytes);
      },
    ),
  );
});
