import { readFileSync } from "node:fs";
import { join } from "node:path";
import { FOLDER, ffmpeg } from "./ours.ts";

/** Straight RGBA to the encoders' own colours. */
export const TO_BT709 = "scale=out_color_matrix=bt709:out_range=tv:flags=accurate_rnd+full_chroma_int";

export function framesIn(folder: string): string[] {
  return ["-framerate", "30", "-pattern_type", "glob", "-i", join(folder, "*.png")];
}

/** The mean SSIM of a video against the PNG frames in a folder, in YUV 4:2:0. With alpha, both lie over mid grey. */
export async function ssim(video: string, frames: string): Promise<number> {
  const alpha = video.endsWith(".webm");
  const numbered = "settb=1/30,setpts=N";
  const flat = (input: number, name: string, convert: string): string =>
    alpha
      ? `[${input}]${convert}format=yuva420p,${numbered}[top];color=gray:1920x1080:r=30[grey];[grey][top]overlay=shortest=1[${name}]`.replace(
          /\[(top|grey)\]/g,
          `[$1${input}]`,
        )
      : `[${input}]${convert}format=yuv420p,${numbered}[${name}]`;
  const log = join(FOLDER, "ssim.log");
  const graph = `${flat(0, "video", "")};${flat(1, "truth", `${TO_BT709},`)};[video][truth]ssim=stats_file='${log}'`;
  await ffmpeg(
    ...(alpha ? ["-c:v", "libvpx-vp9"] : []),
    "-i",
    video,
    ...framesIn(frames),
    "-lavfi",
    graph,
    "-f",
    "null",
    "-",
  );
  const scores = Array.from(readFileSync(log, "utf8").matchAll(/All:([\d.]+)/g), ([, score]) => Number(score));
  return scores.reduce((sum, score) => sum + score) / scores.length;
}
