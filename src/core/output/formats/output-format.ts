import type { Format } from "../../model/format.ts";

// What every output format must state about itself. This folder holds data and pure functions alone, so that schemas
// and the studio can load it. render/encode and render/stills do what it describes.

export type Quality = "draft" | "standard" | "high";

/** The raw frames that ffmpeg is given, by ffmpeg's names. RGBA has straight alpha. */
export type PixelFormat = "rgba" | "yuv420p" | "yuva420p";

export interface OutputFormat {
  /** File name extensions without the dot. The first is the format's name. */
  extensions: readonly string[];
  mimeType: string;
  /** With "binary", a pixel is either clear or opaque. With "none", the style's backdrop is painted behind. */
  alpha: "full" | "binary" | "none";
  /** Null if the format cannot hold a video. PNG has both this and `still`. */
  video: VideoOutput | null;
  /** Null if the format cannot hold a still. */
  still: ImageOutput | DocumentOutput | null;
}

/** A video is encoded as separate segments, which are then joined into the output. */
export interface VideoOutput {
  /** How the studio's menu describes it. */
  label: string;
  /** ffmpeg's name for the output's container. */
  container: string;
  /** The output is a folder with one file for each frame. */
  sequence: boolean;
  /** Null if the format holds no sound. */
  audio: AudioCodec | null;
  /** An H.264 encoder on the graphics card can make the segments instead. */
  hardware: boolean;
  /** ffmpeg's options for a decoder that reads the alpha back, where its default decoder does not. */
  alphaDecoderArgs?: string[];
  /** A repair that render/encode makes to the joined file if it has alpha. */
  alphaRepair?: "gif-disposal";
  segmentCodec: (config: EncodeConfig, quality: Quality) => SegmentCodec;
  /** ffmpeg's options for each pass of the join, in order. They follow those that read the segments as input 0. */
  joinPasses: (context: JoinContext) => string[][];
}

export interface AudioCodec {
  args: string[];
  /** A library that some builds of ffmpeg lack, and what to tell the user whose build does. */
  needs?: { library: string; message: string; hint: string };
}

export interface EncodeConfig extends Format {
  transparent: boolean;
}

export interface SegmentCodec {
  pixels: PixelFormat;
  /** ffmpeg's options for the codec and the segment's container. */
  args: string[];
  /** Used instead of `args` for a segment that shows footage or a large photo. */
  cameraArgs?: string[];
  /** The size of the encoded frames, if the codec cannot take the video's own. */
  size?: { width: number; height: number };
  /** If set, ffmpeg gets no frame that repeats the last, and render/encode writes those into this kind of stream. */
  holds?: "h264" | "vp9";
  /** What the user should know about the format's limits for this video. */
  notices?: string[];
}

export interface JoinContext {
  fps: number;
  alpha: boolean;
  /** The options that add the sound track, if there is one, and copy all streams without encoding. */
  copyArgs: string[];
  /** The options that write the output. They go last in the last pass. */
  outputArgs: string[];
}

/** One frame in a file, encoded by sharp. */
export interface ImageOutput {
  kind: "image";
  /** sharp's name for the format. */
  codec: "png" | "jpeg" | "webp" | "avif" | "tiff";
  /** It can be limited to a palette of colours. */
  palette: boolean;
  /** sharp's options for a finished image, and for a preview. */
  options: (quality: Quality) => ImageCodecOptions;
  previewOptions: ImageCodecOptions;
}

export interface ImageCodecOptions {
  quality?: number;
  lossless?: boolean;
  compressionLevel?: number;
  chromaSubsampling?: string;
  smartSubsample?: boolean;
}

/** Any number of frames as vector pages of one file, printed by the browser. The limits on pixels do not apply. */
export interface DocumentOutput {
  kind: "document";
}
