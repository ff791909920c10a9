import type { CSSProperties, ReactElement, ReactNode } from "react";
import { useStyle } from "../../api/context.ts";
import { Easing } from "../../api/easing.ts";
import { Layer } from "../../api/layer.tsx";
import type { FittedText } from "../../text/fit-text.ts";
import { fontStyle } from "../../text/font.ts";
import type { Align } from "../layout/layout.tsx";
import { useMotion } from "../motion/motion.ts";
import { type EnterExitProps, type Entrance, Reveal } from "../motion/reveal.tsx";
import { textGlow } from "../shapes/surface.ts";
import { Digits } from "./digits.tsx";
import { runStyle, TextMark } from "./text-mark.tsx";
import { type RevealUnit, splitIntoPieces, type TextPiece } from "./text-pieces.ts";

/** Without `at`, the text does not animate. */
export interface TextProps extends EnterExitProps {
  fit: FittedText;
  /** Whether it comes in by line, word or character. */
  by?: RevealUnit;
  /** The delay from one piece to the next, in paced seconds. The default depends on how many there are. */
  step?: number;
  enter?: Entrance;
  align?: Align;
  color?: string;
  style?: CSSProperties;
}

const PIECE_DELAY: Record<RevealUnit, number> = { line: 0.12, word: 0.09, character: 0.035 };
const MAX_TOTAL_DELAY = 1;

export function fittedTextStyle(fit: FittedText): CSSProperties {
  return {
    ...fontStyle(fit.font, fit.size),
    lineHeight: `${fit.lineHeight}px`,
    // Lining figures, because an old-style 1 looks like a small capital I.
    fontVariantNumeric: fit.tabular ? "lining-nums tabular-nums" : undefined,
    whiteSpace: "pre",
    flex: "none",
  };
}

/**
 * Draws text from `useFit`, and brings it in by line, word or character.
 *
 * @example
 * const title = useFit()("Made to last", "display", { width: 1200, max: 160 });
 * return <Text fit={title} at={0} by="word" />;
 */
export function Text({
  fit,
  at,
  out = 0,
  by = "line",
  step,
  enter,
  align = "start",
  color,
  style,
}: TextProps): ReactNode {
  const videoStyle = useStyle();
  const { colors } = videoStyle;
  const motion = useMotion();
  if (fit.lines.length === 0) return null;

  const lines = splitIntoPieces(fit, at === undefined ? "line" : by);
  const pieces = lines.flat();
  const pieceDelay = step ?? Math.min(PIECE_DELAY[by], MAX_TOTAL_DELAY / pieces.length);
  const dueAt = (piece: TextPiece | undefined): number => (at ?? 0) + pieceDelay * (piece ? pieces.indexOf(piece) : 0);
  const tinted = fit.mark === "color" || fit.mark === "italic";

  const renderPiece = (piece: TextPiece, key: number): ReactElement => {
    const box = { width: piece.width, height: fit.lineHeight };
    const size: CSSProperties = {
      ...box,
      position: "relative",
      flex: "none",
      textShadow: textGlow(videoStyle, fit.size),
    };
    const content = piece.runs.map((run, index) => (
      <span key={index} style={{ ...runStyle(run), color: run.marked && tinted ? colors.accentText : undefined }}>
        <Digits text={run.text} fit={fit} />
      </span>
    ));
    if (at === undefined) {
      // The underline is a layer, so text that must paint above it has to be a layer too.
      const Wrapper = fit.mark === "underline" && piece.runs.some(({ marked }) => marked) ? Layer : "div";
      return (
        <Wrapper key={key} style={size}>
          {content}
        </Wrapper>
      );
    }
    return (
      <Reveal
        key={key}
        at={dueAt(piece)}
        out={out}
        enter={enter}
        distance={fit.size * 0.45}
        mask={box}
        rtl={fit.rtl}
        style={size}
      >
        {content}
      </Reveal>
    );
  };

  const marked = pieces.filter(({ runs }) => runs.some((run) => run.marked));
  const markedLines = lines.filter((line) => line.some((piece) => marked.includes(piece)));
  const column: CSSProperties = { display: "flex", flexDirection: "column", alignItems: align };
  return (
    <div dir={fit.rtl ? "rtl" : "ltr"} style={{ ...fittedTextStyle(fit), ...column, color, ...style }}>
      {lines.map((line, index) => {
        const due = dueAt(marked.at(-1)) + 0.4 + 0.2 * markedLines.indexOf(line);
        const drawn =
          at === undefined ? 1 : motion.progress(due, 0.45, Easing.glide) * (1 - motion.exit(out + 0.3, 0.2));
        const mark = <TextMark fit={fit} runs={fit.runs[index] ?? []} drawn={drawn} />;
        return (
          <div key={index} style={{ position: "relative", display: "flex" }}>
            {fit.mark === "underline" && mark}
            {line.map(renderPiece)}
            {fit.mark === "highlight" && mark}
          </div>
        );
      })}
    </div>
  );
}
