import { contrast, fromOklch, isDark, mix, readable, toHex, toOklch } from "../color.ts";
import type { NamedStyle, Style } from "../model/style.ts";

type Colors = Style["colors"];

/** WCAG AA for type, with room for a backdrop's texture and for encoding. */
export const TEXT_CONTRAST = 4.8;
/** Below this, an accent fill melts into the background. */
export const FILL_CONTRAST = 1.6;

/**
 * A whole palette from some of its colours. Those given stay as they are. The base supplies the three main colours,
 * made readable, and its finer choices hold only while those three are unchanged.
 */
export function completePalette(given: Partial<Colors>, base: NamedStyle["colors"]): Colors {
  const changesMainColors = (["background", "text", "accent"] as const).some(
    (key) => given[key] !== undefined && toHex(given[key]) !== toHex(base[key]),
  );
  const chosen: Partial<Colors> = changesMainColors ? given : { ...base, ...given };
  const pick = (key: keyof Colors, derive: () => string): string => toHex(chosen[key] ?? derive());

  const background = pick("background", () => backgroundFor(given.text, base));
  const dark = isDark(background);
  const text = pick("text", () => (contrast(base.text, background) >= 10 ? base.text : textColorFor(background)));
  const accent = pick("accent", () =>
    contrast(base.accent, background) >= 2.5 ? base.accent : readable(base.accent, background, 3),
  );
  const surface = pick("surface", () => {
    const raised = mix(background, text, dark ? 0.09 : 0.06);
    return contrast(text, raised) >= TEXT_CONTRAST ? raised : mix(background, isDark(text) ? "#fff" : "#000", 0.14);
  });
  const asType = (color: string): string => readable(color, [background, surface], TEXT_CONTRAST);
  const onAccent = contrast(background, accent) >= contrast(text, accent) ? background : text;
  return {
    background,
    text,
    accent,
    accentText: pick("accentText", () => asType(accent)),
    onAccent: pick("onAccent", () => readable(onAccent, accent, TEXT_CONTRAST)),
    surface,
    // Small text in this colour must also be readable on the tinted shapes of a backdrop.
    muted: pick("muted", () => readable(mix(text, background, 0.32), [background, surface], 5.6)),
    line: pick("line", () => mix(background, text, dark ? 0.28 : 0.2)),
    positive: pick("positive", () => asType(dark ? "#4fd08a" : "#17794a")),
    negative: pick("negative", () => asType(dark ? "#ff7a6e" : "#c2322b")),
  };
}

/** Near white or near black, with a trace of the background's hue. */
export function textColorFor(background: string): string {
  const { c, h } = toOklch(background);
  return readable(fromOklch({ l: isDark(background) ? 0.97 : 0.2, c: Math.min(c, 0.02), h }), background, 7);
}

/** With only a text colour given, the base's background serves unless that text would vanish on it. */
function backgroundFor(text: string | undefined, base: NamedStyle["colors"]): string {
  if (text === undefined || contrast(toHex(text), base.background) >= TEXT_CONTRAST) return base.background;
  return readable(isDark(toHex(text)) ? "#f7f6f3" : "#111114", toHex(text), TEXT_CONTRAST);
}
