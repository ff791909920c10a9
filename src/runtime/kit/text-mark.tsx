import type { CSSProperties, ReactElement, ReactNode } from "react";
import { useStyle } from "../context.ts";
import type { Run } from "../emphasis.ts";
import type { FittedText } from "../fit-text.ts";
import { Layer } from "../layer.tsx";
import { mixesDirections } from "../text-units.ts";
import { Digits } from "./digits.tsx";

export function runStyle({ font, padding }: Run): CSSProperties {
  return { fontStyle: font.italic ? "italic" : "normal", paddingInline: `${padding}em` };
}

interface TextMarkProps {
  fit: FittedText;
  runs: Run[];
  /** 0 to 1. */
  drawn: number;
}

/**
 * The highlight or underline of one line. It sets the line again with the rest hidden, so that the browser finds the
 * marked words whichever way they run.
 */
export function TextMark({ fit, runs, drawn }: TextMarkProps): ReactNode {
  const { colors, shape } = useStyle();
  const index = runs.findIndex(({ marked }) => marked);
  if (index < 0) return null;

  const { size, font } = fit;
  const caps = font.case === "upper" && font.leading < 1.2;
  const reach = Math.min(font.leading, 1.3) / 2;
  const highlight = fit.mark === "highlight";
  const [top, bottom] = highlight
    ? caps
      ? [-0.46, 0.46]
      : [-Math.max(0.48, reach - 0.04), Math.max(0.59, reach)]
    : [0.45, 0.53];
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

  const set = (run: Run, key: number): ReactElement => (
    <span key={key} style={{ ...runStyle(run), position: "relative", visibility: run.marked ? "visible" : "hidden" }}>
      {run.marked && <span style={band} />}
      <span style={{ position: "relative", color: colors.onAccent, visibility: highlight ? "inherit" : "hidden" }}>
        <Digits text={run.text} fit={fit} />
      </span>
    </span>
  );
  return (
    <Layer aria-hidden clip={clip} opacity={Math.ceil(drawn)} style={{ position: "absolute", inset: 0 }}>
      {runs.map(set)}
    </Layer>
  );
}
