import { z } from "zod";
import { fail } from "../errors/problem.ts";
import { LIMITS } from "../limits.ts";
import { exactFrames, type Time, type TimeScope, timeSchema } from "./time.ts";

const file = z.string().min(1).max(4096);

export const trimSchema = z
  .union([timeSchema, z.strictObject({ start: timeSchema.optional(), end: timeSchema.optional() })])
  .describe('The part to play, as times in the file: {"start": "0:12", "end": "end - 1s"}, or the start alone.');

export type Trim = z.infer<typeof trimSchema>;

export const volumeSchema = z.number().min(0).max(10).describe("1 is as recorded, and 0 is silent.");
export const rateSchema = z.number().min(0.25).max(4).describe("Playback speed. The pitch stays.");

/** The fields of a cue, apart from its id. */
export const cueFields = {
  src: file.describe("A sound or video file: a path or a URL."),
  start: timeSchema.optional().describe('When it begins, such as 2 or "intro + 1s". The default is 0.'),
  duration: timeSchema.optional().describe("The default is the file's length, or for a loop the rest of the video."),
  end: timeSchema.optional().describe("When it stops. Give this or duration."),
  trim: trimSchema.optional(),
  volume: volumeSchema.optional(),
  fadeIn: timeSchema.optional(),
  fadeOut: timeSchema.optional(),
  loop: z.boolean().optional(),
  rate: rateSchema.optional(),
  duck: z
    .union([z.boolean(), z.number().min(0).max(60)])
    .optional()
    .describe("Lower it under speech: true for 12 dB, or the decibels."),
  speech: z.boolean().optional().describe("Others duck under it. The default is true, unless it loops or ducks."),
};

export const voiceProviderSchema = z.enum(["elevenlabs", "openai", "espeak"]);

const voiceObjectSchema = z.strictObject({
  provider: voiceProviderSchema,
  name: z.string().min(1).max(200).optional().describe("The provider's name or id for the voice."),
  model: z.string().min(1).max(200).optional(),
  speed: z.number().min(0.5).max(2).optional(),
  instructions: z.string().max(2000).optional().describe("How to speak, for models that take direction."),
});

export const voiceSchema = z
  .union([voiceProviderSchema, voiceObjectSchema])
  .describe("Who speaks the narration. espeak is an offline draft. The default follows the keys that are set.");

export type Voice = z.infer<typeof voiceObjectSchema>;
export type VoiceInput = z.infer<typeof voiceSchema>;

const spokenText = z.string().max(LIMITS.narrationCharacters);

export const narrationSchema = z
  .union([
    spokenText,
    z.strictObject({
      text: spokenText.optional(),
      voice: voiceSchema.optional(),
      src: file.optional().describe("Your own recording, in place of a voice."),
      trim: trimSchema.optional(),
      words: file.optional().describe("Subtitles or a transcript with the recording's word times."),
      volume: volumeSchema.optional(),
    }),
  ])
  .describe("What is said over this scene, which then lasts as long: text, or {text, voice} or {text, src}.");

export type Narration = z.infer<typeof narrationSchema>;

export const DUCK_DECIBELS = 12;

/** One file playing once. Every time is in seconds. */
export interface Sound {
  /** An `Asset.id`. */
  asset: string;
  /** When it plays. Times count from its scene's start until it is placed, and then from the video's. */
  start: number;
  end: number;
  /** The part of the file that plays. With no `to`, up to the file's end. */
  from: number;
  to?: number;
  rate: number;
  loop: boolean;
  /** A gain, or one for each frame of the video from `start` on. */
  volume: number | number[];
  fadeIn: number;
  fadeOut: number;
  /** By how many decibels it is lowered while there is speech. */
  duck: number;
  /** This is speech, so sounds with `duck` are lowered while it plays. */
  speech: boolean;
}

/** A sound that a scene plays from its first frame to its last. */
export interface SceneSound extends Partial<Pick<Sound, "from" | "to" | "rate" | "loop">> {
  src: string;
  volume?: number;
}

const MICROSECONDS = 1e6;

/** A time in seconds, finer than a frame. `length` is in seconds, and the anchors are in frames. */
export function exactSeconds(
  time: Time,
  { fps, length, anchors }: Pick<TimeScope, "fps" | "anchors"> & { length: number },
  place: string,
): number {
  const scope = { fps, length: () => length * fps, anchors };
  return Math.round((exactFrames(time, scope, place) / fps) * MICROSECONDS) / MICROSECONDS;
}

/** The part of a file that a trim leaves, in seconds. */
export function trimmedPart(
  trim: Trim | undefined,
  file: { fps: number; length: number },
  place: string,
): { from: number; to: number } {
  const { start = 0, end = "end" } = typeof trim === "object" ? trim : { start: trim };
  const from = exactSeconds(start, file, place);
  const to = Math.min(file.length, exactSeconds(end, file, place));
  if (from >= 0 && from < to) return { from, to };
  return fail(
    "out-of-range",
    place,
    `trim runs from ${from.toFixed(2)} s to ${to.toFixed(2)} s, in a file that lasts ${file.length.toFixed(2)} s.`,
    "Give a start before the end, both within the file.",
  );
}
