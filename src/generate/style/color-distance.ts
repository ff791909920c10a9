import { toOklch } from "../../core/color.ts";

/** How far apart two colours are in OKLab: in lightness, and in the plane of hue and chroma. */
export function colorDistance(one: string, other: string): { lightness: number; chromatic: number } {
  const a = toOklch(one);
  const b = toOklch(other);
  const turn = ((a.h - b.h) * Math.PI) / 180;
  return { lightness: Math.abs(a.l - b.l), chromatic: Math.hypot(a.c - b.c * Math.cos(turn), b.c * Math.sin(turn)) };
}
