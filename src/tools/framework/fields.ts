import { z } from "zod";
import { toSeconds } from "../../core/model/time.ts";
import type { PlacedClip } from "../../core/timeline/timeline.ts";
import type { ResolvedVideo } from "../../project/resolve/resolve-video.ts";

// Input and output fields that several tools share.

export const videoField = z.string().min(1).describe("The manifest's path.");

/** The inputs of a tool that opens a manifest or a pack, with values for its variables. */
export const sourceFields = {
  video: z.string().min(1).describe("The path of a manifest or pack."),
  vars: z.record(z.string(), z.unknown()).optional().describe("Values for its variables."),
  var: z
    .union([z.string(), z.array(z.string())])
    .optional()
    .describe("One value, as name=text."),
  strict: z.boolean().optional().describe("Refuse a value or column for which no variable is declared."),
  allowHostAssets: z.boolean().optional().describe("Let a pack read this machine's files and private addresses."),
};
export const RARE_SOURCE_INPUTS = ["var", "strict", "allowHostAssets"];

export const noticesField = z.array(z.string()).optional().describe("Not errors, but worth knowing.");

export const profileField = z
  .boolean()
  .default(true)
  .describe("Fill what is left unsaid from the user's learned taste.");
export const appliedPreferencesField = z
  .array(z.string())
  .optional()
  .describe("What was taken from the user's profile.");
export const usageField = z
  .object({ model: z.string(), requests: z.number(), inputTokens: z.number(), outputTokens: z.number() })
  .optional();

const timelineEntrySchema = z.object({
  id: z.string(),
  type: z.string(),
  start: z.number(),
  duration: z.number(),
  transition: z.string().optional(),
});

export const timelineSchema = z.object({
  width: z.number(),
  height: z.number(),
  fps: z.number(),
  duration: z.number().describe("Seconds, like every time here."),
  frames: z.number(),
  transparent: z.boolean(),
  scenes: z.array(timelineEntrySchema),
  overlays: z.array(timelineEntrySchema),
  audio: z.array(timelineEntrySchema.omit({ type: true, transition: true })).optional(),
  captions: z.object({ look: z.string(), pages: z.number() }).optional(),
  markers: z.array(z.object({ id: z.string(), at: z.number(), label: z.string().optional() })),
});

export const savedVideoSchema = z.object({
  video: z.string(),
  revision: z.number(),
  timeline: timelineSchema,
  profile: appliedPreferencesField,
  notices: noticesField,
  next: z.string(),
});

export function summariseTimeline({ timeline, config, cues, pages }: ResolvedVideo): z.infer<typeof timelineSchema> {
  const { fps, frames } = timeline;
  const summarise = ({ id, type, start, end }: PlacedClip): z.infer<typeof timelineEntrySchema> => ({
    id,
    type,
    start: toSeconds(start, fps),
    duration: toSeconds(end - start, fps),
  });
  return {
    width: config.width,
    height: config.height,
    fps: Math.round(fps * 1000) / 1000,
    duration: toSeconds(frames, fps),
    frames,
    transparent: config.transparent,
    scenes: timeline.scenes.map((scene) => ({ ...summarise(scene), transition: scene.transition?.type })),
    overlays: timeline.overlays.map(summarise),
    audio:
      cues.length === 0
        ? undefined
        : cues.map(({ id, sound }) => ({
            id,
            start: toSeconds(sound.start, 1),
            duration: toSeconds(sound.end - sound.start, 1),
          })),
    captions: config.captions && { look: config.captions.name, pages: pages.length },
    markers: timeline.markers.map(({ id, frame, label }) => ({ id, at: toSeconds(frame, fps), label })),
  };
}

/** Joins lists for an optional field. An empty list becomes undefined, so the result leaves the field out. */
export function mergeNotices(...notices: string[][]): string[] | undefined {
  return notices.flat().length > 0 ? notices.flat() : undefined;
}
