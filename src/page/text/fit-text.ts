import type { Font, FontRole } from "../../core/model/style.ts";
import { useStyle } from "../api/context.ts";
import { type EmphasisStyle, findEmphasis, splitIntoRuns, type TextRun } from "./emphasis.ts";
import { adaptFontToText, measurementCacheKey, measureText } from "./font.ts";
import { balanceLines, joinRange, type LinePiece, narrowestWidth, wrapLines } from "./line-breaking.ts";
import { graphemes, isRightToLeft, splitAtHyphens, words } from "./segmentation.ts";

/**
 * The box that text must fit, and the limits on its size and lines.
 *
 * @example
 * const options: FitOptions = { width: 900, height: 300, max: 120, maxLines: 2 };
 * const title = useFit()("Made to last", "display", options);
 */
export interface FitOptions {
  width: number;
  height?: number;
  /** The largest font size, which short text gets. */
  max: number;
  /**
   * Rather than shrink below this size, the text takes more lines than `maxLines`. If it still does not fit, it shrinks
   * further: it is never clipped.
   */
  min?: number;
  maxLines?: number;
  /** Digits of equal width, for numbers that count or line up. */
  tabular?: boolean;
  /** Words of the text to emphasise. The fit needs to know them, because emphasis can make them wider. */
  emphasis?: string;
  /** How those words are emphasised. `useFit` defaults to the style's `shape.emphasis`. */
  mark?: EmphasisStyle;
}

/**
 * Text with its font size and line breaks chosen, ready for `<Text fit>`.
 *
 * @example
 * const title: FittedText = useFit()("Made to last", "display", { width: 900, max: 120 });
 * return <Rule length={title.width} />;
 */
export interface FittedText {
  lines: string[];
  /** Each line, split where the emphasis starts and ends. */
  runs: TextRun[][];
  mark: EmphasisStyle;
  size: number;
  lineHeight: number;
  /** The width of the widest line. */
  width: number;
  height: number;
  font: Font;
  tabular: boolean;
  rtl: boolean;
}

/** The text takes one more line only if that makes it larger by this factor. */
const MIN_GAIN_PER_LINE = 1.12;
/** A line breaks after a hyphen only if that makes the text larger by this factor. */
const MIN_GAIN_PER_HYPHEN = 1.25;
/** Text may shrink to this fraction to keep its emphasis on one line. */
const MIN_SCALE_FOR_UNBROKEN_EMPHASIS = 0.86;
const MAX_CACHE_ENTRIES = 5000;

const fitCache = new Map<string, FittedText>();

/**
 * Finds the largest size and the most even line breaks at which text fits a box.
 * Empty text has no lines.
 *
 * @example
 * const { lines, size } = fitText("Made to last", useStyle().fonts.display, { width: 900, max: 120 });
 */
export function fitText(text: string, font: Font, options: FitOptions): FittedText {
  // A scene asks for the same fits on every frame.
  const key = JSON.stringify([measurementCacheKey(), text, font, options]);
  if (fitCache.size > MAX_CACHE_ENTRIES) fitCache.clear();
  const fit = fitCache.get(key) ?? findBestFit(text, font, options);
  fitCache.set(key, fit);
  return fit;
}

function findBestFit(text: string, font: Font, options: FitOptions): FittedText {
  const units = words(normalizeSpaces(text));
  const unbroken = fitUnits(text, units, font, options);
  const parts = units.flatMap(splitAtHyphens);
  if (parts.length === units.length) return unbroken;
  const broken = fitUnits(text, parts, font, options);
  // `useFitAll` asks for one exact size, which must be reached even if the hyphen gains very little.
  const gain = options.min === options.max ? 1 : MIN_GAIN_PER_HYPHEN;
  return broken.size > unbroken.size * gain ? broken : unbroken;
}

/** `units` are the parts of the text between which a line may break. */
function fitUnits(text: string, units: string[], font: Font, options: FitOptions): FittedText {
  const unconstrained = fitLines(text, units, font, options, false);
  if (unconstrained.runs.flat().filter(({ marked }) => marked).length < 2) return unconstrained;
  const together = fitLines(text, units, font, options, true);
  return together.size >= unconstrained.size * MIN_SCALE_FOR_UNBROKEN_EMPHASIS &&
    together.lines.length <= unconstrained.lines.length
    ? together
    : unconstrained;
}

function fitLines(
  text: string,
  units: string[],
  styleFont: Font,
  options: FitOptions,
  keepEmphasisTogether: boolean,
): FittedText {
  const { width, height = Number.POSITIVE_INFINITY, max, min = max / 3, maxLines, tabular = false } = options;
  const font = adaptFontToText(text, styleFont);
  const em = (piece: string): number => measureText(piece, font, 1, { tabular });
  const { emphasis = "", mark = "color" } = options;
  const unjoined = toLinePieces(units, em, (2 * width) / min);
  const pieces = keepEmphasisTogether
    ? joinRange(unjoined, findEmphasis(unjoined.map((piece) => piece.text).join(""), emphasis))
    : unjoined;

  const sizeForLines = (count: number): number =>
    Math.min(max, width / narrowestWidth(pieces, count), height / (count * font.leading));
  const minLineCount = wrapLines(pieces, Number.MAX_VALUE).length;
  let best = { count: minLineCount, size: sizeForLines(minLineCount) };
  for (let count = minLineCount + 1; count <= pieces.length && best.size < max; count++) {
    const tooSmall = best.size < min;
    if (height / (count * font.leading) <= best.size || (count > (maxLines ?? count) && !tooSmall)) break;
    const size = count > (maxLines ?? count) ? Math.min(min, sizeForLines(count)) : sizeForLines(count);
    if (size > best.size * (tooSmall ? 1 : MIN_GAIN_PER_LINE)) best = { count, size };
  }

  const lines = balanceLines(pieces, best.count).map((line) =>
    line
      .map((piece) => piece.text)
      .join("")
      .trimEnd(),
  );
  // Kerning across spaces makes a whole line differ a little from the sum of its pieces.
  const runs = splitIntoRuns(lines, { emphasis, mark, font, tabular });
  const widest = Math.max(0, ...runs.map((line) => line.reduce((sum, run) => sum + run.width, 0)));
  const size = Math.max(1, Math.floor(Math.min(best.size, width / widest) + 1e-6));
  const lineHeight = Math.round(size * font.leading);
  const rtl = isRightToLeft(text);
  const box = { width: Math.ceil(widest * size), height: lines.length * lineHeight };
  return { lines, runs, mark, size, lineHeight, ...box, font, tabular, rtl };
}

function normalizeSpaces(text: string): string {
  return text
    .trim()
    .replace(/\s*[\n\r]\s*/g, "\n")
    .replace(/[ \t]+/g, " ");
}

/**
 * Measures each word. Only a word wider than `maxPieceWidth`, such as a URL, is split into letters so that it can
 * break.
 */
function toLinePieces(units: string[], em: (text: string) => number, maxPieceWidth: number): LinePiece[] {
  const space = em("i i") - em("ii");
  return units.flatMap((word) => {
    const bare = word.replace(/[ \n]$/, "");
    const parts = em(bare) > maxPieceWidth ? graphemes(bare) : [bare];
    return parts.map((part, index): LinePiece => {
      const after = index === parts.length - 1 ? word.slice(bare.length) : "";
      return { text: part + after, width: em(part), space: after ? space : 0, breaks: after === "\n" };
    });
  });
}

export type FitFunction = (text: string | undefined, font: FontRole | Font, options: FitOptions) => FittedText;

/**
 * Returns a function like `fitText` that also takes the name of one of the style's fonts.
 *
 * @example
 * const fit = useFit();
 * const title = fit("Made to last", "display", { width: 900, height: 300, max: 120, emphasis: "last" });
 * return <Text fit={title} at={0} />;
 */
export function useFit(): FitFunction {
  const { fonts, shape } = useStyle();
  return (text, font, options) =>
    fitText(text ?? "", typeof font === "string" ? fonts[font] : font, { mark: shape.emphasis, ...options });
}

export type FitAllFunction = (
  texts: (string | undefined)[],
  font: FontRole | Font,
  options: FitOptions & { totalHeight?: number },
) => FittedText[];

/**
 * Returns a function that fits several texts at one shared size.
 * `height` limits each text, and `totalHeight` their sum.
 *
 * @example
 * const items = useFitAll()(["Plan", "Build", "Ship it"], "body", { width: 800, totalHeight: 500, max: 72 });
 * return items.map((item, index) => <Text key={index} fit={item} at={0.2 * index} />);
 */
export function useFitAll(): FitAllFunction {
  const fit = useFit();
  return (texts, font, { totalHeight = Number.POSITIVE_INFINITY, ...options }) => {
    let size = Math.floor(Math.min(options.max, ...texts.map((text) => fit(text, font, options).size)));
    for (;;) {
      const fits = texts.map((text) => fit(text, font, { ...options, max: size, min: size }));
      if (size <= 1 || fits.reduce((sum, { height }) => sum + height, 0) <= totalHeight) return fits;
      size = Math.floor(size * 0.96);
    }
  };
}
