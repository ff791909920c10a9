import { z } from "zod";
import { timeSchema } from "./time.ts";

/** The id, type and code of the topmost clip, which draws the captions. Its code is built into the page. */
export const CAPTIONS = "captions";

const captionsObjectSchema = z.strictObject({
  src: z
    .string()
    .min(1)
    .max(4096)
    .optional()
    .describe("SRT, WebVTT or a transcript's JSON. The default is the scenes' narration."),
  encoding: z.string().max(40).optional().describe("Of src, such as windows-1251, where the guess is wrong."),
  follows: z
    .string()
    .max(64)
    .optional()
    .describe("The id of the footage or audio whose file src transcribes, so that its start, trim and rate apply."),
  offset: timeSchema.optional().describe('Shifts every caption, such as "-200ms".'),
  look: z.string().max(100).optional().describe("subtitle, highlight, pop, typing, box or karaoke."),
  position: z.enum(["bottom", "middle", "top"]).optional(),
  scale: z.number().min(0.5).max(2).optional().describe("Draws them larger or smaller."),
  maxWords: z.int().min(1).max(40).optional().describe("A page's most. The default suits the look."),
  maxCharacters: z.int().min(4).max(200).optional(),
});

export const captionsSchema = z
  .union([z.boolean(), z.string().min(1).max(4096), captionsObjectSchema])
  .describe("Burns in captions: true for the narration's, a look's name, a subtitle file, or an object.");

export type CaptionSettings = z.infer<typeof captionsObjectSchema>;

/** Expands the shorthands `true`, a look's name and a file. Returns undefined if the video has no captions. */
export function captionSettings(given: z.infer<typeof captionsSchema> | undefined): CaptionSettings | undefined {
  if (typeof given === "string") return /[./\\]/.test(given) ? { src: given } : { look: given };
  return given === true ? {} : given || undefined;
}

/** `text` holds its punctuation, and no space at either end. */
export interface Word {
  text: string;
  startMs: number;
  endMs: number;
  /** No space comes before it, as in Japanese or Thai. */
  joined?: boolean;
  /** The caption page must end after this word, as at the end of a subtitle cue or of a scene. */
  last?: boolean;
}

/** What is on screen at one time. Pages never overlap. */
export interface CaptionPage {
  text: string;
  startMs: number;
  endMs: number;
  words: Word[];
}

/** A word in frames. `end` is the first frame after it. */
export interface PlacedWord {
  text: string;
  start: number;
  end: number;
  joined?: boolean;
}

export interface PlacedPage {
  start: number;
  end: number;
  words: PlacedWord[];
}

/** How a video's captions are drawn, with every default filled in. */
export interface CaptionLook {
  name: string;
  position: NonNullable<CaptionSettings["position"]>;
  scale: number;
}
