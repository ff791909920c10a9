import { z } from "zod";
import { LIMITS } from "../limits.ts";

const fraction = z.number().min(0).max(1);

/** What a person said about one place in a video. */
export const noteSchema = z.object({
  id: z.string(),
  text: z.string().trim().min(1).max(LIMITS.noteCharacters),
  at: z.number().min(0).describe("Seconds into the video. It moves with its scene."),
  scene: z.string().max(100).optional().describe("The id of the scene or overlay."),
  element: z.string().optional().describe("The text or the image that was clicked."),
  prop: z.string().optional().describe("Where that is in the scene's props."),
  point: z.object({ x: fraction, y: fraction }).optional().describe("In fractions of the frame."),
});

export type Note = z.infer<typeof noteSchema>;

export function describeNote({ id, text, at, scene, element, prop }: Note): string {
  const place = [`at ${at} s`, scene && `in ${scene}`, element && `on ${JSON.stringify(element)}`, prop && `(${prop})`];
  return `${id}, ${place.filter(Boolean).join(" ")}: ${text}`;
}
