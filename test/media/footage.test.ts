import { readFileSync, writeFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { psnr } from "../../scripts/psnr.ts";
import { getVideo, renderVideo } from "../../src/index.ts";
import { renderingWith } from "../support/mcp.ts";
import { decode, FFMPEGS, ffmpeg, gap, readImage } from "../support/media.ts";
import { project } from "../support/project.ts";
import { still } from "../support/scenes.ts";

/** Two seconds in which frame n is the grey 4n. */
const COUNTING = ["-f", "lavfi", "-i", "color=black:64x36:r=30:d=2,format=gbrp,geq=r=4*N:g=4*N:b=4*N"];
const H264 = ["-pix_fmt", "yuv420p", "-c:v", "libx264", "-qp", "1"];
const footage = (props, more = {}) => ({ type: "footage", props: { src: "a.mp4", ...props }, ...more });
const format = { width: 64, height: 36 };

const LEFT = [200, 80, 60];
const RIGHT = [60, 110, 190];
const HALVES = [
  "-f",
  "lavfi",
  "-i",
  "color=0xc8503c:64x36:r=30:d=0.2,format=rgb24[a];color=0x3c6ebe:64x36:r=30:d=0.2,format=rgb24[b];[a][b]hstack",
];
const tags = (matrix, primaries, transfer) => [
  "-colorspace",
  matrix,
  "-color_primaries",
  primaries,
  "-color_trc",
  transfer,
];
const BT709 = tags("bt709", "bt709", "bt709");
const HEVC = [
  "-pix_fmt",
  "yuv420p10le",
  "-c:v",
  "libx265",
  "-x265-params",
  "qp=4:log-level=none",
  "-preset",
  "ultrafast",
];
/** As a phone records a lit scene: diffuse white at 203 nits, in BT.2020. */
const hdr = (transfer) => [
  "-vf",
  `format=gbrp,zscale=tin=bt709:pin=bt709:min=gbr:rin=pc:p=bt2020:t=${transfer}:m=bt2020nc:r=tv:npl=203,format=yuv420p10le`,
  ...tags("bt2020nc", "bt2020", transfer),
  ...HEVC,
];
const AS_SAVED = {
  "turned.mp4": ["-vf", "transpose=cclock,scale=out_color_matrix=bt709", ...BT709, ...H264],
  "bt601.mp4": H264,
  "full-range.mp4": ["-vf", "scale=out_color_matrix=bt709:out_range=pc", ...BT709, ...H264, "-pix_fmt", "yuvj420p"],
  "10-bit.mov": ["-vf", "scale=out_color_matrix=bt709", ...BT709, ...HEVC],
  "hlg.mov": hdr("arib-std-b67"),
  "pq.mov": hdr("smpte2084"),
};

/** Sets the track's display matrix as a phone that is held upright does. ffmpeg's releases differ in how to ask. */
function turnQuarter(path) {
  const file = readFileSync(path);
  const matrix = file.indexOf("tkhd") + 44;
  for (const [index, value] of [0, 1, 0, -1, 0].entries()) file.writeInt32BE(value * 65536, matrix + 4 * index);
  writeFileSync(path, file);
}

describe.each(FFMPEGS)("with %s", (binary) => {
  const render = renderingWith(binary);
  const numbers = async (video) => {
    const { output } = await render(video, { quality: "high" });
    return decode(output).map((frame) => Math.round(frame.at(32, 18)[1] / 4));
  };

  test("trim and rate are exact to the frame, and then the footage holds or loops", async () => {
    const trim = { start: "37f", end: "40f" };
    const scenes = [
      footage({ trim }),
      footage({ trim }, { duration: "5f" }),
      footage({ trim, loop: true }, { duration: "5f" }),
      footage({ trim: "end - 2f" }),
      footage({ trim: { start: "23f", end: "35f" }, rate: 4 }),
      footage({ trim: { start: "24f", end: "26f" }, rate: 0.5 }),
      footage({ trim: { start: "1f", end: "7f" }, rate: 1.5 }),
    ];
    const { video, folder } = project({ format, scenes });
    ffmpeg([...COUNTING, ...H264, "-g", "25", "a.mp4"], folder);
    expect(await numbers(video)).toEqual(
      [
        [37, 38, 39],
        [37, 38, 39, 39, 39],
        [37, 38, 39, 37, 38],
        [58, 59],
        [23, 27, 31],
        [24, 24, 25, 25],
        [1, 2, 4, 5],
      ].flat(),
    );
  });

  test("at a variable frame rate, a long frame stays up for its whole time", async () => {
    const { video, folder } = project({ format, scenes: [footage({ trim: { start: "27f", end: "32f" } })] });
    ffmpeg([...COUNTING, "-vf", "select='lte(n,5)+gte(n,30)'", "-vsync", "vfr", ...H264, "a.mp4"], folder);
    expect(await numbers(video)).toEqual([5, 5, 5, 30, 31]);
  });

  test("as cameras and phones save it, it is upright and in its own colours, in video and stills alike", async () => {
    const names = Object.keys(AS_SAVED);
    const scenes = names.map((src) => footage({ src, fit: "fill" }, { duration: "2f" }));
    const { video, folder, at } = project({ format, scenes });
    for (const [name, options] of Object.entries(AS_SAVED)) ffmpeg([...HALVES, ...options, name], folder);
    turnQuarter(at("turned.mp4"));
    const frames = decode((await render(video, { quality: "high" })).output);
    const { output } = await render(video, { format: "png" });
    for (const [index, name] of names.entries()) {
      const exact = await readImage(`${output}/frame-${String(2 * index).padStart(6, "0")}.png`);
      expect(gap(exact.at(8, 18), LEFT), name).toBeLessThanOrEqual(5);
      expect(gap(exact.at(56, 18), RIGHT), name).toBeLessThanOrEqual(5);
      for (const x of [8, 56]) expect(gap(frames[2 * index].at(x, 18), exact.at(x, 18)), name).toBeLessThanOrEqual(5);
    }
  });
});

test("footage keeps its colours and its alpha", async () => {
  const { video, folder } = project({ format, transparent: true, scenes: [footage({}), footage({ src: "b.webm" })] });
  const source = (color) => ["-f", "lavfi", "-i", `color=${color}:64x36:r=30:d=1,format=rgba`];
  ffmpeg(
    [...source("0x4acbdd"), "-vf", "scale=out_color_matrix=bt709", "-colorspace", "bt709", ...H264, "a.mp4"],
    folder,
  );
  ffmpeg([...source("red@0.5"), "-c:v", "libvpx-vp9", "-pix_fmt", "yuva420p", "-auto-alt-ref", "0", "b.webm"], folder);
  expect(gap((await still(video, 5)).at(9, 9), [0x4a, 0xcb, 0xdd, 255])).toBeLessThanOrEqual(3);
  expect(gap((await still(video, 35)).at(9, 9), [255, 0, 0, 128])).toBeLessThanOrEqual(4);
});

test("graphics over footage look the same whether the frame goes through RGBA or not", async () => {
  const { video, folder } = project({
    format: { width: 640, height: 360 },
    scenes: [footage({}, { duration: 2 })],
    overlays: [{ type: "lower-third-line", props: { name: "Ada Lovelace", role: "Analyst" }, duration: 2 }],
  });
  ffmpeg(
    [
      "-f",
      "lavfi",
      "-i",
      "color=black:64x36:r=30:d=2,format=gbrp,geq=r=40+2*X+N:g=60+4*Y:b=200-2*N,scale=640:360",
      ...H264,
      "a.mp4",
    ],
    folder,
  );
  const frames = decode((await renderVideo({ video, quality: "high" })).output);
  for (const frame of [0, 8, 30, 55])
    expect(psnr(frames[frame].data, (await still(video, frame)).data), frame).toBeGreaterThan(38);
  expect(psnr(frames[0].data, frames[30].data)).toBeLessThan(30);
});

test("a picture in picture sits in its corner, in its shape", async () => {
  const { video, folder } = project({
    scenes: [{ type: "solid", props: { color: "#000" }, duration: 2 }],
    overlays: [
      footage({ fit: "fill", loop: true, pip: { position: "top-left", shape: "circle", size: 0.5 } }, { duration: 2 }),
    ],
  });
  ffmpeg([...HALVES, ...H264, "a.mp4"], folder);
  const { at } = await still(video, 30);
  // The safe area starts at 20, 16, and the circle is 90 wide.
  expect(gap(at(40, 61), LEFT)).toBeLessThan(6);
  expect(gap(at(90, 61), RIGHT)).toBeLessThan(6);
  for (const [x, y] of [
    [24, 20],
    [200, 90],
  ])
    expect(at(x, y)).toEqual([0, 0, 0, 255]);
});

test("a trim outside the footage, and a file that is no footage, are both reported", async () => {
  const { video, folder } = project({ scenes: [footage({ trim: 9 }), footage({ src: "b.mp4" })] }, { "b.mp4": "text" });
  ffmpeg([...COUNTING, ...H264, "a.mp4"], folder);
  expect((await getVideo({ video })).problems).toMatchObject([
    { path: "scenes[0].props", message: expect.stringContaining("lasts 2.00 s") },
    { path: "scenes[1].props.src", code: "asset-unreadable" },
  ]);
});
