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
  /**
   * The current frame, on the same clock as the words' `start` and `end`. Before the page shows, it stays at the page's
   * first frame.
   */
  frame: number;
  /** The last word that has started. It stays active through a pause, or its highlight would flicker. */
  active?: LaidOutWord;
  /**
   * Goes from 0 to 1 over `seconds` from the frame `start`. It is already above 0 on that frame, so nothing appears
   * late.
   */
  since: (start: number, seconds: number) => number;
}

export interface CaptionsDefinition {
  description: string;
  /** The most words that a page holds, in 16:9 at a scale of 1. `maxCharacters` is the same for characters. */
  maxWords: number;
  maxCharacters: number;
  type: (style: Style) => CaptionTypography;
  /**
   * Draws one page. Use sibling layers whose content never changes, so that one screenshot captures all of a segment's
   * pages.
   */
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
