import type { CSSProperties, ReactElement, ReactNode } from "react";
import type { Box } from "../../../core/geometry.ts";
import { clearOfCaptions, type Orientation, orientationOf, safeArea } from "../../../core/style/safe-area.ts";
import { useScene, useStyle, useVideoConfig } from "../../api/context.ts";

export type Align = "start" | "center" | "end";

/**
 * What `useLayout` returns.
 *
 * @example
 * const columnWidth = ({ safe, gap }: Layout, count: number) => (safe.width - gap(40) * (count - 1)) / count;
 */
export interface Layout {
  width: number;
  height: number;
  orientation: Orientation;
  portrait: boolean;
  /** The box where text and data may go. It excludes the captions' band, if the video has captions. */
  safe: Box;
  /** The style's preferred alignment, for text that could be aligned either way. */
  align: "start" | "center";
  /** The smallest readable font sizes, in pixels of the artboard. */
  smallest: { headline: number; body: number; label: number };
  /** Picks the value for the video's orientation. A square video falls back to `landscape`. */
  pick: <T>(values: { landscape: T; portrait: T; square?: T }) => T;
  /** Scales a gap by the style's `layout.spacing`. */
  gap: (pixels: number) => number;
}

/**
 * The frame's size, orientation and safe area, with helpers for a layout that works in every format.
 *
 * @example
 * const { safe, pick } = useLayout();
 * const columnWidth = safe.width / pick({ landscape: 3, square: 2, portrait: 1 });
 */
export function useLayout(): Layout {
  const { width, height } = useVideoConfig();
  const { config, clip, zoom } = useScene();
  const { spacing, align } = useStyle().layout;
  const orientation = orientationOf(width, height);
  const portrait = orientation === "portrait";
  return {
    width,
    height,
    orientation,
    portrait,
    align,
    // A backdrop has no clip, and must look the same with and without captions.
    safe: clip ? clearOfCaptions(safeArea(width, height), config, zoom) : safeArea(width, height),
    smallest: portrait ? { headline: 100, body: 42, label: 28 } : { headline: 80, body: 32, label: 24 },
    pick: (values) => values[orientation] ?? values.landscape,
    gap: (pixels) => Math.round(pixels * spacing),
  };
}

export interface SafeAreaProps {
  /** Mirrors the layout, for right-to-left text. */
  rtl?: boolean;
  style?: CSSProperties;
  children?: ReactNode;
}

/**
 * A flex column that covers the safe area: the frame without its margins and the band for captions.
 *
 * @example
 * return <SafeArea style={{ justifyContent: "end" }}>At the bottom, clear of the edge</SafeArea>;
 */
export function SafeArea({ rtl = false, style, children }: SafeAreaProps): ReactElement {
  const { x, y, width, height } = useLayout().safe;
  const box: CSSProperties = { position: "absolute", left: x, top: y, width, height };
  return (
    <div dir={rtl ? "rtl" : "ltr"} style={{ ...box, display: "flex", flexDirection: "column", ...style }}>
      {children}
    </div>
  );
}
