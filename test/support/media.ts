import { execFileSync, spawnSync } from "node:child_process";
import sharp from "sharp";
import which from "which";

const found = process.env.SCENEWRIGHT_FFMPEG;

/** The system's ffmpeg if there is one, and the packaged release 4.1 that every other test uses. */
export const FFMPEGS = [...new Set([which.sync("ffmpeg", { nothrow: true }) ?? found, found])];

export function ffmpeg(args, cwd?, binary = found) {
  return execFileSync(binary, ["-v", "error", "-y", ...args], { cwd, maxBuffer: 2 ** 30 });
}

/** What ffmpeg says of a file's streams. */
export function describeFile(path) {
  return spawnSync(found, ["-hide_banner", "-i", `file:${path}`], { encoding: "utf8" }).stderr;
}

function picture(data, width, height) {
  return { data, width, height, at: (x, y) => [...data.subarray((y * width + x) * 4, (y * width + x) * 4 + 4)] };
}

/** Every frame of a video as RGBA, with its time in seconds. Any fault in the stream is an error. */
export function decode(path, binary = found) {
  const about = describeFile(path);
  const [, width, height] = /Video: .*?, (\d+)x(\d+)/.exec(about).map(Number);
  const input = [
    "-xerror",
    ...(/Video: vp9/.test(about) ? ["-c:v", "libvpx-vp9"] : []),
    "-i",
    `file:${path}`,
    "-vsync",
    "0",
  ];
  // The colour matrix is left to the file's tags, as in a player.
  const raw = ffmpeg(
    [...input, "-vf", "scale=flags=accurate_rnd+full_chroma_int,format=rgba", "-f", "rawvideo", "-"],
    undefined,
    binary,
  );
  const listing = ffmpeg(["-i", `file:${path}`, "-c", "copy", "-f", "framecrc", "-"]).toString();
  const [, num, den] = /#tb 0: (\d+)\/(\d+)/.exec(listing).map(Number);
  const times = [...listing.matchAll(/^0, +-?\d+, +(-?\d+)/gm)].map(([, pts]) => (Number(pts) * num) / den);
  const size = width * height * 4;
  return Array.from({ length: raw.length / size }, (_, index) => ({
    ...picture(raw.subarray(index * size, (index + 1) * size), width, height),
    time: times[index],
  }));
}

export async function readImage(source) {
  const { data, info } = await sharp(source).ensureAlpha().raw().toBuffer({ resolveWithObject: true });
  return picture(data, info.width, info.height);
}

/** The largest difference in any channel that `expected` has. */
export function gap(pixel, expected) {
  return Math.max(...expected.map((value, channel) => Math.abs(pixel[channel] - value)));
}

export function alphasOf({ data }) {
  return data.filter((_, index) => index % 4 === 3);
}

export function noise(width, height) {
  const data = Buffer.alloc(width * height * 3);
  for (let index = 0, state = 1; index < data.length; index++) {
    state = (Math.imul(state, 1664525) + 1013904223) | 0;
    data[index] = state >>> 24;
  }
  return sharp(data, { raw: { width, height, channels: 3 } });
}

export function swatch(background) {
  return sharp({ create: { width: 8, height: 8, channels: 3, background } })
    .png()
    .toBuffer();
}
