import { z } from "zod";
import { LIMITS } from "../limits.ts";
import { type Variables, variablesSchema } from "./variables.ts";

const advice = z.string().max(1000).optional();

/** The `scene.json` beside an HTML scene's `index.html`. */
export const htmlSettingsSchema = z.strictObject({
  version: z.literal(1).optional().describe("This release reads version 1. A higher one needs a newer release."),
  description: z.string().max(1000).default(""),
  use: advice,
  avoid: advice,
  keywords: z.array(z.string()).optional(),
  role: z.enum(["scene", "overlay", "both"]).optional(),
  slots: variablesSchema.default({}),
  example: z.record(z.string(), z.unknown()).default({}),
  duration: z.number().positive().max(LIMITS.seconds).optional().describe("Seconds."),
  artboard: z.boolean().optional(),
  handlebars: z.boolean().optional(),
});

export type HtmlSettings = Omit<z.output<typeof htmlSettingsSchema>, "slots"> & { slots: Variables };

/** What the root element of a page in HyperFrames' form declares. */
export interface HtmlComposition {
  width?: number;
  height?: number;
  /** In seconds. */
  duration?: number;
}

/** A placeholder for a script. Scripts are put back after templating, so that no prop is ever written into code. */
export function scriptMarker(index: number): string {
  return `<script data-part="${index}"></script>`;
}
