import type { Font, Style } from "../../core/model/style.ts";
import { BUNDLED_FONTS, type BundledFont } from "../../core/style/fonts.ts";
import type { StyleHints } from "./hints.ts";

export function kindOfFamily(family: string): BundledFont["kind"] | undefined {
  return BUNDLED_FONTS.find((font) => font.family === family)?.kind;
}

/** The base style's fonts with the hints applied. `refused` are the families not to use. */
export function chooseFonts(fonts: Style["fonts"], hints: StyleHints, refused: string[]): Style["fonts"] {
  const usable = BUNDLED_FONTS.filter(
    ({ kind, family }) => kind !== "fallback" && kind !== hints.notKind && !refused.includes(family),
  );
  const needsWidth = (hints.width ?? 100) !== 100;
  const ofKind = usable.filter(({ kind }) => kind === hints.kind);
  const choices = ofKind.length > 0 ? ofKind : usable;
  const chosen =
    usable.find(({ family }) => family === hints.family) ??
    choices.find(({ sheets }) => needsWidth && sheets.includes("wdth.css")) ??
    choices.find(({ family }) => family === fonts.display.family) ??
    choices[0];
  if (!chosen) return fonts;

  // Width, capitals and tight spacing are tuned to a family, and do not carry over to another.
  const { family, kind } = chosen;
  const fresh = { family, weight: kind === "serif" ? 520 : 760, tracking: -0.02, leading: 1.06, width: 100 };
  const start: Font = family === fonts.display.family ? fonts.display : { ...fresh, case: "none", italic: false };
  const display: Font = {
    ...start,
    weight: hints.weight ?? start.weight,
    width: hints.width ?? start.width,
    case: hints.case ?? start.case,
    italic: hints.italic ?? start.italic,
  };
  if (display.case === "upper" && start.case !== "upper") display.tracking = Math.max(0, start.tracking);

  // Body and label text take a sans, rounded or mono display font. With a serif one, they keep the base's plainer font.
  const followsDisplay = kind !== "serif" && (family !== fonts.display.family || family === hints.family);
  const smallFont = (font: Font): Font => {
    const replaced = followsDisplay || !usable.some((candidate) => candidate.family === font.family);
    return { ...font, ...(replaced && { family, width: 100 }), ...(hints.case === "none" && { case: "none" }) };
  };
  return { display, body: smallFont(fonts.body), label: smallFont(fonts.label), mono: fonts.mono };
}
