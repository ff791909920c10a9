import type { ComponentType } from "react";
import type { Style } from "../../core/model/style.ts";
import type { CaptionTypography, LaidOutPage, LaidOutWord } from "./page-layout.ts";

/**
 * What the component of a caption look receives: one page of words, laid out, and the current time.
 *
 * @example
 * const OneWord = ({ page, active }: CaptionProps) => active && <CaptionText page={page} of={active} color="white" />;
 */
export interface CaptionProps {
  page: LaidOutPage;
  /** On the clock of the page's words. A page that waits for its turn stands at its first frame. */
  frame: number;
  /** The last word to have begun. It stays so through a pause, or the mark would flicker. */
  active?: LaidOutWord;
  /** 0 to 1 over `seconds` from a frame. It is above 0 on that frame, so nothing shows late. */
  since: (start: number, seconds: number) => number;
}

export interface CaptionsDefinition {
  description: string;
  /** A page's most, in 16:9 at a scale of 1. */
  maxWords: number;
  maxCharacters: number;
  type: (style: Style) => CaptionTypography;
  /** Draws one page as sibling layers whose content never changes, so that a segment's pages share a screenshot. */
  component: ComponentType<CaptionProps>;
}

/**
 * Defines a caption look, as the default export of a file in `scene-bank/captions/`.
 *
 * @example
 * export default defineCaptions({
 *   description: "White lines with a black outline.",
 *   maxWords: 8,
 *   maxCharacters: 48,
 *   type: (style) => ({ font: captionFont(style, 700), size: 1, space: 0.3, padding: { x: 0.12, y: 0.12 } }),
 *   component: ({ page }) =>
 *     page.lines.map((line, row) => <CaptionText key={row} page={page} of={line} color="white" edge="black" />),
 * });
 */
export function defineCaptions(look: CaptionsDefinition): CaptionsDefinition {
  return look;
}
