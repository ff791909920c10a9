import type { CSSProperties } from "react";
import type { Font } from "../../core/model/style.ts";
import { hasRightToLeft, isJoinedScript } from "./segmentation.ts";

const SCRIPT_FALLBACKS = ["Inter", "Noto Sans Arabic", "Noto Sans Hebrew", "Noto Sans Devanagari", "Noto Sans Thai"];
const MEASURING_SIZE = 400;
const MAX_CACHE_ENTRIES = 20_000;

/**
 * A CSS `font-family`: the given family, then the bundled fallbacks. The locale decides between Chinese and Japanese
 * forms of Han characters.
 */
export function fontStack(family: string, locale = pageLocale()): string {
  const han = /^zh/i.test(locale) ? ["Noto Sans SC", "Noto Sans JP"] : ["Noto Sans JP", "Noto Sans SC"];
  const families = [family, ...SCRIPT_FALLBACKS, ...han, "Noto Sans KR", "Noto Color Emoji"];
  return [...new Set(families)].map((name) => JSON.stringify(name)).join(", ");
}

function pageLocale(): string {
  return globalThis.document?.documentElement.lang ?? "en";
}

/**
 * The CSS for one of the style's fonts, with the bundled fallbacks for other scripts.
 *
 * @example
 * return <div style={fontStyle(useStyle().fonts.display, 96)}>Hello</div>;
 */
export function fontStyle(font: Font, size?: number): CSSProperties {
  return {
    fontFamily: fontStack(font.family),
    fontSize: size,
    fontWeight: font.weight,
    fontStretch: `${font.width}%`,
    fontStyle: font.italic ? "italic" : "normal",
    // A fixed optical size keeps width in proportion to size, so one measurement serves every size and resolution.
    // Above 48, a serif's hairlines vanish in small figures and in compressed video.
    fontOpticalSizing: "none",
    fontVariationSettings: `"opsz" ${font.leading < 1.15 ? 48 : 20}`,
    // Lining figures, because old-style ones look like letters in a chart.
    fontFeatureSettings: '"lnum"',
    letterSpacing: `${font.tracking}em`,
    // Tight tracking and narrow widths shrink the spaces too, until words run together.
    wordSpacing: /Mono/.test(font.family)
      ? 0
      : `${(Math.max(0, -font.tracking) + Math.max(0, 100 - font.width) / 500).toFixed(3)}em`,
    lineHeight: font.leading,
    textTransform: font.case === "upper" ? "uppercase" : "none",
  };
}

/**
 * Adjusts a font for the script of a text. Settings meant for Latin headlines break other scripts: letter spacing pulls
 * joined letters apart, and a tight line height makes lines collide.
 */
export function adaptFontToText(text: string, font: Font): Font {
  const atLeast = (leading: number): number => Math.max(font.leading, leading);
  if (isJoinedScript(text) || hasRightToLeft(text) || /\p{sc=Thai}/u.test(text)) {
    return { ...font, tracking: 0, italic: false, leading: atLeast(1.42) };
  }
  if (/[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}\p{sc=Hangul}]/u.test(text)) {
    return { ...font, tracking: Math.max(0, font.tracking), italic: false, leading: atLeast(1.22) };
  }
  if (/\p{Emoji_Presentation}/u.test(text)) return { ...font, leading: atLeast(1.14) };
  return font.case === "upper" && /\p{M}/u.test(text.normalize("NFD")) ? { ...font, leading: atLeast(1.12) } : font;
}

const widthCache = new Map<string, number>();
let generation = 0;
let measuringElement: HTMLElement | undefined;

/**
 * The width in pixels of one line of text, as the kit draws it.
 * Pass `tabular` for digits of equal width.
 *
 * @example
 * const width = measureText("1,250", useStyle().fonts.display, 96, { tabular: true });
 */
export function measureText(text: string, font: Font, size: number, { tabular = false } = {}): number {
  const cell = tabular ? digitCellWidth(font) : undefined;
  if (cell === undefined) return size * measureInEm(text, font, tabular);
  return (
    size *
    splitAroundDigits(text).reduce((sum, part, index) => sum + (index % 2 ? cell : measureInEm(part, font, true)), 0)
  );
}

/**
 * For a font with no tabular digits, the width in em of a cell in which to centre each digit. Undefined if the font has
 * them.
 */
export function digitCellWidth(font: Font): number | undefined {
  const zero = measureInEm("0", font, true);
  return Math.abs(zero - measureInEm("1", font, true)) < 0.005 ? undefined : zero * 0.95;
}

/** Splits text so that the parts at odd indexes are single digits: "a12" gives ["a", "1", "", "2", ""]. */
export function splitAroundDigits(text: string): string[] {
  return text.split(/(\d)/);
}

function measureInEm(text: string, font: Font, tabular: boolean): number {
  const key = `${Object.values(font).join()}|${tabular}|${pageLocale()}|${text}`;
  let width = widthCache.get(key);
  if (width === undefined) {
    measuringElement ??= document.body.appendChild(document.createElement("span"));
    Object.assign(measuringElement.style, fontStyle(font), {
      fontSize: `${MEASURING_SIZE}px`,
      fontVariantNumeric: tabular ? "tabular-nums" : "normal",
      position: "fixed",
      whiteSpace: "pre",
      visibility: "hidden",
    });
    measuringElement.textContent = text;
    width = measuringElement.getBoundingClientRect().width / MEASURING_SIZE;
    if (widthCache.size > MAX_CACHE_ENTRIES) widthCache.clear();
    widthCache.set(key, width);
  }
  return width;
}

/** Call this when a font has loaded: until then, text was measured in its fallback. */
export function clearMeasurementCache(): void {
  widthCache.clear();
  generation++;
}

/** Part of the key of any cache that depends on text measurements. It changes when they go out of date. */
export function measurementCacheKey(): string {
  return `${generation} ${pageLocale()}`;
}
