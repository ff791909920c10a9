import type { Style } from "scenewright/scene";
import { fromOklch, mix, readable, toOklch } from "../../core/color.ts";
import { useLoaded } from "./loading/use-loaded.ts";
import { plainTokens, type Token, type TokenKind, tokenize } from "./syntax/tokenize.ts";

export { LANGUAGES, type Token, type TokenKind } from "./syntax/tokenize.ts";

const highlighted = new Map<string, Promise<Token[][]>>();

/** The tokens of each line of `code`. The frame waits for the grammar. */
export function useTokens(code: string, language: string): Token[][] {
  const key = `${language}\n${code}`;
  const tokens = useLoaded("Highlighting code", key, () => {
    // A scene is mounted many times, and compiling a grammar's patterns takes most of a second.
    const pending = highlighted.get(key) ?? tokenize(code, language);
    highlighted.set(key, pending);
    return pending;
  });
  return tokens ?? plainTokens(code);
}

/** The part of a line's tokens between two offsets of its text. */
export function sliceTokens(tokens: Token[], from: number, to: number): Token[] {
  let end = 0;
  return tokens.flatMap(({ text, kind }) => {
    const start = end;
    end += text.length;
    return end > from && start < to ? [{ text: text.slice(Math.max(0, from - start), to - start), kind }] : [];
  });
}

/** Keywords take the accent, and literals quieter hues on each side of it. All meet WCAG AA on every ground. */
export function syntaxColors(colors: Style["colors"], grounds: string[]): Record<TokenKind, string> {
  const accent = toOklch(colors.accentText);
  const legible = (color: string): string => readable(color, grounds);
  const rotateHue = (degrees: number): string =>
    legible(fromOklch({ l: accent.l, c: Math.min(0.12, accent.c), h: accent.h + degrees }));
  return {
    plain: legible(colors.text),
    comment: legible(colors.muted),
    punctuation: legible(mix(colors.muted, colors.text, 0.25)),
    keyword: legible(colors.accentText),
    string: rotateHue(-85),
    constant: rotateHue(95),
    name: legible(mix(colors.text, colors.accentText, 0.35)),
  };
}
