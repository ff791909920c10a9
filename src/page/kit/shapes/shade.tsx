import type { ReactElement } from "react";
import { isDark, mix, readable } from "../../../core/color.ts";
import type { Style } from "../../../core/model/style.ts";
import { useStyle, useVideoConfig } from "../../api/context.ts";
import { Easing } from "../../api/easing.ts";
import { Layer } from "../../api/layer.tsx";
import { useMotion } from "../motion/motion.ts";

export interface EdgeShadeProps {
  edge: "top" | "bottom" | "left" | "right" | "vignette";
  /** How many pixels from the edge are at full strength. A vignette measures from the corners. */
  solid?: number;
  /** Over how many more pixels it fades to nothing. */
  fade: number;
  strength?: number;
  color?: string;
}

const STRENGTH = 0.72;
const STOPS = 32;
const OPPOSITE_EDGE = { top: "bottom", bottom: "top", left: "right", right: "left" } as const;

/**
 * The colour of an `EdgeShade`, and a text colour (`ink`) and an accent that can be read on it.
 * The shade is dark in light styles too, because a pale one looks like fog on footage.
 *
 * @example
 * const { ink } = shadeColors(useStyle());
 * return <Text fit={useFit()("Lisbon", "display", { width: 800, max: 72 })} color={ink} />;
 */
export function shadeColors({ colors }: Style): { shade: string; ink: string; accent: string } {
  const [dark, light] = isDark(colors.background) ? [colors.background, colors.text] : [colors.text, colors.background];
  const shade = mix(readable(dark, "white", 16), "black", 0.3);
  const overWhite = mix("white", shade, STRENGTH - 0.04);
  return { shade, ink: readable(light, overWhite, 5.5), accent: readable(colors.accent, overWhite, 3) };
}

/**
 * A dark gradient (a scrim) from one edge of the frame, or a vignette, that keeps text readable over footage.
 * The gradient eases at both ends, because the ends of a linear one show as bands.
 *
 * @example
 * return <EdgeShade edge="bottom" solid={160} fade={280} />;
 */
export function EdgeShade({ edge, solid = 0, fade, strength = STRENGTH, color }: EdgeShadeProps): ReactElement {
  const videoStyle = useStyle();
  const { width, height } = useVideoConfig();
  const motion = useMotion();
  const tint = color ?? shadeColors(videoStyle).shade;
  const depth = Math.ceil(solid + fade);
  const ramp = Array.from({ length: STOPS + 1 }, (_, index) => {
    const share = (50 * strength * (1 + Math.cos((Math.PI * index) / STOPS))).toFixed(2);
    return { paint: `color-mix(in srgb, ${tint} ${share}%, transparent)`, inset: solid + (fade * index) / STOPS };
  });
  const opacity = motion.progress(0, 0.45, Easing.out(Easing.quad)) * (1 - motion.exit(0, 0.45));

  if (edge === "vignette") {
    const radius = Math.hypot(width, height) / 2;
    const stops = ramp.map(({ paint, inset }) => `${paint} ${(100 - (100 * inset) / radius).toFixed(2)}%`).reverse();
    const background = `radial-gradient(${stops.join(", ")})`;
    return <Layer opacity={opacity} style={{ position: "absolute", inset: 0, background }} />;
  }
  const stops = ramp.map(({ paint, inset }) => `${paint} ${inset.toFixed(1)}px`);
  const background = `linear-gradient(to ${OPPOSITE_EDGE[edge]}, ${stops.join(", ")})`;
  const box =
    edge === "top" || edge === "bottom" ? { left: 0, width, height: depth } : { top: 0, height, width: depth };
  return <Layer opacity={opacity} style={{ position: "absolute", [edge]: 0, ...box, background }} />;
}
