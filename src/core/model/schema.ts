import { z } from "zod";
import { LIMITS } from "../limits.ts";
import { CAPTIONS, captionsSchema } from "./captions.ts";
import { formatSchema } from "./format.ts";
import { cueFields, narrationSchema, voiceSchema } from "./sound.ts";
import { styleSchema } from "./style.ts";
import { TIME_KEYWORDS, timeSchema } from "./time.ts";
import { conditionSchema, variablesSchema } from "./variables.ts";

export const MANIFEST_VERSION = 1;

const id = z
  .string()
  .max(64)
  .regex(/^[A-Za-z][\w-]*$/, "Start an id with a letter, and use only letters, digits, - and _.")
  .refine((text) => !TIME_KEYWORDS.includes(text), "start, middle and end are words of time. Choose another id.")
  .refine((text) => text !== CAPTIONS, "Findings use this id for the captions. Choose another.");

/** The name of a new custom scene. It becomes a file's name. */
export const sceneNameSchema = z
  .string()
  .regex(/^[a-z][a-z0-9-]{0,59}$/, "Use lower-case letters, digits and hyphens, such as orbit-diagram.");

const clipFields = {
  id: id.optional().describe("Names it in edits and times. The default is its type, numbered when repeated."),
  type: z.string().min(1).max(100).describe("A bank scene, or one in scenes/ beside the manifest."),
  duration: timeSchema.optional().describe('Seconds, or such as "3s" or "90f". The default suits the content.'),
  props: z.record(z.string(), z.unknown()).optional().describe("The scene's content. list_scenes gives its schema."),
  when: conditionSchema.optional(),
};

const directionSchema = z.enum(["left", "right", "up", "down"]);
export type Direction = z.infer<typeof directionSchema>;

const transitionSchema = z
  .union([
    z.string(),
    z.strictObject({
      type: z.string(),
      duration: timeSchema.optional(),
      direction: directionSchema.optional().describe("The way the picture moves."),
    }),
  ])
  .describe("Leads into this scene and takes from its time: a name, or {type, duration, direction}. Default: cut.");

export const sceneSchema = z.strictObject({
  ...clipFields,
  transition: transitionSchema.optional(),
  narration: narrationSchema.optional(),
});

export const overlaySchema = z.strictObject({
  ...clipFields,
  start: timeSchema.optional().describe('When it appears, such as 2, "intro + 1s" or "end - 4s". The default is 0.'),
  end: timeSchema.optional().describe("When it is gone. Give this or duration."),
});

export const markerSchema = z.strictObject({
  id,
  at: timeSchema.describe('A time, such as "end - 2s".'),
  label: z.string().max(200).optional(),
});

export const cueSchema = z.strictObject({ id: id.optional(), ...cueFields, when: conditionSchema.optional() });

function isLocale(tag: string): boolean {
  try {
    return Intl.getCanonicalLocales(tag).length === 1;
  } catch {
    return false;
  }
}

export const manifestSchema = z.strictObject({
  $schema: z.string().optional(),
  version: z.literal(MANIFEST_VERSION).describe("This release reads version 1. A higher one needs a newer release."),
  title: z.string().max(300).optional(),
  format: formatSchema.optional(),
  style: styleSchema.optional(),
  locale: z
    .string()
    .refine(isLocale, 'Write a language tag, such as "en-US" or "de".')
    .optional()
    .describe("Formats numbers and picks glyph forms. The default is en-US."),
  transparent: z.boolean().optional().describe("Paint no backdrop. The default is true for overlays alone."),
  variables: variablesSchema.optional(),
  scenes: z.array(sceneSchema).max(LIMITS.scenes).optional().describe("Played one after another."),
  overlays: z.array(overlaySchema).max(LIMITS.overlays).optional().describe("Stacked above the scenes, in order."),
  audio: z.array(cueSchema).max(LIMITS.cues).optional().describe("Music and other sounds."),
  loudness: z.number().min(-40).max(-5).optional().describe("Brings the mix to this many LUFS, such as -14."),
  voice: voiceSchema.optional(),
  captions: captionsSchema.optional(),
  markers: z.array(markerSchema).max(LIMITS.markers).optional().describe("Named moments, for use in times."),
});

export type Manifest = z.infer<typeof manifestSchema>;
export type SceneEntry = z.infer<typeof sceneSchema>;
export type OverlayEntry = z.infer<typeof overlaySchema>;
export type CueEntry = z.infer<typeof cueSchema>;
