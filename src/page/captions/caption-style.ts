import { contrast, fromOklch, readable, toOklch } from "../../core/color.ts";
import type { Font, Style } from "../../core/model/style.ts";

export interface CaptionColors {
  /**
   * The outline or plate, nearly black. Every letter has it behind or around it, so the text can be read on any
   * footage.
   */
  edge: string;
  ink: string;
  /** The accent colour, adjusted to be read as text on `edge`. */
  mark: string;
  /**
   * The colour of the words that are not highlighted: `ink`, or grey if the accent has no hue to set it apart from
   * white.
   */
  unmarked: string;
  /** The accent colour as a fill that stands out on both black and white. `onFill` is the colour of text on it. */
  fill: string;
  onFill: string;
}

const WHITE = "#ffffff";
/** Below this chroma a colour is a grey. */
const MIN_CHROMA = 0.02;
/** A highlighted word that is paler or duller than this does not stand out among white words. */
const MARK = { lightest: 0.89, chroma: 0.13, contrast: 7.5 };
const MIN_FILL_LIGHTNESS = 0.52;

/**
 * Colours for captions that follow the style and can be read on any footage.
 * The text is light with a dark outline in every style, because dark text with a pale outline looks smudged on footage.
 *
 * @example
 * const { ink, edge, mark } = captionColors(useStyle());
 */
export function captionColors({ colors }: Style): CaptionColors {
  const [dark = toOklch("black")] = [colors.background, colors.text].map(toOklch).sort((one, other) => one.l - other.l);
  const edge = fromOklch({ ...dark, l: 0.16, c: Math.min(dark.c, 0.04) });
  const accent = toOklch(colors.accent);
  if (accent.c < MIN_CHROMA) return { edge, ink: WHITE, mark: WHITE, unmarked: "#a9a9a9", fill: WHITE, onFill: edge };

  const vivid = { ...accent, l: Math.min(accent.l, MARK.lightest), c: Math.max(accent.c, MARK.chroma) };
  const mark = readable(fromOklch(vivid), edge, MARK.contrast);
  const baseFill = fromOklch({ ...vivid, l: Math.max(vivid.l, MIN_FILL_LIGHTNESS) });
  const onFill = contrast(baseFill, WHITE) >= 4 ? WHITE : edge;
  return { edge, ink: WHITE, mark, unmarked: WHITE, fill: readable(baseFill, onFill, 4.6), onFill };
}

/**
 * The style's display font at `weight` or heavier, adjusted for captions.
 * If the display font is a light one, the body font is used instead.
 *
 * @example
 * const font = captionFont(useStyle(), 800);
 */
export function captionFont({ fonts }: Style, weight: number): Font {
  const font = fonts.display.weight >= 600 || fonts.display.src ? fonts.display : fonts.body;
  // Tight letter spacing would make the outlines run together.
  return { ...font, weight: Math.max(font.weight, weight), tracking: Math.max(font.tracking, -0.005), leading: 1.18 };
}
