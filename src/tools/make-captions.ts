import { z } from "zod";
import type { CaptionPage } from "../core/model/captions.ts";
import { TRANSCRIBER_NAMES } from "../providers/speech/adapters/index.ts";
import { formatTable, mergeNotices, noticesField } from "./framework/fields.ts";
import { defineTool, WRITES } from "./framework/tool.ts";

/** Of the words and pages in one answer over MCP, as JSON. Clients cut an answer near 25,000 tokens. */
const MAX_RESULT_BYTES = 16_000;
const MAX_PRINTED_PAGES = 40;

const name = z.string().min(1);
const timed = { text: z.string(), startMs: z.number(), endMs: z.number() };
const wordSchema = z.object({ ...timed, joined: z.boolean().optional(), last: z.boolean().optional() });

export const makeCaptions = defineTool({
  name: "make_captions",
  title: "Make captions",
  description:
    "Turn subtitles, a transcript or a recording into timed words and caption pages. With video, they become that video's captions; if source is footage and the manifest is new, it is created, ready for render_video.",
  annotations: { ...WRITES, openWorldHint: true },
  input: z.strictObject({
    source: name.describe("SRT, WebVTT, transcript JSON, sound or footage to transcribe, or a manifest."),
    script: name.optional().describe("The true words, as text or a file. With no provider, it is fitted to the sound."),
    output: name.optional().describe("Write a .srt, .vtt or .json file."),
    video: name.optional().describe("The manifest to caption."),
    look: name.optional().describe("subtitle, highlight, pop, typing, box or karaoke."),
    format: z
      .union([name, z.record(z.string(), z.unknown())])
      .optional()
      .describe("The video's, such as reel."),
    maxWords: z.int().min(1).max(40).optional().describe("A page's most words."),
    maxCharacters: z.int().min(4).max(200).optional().describe("A page's most characters."),
    provider: z.enum(TRANSCRIBER_NAMES).optional().describe("Who transcribes."),
    model: name.optional().describe("The provider's model."),
    language: name.optional().describe("The speech's, such as de."),
    encoding: name.optional().describe("A text file's, such as windows-1250."),
  }),
  output: z.object({
    words: z.array(wordSchema),
    pages: z.array(z.object({ ...timed, words: z.array(wordSchema) })),
    total: z.object({ words: z.number(), pages: z.number() }),
    output: z.string().optional(),
    video: z.string().optional(),
    revision: z.number().optional(),
    notices: noticesField,
    next: z.string(),
  }),
  cli: {
    command: "captions",
    positional: ["source"],
    short: { output: "o" },
    example: "captions clip.mp4 --video reel/video.json --format reel --look pop",
  },

  async run(input, context) {
    const [
      { paginate },
      { openCaptionInput: openSource, readCaptionWords: wordsOf },
      { prepareCaptionFile: captionFile, savePagesToCache: keepWhole },
      { prepareCaptionedVideo: captionVideo, pageRules },
    ] = await Promise.all([
      import("../media/captions/paginate.ts"),
      import("./caption-source.ts"),
      import("./caption-file.ts"),
      import("./caption-video.ts"),
    ]);
    // Every slip that can be seen now is reported before a transcription is paid for.
    const rules = pageRules(input);
    const source = await openSource(input, context);
    const attach = await captionVideo(input, source, context);
    const file = await captionFile(input, source);

    const { words, notices } = await wordsOf(source, input, context);
    const pages = paginate(words, rules);
    const saved = await attach?.(words);
    await file?.write(pages);

    const shown = Number.isFinite(context.timeoutSeconds) ? firstPages(pages) : pages;
    if (shown.length < pages.length) {
      const whole = file?.path ?? (await keepWhole(pages));
      notices.push(`Only the first ${shown.length} of ${pages.length} pages are listed here. All are in ${whole}.`);
    }
    return {
      words: shown.flatMap((page) => page.words),
      pages: shown,
      total: { words: words.length, pages: pages.length },
      output: file?.path,
      video: saved?.video,
      revision: saved?.revision,
      notices: mergeNotices(notices, saved?.notices ?? []),
      next: saved
        ? "See them with preview_video, or call render_video."
        : "To burn them in, call make_captions again with video. To correct words, give a script.",
    };
  },

  print({ pages, total, output, video, revision }) {
    const listed = output || video ? [] : pages.slice(0, MAX_PRINTED_PAGES);
    const seconds = (time: number): string => `${(time / 1000).toFixed(2)} s`;
    return [
      ...formatTable(listed.map(({ startMs, endMs, text }) => [seconds(startMs), seconds(endMs), text])),
      ...(listed.length === MAX_PRINTED_PAGES && total.pages > MAX_PRINTED_PAGES
        ? ["  … --output or --json gives them all."]
        : []),
      `${total.words} word${total.words === 1 ? "" : "s"} on ${total.pages} page${total.pages === 1 ? "" : "s"}`,
      ...(output ? [`Wrote ${output}`] : []),
      ...(video ? [`Saved ${video} (revision ${revision})`] : []),
    ].join("\n");
  },
});

export type CaptionRequest = z.output<typeof makeCaptions.input>;

function firstPages(pages: CaptionPage[]): CaptionPage[] {
  let used = 0;
  const over = pages.findIndex((page) => {
    // Each word is listed twice: by itself, and in its page.
    used += Buffer.byteLength(JSON.stringify([page, page.words]));
    return used > MAX_RESULT_BYTES;
  });
  return over < 0 ? pages : pages.slice(0, over);
}
