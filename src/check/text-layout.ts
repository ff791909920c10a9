import { CAPTIONS } from "../manifest/captions.ts";
import { area, type Box, grow, intersect } from "../manifest/display-list.ts";
import { quote } from "../manifest/problem.ts";
import type { SeenText } from "../manifest/reading.ts";
import { ARTBOARD, orientationOf, smallestText, titleSafeArea } from "../manifest/safe-area.ts";
import type { Look } from "../manifest/shot.ts";
import { type Finding, placed } from "./finding.ts";
import type { Sample, Sighting, Track } from "./observe.ts";

const SHORTEN = "Shorten the text, or split it over two scenes.";

export const MOVE_CAPTIONS =
  'Give the captions another "position", or move it. In a custom scene, keep within useLayout().safe, which leaves their band free.';

export function touches({ pieces, size }: SeenText, box: Box): boolean {
  return pieces.some((piece) => {
    const common = intersect(piece.box, box);
    return common !== undefined && Math.min(common.width, common.height) > 0.14 * size;
  });
}

export function holds(outer: Box, inner: Box, slack: number): boolean {
  const common = intersect(grow(outer, slack), inner);
  return common !== undefined && area(common) >= area(inner) - 1e-6;
}

/** Faults of one text on its own, judged where it shows best. */
export function textFindings({ id, best, sightings }: Track, look: Look): Finding[] {
  const { width, height, fps } = look;
  const unit = Math.min(width, height) / ARTBOARD;
  const findings: Finding[] = [];
  const report = (
    { sample, text }: Sighting,
    code: string,
    severity: Finding["severity"],
    message: string,
    hint: string,
  ): void => {
    findings.push({
      code,
      severity,
      message: `${quote(text.text)} ${message}`,
      hint,
      ...placed(id, sample.frame, fps, text.box),
    });
  };

  const lacking = [best, ...sightings].find((sighting) => sighting?.text.missingGlyphs.length);
  if (lacking) {
    const names = lacking.text.missingGlyphs
      .slice(0, 12)
      .map((glyph) => `${glyph} (U+${glyph.codePointAt(0)?.toString(16).toUpperCase().padStart(4, "0")})`);
    report(
      lacking,
      "missing-glyph",
      "error",
      `has characters that no font here can draw: ${names.join(", ")}.`,
      'Give the style a font file that has them, as "src" under style.fonts, or replace them.',
    );
  }
  if (!best) return findings;

  const { box, size, container, turned } = best.text;
  const clipped = Math.min(...sightings.map(({ text }) => Math.max(text.clipped, 1 - text.shown)), best.text.clipped);
  const slack = Math.max(1, 0.06 * size);
  if (clipped > 0.03)
    report(best, "text-clipped", "error", `is cut off: ${Math.round(clipped * 100)}% of it never shows.`, SHORTEN);
  else if (!holds({ x: 0, y: 0, width, height }, box, slack))
    report(best, "text-overflow", "error", "runs out of the frame.", SHORTEN);
  else if (container && !turned && !holds(container, box, slack))
    report(best, "text-overflow", "error", "runs out of the box that it is set in.", SHORTEN);
  else if (!holds(titleSafeArea(width, height), box, slack)) {
    const zone =
      orientationOf(width, height) === "portrait"
        ? "where the apps draw their own controls"
        : "outside the central 90% of the frame";
    report(
      best,
      "outside-safe-area",
      "warning",
      `lies ${zone}.`,
      "Move it inwards. In a custom scene, keep it within useLayout().safe.",
    );
  }

  const least = smallestText(width, height);
  if (size / unit < least - 0.5) {
    const message = `is ${Math.round(size / unit)} px at 1080p, and the least that can be read is ${least}.`;
    report(
      best,
      "text-too-small",
      size / unit < 0.75 * least ? "error" : "warning",
      message,
      "Use fewer words or items, so that the rest can be larger.",
    );
  }
  return findings;
}

export interface Overlap {
  track: Track;
  finding: Finding;
  /** The ids of the two clips, lower first. They are the same within one scene. */
  between: [string, string];
}

/** Texts that rest on one another, or under a higher clip's plate. */
export function overlaps(tracks: Track[], { fps }: Look): Overlap[] {
  const bySample = new Map<Sample, { track: Track; text: SeenText }[]>();
  for (const track of tracks) {
    for (const { sample, text, resting } of track.sightings) {
      if (resting && !text.turned) bySample.set(sample, [...(bySample.get(sample) ?? []), { track, text }]);
    }
  }

  const found = new Map<Track, Overlap>();
  for (const [{ frame, segment, reading }, texts] of bySample) {
    for (const [index, { track, text }] of texts.entries()) {
      if (found.has(track) || track.id === CAPTIONS) continue;
      const others = texts.filter(
        (other, at) => other.text.slot > text.slot || (other.text.slot === text.slot && at > index),
      );
      const other = others.find(
        (candidate) =>
          intersect(candidate.text.box, text.box) && candidate.text.pieces.some(({ box }) => touches(text, box)),
      )?.text;
      const above = other ?? reading.plates.find(({ slot, box }) => slot > text.slot && touches(text, box));
      if (!above) continue;

      const upper = segment.ids[above.slot] ?? "";
      const what = other
        ? `overlaps ${quote(other.text)}${upper === track.id ? "" : ` of ${upper}`}`
        : `is covered by ${upper}`;
      const hint =
        upper === track.id
          ? SHORTEN
          : upper === CAPTIONS
            ? MOVE_CAPTIONS
            : `Move ${upper} to another position or time.`;
      const finding: Finding = {
        code: "text-overlap",
        severity: "error",
        message: `${quote(text.text)} ${what}.`,
        hint,
        ...placed(track.id, frame, fps, text.box),
      };
      found.set(track, { track, finding, between: [track.id, upper] });
    }
  }
  return [...found.values()];
}
