import {
  Children,
  type CSSProperties,
  type HTMLAttributes,
  isValidElement,
  type ReactElement,
  type ReactNode,
  type Ref,
} from "react";
import { ClockContext, useClock, useScene } from "./context.ts";

const FILL: CSSProperties = {
  position: "absolute",
  top: 0,
  left: 0,
  right: 0,
  bottom: 0,
  width: "100%",
  height: "100%",
  display: "flex",
  flexDirection: "column",
};

/**
 * A flex column that covers its parent.
 *
 * @example
 * return <AbsoluteFill style={{ alignItems: "center", justifyContent: "center" }}>Hello</AbsoluteFill>;
 */
export function AbsoluteFill({
  style,
  ...rest
}: HTMLAttributes<HTMLDivElement> & { ref?: Ref<HTMLDivElement> }): ReactElement {
  return <div {...rest} style={{ ...FILL, ...style }} />;
}

interface WrapperProps {
  /** `none` adds no element around the children. */
  layout?: "absolute-fill" | "none";
  style?: CSSProperties;
  className?: string;
  /** A label for people who read the code. It has no effect. */
  name?: string;
  children?: ReactNode;
}

export interface SequenceProps extends WrapperProps {
  /** The frame at which it starts. A negative one skips the start of the children's animation. */
  from?: number;
  durationInFrames?: number;
}

export function checkDuration(component: string, frames: number): void {
  if (!(frames > 0)) throw new Error(`<${component} durationInFrames> must be above 0, got ${frames}.`);
}

/**
 * Shows its children for a range of frames, during which their `useCurrentFrame()` counts from 0.
 *
 * @example
 * return <Sequence from={30} durationInFrames={60}>Shown from frame 30 to frame 89</Sequence>;
 */
export function Sequence(props: SequenceProps): ReactNode {
  const { from = 0, durationInFrames = Number.POSITIVE_INFINITY, layout, style, className, children } = props;
  const outer = useClock();
  const { fps } = useScene().config;
  if (!Number.isFinite(from)) throw new Error(`<Sequence from> must be a finite number of frames, got ${from}.`);
  checkDuration("Sequence", durationInFrames);
  const frame = outer.frame - from;
  if (frame < 0 || frame >= durationInFrames) return null;

  const length = Math.min(durationInFrames, outer.durationInFrames - from);
  return (
    <ClockContext value={{ frame, durationInFrames: length, offset: outer.offset + from }}>
      {layout === "none" ? (
        children
      ) : (
        <AbsoluteFill
          data-starts={(outer.offset + from) / fps}
          className={className}
          style={{ flexDirection: "row", ...style }}
        >
          {children}
        </AbsoluteFill>
      )}
    </ClockContext>
  );
}

export interface SeriesSequenceProps extends WrapperProps {
  durationInFrames: number;
  /** Frames of gap before this sequence, or of overlap if negative. The later sequences move with it. */
  offset?: number;
}

function SeriesSequence(_props: SeriesSequenceProps): never {
  throw new Error("<Series.Sequence> must be a direct child of <Series>.");
}

function flatten(children: ReactNode): ReactNode[] {
  return Children.toArray(children).flatMap((child) =>
    isValidElement<{ children?: ReactNode }>(child) && typeof child.type === "symbol"
      ? flatten(child.props.children)
      : [child],
  );
}

/**
 * Plays its `Series.Sequence` children one after another.
 *
 * @example
 * return (
 *   <Series>
 *     <Series.Sequence durationInFrames={45}>Ready</Series.Sequence>
 *     <Series.Sequence durationInFrames={30}>Go</Series.Sequence>
 *   </Series>
 * );
 */
export function Series({ children }: { children?: ReactNode }): ReactNode {
  let cursor = 0;
  return flatten(children).map((child, index) => {
    if (typeof child === "string" && child.trim() === "") return null;
    if (!isValidElement<SeriesSequenceProps>(child) || child.type !== SeriesSequence) {
      throw new Error("<Series> takes only <Series.Sequence> children.");
    }
    const { offset = 0, ...sequence } = child.props;
    checkDuration("Series.Sequence", sequence.durationInFrames);
    const from = cursor + offset;
    cursor = from + sequence.durationInFrames;
    return Number.isFinite(from) ? <Sequence key={index} {...sequence} from={from} /> : null;
  });
}
Series.Sequence = SeriesSequence;

export interface LoopProps extends WrapperProps {
  durationInFrames: number;
  times?: number;
}

/**
 * Repeats its children every `durationInFrames`, for ever or `times` times.
 *
 * @example
 * const Blink = () => <Layer opacity={useCurrentFrame() < 15 ? 1 : 0}>REC</Layer>;
 * return <Loop durationInFrames={30}><Blink /></Loop>;
 */
export function Loop({ times = Number.POSITIVE_INFINITY, ...sequence }: LoopProps): ReactNode {
  const { frame } = useClock();
  checkDuration("Loop", sequence.durationInFrames);
  const iteration = Math.floor(frame / sequence.durationInFrames);
  return iteration < times ? <Sequence {...sequence} from={iteration * sequence.durationInFrames} /> : null;
}
