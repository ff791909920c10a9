import { z } from "zod";
import { TRANSCRIBER_NAMES } from "../providers/speech/adapters/index.ts";
import { mergeNotices, noticesField } from "./framework/fields.ts";
import { formatTable } from "./framework/print.ts";
import { defineTool, WRITES } from "./framework/tool.ts";

/** The most JSON that words and pages may take in one MCP result. Clients cut a result near 25,000 tokens. */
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
  frontEnds: ["mcp", "langchain", "cli", "library", "http"],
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
    const [{ createCaptions }, { withPreferences }] = await Promise.all([
      import("../project/captions/make-captions.ts"),
      import("../generate/operations/create-video.ts"),
    ]);
    const maxBytes = Number.isFinite(context.timeoutSeconds) ? MAX_RESULT_BYTES : undefined;
    const { notices, ...captions } = await createCaptions({ ...input, withPreferences }, maxBytes, context);
    return {
      words: captions.pages.flatMap((page) => page.words),
      ...captions,
      notices: mergeNotices(notices),
      next: captions.video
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
