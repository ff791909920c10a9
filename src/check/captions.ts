import { CAPTIONS } from "../manifest/captions.ts";
import { area, type Box, intersect } from "../manifest/display-list.ts";
import { quote } from "../manifest/problem.ts";
import type { Look } from "../manifest/shot.ts";
import { type Finding, placed } from "./finding.ts";
import type { Sample, Track } from "./observe.ts";
import { holds, MOVE_CAPTIONS, type Overlap, textFindings, touches } from "./text-layout.ts";

/** A plate or a picture that takes more of the frame than this is the ground, which captions are meant to lie on. */
const LARGEST_PLATE = 0.3;

/** Captions bring their own backing and keep to their band and to the speech, so only their letters can be at fault. */
export function captionFindings(track: Track, look: Look): Finding[] {
  return textFindings(track, look).flatMap((finding) => {
    if (finding.code === "missing-glyph") return finding;
    const hint = 'Raise "scale" in "captions", or lower "maxCharacters".';
    return finding.code === "text-too-small" ? { ...finding, hint } : [];
  });
}

/** Overlays whose plate or picture rests under the captions. `reported` are those whose text is covered too. */
export function platesUnderCaptions(tracks: Track[], samples: Sample[], reported: Overlap[], look: Look): Overlap[] {
  const done = new Set(reported.flatMap(({ between: [lower, upper] }) => (upper === CAPTIONS ? lower : [])));
  const places = new Map(samples.map((sample, index) => [sample, index]));
  const found: Overlap[] = [];
  for (const track of tracks) {
    for (const { sample, text } of track.sightings) {
      const before = samples[(places.get(sample) ?? 0) - 1];
      for (const { id, box } of platesIn(sample)) {
        // One that holds the whole line is there to back it.
        const inTheWay = area(box) < LARGEST_PLATE * area({ ...box, ...look }) && !holds(box, text.box, 0);
        if (done.has(id) || !inTheWay || !touches(text, box)) continue;
        if (!before || !platesIn(before).some((plate) => plate.id === id && holds(plate.box, box, 2))) continue;
        done.add(id);
        const finding: Finding = {
          code: "text-overlap",
          severity: "warning",
          message: `The caption ${quote(text.text)} lies over ${id}.`,
          hint: MOVE_CAPTIONS,
          ...placed(id, sample.frame, look.fps, intersect(box, text.box) ?? box),
        };
        found.push({ track, finding, between: [id, CAPTIONS] });
      }
    }
  }
  return found;
}

function platesIn({ reading, segment: { ids, shot } }: Sample): { id: string; box: Box }[] {
  return [...reading.plates, ...reading.images].flatMap(({ slot, box }) => {
    const id = ids[slot] ?? CAPTIONS;
    return id !== CAPTIONS && shot.slots[slot]?.clip.role === "overlay" ? { id, box } : [];
  });
}
