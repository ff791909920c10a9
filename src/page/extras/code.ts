import type { Style } from "scenewright/scene";
import { fromOklch, mix, readable, toOklch } from "../../core/color.ts";
import { useLoaded } from "./loading/use-loaded.ts";
import { plainTokens, type Token, type TokenKind, tokenize } from "./syntax/tokenize.ts";

export { LANGUAGES, type Token, type TokenKind } from "./syntax/tokenize.ts";

const highlighted = new Map<string, Promise<Token[][]>>();

/**
 * Splits each line of code into tokens for syntax highlighting.
 * The frame waits until the language's grammar has loaded.
 *
 * @example
 * const { colors } = useStyle();
 * const palette = syntaxColors(colors, [colors.background]);
 * const [line = []] = useTokens("const answer = 42;", "typescript");
 * return line.map(({ text, kind }, index) => <span key={index} style={{ color: palette[kind] }}>{text}</span>);
 */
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

/**
 * The part of a line's tokens between two character offsets, for a line that wraps or is being typed.
 *
 * @example
 * sliceTokens([{ text: "const", kind: "keyword" }], 0, 3); // => [{ text: "con", kind: "keyword" }]
 */
export function sliceTokens(tokens: Token[], from: number, to: number): Token[] {
  let end = 0;
  return tokens.flatMap(({ text, kind }) => {
    const start = end;
    end += text.length;
    return end > from && start < to ? [{ text: text.slice(Math.max(0, from - start), to - start), kind }] : [];
  });
}

/**
 * A colour for each kind of token that follows the style and meets WCAG AA on each background in `grounds`.
 * Keywords take the accent, and literals take quieter hues on either side of it.
 *
 * @example
 * const { colors } = useStyle();
 * const { keyword, comment } = syntaxColors(colors, [colors.surface]);
 */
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
