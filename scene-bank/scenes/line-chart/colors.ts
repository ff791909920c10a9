import { mix, readable, type Style } from "scenewright/scene";

/** Subdued, so that the accent still stands out. */
const HUES = ["#2f74c0", "#2c9168", "#a459b5", "#c08a1e"];

function rgbChannels(color: string): number[] {
  // `mix` takes any CSS colour, and returns #rrggbb.
  const hex = mix(color, color, 0);
  return (hex.match(/\w\w/g) ?? []).map((pair) => Number.parseInt(pair, 16));
}

function colorDistance(one: string, other: string): number {
  const otherChannels = rgbChannels(other);
  return Math.hypot(...rgbChannels(one).map((channel, index) => channel - (otherChannels[index] ?? 0)));
}

/** The accent, a neutral, and then the hues that are least like either. All have the contrast that text needs. */
export function lineColors({ colors }: Style): string[] {
  const first = [colors.accentText, colors.muted];
  const distanceToFirst = (hue: string): number => Math.min(...first.map((color) => colorDistance(hue, color)));
  const hues = HUES.map((hue) => readable(hue, [colors.background, colors.surface], 5.5));
  return [...first, ...hues.sort((one, other) => distanceToFirst(other) - distanceToFirst(one))];
}
