import type { CSSProperties, ReactElement, ReactNode } from "react";
import type { Font } from "../../../core/model/style.ts";
import { useStyle } from "../../api/context.ts";
import { Layer } from "../../api/layer.tsx";
import type { TextRun } from "../../text/emphasis.ts";
import type { FittedText } from "../../text/fit-text.ts";
import { mixesDirections } from "../../text/segmentation.ts";
import { Digits } from "./digits.tsx";

export function runStyle({ font, padding }: TextRun): CSSProperties {
  return { fontStyle: font.italic ? "italic" : "normal", paddingInline: `${padding}em` };
}

/** In em from the middle of the line. */
type VerticalExtent = [top: number, bottom: number];

const UNDERLINE: VerticalExtent = [0.45, 0.53];

/** Far enough for accents and descenders, which would vanish outside the band. */
function highlightExtent(font: Font, text: string): VerticalExtent {
  if (font.leading >= 1.4) return [-0.64, 0.8];
  if (font.leading >= 1.2) return [-0.58, 0.6];
  const accented = /\p{M}/u.test(text.normalize("NFD"));
  return [accented ? -0.62 : -0.47, font.case === "upper" ? 0.47 : 0.59];
}

interface TextMarkProps {
  fit: FittedText;
  runs: TextRun[];
  /** How much of the mark is drawn, from 0 to 1. */
  drawn: number;
}

/**
 * The highlight or underline of one line. It draws the line again with the plain words hidden, so that the browser
 * positions the emphasised words in either text direction.
 */
export function TextMark({ fit, runs, drawn }: TextMarkProps): ReactNode {
  const { colors, shape } = useStyle();
  const index = runs.findIndex(({ marked }) => marked);
  if (index < 0) return null;

  const { size } = fit;
  const highlight = fit.mark === "highlight";
  const [top, bottom] = highlight ? highlightExtent(fit.font, runs[index]?.text ?? "") : UNDERLINE;
  const band: CSSProperties = {
    position: "absolute",
    insetInline: 0,
    top: `calc(50% + ${Math.round(top * size)}px)`,
    height: Math.max(3, Math.round((bottom - top) * size)),
    background: colors.accent,
    borderRadius: Math.min(shape.radius, size * 0.16),
    transform: shape.slant ? `skewX(${-Math.min(12, shape.slant)}deg)` : undefined,
  };
  const span = (count: number): number => size * runs.slice(0, count).reduce((sum, { width }) => sum + width, 0);
  const mixed = mixesDirections(fit.lines.join(" "));
  const [from, to] = mixed ? [0, span(runs.length)] : [span(index), span(index + 1)];
  const edge = from - size * 0.1 + (to - from + size * 0.2) * drawn;
  const open = { top: -size, right: -size, bottom: -size, left: -size };
  const clip = drawn < 1 && { ...open, [fit.rtl ? "left" : "right"]: Math.round(span(runs.length) - edge) };

  const renderRun = (run: TextRun, key: number): ReactElement => (
    <span key={key} style={{ ...runStyle(run), position: "relative", visibility: run.marked ? "visible" : "hidden" }}>
      {run.marked && <span style={band} />}
      <span
        data-repaint={(highlight && run.marked) || undefined}
        style={{ position: "relative", color: colors.onAccent, visibility: highlight ? "inherit" : "hidden" }}
      >
        <Digits text={run.text} fit={fit} />
      </span>
    </span>
  );
  return (
    <Layer aria-hidden clip={clip} opacity={Math.ceil(drawn)} style={{ position: "absolute", inset: 0 }}>
      {runs.map(renderRun)}
    </Layer>
  );
}
