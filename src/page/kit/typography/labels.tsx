import type { CSSProperties, ReactNode } from "react";
import { useStyle } from "../../api/context.ts";
import { type FittedText, useFit } from "../../text/fit-text.ts";
import { useLayout } from "../layout/layout.tsx";
import type { EnterExitProps } from "../motion/reveal.tsx";
import { Plate } from "../shapes/plate.tsx";
import { Rule } from "../shapes/rule.tsx";
import type { SurfaceTone } from "../shapes/surface.ts";
import { Text } from "./text.tsx";

export interface TagProps extends EnterExitProps {
  fit: FittedText;
  tone?: SurfaceTone;
  style?: CSSProperties;
}

/**
 * A few words on a small `Plate`, which adds 1.2 em to their width and 0.5 em to their height.
 *
 * @example
 * return <Tag fit={useFit()("New", "label", { width: 300, max: 36 })} at={0.4} />;
 */
export function Tag({ fit, tone = "accent", at = 0, out = 0, style }: TagProps): ReactNode {
  if (fit.lines.length === 0) return null;
  const padding = { x: Math.round(fit.size * 0.6), y: Math.round(fit.size * 0.25) };
  return (
    <Plate
      width={fit.width}
      height={fit.height}
      padding={padding}
      tone={tone}
      rtl={fit.rtl}
      at={at}
      out={out}
      style={style}
    >
      <Text fit={fit} at={at + 0.1} out={out + 0.05} />
    </Plate>
  );
}

export interface FittedKicker {
  fit: FittedText;
  width: number;
  /** 0 without text. */
  height: number;
}

/** The width in em to leave for the dash and its gap, or for a tag's padding and slant. */
const ORNAMENT_WIDTH = 2;

/**
 * Fits a kicker, the short line above a headline, into a width.
 *
 * @example
 * const kicker = useKicker("Chapter 2", useLayout().safe.width, 40);
 * return <Kicker kicker={kicker} />;
 */
export function useKicker(text: string | undefined, width: number, size = 36): FittedKicker {
  const { smallest } = useLayout();
  const fit = useFit()(text, "label", {
    width: width - ORNAMENT_WIDTH * size,
    max: size,
    min: smallest.label,
    maxLines: 1,
  });
  if (fit.lines.length === 0) return { fit, width: 0, height: 0 };
  return { fit, width: fit.width + ORNAMENT_WIDTH * fit.size, height: fit.height + 2 * Math.round(fit.size * 0.25) };
}

/**
 * Draws the short line above a headline, from `useKicker`.
 * It is a `Tag` in styles with a slant, outlines or highlights, and accent-coloured text after a dash in the others.
 *
 * @example
 * return <Kicker kicker={useKicker("Chapter 2", 800)} at={0} />;
 */
export function Kicker({
  kicker,
  at = 0,
  out = 0,
  style,
}: EnterExitProps & { kicker: FittedKicker; style?: CSSProperties }): ReactNode {
  const { colors, shape, layout } = useStyle();
  const { fit, height } = kicker;
  if (height === 0) return null;
  if (shape.slant > 0 || shape.panel === "outline" || shape.emphasis === "highlight") {
    return <Tag fit={fit} at={at} out={out} style={style} />;
  }
  const row: CSSProperties = { display: "flex", alignItems: "center", gap: Math.round(fit.size * 0.55), flex: "none" };
  return (
    <div dir={fit.rtl ? "rtl" : "ltr"} style={{ ...row, height, ...style }}>
      {layout.align === "start" && (
        <Rule
          length={Math.round(fit.size * 1.4)}
          weight={shape.stroke + 2}
          color={colors.accent}
          rtl={fit.rtl}
          at={at}
          out={out}
        />
      )}
      <Text fit={fit} at={at} out={out} color={colors.accentText} />
    </div>
  );
}
