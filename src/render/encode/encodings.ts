import { type Format, frameRate } from "../../core/model/format.ts";
import type { RenderConfig, Shot } from "../../core/timeline/shot.ts";
import type { Size } from "../../media/pictures/placement.ts";
import type { PixelFormat } from "../compose/frame-buffer.ts";
import { HOLDABLE_STREAM, withH264Holds } from "./h264/holds.ts";
import { toIvf } from "./h264/ivf.ts";
import { findHardwareEncoder } from "./hardware.ts";
import { withVp9Holds } from "./vp9/holds.ts";

export type OutputFormat = "mp4" | "webm" | "mov" | "gif" | "png";
export type Quality = "draft" | "standard" | "high";

/** How the segments of one output are encoded. */
export interface Encoding {
  format: OutputFormat;
  size: Size;
  fps: number;
  alpha: boolean;
  pixels: PixelFormat;
  /** ffmpeg's options for the codec and the segment's container. */
  args: string[];
  /** In place of `args`, for a segment that shows footage or a large photo. */
  cameraArgs?: string[];
  /** Where this is set, the encoder gets no frame that repeats the last, and this makes the segment from its stream. */
  addHolds?: (stream: Buffer, lengths: number[]) => Buffer;
}

export const COLOR_TAGS = [
  "-colorspace",
  "bt709",
  "-color_primaries",
  "bt709",
  "-color_trc",
  "bt709",
  "-color_range",
  "tv",
];

/** A ProRes frame states its own colours, and takes them from the picture and not from the options above. */
const TAG_FRAMES = "setparams=range=tv:colorspace=bt709:color_primaries=bt709:color_trc=bt709";

/** Finds the same digit in the next place of a counter, which saves a fifth of its bytes. Footage would pay dearly for it. */
const WIDE_SEARCH = ":me=umh:merange=40";

// Graphics get a constant quantiser: x264 then skips its look-ahead, which is half of its time, and what stands still
// stays as sharp as it arrived. A camera's pictures need the look-ahead to keep their size down. One video's segments
// share their headers, so the two differ in nothing else. Above 20, faint lines that move leave trails.
const H264: Record<Quality, { preset: string; tuning?: string; search?: string; graphics: number; camera: number }> = {
  draft: { preset: "ultrafast", graphics: 27, camera: 24 },
  standard: {
    preset: "superfast",
    tuning: ":subme=2:partitions=p8x8,i8x8,i4x4",
    search: WIDE_SEARCH,
    graphics: 20,
    camera: 18,
  },
  high: { preset: "medium", graphics: 14, camera: 14 },
};
const VP9: Record<Quality, string> = {
  draft: "-deadline realtime -cpu-used 8 -crf 34",
  standard: "-deadline realtime -cpu-used 7 -crf 18",
  high: "-deadline good -cpu-used 3 -crf 12",
};
const PRORES: Record<Quality, string> = { draft: "-qscale:v 11", standard: "-qscale:v 4", high: "-qscale:v 2" };

/** A QuickTime time scale in which every frame is a whole number of ticks. */
export function timescaleArgs(fps: number): string[] {
  const { num } = frameRate(fps);
  return ["-video_track_timescale", String(num * Math.ceil(10_000 / num))];
}

/** The same on the graphics card, if a trial encode works there. A notice says how it went. */
export async function tryHardwareEncoding(
  encoding: Encoding,
  quality: Quality,
  notices: Set<string>,
  signal: AbortSignal,
): Promise<Encoding> {
  const { format, size, fps, alpha, pixels } = encoding;
  const found = format === "mp4" ? await findHardwareEncoder(size, quality, signal) : undefined;
  if (found) {
    notices.add(`It was encoded with ${found.name}.`);
    return {
      format,
      size,
      fps,
      alpha,
      pixels,
      args: [...found.args, ...COLOR_TAGS, ...timescaleArgs(fps), "-f", "mp4"],
    };
  }
  const cause = format === "mp4" ? "No hardware encoder works here at this size" : "Only MP4 has a hardware encoder";
  notices.add(`${cause}, so it was encoded in software.`);
  return encoding;
}

/** The encoding with the options that suit what one shot shows. */
export function encodingForShot({ clips, config }: Shot, encoding: Encoding): Encoding {
  const filmed = clips
    .flatMap(({ clip }) => Object.values(clip.assets))
    .some(({ kind, width, height }) => kind === "video" || 4 * width * height > config.width * config.height);
  return { ...encoding, args: (filmed && encoding.cameraArgs) || encoding.args };
}

export function encodingFor(
  format: OutputFormat,
  quality: Quality,
  look: Format & Pick<RenderConfig, "transparent">,
  notices: Set<string>,
): Encoding {
  const { width, height, fps, transparent: alpha } = look;
  const size = { width, height };
  const options = (text: string): string[] => text.split(" ");
  const base = { format, size, fps, alpha, pixels: "rgba" } as const;

  switch (format) {
    case "mp4": {
      const even = { width: width + (width % 2), height: height + (height % 2) };
      if (even.width !== width || even.height !== height) {
        notices.add(`H.264 needs even sides, so ${width}×${height} was padded to ${even.width}×${even.height}.`);
      }
      const { preset, tuning = "", search = "", graphics, camera } = H264[quality];
      const args = (rate: string): string[] => [
        // x264's result depends on its number of threads, and a segment must come out the same wherever it is made.
        ...options(`-threads 2 -c:v libx264 -preset ${preset} ${rate}:${HOLDABLE_STREAM}`),
        ...COLOR_TAGS,
        ...options("-f h264"),
      ];
      const addHolds: Encoding["addHolds"] = (stream, lengths) => toIvf(withH264Holds(stream, lengths), even, fps);
      return {
        ...base,
        size: even,
        alpha: false,
        pixels: "yuv420p",
        args: args(`-qp ${graphics} -x264-params ipratio=2${tuning}${search}`),
        cameraArgs: args(`-crf ${camera} -x264-params mbtree=1:rc-lookahead=10${tuning}`),
        addHolds,
      };
    }
    case "webm": {
      const codec = options(`-c:v libvpx-vp9 ${VP9[quality]} -b:v 0 -row-mt 1 -auto-alt-ref 0 -lag-in-frames 0`);
      const addHolds: Encoding["addHolds"] = (stream, lengths) => withVp9Holds(stream, lengths, fps);
      return {
        ...base,
        pixels: alpha ? "yuva420p" : "yuv420p",
        args: [...codec, ...COLOR_TAGS, "-f", "webm"],
        addHolds,
      };
    }
    case "mov": {
      const convert = `scale=out_color_matrix=bt709:out_range=tv:flags=accurate_rnd+full_chroma_int,format=${alpha ? "yuva" : "yuv"}444p10le,${TAG_FRAMES}`;
      const codec = options(
        `-c:v prores_ks -profile:v 4444 ${PRORES[quality]} -vendor apl0 -alpha_bits ${alpha ? 16 : 0}`,
      );
      return { ...base, args: ["-vf", convert, ...codec, ...COLOR_TAGS, ...timescaleArgs(fps), "-f", "mov"] };
    }
    default:
      if (format === "gif" && alpha)
        notices.add("In a GIF a pixel is clear or solid, so soft edges turn hard. WebM keeps them.");
      if (format === "gif" && fps > 50)
        notices.add("Players slow a GIF of more than 50 fps down. Give the format a lower fps.");
      // Lossless, quick, and small for graphics. The GIF's palette and the PNG files are made from it at the join.
      // Every frame is a keyframe, because ffmpeg 4.1 drops a frame that repeats the last when it decodes this.
      return {
        ...base,
        args: [...options(`-c:v qtrle -g 1 -pix_fmt ${alpha ? "argb" : "rgb24"}`), ...timescaleArgs(fps), "-f", "mov"],
      };
  }
}
