import { writeFileSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { expect, test } from "vitest";
import { HOLDABLE_STREAM, toIvf, withHolds } from "../../src/render/encode/h264/holds.ts";
import { ffmpeg } from "../support/media.ts";
import { folderWith } from "../support/project.ts";

const encode = (size, frames, params) =>
  ffmpeg([
    "-f",
    "lavfi",
    "-i",
    `testsrc2=${size}`,
    "-frames:v",
    String(frames),
    "-c:v",
    "libx264",
    "-x264-params",
    params,
    "-f",
    "h264",
    "-",
  ]);

function checksums(bytes, format) {
  const path = join(folderWith(), "stream");
  writeFileSync(path, bytes);
  const listing = ffmpeg([
    "-xerror",
    "-err_detect",
    "explode+bitstream+buffer",
    "-f",
    format,
    "-i",
    path,
    "-f",
    "framecrc",
    "-",
  ]);
  return listing.toString().match(/0x\w{8}$/gm);
}

test("holds of any length, in frames of any size, decode as exact repeats", () => {
  const side = fc.integer({ min: 8, max: 200 }).map((half) => 2 * half);
  fc.assert(
    fc.property(
      side,
      side,
      fc.array(fc.integer({ min: 1, max: 20 }), { minLength: 1, maxLength: 20 }),
      (width, height, lengths) => {
        const stream = encode(`${width}x${height}`, lengths.length, HOLDABLE_STREAM);
        const expected = checksums(stream, "h264").flatMap((sum, index) => Array(lengths[index]).fill(sum));
        expect(checksums(toIvf(withHolds(stream, lengths), { width, height }, 25), "ivf")).toEqual(expected);
      },
    ),
    { numRuns: 8 },
  );
});

test("a stream that holds would corrupt is refused", () => {
  expect(() => withHolds(encode("64x64", 3, "bframes=0:ref=3"), [1, 5, 1])).toThrow("still frames cannot be repeated");
});
