import type { CaptionPage } from "../../core/model/captions.ts";
import { paginate } from "../../media/captions/paginate.ts";
import { formatCaptions } from "../../media/captions/write-captions.ts";
import { digest } from "../../platform/files/digest.ts";
import { cacheFolder } from "../../platform/files/locations.ts";
import { writeAtomic } from "../../platform/files/write-atomic.ts";
import type { Task } from "../../platform/process/task.ts";
import { prepareCaptionFile } from "./caption-file.ts";
import type { CaptionRequest } from "./caption-request.ts";
import { openCaptionInput, readCaptionWords } from "./caption-source.ts";
import { pageLimits, prepareCaptionedVideo } from "./caption-video.ts";

interface CaptionResult {
  /** The pages that fit in `maxBytes`. `total` counts them all. */
  pages: CaptionPage[];
  total: { words: number; pages: number };
  output?: string;
  video?: string;
  revision?: number;
  notices: string[];
}

/** Turns a source into caption pages, and saves them to a file or a video if asked. `maxBytes` caps the pages returned. */
export async function createCaptions(
  request: CaptionRequest,
  maxBytes: number | undefined,
  task: Task,
): Promise<CaptionResult> {
  // The request is checked in full first, so that a mistake in it does not waste a paid transcription.
  const limits = pageLimits(request);
  const source = await openCaptionInput(request, task);
  const saveToVideo = await prepareCaptionedVideo(request, source, task);
  const file = await prepareCaptionFile(request, source);

  const { words, notices } = await readCaptionWords(source, request, task);
  const pages = paginate(words, limits);
  const saved = await saveToVideo?.(words);
  await file?.write(pages);

  const listed = maxBytes === undefined ? pages : firstPages(pages, maxBytes);
  if (listed.length < pages.length) {
    const path = file?.path ?? (await savePagesToCache(pages));
    notices.push(`Only the first ${listed.length} of ${pages.length} pages are listed here. All are in ${path}.`);
  }
  return {
    pages: listed,
    total: { words: words.length, pages: pages.length },
    output: file?.path,
    video: saved?.video,
    revision: saved?.revision,
    notices: [...notices, ...(saved?.notices ?? [])],
  };
}

function firstPages(pages: CaptionPage[], maxBytes: number): CaptionPage[] {
  let bytes = 0;
  const over = pages.findIndex((page) => {
    // A result lists each word twice: by itself, and in its page.
    bytes += Buffer.byteLength(JSON.stringify([page, page.words]));
    return bytes > maxBytes;
  });
  return over < 0 ? pages : pages.slice(0, over);
}

/** Returns the file's path. */
async function savePagesToCache(pages: CaptionPage[]): Promise<string> {
  const text = formatCaptions(pages, "json");
  const path = cacheFolder("transcripts", `captions-${digest(text)}.json`);
  await writeAtomic(path, text);
  return path;
}
