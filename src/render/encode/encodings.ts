import { COLOR_TAGS, timescaleArgs } from "../../core/output/formats/codec-options.ts";
import {
  formatsWhere,
  listFormats,
  OUTPUT_FORMATS,
  type VideoFileFormat,
  videoOutput,
} from "../../core/output/formats/index.ts";
import type { EncodeConfig, Quality, SegmentCodec } from "../../core/output/formats/output-format.ts";
import type { Shot } from "../../core/timeline/shot.ts";
import type { Size } from "../../media/pictures/placement.ts";
import { findHardwareEncoder } from "./hardware.ts";

/** How the segments of one output are encoded. The formats' own settings are in core/output/formats. */
export interface Encoding extends Omit<SegmentCodec, "notices"> {
  format: VideoFileFormat;
  size: Size;
  fps: number;
  alpha: boolean;
}

/** The encoding of a video in a format. What the user should know of the format's limits is added to `notices`. */
export function encodingFor(
  format: VideoFileFormat,
  quality: Quality,
  config: EncodeConfig,
  notices: Set<string>,
): Encoding {
  const { width, height, fps } = config;
  const alpha = config.transparent && OUTPUT_FORMATS[format].alpha !== "none";
  const {
    size = { width, height },
    notices: limits = [],
    ...codec
  } = videoOutput(format).segmentCodec({ ...config, transparent: alpha }, quality);
  for (const notice of limits) notices.add(notice);
  return { ...codec, format, size, fps, alpha };
}

/** Moves an encoding to the graphics card, if a trial encode works there. A notice says whether it did. */
export async function tryHardwareEncoding(
  encoding: Encoding,
  quality: Quality,
  notices: Set<string>,
  signal: AbortSignal,
): Promise<Encoding> {
  const { format, size, fps, alpha, pixels } = encoding;
  const { hardware, container } = videoOutput(format);
  const encoder = hardware ? await findHardwareEncoder(size, quality, signal) : undefined;
  if (encoder) {
    notices.add(`It was encoded with ${encoder.name}.`);
    const args = [...encoder.args, ...COLOR_TAGS, ...timescaleArgs(fps), "-f", container];
    return { format, size, fps, alpha, pixels, args };
  }
  const supported = listFormats(formatsWhere(({ video }) => video?.hardware).map((name) => name.toUpperCase()));
  const cause = hardware ? "No hardware encoder works here at this size" : `Only ${supported} has a hardware encoder`;
  notices.add(`${cause}, so it was encoded in software.`);
  return encoding;
}

/** Switches to `cameraArgs` for a shot with footage, or with a photo of more than a quarter of the frame's pixels. */
export function encodingForShot({ clips, config }: Shot, encoding: Encoding): Encoding {
  const filmed = clips
    .flatMap(({ clip }) => Object.values(clip.assets))
    .some(({ kind, width, height }) => kind === "video" || 4 * width * height > config.width * config.height);
  return { ...encoding, args: (filmed && encoding.cameraArgs) || encoding.args };
}
