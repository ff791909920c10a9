import { stat } from "node:fs/promises";
import { extname } from "node:path";
import { fail } from "../../core/errors/problem.ts";
import type { CaptionPage } from "../../core/model/captions.ts";
import { CAPTION_FORMATS, formatCaptions } from "../../media/captions/write-captions.ts";
import { userPath } from "../../platform/files/locations.ts";
import { writeAtomic } from "../../platform/files/write-atomic.ts";
import { readVideo, videoPath } from "../store/video-file.ts";
import type { CaptionRequest } from "./caption-request.ts";
import { type CaptionInput, isManifest } from "./caption-source.ts";

interface CaptionFile {
  path: string;
  write: (pages: CaptionPage[]) => Promise<void>;
}

/**
 * Checks the file that `output` names. It fails if the extension is wrong, or if the file is an input or a manifest.
 */
export async function prepareCaptionFile(
  { output, video }: CaptionRequest,
  source: CaptionInput,
): Promise<CaptionFile | undefined> {
  if (output === undefined) return undefined;
  const path = userPath(output);
  const format = CAPTION_FORMATS.find((ending) => extname(path).toLowerCase() === `.${ending}`);
  if (!format) {
    const hint = "To burn captions into a film, give video, and then call render_video.";
    fail("bad-path", "output", `${path} does not end in .srt, .vtt or .json.`, hint);
  }
  for (const input of source.files) {
    if (await isSameFile(path, input))
      fail("output-is-input", "output", `the captions are made from ${path}.`, "Choose another path.");
  }
  const existing = format === "json" ? await readVideo(path).catch(() => undefined) : undefined;
  if (isManifest(existing?.json) || (video !== undefined && videoPath(video) === path)) {
    fail(
      "output-is-input",
      "output",
      `${path} is a video's manifest.`,
      "To caption that video, give it as video alone.",
    );
  }
  return { path, write: (pages) => writeAtomic(path, formatCaptions(pages, format)) };
}

/** Compares the files themselves, since a link or another letter case can give one file two names. */
export async function isSameFile(one: string, other: string): Promise<boolean> {
  const [a, b] = await Promise.all([one, other].map((path) => stat(path, { bigint: true }).catch(() => undefined)));
  return a !== undefined && a.dev === b?.dev && a.ino === b.ino;
}
