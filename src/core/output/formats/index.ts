import { gif } from "./gif.ts";
import { jpg } from "./jpg.ts";
import { mov } from "./mov.ts";
import { mp4 } from "./mp4.ts";
import type { OutputFormat, VideoOutput } from "./output-format.ts";
import { pdf } from "./pdf.ts";
import { png } from "./png.ts";
import { webm } from "./webm.ts";
import { webp } from "./webp.ts";

/**
 * Every format that can be rendered, in the order in which schemas and messages list them.
 * To add one, write a file like webm.ts or webp.ts, and name it here.
 */
const FORMATS = { mp4, webm, mov, gif, png, jpg, webp, pdf };

export type FileFormat = keyof typeof FORMATS;

/** The formats that can hold a video. */
export type VideoFileFormat = {
  [Name in FileFormat]: (typeof FORMATS)[Name]["video"] extends null ? never : Name;
}[FileFormat];

export const OUTPUT_FORMATS: Record<FileFormat, OutputFormat> = FORMATS;

function isFileFormat(name: string): name is FileFormat {
  return Object.hasOwn(FORMATS, name);
}

export const FILE_FORMATS = Object.keys(FORMATS).filter(isFileFormat);

export function isVideoFormat(format: FileFormat): format is VideoFileFormat {
  return FORMATS[format].video !== null;
}

export function videoOutput(format: VideoFileFormat): VideoOutput {
  return FORMATS[format].video;
}

/** Whether a file of this format is a still. A PNG is one, though a folder of them is a video. */
export function isStill(format: FileFormat): boolean {
  return FORMATS[format].still !== null;
}

/** Whether one file holds many stills as pages. */
export function isDocument(format: FileFormat): boolean {
  return FORMATS[format].still?.kind === "document";
}

/** Whether a video in this format is a folder of frames. */
export function isSequence(format: FileFormat): boolean {
  return FORMATS[format].video?.sequence ?? false;
}

/** The format that an extension such as ".JPEG" or "mp4" names. */
export function formatOfExtension(extension: string): FileFormat | undefined {
  const bare = extension.toLowerCase().replace(/^\./, "");
  return FILE_FORMATS.find((format) => OUTPUT_FORMATS[format].extensions.includes(bare));
}

/** The format of a video for which none is asked. */
export function defaultVideoFormat(transparent: boolean): VideoFileFormat {
  return transparent ? "webm" : "mp4";
}

/** The format of a still for which none is asked. */
export const DEFAULT_STILL_FORMAT = "png";

/** The names of the formats for which `test` gives a truthy value. */
export function formatsWhere(test: (format: OutputFormat) => unknown): FileFormat[] {
  return FILE_FORMATS.filter((format) => test(OUTPUT_FORMATS[format]));
}

/** The formats that hold a whole video in one file. */
export const VIDEO_FILE_FORMATS = FILE_FORMATS.filter(isVideoFormat).filter((format) => !isSequence(format));

export const STILL_FORMATS = formatsWhere(({ still }) => still);
export const IMAGE_FORMATS = formatsWhere(({ still }) => still?.kind === "image");

/** The formats that hold sound. They are also the ones that a video player opens. */
export const SOUND_FORMATS = formatsWhere(({ video }) => video?.audio);

/** For a message: "mp4, webm or mov". */
export function listFormats(names: string[]): string {
  return names.length > 1 ? `${names.slice(0, -1).join(", ")} or ${names.at(-1)}` : names.join();
}

/** For a message: ".png, .jpg or .webp". */
export function listExtensions(formats: FileFormat[]): string {
  return listFormats(formats.map((format) => `.${format}`));
}
