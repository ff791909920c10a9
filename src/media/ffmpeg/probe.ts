import { fail } from "../../core/errors/problem.ts";
import { fileUrl, runFfmpeg } from "./run-ffmpeg.ts";

export interface FootageInfo {
  /** The displayed size: after rotation, and with square pixels. */
  width: number;
  height: number;
  seconds: number;
  hasAudio: boolean;
  /** ffmpeg options that choose the decoder. They must come before the input. */
  decoderArgs: string[];
  /** The colour matrix that we guess from the size. Absent when the file names its own. */
  assumedMatrix?: "bt709" | "bt601";
  hdr: boolean;
  /** True for 8-bit 4:2:0 in limited-range BT.709, which the encoders take with no conversion. */
  native: boolean;
  /** True if it has no alpha channel. */
  opaque: boolean;
  /** ffmpeg's estimate. The real frame rate may be variable. */
  fps: number;
}

/** The containers that may be read. Formats that can refer to other files, such as playlists, are left out. */
const CONTAINERS =
  "mov,matroska,avi,mpegts,mpeg,flv,ogg,asf,mxf,gif,apng,ivf,yuv4mpegpipe,dv,mp3,wav,w64,aac,flac,aiff,caf,amr,ac3,au";

/** ffmpeg's input arguments for a user's footage or sound. They keep the file from opening URLs or other files. */
export function mediaInputArgs(path: string): string[] {
  return ["-protocol_whitelist", "file", "-format_whitelist", CONTAINERS, "-i", fileUrl(path)];
}

export interface PacketSummary {
  count: number;
  seconds: number;
  width: number;
  height: number;
}

/** Parses ffmpeg's `framecrc` output, a line for each packet. That format is the same in every ffmpeg release. */
export function parsePackets(framecrc: string): PacketSummary {
  const [, num = 0, den = 1] = /^#tb 0: (\d+)\/(\d+)/m.exec(framecrc) ?? [];
  const [, width = 0, height = 0] = /^#dimensions 0: (\d+)x(\d+)/m.exec(framecrc) ?? [];
  let count = 0;
  let first = Number.POSITIVE_INFINITY;
  let last = 0;
  for (const [, pts, duration] of framecrc.matchAll(/^0, +-?\d+, +(-?\d+), +(\d+),/gm)) {
    count++;
    first = Math.min(first, Math.max(0, Number(pts)));
    last = Math.max(last, Number(pts) + Number(duration));
  }
  return {
    count,
    seconds: count && ((last - first) * Number(num)) / Number(den),
    width: Number(width),
    height: Number(height),
  };
}

/** Reads a video's size, length and colour format. It decodes one frame, which also proves that the file plays. */
export async function probeFootage(path: string, place: string): Promise<FootageInfo> {
  const failUnreadable = (): never =>
    fail(
      "asset-unreadable",
      place,
      `${path} is not footage that ffmpeg can read.`,
      "Use an MP4, MOV, WebM or MKV file with a video track.",
    );
  const args = [...mediaInputArgs(path), "-map", "0:V:0", "-frames:v", "1", "-f", "framecrc", "-"];
  const { stdout, log } = await runFfmpeg(args, { logLevel: "info" }).catch((error) => {
    if (error?.code === "ffmpeg-failed") failUnreadable();
    throw error;
  });
  const frame = parsePackets(stdout.toString());
  const [input = ""] = log.split(/^(?:Stream mapping|Output #0)/m);
  const stream = /^ +Stream #0:\d+.*: Video: (?!.*attached pic).*$/m.exec(input)?.[0] ?? "";
  if (frame.count === 0 || !stream) failUnreadable();

  const [, sarWidth = 1, sarHeight = 1] = /^#sar 0: ([1-9]\d*)\/(\d+)/m.exec(stdout.toString()) ?? [];
  const [, hours, minutes, seconds] = /^ +Duration: (\d+):(\d+):([\d.]+)/m.exec(input) ?? [];
  // The native VP8 and VP9 decoders drop the alpha channel.
  const alphaDecoder = /alpha_mode\s*:\s*1/i.test(input) && /Video: (vp[89])/.exec(stream)?.[1];
  const tagged = /\((?:tv|pc), (?:bt|smpte|fcc|ycgco|gbr)/.test(stream);
  return {
    width: Math.round((frame.width * Number(sarWidth)) / Number(sarHeight)),
    height: frame.height,
    seconds: seconds
      ? Number(hours) * 3600 + Number(minutes) * 60 + Number(seconds)
      : await measureStreamSeconds(path, "0:V:0"),
    hasAudio: /^ +Stream #0:\d+.*: Audio: /m.test(input),
    decoderArgs: alphaDecoder ? ["-c:v", alphaDecoder === "vp9" ? "libvpx-vp9" : "libvpx"] : [],
    assumedMatrix: tagged ? undefined : Math.min(frame.width, frame.height) >= 720 ? "bt709" : "bt601",
    native: /, yuv420p\(tv, bt709[,)]/.test(stream),
    hdr: /smpte2084|arib-std-b67/.test(stream),
    opaque: !alphaDecoder && !/, (yuva|rgba|argb|bgra|abgr|gbrap|ya8|ya16|pal8)/.test(stream),
    fps: Number(/([\d.]+) fps/.exec(stream)?.[1] ?? 30),
  };
}

/** The length of a file's first sound track in seconds. It is measured, because an MP3's header can be far out. */
export async function probeSound(path: string, place: string): Promise<number> {
  const seconds = await measureStreamSeconds(path, "0:a:0").catch((error) =>
    error?.code === "ffmpeg-failed" ? 0 : Promise.reject(error),
  );
  if (seconds > 0) return seconds;
  return fail(
    "asset-unreadable",
    place,
    `${path} has no sound that ffmpeg can read.`,
    "Use an MP3, WAV, M4A, FLAC or Ogg file, or footage with a sound track.",
  );
}

/** Adds up a stream's packets. This also works for a browser's recording, which states no duration. */
async function measureStreamSeconds(path: string, stream: string): Promise<number> {
  const { stdout } = await runFfmpeg([...mediaInputArgs(path), "-map", stream, "-c", "copy", "-f", "framecrc", "-"]);
  return parsePackets(stdout.toString()).seconds;
}
