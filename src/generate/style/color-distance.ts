import { toOklch } from "../../core/color.ts";

/** How far apart two colours are in Oklab: in lightness, and across the plane of hue and chroma. */
export function colorDistance(one: string, other: string): { light: number; across: number } {
  const a = toOklch(one);
  const b = toOklch(other);
  const turn = ((a.h - b.h) * Math.PI) / 180;
  return { light: Math.abs(a.l - b.l), across: Math.hypot(a.c - b.c * Math.cos(turn), b.c * Math.sin(turn)) };
}
