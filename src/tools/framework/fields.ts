import { z } from "zod";
import { toSeconds } from "../../core/model/time.ts";
import type { PlacedClip } from "../../core/timeline/timeline.ts";
import type { ResolvedVideo } from "../../project/resolve/resolve-video.ts";

// What the tools that open a video have in common.

export const videoField = z.string().min(1).describe("The manifest's path.");

/** For the tools that also take a pack, and values for a template. */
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

export function printUsage(usage: z.infer<typeof usageField>): string[] {
  return usage
    ? [
        `${usage.model}: ${usage.inputTokens} input and ${usage.outputTokens} output tokens in ${usage.requests} requests`,
      ]
    : [];
}

export function printAppliedPreferences(taken: string[] = []): string[] {
  return taken.map((line) => `From your profile: ${line}`);
}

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

export function mergeNotices(...notices: string[][]): string[] | undefined {
  return notices.flat().length > 0 ? notices.flat() : undefined;
}

/** Rows as aligned columns. */
export function formatTable(rows: (string | number | undefined)[][]): string[] {
  const cells = rows.map((row) => row.map((cell) => String(cell ?? "")));
  const width = (column: number): number => Math.max(...cells.map((row) => row[column]?.length ?? 0));
  return cells.map((row) => `  ${row.map((cell, column) => cell.padEnd(width(column))).join("  ")}`.trimEnd());
}

export function printTimeline({
  width,
  height,
  fps,
  duration,
  transparent,
  scenes,
  overlays,
  audio = [],
  captions,
  markers,
}: z.infer<typeof timelineSchema>): string[] {
  return [
    `${width}×${height}, ${fps} fps, ${duration} s${transparent ? ", transparent" : ""}${captions ? `, ${captions.pages} pages of ${captions.look} captions` : ""}`,
    ...formatTable([
      ...scenes.map((scene) => [`${scene.start} s`, scene.id, scene.type, `${scene.duration} s`, scene.transition]),
      ...overlays.map((overlay) => [
        `${overlay.start} s`,
        overlay.id,
        overlay.type,
        `${overlay.duration} s`,
        "overlay",
      ]),
      ...audio.map((cue) => [`${cue.start} s`, cue.id, "", `${cue.duration} s`, "audio"]),
      ...markers.map((marker) => [`${marker.at} s`, marker.id, marker.label, "", "marker"]),
    ]),
  ];
}

export function printSavedVideo({ video, revision, timeline, profile }: z.infer<typeof savedVideoSchema>): string {
  return [
    `Saved ${video} (revision ${revision})`,
    ...printTimeline(timeline),
    ...printAppliedPreferences(profile),
  ].join("\n");
}
