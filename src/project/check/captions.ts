import { quote } from "../../core/errors/problem.ts";
import { area, type Box, intersect } from "../../core/geometry.ts";
import { CAPTIONS } from "../../core/model/captions.ts";
import type { RenderConfig } from "../../core/timeline/shot.ts";
import { type Finding, findingLocation } from "./finding.ts";
import type { LayoutSample, TextTrack } from "./sample-layout.ts";
import { containsBox, MOVE_CAPTIONS_HINT, type Overlap, textFindings, textOverlapsBox } from "./text-layout.ts";

/** A plate (a solid shape) or an image that covers more of the frame is a background, which captions may lie on. */
const MAX_PLATE_SHARE = 0.3;

/** Captions have their own backing, position and timing, so only missing glyphs and small text are reported. */
export function captionFindings(track: TextTrack, config: RenderConfig): Finding[] {
  return textFindings(track, config).flatMap((finding) => {
    if (finding.code === "missing-glyph") return finding;
    const hint = 'Raise "scale" in "captions", or lower "maxCharacters".';
    return finding.code === "text-too-small" ? { ...finding, hint } : [];
  });
}

/**
 * Finds overlays whose plate or image stays under the captions. Overlays in `reported` are skipped, because their
 * covered text is already reported.
 */
export function findPlatesUnderCaptions(
  tracks: TextTrack[],
  samples: LayoutSample[],
  reported: Overlap[],
  config: RenderConfig,
): Overlap[] {
  const reportedIds = new Set(reported.flatMap(({ between: [lower, upper] }) => (upper === CAPTIONS ? lower : [])));
  const sampleIndexes = new Map(samples.map((sample, index) => [sample, index]));
  const found: Overlap[] = [];
  for (const track of tracks) {
    for (const { sample, text } of track.textSamples) {
      const previous = samples[(sampleIndexes.get(sample) ?? 0) - 1];
      for (const { id, box } of platesIn(sample)) {
        // A plate that contains the whole caption is there as its backing.
        const inTheWay = area(box) < MAX_PLATE_SHARE * area({ ...box, ...config }) && !containsBox(box, text.box, 0);
        if (reportedIds.has(id) || !inTheWay || !textOverlapsBox(text, box)) continue;
        // A plate that is only passing through was elsewhere in the previous sample.
        if (!previous || !platesIn(previous).some((plate) => plate.id === id && containsBox(plate.box, box, 2)))
          continue;
        reportedIds.add(id);
        const finding: Finding = {
          code: "text-overlap",
          severity: "warning",
          message: `The caption ${quote(text.text)} lies over ${id}.`,
          hint: MOVE_CAPTIONS_HINT,
          ...findingLocation(id, sample.frame, config.fps, intersect(box, text.box) ?? box),
        };
        found.push({ track, finding, between: [id, CAPTIONS] });
      }
    }
  }
  return found;
}

function platesIn({ snapshot, segment: { ids, shot } }: LayoutSample): { id: string; box: Box }[] {
  return [...snapshot.plates, ...snapshot.images].flatMap(({ clipIndex, box }) => {
    const id = ids[clipIndex] ?? CAPTIONS;
    return id !== CAPTIONS && shot.clips[clipIndex]?.clip.role === "overlay" ? { id, box } : [];
  });
}
