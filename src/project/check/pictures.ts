import { basename } from "node:path";
import type { PlacedClip } from "../../core/timeline/timeline.ts";
import type { Task } from "../../platform/process/task.ts";
import { readFrames } from "../../render/frames/frames.ts";
import { type RenderInput, segmentOfClip } from "../../render/render-input.ts";
import { type Finding, findingLocation } from "./finding.ts";
import type { LayoutSample } from "./sample-layout.ts";

/** High enough that 720p footage in a 1080p video (1.5 times), which is common, passes. */
const MAX_UPSCALE = 1.6;
/** Where a clip that may be blank is drawn, as fractions of its length. */
const SAMPLE_POSITIONS = [0.15, 0.5, 0.85];

/** Reports images and footage that are shown much larger than their own size. */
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

/**
 * Reports a clip that draws nothing. A clip with no text and no image is rendered alone to find out. `samples` are the
 * clip's own.
 */
export async function blankFindings(
  { id, type, start }: PlacedClip,
  samples: LayoutSample[],
  video: RenderInput,
  task: Task,
): Promise<Finding[]> {
  const clip = video.clips.get(id);
  const hasContent = samples.some(({ segment, snapshot }) =>
    [...snapshot.texts, ...snapshot.images].some(({ clipIndex }) => segment.ids[clipIndex] === id),
  );
  if (!clip || hasContent || type === "solid") return [];

  const config = { ...video.config, transparent: true };
  const clipSegment = { ...segmentOfClip({ ...video, config }, id), start };
  const colors = new Set<number>();
  const frames = SAMPLE_POSITIONS.map((fraction) => Math.floor(fraction * clip.frames));
  await readFrames(video, clipSegment, { capture: "frames", frames }, task, (rgba) => {
    const pixels = new Uint32Array(rgba.buffer, rgba.byteOffset, rgba.length / 4);
    colors.add(pixels[0] ?? 0).add(pixels.find((pixel) => pixel !== pixels[0]) ?? pixels[0] ?? 0);
  });
  // An overlay of one flat colour is fine, since it may be a tint. The value 0 is a transparent pixel.
  if (colors.size > 1 || (clip.role === "overlay" && !colors.has(0))) return [];
  const location = findingLocation(id, start + Math.floor(clip.frames / 2), config.fps, { x: 0, y: 0, ...config });
  const hint = "Check its props, and that what it draws is inside the frame and not transparent.";
  return [
    {
      code: "blank-scene",
      severity: "error",
      message: `${id} shows nothing${colors.has(0) ? "" : " but one flat colour"}.`,
      hint,
      ...location,
    },
  ];
}
