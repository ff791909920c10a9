import { contrast, fromOklch, isDark, readable, toHex, toOklch } from "../../core/color.ts";
import type { Style } from "../../core/model/style.ts";
import { FILL_CONTRAST, TEXT_CONTRAST, textColorFor } from "../../core/style/palette.ts";
import { isYellowOrOrange } from "./color-names.ts";
import { assignColorRoles, type ColorRoles, isNeutral, suitsBackground, toneOf } from "./color-roles.ts";
import type { ColorMention } from "./color-words.ts";
import type { BackgroundTone } from "./hints.ts";
import type { ImagePalette } from "./image-palette.ts";
import type { WordEffect } from "./words.ts";

export type ChosenColors = Pick<Style["colors"], "background" | "text" | "accent"> &
  Partial<Pick<Style["colors"], "surface" | "line">>;

interface ColorBrief {
  mentions: ColorMention[];
  /** The colours of the mood or the base, for the roles that nothing else fills. */
  defaults: { background: string; accent: string; text?: string };
  /** Whether the brief's words chose those defaults. */
  defaultsFromWords: boolean;
  tone?: BackgroundTone;
  monochrome?: boolean;
  image?: ImagePalette;
}

const SPARE_ACCENTS = ["#3d8bff", "#ff7a45", "#2fbf8a", "#a678ff", "#ff5fa2"];

/**
 * Chooses the style's colours and makes them readable. Colour words win over the image, and the image over a mood's
 * accent.
 */
export function chooseColors(brief: ColorBrief): { colors: ChosenColors; used: WordEffect[]; notices: string[] } {
  const wanted = brief.mentions.filter(({ negated }) => !negated);
  const refused = brief.mentions.filter(({ negated }) => negated);
  const allowed = (color: string): boolean => !refused.some((mention) => resembles(color, mention.color));
  const roles = assignColorRoles(wanted, brief.tone);
  const blackAndWhite = wanted.length > 1 && wanted.every(({ color, role }) => !role && isNeutral(color));
  const monochrome = brief.monochrome || (blackAndWhite && !brief.image?.accents.length);
  const brand = monochrome ? undefined : brief.image?.accents.find(allowed);
  if (brand && !roles.accent) roles.accent = { words: "image", color: brand, exact: true, negated: false };

  const background = chooseBackground(roles, { ...brief, monochrome }, allowed);
  if (roles.text && !roles.accent && !isNeutral(roles.text.color) && !suitsBackground(roles.text.color))
    roles.accent = roles.text;
  const text = chooseText(roles.text, background, monochrome ? undefined : brief.defaults.text);
  const accent = roles.accent
    ? readable(roles.accent.color, background, minContrast(roles.accent, background))
    : monochrome
      ? text
      : defaultAccent(background, brief, allowed, roles.background !== undefined);
  const colors: ChosenColors = { background, text, accent };
  if (roles.surface && contrast(roles.surface.color, text) >= 4.5) colors.surface = roles.surface.color;
  if (roles.line) colors.line = roles.line.color;

  const used: WordEffect[] = refused.map(({ words }) => ({ words, effect: "refused" }));
  const notices: string[] = [];
  const placed = new Set<string>();
  for (const role of ["background", "text", "accent", "surface", "line"] as const) {
    const mention = roles[role];
    const color = colors[role];
    if (!mention || !color) continue;
    placed.add(mention.words);
    used.push({ words: mention.words, effect: `${role} ${color}` });
    if (mention.exact && mention.original) {
      notices.push(`${mention.original} is too near the accent to lie behind it, so the background is a shade of it.`);
    } else if (color !== mention.color && (mention.exact || (mention.role && contrast(color, mention.color) > 1.8))) {
      notices.push(
        `The ${role} ${mention.color} ("${mention.words}") is too faint on ${background}, so it is ${color}.`,
      );
    }
  }
  for (const { words, color } of wanted) {
    if (placed.has(words) || Object.values(colors).includes(color)) continue;
    notices.push(`"${words}" was left out: a style has one background, text and accent, and it fitted no free role.`);
  }
  if (!roles.background && background === brief.image?.background) {
    used.push({ words: "image", effect: `background ${background}` });
  }
  return { colors, used, notices };
}

/**
 * The contrast that an accent must reach. It is lower for an exact code, and for yellow on a light background, which
 * would turn into another colour if they were adjusted further.
 */
function minContrast({ color, exact, role }: ColorMention, background: string): number {
  if (exact) return FILL_CONTRAST;
  if (isDark(background)) return 3.5;
  return role || isYellowOrOrange(toOklch(color)) ? FILL_CONTRAST : 2.6;
}

function resembles(one: string, other: string): boolean {
  const a = toOklch(one);
  const b = toOklch(other);
  if (isNeutral(one) || isNeutral(other)) return isNeutral(one) && isNeutral(other) && Math.abs(a.l - b.l) < 0.15;
  return Math.abs(((a.h - b.h + 540) % 360) - 180) < 28;
}

function chooseBackground(roles: ColorRoles, brief: ColorBrief, allowed: (color: string) => boolean): string {
  const { background, text, accent } = roles;
  if (background?.exact) return background.color;
  if (background) {
    // A colour's name covers many shades, so the background is adjusted a little to suit the text, as for "white on
    // orange".
    const textColor = text && contrast(text.color, background.color) >= 2.2 ? text.color : undefined;
    const adjustsToText = textColor && (isNeutral(textColor) || toneOf(textColor) !== toneOf(background.color));
    return readable(
      background.color,
      adjustsToText ? textColor : textColorFor(background.color),
      adjustsToText ? TEXT_CONTRAST : 6,
    );
  }

  const { defaults, image, defaultsFromWords, monochrome, tone } = brief;
  const tint = { h: toOklch(accent?.color ?? defaults.accent).h, c: monochrome && !accent ? 0 : 0.012 };
  const plain = { dark: fromOklch({ ...tint, l: 0.17 }), light: fromOklch({ ...tint, c: tint.c / 2, l: 0.98 }) };
  const usual = monochrome ? plain[toneOf(defaults.background)] : toHex(defaults.background);
  const suitsImage = image?.tone && image.tone !== toneOf(usual) ? plain[image.tone] : undefined;
  const fromImage = monochrome ? [] : [image?.background, suitsImage];
  const candidates = [...(defaultsFromWords ? [usual, ...fromImage] : [...fromImage, usual]), plain.dark, plain.light];
  const requirements: ((color: string) => boolean)[] = [
    (color) => (tone ?? toneOf(color)) === toneOf(color),
    (color) => !text || contrast(text.color, color) >= 4.5,
    allowed,
    (color) => !accent || contrast(accent.color, color) >= (color === image?.background ? FILL_CONTRAST : 2.4),
  ];
  // Each requirement narrows the candidates, unless none would be left.
  const [best = usual] = requirements.reduce(
    (left, requirement) => (left.some(requirement) ? left.filter(requirement) : left),
    candidates.filter((color) => color !== undefined),
  );
  return best;
}

function chooseText(hints: ColorMention | undefined, background: string, usual: string | undefined): string {
  if (!hints) return usual && contrast(toHex(usual), background) >= 12 ? toHex(usual) : textColorFor(background);
  const ratio = contrast(hints.color, background);
  if (ratio >= 4.5 && (hints.exact || hints.role)) return hints.color;
  if (ratio < 2.2 && isNeutral(hints.color)) return textColorFor(background);
  return readable(hints.color, background, hints.role || hints.exact ? TEXT_CONTRAST : 9);
}

function defaultAccent(
  background: string,
  brief: ColorBrief,
  allowed: (color: string) => boolean,
  isUserBackground: boolean,
): string {
  const usual = toHex(brief.defaults.accent);
  if (
    allowed(usual) &&
    background === toHex(brief.defaults.background) &&
    contrast(usual, background) >= FILL_CONTRAST
  ) {
    return usual;
  }
  // On a background that the user chose, a shade of that colour is safer than a hue that nobody asked for.
  if (
    isUserBackground &&
    !isNeutral(background) &&
    !(brief.defaultsFromWords && allowed(usual) && contrast(usual, background) >= 3)
  ) {
    if (isYellowOrOrange(toOklch(background)) && toOklch(background).c > 0.1) return textColorFor(background);
    return readable(
      fromOklch({ h: toOklch(background).h, c: 0.15, l: isDark(background) ? 0.8 : 0.52 }),
      background,
      3.5,
    );
  }
  return readable([usual, ...SPARE_ACCENTS].find(allowed) ?? textColorFor(background), background, 3);
}
