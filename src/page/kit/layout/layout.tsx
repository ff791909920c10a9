import type { CSSProperties, ReactElement, ReactNode } from "react";
import type { Box } from "../../../core/protocol/display-list.ts";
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
  /** Where type and data may go. It leaves out the band of the captions, if the video has any. */
  safe: Box;
  /** Where the style puts type that can go either way. */
  align: "start" | "center";
  /** The smallest sizes that can be read, on the artboard. */
  smallest: { headline: number; body: number; label: number };
  /** One value for each orientation. Square takes landscape's when it has none. */
  pick: <T>(values: { landscape: T; portrait: T; square?: T }) => T;
  /** A gap, widened or narrowed by the style. */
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
    // A backdrop is the same with captions and without.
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
