import { colorSchema, toHex } from "../../core/color.ts";
import { colorDistance } from "./color-distance.ts";
import { findShade, namedColor } from "./color-names.ts";
import { type BriefWord, consumeWords, wordSet } from "./words.ts";

export type ColorRole = "background" | "text" | "accent" | "surface" | "line";

/** A colour that the brief names. */
export interface ColorMention {
  words: string;
  color: string;
  /** Whether it was given as a code, such as #0fb5a6. A code is changed only if it would be unreadable. */
  exact: boolean;
  negated: boolean;
  role?: ColorRole;
  /** The colour as it was written, when `color` is a shade of it. */
  original?: string;
}

const ROLE_WORDS: [ColorRole, Set<string>][] = [
  ["background", wordSet("background bg backdrop ground canvas base mostly")],
  ["text", wordSet("text type font letter title heading headline copy foreground")],
  ["accent", wordSet("accent highlight detail touch hint pop splash dash button")],
  ["surface", wordSet("surface panel card")],
  ["line", wordSet("line rule divider")],
];
const LINKS_BEFORE = wordSet("color is are in of to should must be a an the");
const LINKS_AFTER = wordSet("color colored as for a an the my our serif sans italic");
const HUES = wordSet("red orange yellow green blue purple pink brown gray white black");

interface ColorSpan {
  start: number;
  end: number;
  color: string;
  exact: boolean;
}

/** Finds and consumes every colour in the brief, with its shade ("pastel pink") and its role ("navy background"). */
export function extractColors(words: BriefWord[]): ColorMention[] {
  const spans: ColorSpan[] = [];
  for (let index = 0; index < words.length; index += 1) {
    const span = colorAt(words, index);
    if (!span) continue;
    const last = spans.at(-1);
    if (last && last.end === index && isOneColor(last, span))
      Object.assign(last, { end: span.end, ...(span.exact && { color: span.color, exact: true }) });
    else spans.push(span);
    index = span.end - 1;
  }
  return spans.map((span) => {
    const { role, start, end } = withRole(words, span, spans);
    const { color, exact } = span;
    return {
      words: consumeWords(words.slice(start, end)),
      color,
      exact,
      role,
      negated: words[span.start]?.negated ?? false,
    };
  });
}

/** Whether a name and a code mean one colour, as in "teal #0fb5a6". */
function isOneColor(one: ColorSpan, other: ColorSpan): boolean {
  if (one.exact === other.exact) return false;
  const { lightness, chromatic } = colorDistance(one.color, other.color);
  return lightness < 0.2 && chromatic < 0.1;
}

function colorAt(words: BriefWord[], start: number): ColorSpan | undefined {
  const word = words[start];
  if (!word || word.consumed) return undefined;
  if (isCode(word.text)) return { start, end: start + 1, color: toHex(word.text), exact: true };
  const following = words[start + 1];
  const next = following?.clause === word.clause && !following.consumed ? following : undefined;

  const shade = findShade(word.forms);
  const compound = next && namedColor(word.text + next.text);
  if (compound && (!shade || !["dark", "light", "deep", "pale"].includes(word.text))) {
    return { start, end: start + 2, color: compound, exact: false };
  }
  const shaded = shade && next && colorAt(words, start + 1);
  if (shaded && !shaded.exact) return { ...shaded, start, color: shade(shaded.color) };

  const color = word.forms.map(namedColor).find(Boolean);
  if (!color) return undefined;
  // In "navy blue" the second word only says what kind of colour the first is.
  const explained = next && HUES.has(next.text) && !HUES.has(word.text) && isKindOf(word.text, next.text);
  return { start, end: start + (explained ? 2 : 1), color, exact: false };
}

function isKindOf(name: string, hue: string): boolean {
  const kinds = `
    navy-blue cobalt-blue azure-blue teal-blue teal-green mint-green sage-green olive-green emerald-green charcoal-gray
    charcoal-black silver-gray mustard-yellow lemon-yellow golden-yellow crimson-red ruby-red cherry-red wine-red
    burgundy-red blush-pink rose-pink coral-pink salmon-pink chocolate-brown espresso-brown rust-orange
    terracotta-orange cream-white ivory-white`;
  return wordSet(kinds).has(`${name}-${hue}`);
}

/** A hex code with no "#" must mix digits and letters, or "facade" and "100000" would be colours. */
function isCode(text: string): boolean {
  return /^#|\(|^(?=.*\d)(?=.*[a-f])[\da-f]{6}$/.test(text) && colorSchema.safeParse(text).success;
}

function withRole(
  words: BriefWord[],
  span: ColorSpan,
  spans: ColorSpan[],
): { start: number; end: number; role?: ColorRole } {
  const clause = words[span.start]?.clause;
  const free = (index: number): BriefWord | undefined =>
    words[index]?.clause === clause && !words[index]?.consumed ? words[index] : undefined;
  const skip = (from: number, direction: number, links: Set<string>): number =>
    links.has(free(from)?.text ?? "") ? skip(from + direction, direction, links) : from;
  const roleAt = (index: number): ColorRole | undefined =>
    ROLE_WORDS.find(([, names]) => free(index)?.forms.some((form) => names.has(form)))?.[0];
  const colorFollows = (index: number): boolean =>
    spans.some(({ start }) => start === skip(index + 1, 1, LINKS_BEFORE) && free(start));

  const before = skip(span.start - 1, -1, LINKS_BEFORE);
  const after = skip(span.end, 1, LINKS_AFTER);
  // "background navy text orange" names each role first, and "big text navy background" does not.
  if (roleAt(after) && !(roleAt(before) && colorFollows(after))) {
    const typeWordBetween = words.slice(span.end, after).some(({ text }) => /^(serif|sans|italic)$/.test(text));
    return { start: span.start, end: typeWordBetween ? span.end : after + 1, role: roleAt(after) };
  }
  if (roleAt(before)) return { start: before, end: span.end, role: roleAt(before) };
  if (isOn(words, before)) return { ...span, role: "background" };
  if (isOn(words, span.end) && colorFollows(span.end)) return { ...span, role: "text" };
  return span;
}

function isOn(words: BriefWord[], index: number): boolean {
  return ["on", "over"].includes(words[index]?.text ?? "") && words[index - 1]?.text !== "based";
}
