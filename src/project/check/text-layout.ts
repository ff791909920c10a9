import { quote } from "../../core/errors/problem.ts";
import { area, type Box, grow, intersect } from "../../core/geometry.ts";
import { CAPTIONS } from "../../core/model/captions.ts";
import type { TextSnapshot } from "../../core/protocol/layout-snapshot.ts";
import { ARTBOARD, minTextSize, orientationOf, titleSafeArea } from "../../core/style/safe-area.ts";
import type { RenderConfig } from "../../core/timeline/shot.ts";
import { type Finding, findingLocation } from "./finding.ts";
import type { LayoutSample, TextSample, TextTrack } from "./sample-layout.ts";

const SHORTEN_HINT = "Shorten the text, or split it over two scenes.";

export const MOVE_CAPTIONS_HINT =
  'Give the captions another "position", or move it. In a custom scene, keep within useLayout().safe, which leaves their band free.';

/** An overlap thinner than 14% of the font size does not count. */
export function textOverlapsBox({ pieces, size }: TextSnapshot, box: Box): boolean {
  return pieces.some((piece) => {
    const intersection = intersect(piece.box, box);
    return intersection !== undefined && Math.min(intersection.width, intersection.height) > 0.14 * size;
  });
}

/** `inner` may stick out by `slack` pixels. */
export function containsBox(outer: Box, inner: Box, tolerance: number): boolean {
  const intersection = intersect(grow(outer, tolerance), inner);
  return intersection !== undefined && area(intersection) >= area(inner) - 1e-6;
}

/** Reports the faults of one text: missing glyphs, clipping, overflow and size. They are judged at its best sample. */
export function textFindings({ id, best, textSamples }: TextTrack, config: RenderConfig): Finding[] {
  const { width, height, fps } = config;
  const scale = Math.min(width, height) / ARTBOARD;
  const findings: Finding[] = [];
  const report = (
    { sample, text }: TextSample,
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
      ...findingLocation(id, sample.frame, fps, text.box),
    });
  };

  const withMissingGlyphs = [best, ...textSamples].find((textSample) => textSample?.text.missingGlyphs.length);
  if (withMissingGlyphs) {
    const names = withMissingGlyphs.text.missingGlyphs
      .slice(0, 12)
      .map((glyph) => `${glyph} (U+${glyph.codePointAt(0)?.toString(16).toUpperCase().padStart(4, "0")})`);
    report(
      withMissingGlyphs,
      "missing-glyph",
      "error",
      `has characters that no font here can draw: ${names.join(", ")}.`,
      'Give the style a font file that has them, as "src" under style.fonts, or replace them.',
    );
  }
  if (!best) return findings;

  const { box, size, container, rotated } = best.text;
  const clipped = Math.min(
    ...textSamples.map(({ text }) => Math.max(text.clippedShare, 1 - text.visibleShare)),
    best.text.clippedShare,
  );
  const tolerance = Math.max(1, 0.06 * size);
  if (clipped > 0.03)
    report(best, "text-clipped", "error", `is cut off: ${Math.round(clipped * 100)}% of it never shows.`, SHORTEN_HINT);
  else if (!containsBox({ x: 0, y: 0, width, height }, box, tolerance))
    report(best, "text-overflow", "error", "runs out of the frame.", SHORTEN_HINT);
  else if (container && !rotated && !containsBox(container, box, tolerance))
    report(best, "text-overflow", "error", "runs out of the box that it is set in.", SHORTEN_HINT);
  else if (!containsBox(titleSafeArea(width, height), box, tolerance)) {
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

  const minSize = minTextSize(width, height);
  if (size / scale < minSize - 0.5) {
    const message = `is ${Math.round(size / scale)} px at 1080p, and the least that can be read is ${minSize}.`;
    report(
      best,
      "text-too-small",
      size / scale < 0.75 * minSize ? "error" : "warning",
      message,
      "Use fewer words or items, so that the rest can be larger.",
    );
  }
  return findings;
}

export interface Overlap {
  track: TextTrack;
  finding: Finding;
  /** The ids of the two clips, the lower one first. They are equal if both texts are in one clip. */
  between: [string, string];
}

/** Finds settled texts that overlap another text, or lie under a solid shape of a higher clip. */
export function findOverlaps(tracks: TextTrack[], { fps }: RenderConfig): Overlap[] {
  const bySample = new Map<LayoutSample, { track: TextTrack; text: TextSnapshot }[]>();
  for (const track of tracks) {
    for (const { sample, text, settled } of track.textSamples) {
      if (settled && !text.rotated) bySample.set(sample, [...(bySample.get(sample) ?? []), { track, text }]);
    }
  }

  const found = new Map<TextTrack, Overlap>();
  for (const [{ frame, segment, snapshot }, texts] of bySample) {
    for (const [index, { track, text }] of texts.entries()) {
      if (found.has(track) || track.id === CAPTIONS) continue;
      const others = texts.filter(
        (other, at) => other.text.clipIndex > text.clipIndex || (other.text.clipIndex === text.clipIndex && at > index),
      );
      const other = others.find(
        (candidate) =>
          intersect(candidate.text.box, text.box) &&
          candidate.text.pieces.some(({ box }) => textOverlapsBox(text, box)),
      )?.text;
      const above =
        other ?? snapshot.plates.find(({ clipIndex, box }) => clipIndex > text.clipIndex && textOverlapsBox(text, box));
      if (!above) continue;

      const upper = segment.ids[above.clipIndex] ?? "";
      const what = other
        ? `overlaps ${quote(other.text)}${upper === track.id ? "" : ` of ${upper}`}`
        : `is covered by ${upper}`;
      const hint =
        upper === track.id
          ? SHORTEN_HINT
          : upper === CAPTIONS
            ? MOVE_CAPTIONS_HINT
            : `Move ${upper} to another position or time.`;
      const finding: Finding = {
        code: "text-overlap",
        severity: "error",
        message: `${quote(text.text)} ${what}.`,
        hint,
        ...findingLocation(track.id, frame, fps, text.box),
      };
      found.set(track, { track, finding, between: [track.id, upper] });
    }
  }
  return [...found.values()];
}
