import { contrast } from "../color.ts";
import type { ErrorCode } from "../errors/codes.ts";
import { failOnAny, type Problem } from "../errors/problem.ts";
import { suggest } from "../errors/suggest.ts";
import type { Font, FontRole, NamedStyle, Style, StyleInput, StyleObject } from "../model/style.ts";
import { FONT_FAMILIES } from "./fonts.ts";
import { completePalette } from "./palette.ts";

export const DEFAULT_STYLE = "modern";

/** The part of the bank that styles are made from. */
export interface StyleBank {
  styles: Record<string, NamedStyle>;
  backdrops: Record<string, string>;
}

const UNKNOWN_NAME_CODES = {
  style: "unknown-style",
  font: "unknown-font",
  backdrop: "unknown-backdrop",
} satisfies Record<string, ErrorCode>;
const FONT_FILE = /\.(woff2?|ttf|otf)$/i;
const PLAIN_FONT = { tracking: 0, leading: 1.25, width: 100, case: "none", italic: false } as const;

/** Builds a complete style from a name or a partial object. Resolving the result again changes nothing. */
export function resolveStyle(input: StyleInput | undefined, bank: StyleBank): Style {
  const given: StyleObject = typeof input === "string" ? { base: input } : (input ?? {});
  const problems: Problem[] = [];
  const known = (
    name: string,
    names: string[],
    kind: keyof typeof UNKNOWN_NAME_CODES,
    path: string,
  ): string | undefined => {
    const match = names.find((candidate) => candidate.toLowerCase() === name.trim().toLowerCase());
    const message = `there is no ${kind} named "${name}".`;
    if (!match) problems.push({ code: UNKNOWN_NAME_CODES[kind], path, message, hint: suggest(name, names) });
    return match;
  };

  const basePath = typeof input === "string" ? "style" : "style.base";
  const name = known(given.base ?? DEFAULT_STYLE, Object.keys(bank.styles), "style", basePath) ?? DEFAULT_STYLE;
  const base = bank.styles[name];
  if (!base) throw new Error(`The bank lacks its default style, "${DEFAULT_STYLE}".`);

  const font = (role: FontRole): Font => {
    const requested = given.fonts?.[role];
    const named =
      typeof requested === "string" ? { [FONT_FILE.test(requested) ? "src" : "family"]: requested } : requested;
    // The base's tracking and width were chosen for its own family, and would cramp another.
    const own =
      named?.src === undefined ? {} : { tracking: Math.max(-0.01, base.fonts[role].tracking ?? 0), width: 100 };
    const merged = { ...PLAIN_FONT, ...base.fonts[role], ...own, ...named };
    if (merged.src !== undefined) return merged;
    return { ...merged, family: known(merged.family, FONT_FAMILIES, "font", `style.fonts.${role}`) ?? "" };
  };
  const style: Style = {
    base: name,
    colors: completePalette(given.colors ?? {}, base.colors),
    fonts: { display: font("display"), body: font("body"), label: font("label"), mono: font("mono") },
    shape: { ...base.shape, ...given.shape },
    motion: { ...base.motion, ...given.motion },
    layout: { scale: 1, ...base.layout, ...given.layout },
    backdrop: known(given.backdrop ?? base.backdrop, Object.keys(bank.backdrops), "backdrop", "style.backdrop") ?? "",
    ...(given.logo && { logo: given.logo }),
  };
  failOnAny(problems);
  return style;
}

/** Colours that were given by hand are kept even when they are hard to read, so the user is told. */
export function contrastNotices({ colors }: Style): string[] {
  const pairs = [
    ["text", "background"],
    ["muted", "background"],
    ["accentText", "background"],
    ["text", "surface"],
    ["onAccent", "accent"],
  ] as const;
  return pairs.flatMap(([type, background]) => {
    const ratio = contrast(colors[type], colors[background]);
    if (ratio >= 4.5) return [];
    const pair = `style.colors.${type} on ${background} has a contrast of ${ratio.toFixed(1)}, under the 4.5 that type needs.`;
    return [`${pair} Remove "${type}" to have a readable one chosen.`];
  });
}
