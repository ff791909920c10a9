import { basename } from "node:path";
import type { PlacedClip } from "../../core/timeline/timeline.ts";
import type { Task } from "../../platform/process/task.ts";
import { readFrames } from "../../render/frames/frames.ts";
import { type RenderInput, segmentOfClip } from "../../render/render-input.ts";
import { type Finding, findingLocation } from "./finding.ts";
import type { LayoutSample } from "./sample-layout.ts";

/** 720p footage in a 1080p video is common, and passes. */
const MAX_UPSCALE = 1.6;
const SAMPLE_POSITIONS = [0.15, 0.5, 0.85];

export function upscaleFindings(samples: LayoutSample[], { files, config }: RenderInput): Finding[] {
  const worst = new Map<string, { factor: number; finding: Finding }>();
  for (const { frame, segment, snapshot } of samples) {
    for (const { clipIndex, asset, box, fit } of snapshot.images) {
      const file = files.get(asset);
      if (!file || file.vector) continue;
      const { width, height } = file.asset;
      const factor = (fit === "contain" ? Math.min : Math.max)(box.width / width, box.height / height);
      const id = segment.ids[clipIndex] ?? "";
      if (factor <= (worst.get(id + asset)?.factor ?? MAX_UPSCALE)) continue;
      const message = `${basename(file.path)} is ${width}×${height}, and is shown at ${factor.toFixed(1)} times that, so it looks soft.`;
      const hint = `Use a file of about ${Math.round(width * factor)}×${Math.round(height * factor)}, or show it smaller.`;
      worst.set(id + asset, {
        factor,
        finding: {
          code: "image-upscaled",
          severity: "warning",
          message,
          hint,
          ...findingLocation(id, frame, config.fps, box),
        },
      });
    }
  }
  return [...worst.values()].map(({ finding }) => finding);
}

/** A clip that shows no text and no image is drawn alone, to see whether it shows anything. `samples` are its own. */
export async function blankFindings(
  { id, type, start }: PlacedClip,
  samples: LayoutSample[],
  video: RenderInput,
  task: Task,
): Promise<Finding[]> {
  const clip = video.clips.get(id);
  const shows = samples.some(({ segment, snapshot }) =>
    [...snapshot.texts, ...snapshot.images].some(({ clipIndex }) => segment.ids[clipIndex] === id),
  );
  if (!clip || shows || type === "solid") return [];

  const look = { ...video.config, transparent: true };
  const alone = { ...segmentOfClip({ ...video, config: look }, id), start };
  const colors = new Set<number>();
  const frames = SAMPLE_POSITIONS.map((moment) => Math.floor(moment * clip.frames));
  await readFrames(video, alone, { capture: "frames", frames }, task, (rgba) => {
    const pixels = new Uint32Array(rgba.buffer, rgba.byteOffset, rgba.length / 4);
    colors.add(pixels[0] ?? 0).add(pixels.find((pixel) => pixel !== pixels[0]) ?? pixels[0] ?? 0);
  });
  // An even tint is a fair overlay.
  if (colors.size > 1 || (clip.role === "overlay" && !colors.has(0))) return [];
  const where = findingLocation(id, start + Math.floor(clip.frames / 2), look.fps, { x: 0, y: 0, ...look });
  const hint = "Check its props, and that what it draws is inside the frame and not transparent.";
  return [
    {
      code: "blank-scene",
      severity: "error",
      message: `${id} shows nothing${colors.has(0) ? "" : " but one flat colour"}.`,
      hint,
      ...where,
    },
  ];
}
