import { execFileSync } from "node:child_process";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { expect, test } from "vitest";
import { HOLDABLE_STREAM } from "../../src/core/output/formats/mp4.ts";
import { encodingFor } from "../../src/render/encode/encodings.ts";
import { withH264Holds } from "../../src/render/encode/h264/holds.ts";
import { toIvf } from "../../src/render/encode/h264/ivf.ts";
import { withVp9Holds } from "../../src/render/encode/vp9/holds.ts";
import { FFMPEGS, ffmpeg } from "../support/media.ts";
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

function checksums(bytes, format, decoder = "h264") {
  const path = join(folderWith(), "stream");
  writeFileSync(path, bytes);
  const output = ffmpeg([
    "-xerror",
    "-err_detect",
    "explode+bitstream+buffer",
    "-f",
    format,
    "-c:v",
    decoder,
    "-i",
    path,
    "-f",
    "framecrc",
    "-",
  ]);
  return output.toString().match(/0x\w{8}$/gm);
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
        expect(checksums(toIvf(withH264Holds(stream, lengths), { width, height }, 25), "ivf")).toEqual(expected);
      },
    ),
    { numRuns: 8 },
  );
});

test("a stream that holds would corrupt is refused", () => {
  expect(() => withH264Holds(encode("64x64", 3, "bframes=0:ref=3"), [1, 5, 1])).toThrow(
    "still frames cannot be repeated",
  );
});

test.each(FFMPEGS)("VP9 holds decode as exact repeats in both decoders, alpha too, from %s", (binary) => {
  const lengths = [3, 1, 12, 1, 1, 2, ...Array(40).fill(2)];
  const { args } = encodingFor("webm", "standard", { width: 64, height: 48, fps: 25, transparent: true }, new Set());
  const source = "testsrc2=64x48,format=yuva420p,geq=lum='p(X,Y)':a='mod(4*X+9*N,256)'";
  const input = ["-v", "error", "-f", "lavfi", "-i", source, "-frames:v", String(lengths.length)];
  const stream = execFileSync(binary, [...input, ...args, "-"]);
  for (const decoder of ["vp9", "libvpx-vp9"]) {
    const distinct = checksums(stream, "webm", decoder);
    expect(new Set(distinct).size).toBe(lengths.length);
    const expected = distinct.flatMap((sum, index) => Array(lengths[index]).fill(sum));
    expect(checksums(withVp9Holds(stream, lengths, 25), "webm", decoder)).toEqual(expected);
  }
});

test.each(["draft", "standard", "high"])("at %s quality, graphics and footage share their H.264 headers", (quality) => {
  const { args, cameraArgs } = encodingFor("mp4", quality, { width: 64, height: 48, fps: 25 }, new Set());
  const [graphics, camera] = [args, cameraArgs].map((options) => {
    const [first] = withH264Holds(
      ffmpeg(["-f", "lavfi", "-i", "testsrc2=64x48", "-frames:v", "1", ...options, "-"]),
      [1],
    );
    return first.subarray(0, first.lastIndexOf(Buffer.from([0, 0, 0, 1]))).toString("hex");
  });
  expect([graphics.length > 40, camera]).toEqual([true, graphics]);
});
