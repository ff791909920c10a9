import { describe, expect, test } from "vitest";
import { getVideo } from "../../src/index.ts";
import { decode, FFMPEGS, ffmpeg, gap } from "../support/media.ts";
import { cliJson } from "../support/processes.ts";
import { project } from "../support/project.ts";
import { still } from "../support/scenes.ts";

/** Two seconds in which frame n is the grey 4n. */
const COUNTING = ["-f", "lavfi", "-i", "color=black:64x36:r=30:d=2,format=gbrp,geq=r=4*N:g=4*N:b=4*N"];
const H264 = ["-pix_fmt", "yuv420p", "-c:v", "libx264", "-qp", "1"];
const footage = (props, more = {}) => ({ type: "footage", props: { src: "a.mp4", ...props }, ...more });
const format = { width: 64, height: 36 };

describe.each(FFMPEGS)("with %s", (binary) => {
  const numbers = async (video) => {
    const { output } = await cliJson(["render", video, "--format", "mov"], { env: { SCENEWRIGHT_FFMPEG: binary } });
    return decode(output).map((frame) => Math.round(frame.at(32, 18)[1] / 4));
  };

  test("trim is exact to the frame, and then the footage holds or loops", async () => {
    const trim = { start: "37f", end: "40f" };
    const scenes = [
      footage({ trim }),
      footage({ trim }, { duration: "5f" }),
      footage({ trim, loop: true }, { duration: "5f" }),
      footage({ trim: "end - 2f" }),
    ];
    const { video, folder } = project({ format, scenes });
    ffmpeg([...COUNTING, ...H264, "-g", "25", "a.mp4"], folder);
    expect(await numbers(video)).toEqual([37, 38, 39, 37, 38, 39, 39, 39, 37, 38, 39, 37, 38, 58, 59]);
  });

  test("at a variable frame rate, a long frame stays up for its whole time", async () => {
    const { video, folder } = project({ format, scenes: [footage({ trim: { start: "27f", end: "32f" } })] });
    ffmpeg([...COUNTING, "-vf", "select='lte(n,5)+gte(n,30)'", "-vsync", "vfr", ...H264, "a.mp4"], folder);
    expect(await numbers(video)).toEqual([5, 5, 5, 30, 31]);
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

test("a trim outside the footage, and a file that is no footage, are both reported", async () => {
  const { video, folder } = project({ scenes: [footage({ trim: 9 }), footage({ src: "b.mp4" })] }, { "b.mp4": "text" });
  ffmpeg([...COUNTING, ...H264, "a.mp4"], folder);
  expect((await getVideo({ video })).problems).toMatchObject([
    { path: "scenes[0].props", message: expect.stringContaining("lasts 2.00 s") },
    { path: "scenes[1].props.src", code: "asset-unreadable" },
  ]);
});
