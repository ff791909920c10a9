import { type CSSProperties, Fragment, type ReactElement, type ReactNode } from "react";
import { withAlpha } from "../../core/color.ts";
import type { Box } from "../../core/geometry.ts";
import { Layer, type Pose } from "../api/layer.tsx";
import { fontStyle } from "../text/font.ts";
import type { LaidOutLine, LaidOutPage, LaidOutWord } from "./page-layout.ts";

export interface CaptionTextProps extends Pose {
  page: LaidOutPage;
  of: LaidOutLine | LaidOutWord;
  color: string;
  /** An outline of this colour, `weight` em thick. */
  edge?: string;
  weight?: number;
  /** A drop shadow of the outline, so it needs `edge`. */
  shadow?: "soft" | "hard";
  /** A background colour that covers the line and some space around it. Use `clip` to cut a shape from it. */
  ground?: string;
  /** Set this if another layer already shows the same words, so that the layout check ignores this one. */
  copy?: boolean;
}

/**
 * Draws a line or a word of a caption page in its place, as one `Layer`.
 * It uses SVG text, because only SVG can give an outline round corners.
 *
 * @example
 * const Outlined = ({ page }: CaptionProps) =>
 *   page.lines.map((line, row) => <CaptionText key={row} page={page} of={line} color="white" edge="black" />);
 */
export function CaptionText(props: CaptionTextProps): ReactElement {
  const { page, of: box, color, edge, weight = 0.09, shadow, ground, copy, ...pose } = props;
  const { font, size } = page;
  const words = "words" in box ? box.words : [box];
  const baseline = Math.round(box.height / 2 + size * opticalMiddle(page));
  const renderWords = (style: CSSProperties): ReactNode =>
    words.map(({ text, x, width, dir, joined }, index) => (
      <Fragment key={index}>
        {/* This space is not drawn. It separates the words for the layout check, which reads the DOM's text. */}
        {joined ? "" : " "}
        <text x={x - box.x + width / 2} y={baseline} textAnchor="middle" style={{ ...style, direction: dir }}>
          {text}
        </text>
      </Fragment>
    ));
  const overhang = Math.round(size / 2);
  return (
    <Layer {...pose} aria-hidden={copy} style={absoluteStyle(box)}>
      {ground && (
        <div style={{ position: "absolute", inset: `${-overhang / 2}px ${-overhang}px`, background: ground }} />
      )}
      <svg
        role="presentation"
        width={box.width}
        height={box.height}
        style={{ ...fontStyle(font, size), whiteSpace: "pre", position: "absolute", overflow: "visible" }}
      >
        {/* All outlines come first. In a script with no spaces, each would otherwise cover part of the last word. */}
        {edge && (
          <g
            aria-hidden="true"
            fill={edge}
            stroke={edge}
            strokeWidth={2 * weight * size}
            strokeLinejoin="round"
            style={{ filter: shadow && dropShadow(shadow, edge, size) }}
          >
            {renderWords({})}
          </g>
        )}
        {renderWords({ fill: color })}
      </svg>
    </Layer>
  );
}

function absoluteStyle({ x, y, width, height }: Box): CSSProperties {
  return { position: "absolute", left: x, top: y, width, height };
}

/** How far above the baseline the middle of a line appears to be, in em. */
function opticalMiddle({ font, lines }: LaidOutPage): number {
  const has = (script: RegExp): boolean => lines.some(({ words }) => words.some(({ text }) => script.test(text)));
  if (has(/[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}\p{sc=Hangul}]/u)) return 0.38;
  if (has(/\p{sc=Arabic}/u)) return 0.24;
  return font.case === "upper" ? 0.35 : 0.3;
}

/** Uses a filter because a `text-shadow` follows the letters alone, and would be hidden under their outline. */
function dropShadow(shadow: "soft" | "hard", edge: string, size: number): string {
  const [down, blur, color] = shadow === "soft" ? [0.04, 0.08, withAlpha(edge, 0.55)] : [0.05, 0, edge];
  return `drop-shadow(0 ${(down * size).toFixed(1)}px ${(blur * size).toFixed(1)}px ${color})`;
}
