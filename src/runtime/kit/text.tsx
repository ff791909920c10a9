import type { CSSProperties, ReactElement, ReactNode } from "react";
import type { Style } from "../../manifest/style.ts";
import { useStyle } from "../context.ts";
import type { FittedText } from "../fit-text.ts";
import { fontStyle } from "../font.ts";
import { useMotion } from "./motion.ts";
import { type Entrance, Reveal } from "./reveal.tsx";

export interface TextProps {
  fit: FittedText;
  /** When it comes in, in beats. Without it the text is simply there. */
  at?: number;
  /** In an overlay, how many beats before the end it is gone. */
  out?: number;
  enter?: Entrance;
  align?: "start" | "center" | "end";
  color?: string;
  /** Words of the text to mark in the style's way. */
  emphasis?: string;
  style?: CSSProperties;
}

/** Fitted text, line by line. */
export function Text({ fit, at, out, enter, align = "start", color, emphasis, style }: TextProps): ReactNode {
  const look = useStyle();
  const motion = useMotion();
  if (fit.lines.length === 0) return null;
  const box: CSSProperties = {
    ...fontStyle(fit.font, fit.size),
    lineHeight: `${fit.lineHeight}px`,
    fontVariantNumeric: fit.tabular ? "tabular-nums" : undefined,
    whiteSpace: "pre",
    color,
    flex: "none",
    display: "flex",
    flexDirection: "column",
    alignItems: align,
    ...style,
  };
  return (
    <div dir={fit.rtl ? "rtl" : "ltr"} style={box}>
      {fit.lines.map((line, index) => {
        const content = marked(line, emphasis, look);
        const size = { height: fit.lineHeight };
        if (at === undefined)
          return (
            <div key={index} style={size}>
              {content}
            </div>
          );
        const due = at + motion.stagger(index, fit.lines.length);
        return (
          <Reveal
            key={index}
            at={due}
            out={out}
            enter={enter}
            distance={fit.size * 0.45}
            reverse={fit.rtl}
            style={size}
          >
            {content}
          </Reveal>
        );
      })}
    </div>
  );
}

function marked(line: string, emphasis: string | undefined, { colors }: Style): ReactElement | string {
  const start = emphasis ? line.indexOf(emphasis) : -1;
  if (!emphasis || start < 0) return line;
  return (
    <>
      {line.slice(0, start)}
      <span style={{ color: colors.accentText }}>{emphasis}</span>
      {line.slice(start + emphasis.length)}
    </>
  );
}
