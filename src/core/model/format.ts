import { z } from "zod";
import { LIMITS } from "../limits.ts";

export interface Format {
  width: number;
  height: number;
  /** Exact: 29.97 is 30000/1001. */
  fps: number;
}

const presetName = z.enum(["youtube", "youtube-4k", "short", "tiktok", "reel", "square", "x"]);

export const FORMAT_PRESETS: Record<z.infer<typeof presetName>, Format> = {
  youtube: { width: 1920, height: 1080, fps: 30 },
  "youtube-4k": { width: 3840, height: 2160, fps: 30 },
  short: { width: 1080, height: 1920, fps: 30 },
  tiktok: { width: 1080, height: 1920, fps: 30 },
  reel: { width: 1080, height: 1920, fps: 30 },
  square: { width: 1080, height: 1080, fps: 30 },
  x: { width: 1280, height: 720, fps: 30 },
};

const side = z.int().min(16).max(LIMITS.side);

export const formatSchema = z
  .union([
    presetName,
    z
      .strictObject({ width: side, height: side, fps: z.number().min(1).max(LIMITS.fps).optional() })
      .refine(({ width, height }) => width * height <= LIMITS.pixels, "Keep the frame to 8K (7680×4320) or less."),
  ])
  .describe("A preset, or {width, height, fps}. The default is youtube: 1920×1080 at 30 fps.");

export function resolveFormat(format: z.infer<typeof formatSchema> = "youtube"): Format {
  if (typeof format === "string") return FORMAT_PRESETS[format];
  const { num, den } = frameRate(format.fps ?? 30);
  return { width: format.width, height: format.height, fps: num / den };
}

/** The rate as a fraction. The NTSC rates, which people write rounded, come out exact. */
export function frameRate(fps: number): { num: number; den: number } {
  const ntsc = [24, 30, 48, 60, 120].find((whole) => Math.abs((whole * 1000) / 1001 - fps) < 0.006);
  if (ntsc) return { num: ntsc * 1000, den: 1001 };
  return Number.isInteger(fps) ? { num: fps, den: 1 } : { num: Math.round(fps * 1000), den: 1000 };
}
