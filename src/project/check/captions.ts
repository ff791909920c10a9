import { quote } from "../../core/errors/problem.ts";
import { CAPTIONS } from "../../core/model/captions.ts";
import { area, type Box, intersect } from "../../core/protocol/display-list.ts";
import type { RenderConfig } from "../../core/timeline/shot.ts";
import { type Finding, findingLocation } from "./finding.ts";
import type { LayoutSample, TextTrack } from "./sample-layout.ts";
import { containsBox, MOVE_CAPTIONS_HINT, type Overlap, textFindings, textOverlapsBox } from "./text-layout.ts";

/** A plate or a picture that takes more of the frame than this is the ground, which captions are meant to lie on. */
const MAX_PLATE_SHARE = 0.3;

/** Captions bring their own backing and keep to their band and to the speech, so only their letters can be at fault. */
export function captionFindings(track: TextTrack, config: RenderConfig): Finding[] {
  return textFindings(track, config).flatMap((finding) => {
    if (finding.code === "missing-glyph") return finding;
    const hint = 'Raise "scale" in "captions", or lower "maxCharacters".';
    return finding.code === "text-too-small" ? { ...finding, hint } : [];
  });
}

/** Overlays whose plate or picture rests under the captions. `reported` are those whose text is covered too. */
export function findPlatesUnderCaptions(
  tracks: TextTrack[],
  samples: LayoutSample[],
  reported: Overlap[],
  config: RenderConfig,
): Overlap[] {
  const done = new Set(reported.flatMap(({ between: [lower, upper] }) => (upper === CAPTIONS ? lower : [])));
  const places = new Map(samples.map((sample, index) => [sample, index]));
  const found: Overlap[] = [];
  for (const track of tracks) {
    for (const { sample, text } of track.textSamples) {
      const before = samples[(places.get(sample) ?? 0) - 1];
      for (const { id, box } of platesIn(sample)) {
        // One that holds the whole line is there to back it.
        const inTheWay = area(box) < MAX_PLATE_SHARE * area({ ...box, ...config }) && !containsBox(box, text.box, 0);
        if (done.has(id) || !inTheWay || !textOverlapsBox(text, box)) continue;
        if (!before || !platesIn(before).some((plate) => plate.id === id && containsBox(plate.box, box, 2))) continue;
        done.add(id);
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
