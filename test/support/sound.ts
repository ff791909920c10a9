import { spawnSync } from "node:child_process";
import { join } from "node:path";
import { vi } from "vitest";
import { FFMPEGS, ffmpeg } from "./media.ts";
import { folderWith, task } from "./project.ts";

export const RATE = 48_000;

/** A float WAV file. Each channel is a function of the time in seconds. */
export function wav(seconds, channels, rate = RATE) {
  const waves = [channels].flat();
  const values = new Float32Array(Math.round(seconds * rate) * waves.length).map((_, at) =>
    waves[at % waves.length](Math.floor(at / waves.length) / rate),
  );
  const header = Buffer.from("RIFF....WAVEfmt \x10\0\0\0\x03\0............\x20\0data....", "latin1");
  header.writeUInt32LE(36 + values.byteLength, 4);
  header.writeUInt16LE(waves.length, 22);
  header.writeUInt32LE(rate, 24);
  header.writeUInt32LE(rate * waves.length * 4, 28);
  header.writeUInt16LE(waves.length * 4, 32);
  header.writeUInt32LE(values.byteLength, 40);
  return Buffer.concat([header, Buffer.from(values.buffer)]);
}

export function sine(hertz, size = 0.25) {
  return (time) => size * Math.sin(2 * Math.PI * hertz * time);
}

/** `wave` within each [start, end], and silence elsewhere. */
export function during(spans, wave) {
  return (time) => (spans.some(([start, end]) => time >= start && time < end) ? wave(time) : 0);
}

/** A smooth peak a millisecond wide, which every codec keeps in its place. */
export function blip(at, size = 0.5) {
  return (time) => size * Math.exp(-(((time - at) * 2000) ** 2));
}

/** Measures of interleaved stereo samples. Times are seconds, and all but `right` are of the left channel. */
export function listen(samples) {
  const [left, right] = [0, 1].map(() => new Float32Array(samples.length / 2));
  for (let at = 0; at < left.length; at++) {
    left[at] = samples[at * 2];
    right[at] = samples[at * 2 + 1];
  }
  const seconds = left.length / RATE;
  const part = (from = 0, to = seconds) => left.subarray(Math.round(from * RATE), Math.round(to * RATE));
  const largest = (values) => values.reduce((most, value) => Math.max(most, Math.abs(value)), 0);
  /** The size of one frequency, whatever else sounds. */
  const level = (hertz, from, to) => {
    const values = part(from, to);
    let real = 0;
    let imaginary = 0;
    for (let at = 0; at < values.length; at++) {
      const weighted = values[at] * Math.sin((Math.PI * at) / values.length) ** 2;
      real += weighted * Math.cos((2 * Math.PI * hertz * at) / RATE);
      imaginary += weighted * Math.sin((2 * Math.PI * hertz * at) / RATE);
    }
    return (4 * Math.hypot(real, imaginary)) / values.length;
  };
  return {
    left,
    right,
    seconds,
    level,
    /** The level in each stretch of `step` seconds. */
    levels: (hertz, from, to, step) =>
      Array.from({ length: Math.floor((to - from) / step) }, (_, n) =>
        level(hertz, from + n * step, from + (n + 1) * step),
      ),
    peak: (from?, to?) => largest(part(from, to)),
    peakAt: (from = 0, to?) => {
      const values = part(from, to);
      const most = largest(part(from, to));
      return from + values.findIndex((value) => Math.abs(value) === most) / RATE;
    },
    /** The sharpest bend. A sine has size × (2π × hertz / RATE)², and a click has far more. */
    bend: (from?, to?) =>
      largest(part(from, to).map((value, at, all) => (at < 2 ? 0 : value - 2 * all[at - 1] + all[at - 2]))),
  };
}

/** The sound of a file, as a player gives it. */
export function hear(path) {
  const bytes = ffmpeg(["-i", `file:${path}`, "-map", "0:a:0", "-f", "f32le", "-ac", "2", "-ar", `${RATE}`, "-"]);
  return listen(new Float32Array(Uint8Array.from(bytes).buffer));
}

/** The integrated loudness by ffmpeg's own meter. */
export function lufsOf(path) {
  const args = ["-nostats", "-i", `file:${path}`, "-vn", "-af", "ebur128", "-f", "null", "-"];
  return Number(/Summary:.*?I: +(\S+) LUFS/s.exec(spawnSync(FFMPEGS[0], args, { encoding: "utf8" }).stderr)[1]);
}

/** Loads the product afresh, so that it runs this ffmpeg. `load` imports what is wanted of it. */
export async function withFfmpeg(binary, load) {
  vi.resetModules();
  vi.stubEnv("SCENEWRIGHT_FFMPEG", binary);
  await (await import("../../src/media/ffmpeg/find-ffmpeg.ts")).findFfmpeg();
  vi.unstubAllEnvs();
  return load();
}

/** The mixer on one ffmpeg. Its sounds name a `src` in `folder`, and need only the fields that matter. */
export function mixerOn(binary) {
  return withFfmpeg(binary, async () => {
    const { openAsset } = await import("../../src/media/assets/asset-file.ts");
    const { mixSamples } = await import("../../src/media/audio/mix.ts");
    const { mixDown } = await import("../../src/media/audio/mix-down.ts");
    const { collect } = await import("../../src/media/audio/pcm.ts");
    const plain = { start: 0, from: 0, rate: 1, loop: false, volume: 1, fadeIn: 0, fadeOut: 0, duck: 0, speech: false };

    const request = async (folder, length, given, options = {}) => {
      const files = new Map();
      const sounds = [];
      for (const { src, ...sound } of given) {
        const file = await openAsset({ src: join(folder, src), folder, place: src, signal: task.signal });
        files.set(file.asset.id, file);
        sounds.push({ ...plain, end: length, asset: file.asset.id, ...sound });
      }
      return { sounds, files, fps: 30, from: 0, to: length, length, folder: folderWith(), ...options };
    };
    const mix = async (...args) => {
      const notices = [];
      const samples = await collect(mixSamples(await request(...args), notices, task));
      return { ...listen(samples), notices };
    };
    return { request, mix, mixDown };
  });
}

/** Rows for `describe.each`: each ffmpeg, with its mixer. */
export async function mixers() {
  const rows = [];
  for (const binary of FFMPEGS) rows.push([binary, await mixerOn(binary)]);
  return rows;
}
