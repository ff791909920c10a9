import type { CSSProperties, ReactNode } from "react";
import { type FitOptions, type FittedText, Img, Reveal, useFit, useLayout, type useLogoBox } from "scenewright/scene";
import { type DesignProps, letterCount, MAX_LETTERS } from "./props.ts";

export const COLUMN: CSSProperties = { display: "flex", flexDirection: "column", flex: "none" };
export const ROW: CSSProperties = { display: "flex", alignItems: "center", flex: "none" };
/** When each part comes in. */
export const ENTER_AT = { title: 0.2, date: 0.8, details: 1.1, note: 1.6 };

/** The height of a column of parts. A part with no height takes no gap. */
export function stackHeight(heights: number[], gap: number): number {
  return Math.max(0, heights.reduce((sum, height) => sum + (height && height + gap), 0) - gap);
}

/** Like `useFit`, but text outgrows a box that is too low rather than become too small to read. The title then shrinks. */
export function useLegibleFit(): ReturnType<typeof useFit> {
  const fit = useFit();
  const minSize = useLayout().smallest.label;
  return (text, font, options) => {
    const fitted = fit(text, font, { min: minSize, ...options, max: Math.max(minSize, options.max) });
    return fitted.size >= minSize
      ? fitted
      : fit(text, font, { ...options, height: undefined, max: minSize, min: minSize });
  };
}

/** Scales the sizes of everything but the title. They are smaller in a low frame, and with many words. */
export function useScaledPixels(props: DesignProps): (pixels: number) => number {
  const { safe, pick } = useLayout();
  const crowding = Math.max(0, letterCount(props) - 140) / MAX_LETTERS;
  const heightRatio = safe.height / pick({ landscape: 888, portrait: 1180, square: 1100 });
  const scale = Math.min(1.1, heightRatio) * (1 - 0.34 * crowding);
  return (pixels) => Math.round(pixels * scale);
}

/** Fits the time and the place at one size. */
export function useTimeAndPlace(props: DesignProps, options: FitOptions): { time: FittedText; place: FittedText } {
  const fit = useLegibleFit();
  const size = Math.min(fit(props.time, "body", options).size, fit(props.place, "body", options).size);
  const sameSize = { ...options, max: size, min: size };
  return { time: fit(props.time, "body", sameSize), place: fit(props.place, "body", sameSize) };
}

export function Logo({ logo }: { logo: ReturnType<typeof useLogoBox> }): ReactNode {
  if (!logo) return null;
  return (
    <Reveal at={0.1} enter="fade" style={{ flex: "none" }}>
      <Img src={logo.src} style={{ display: "block", width: logo.width, height: logo.height }} />
    </Reveal>
  );
}
