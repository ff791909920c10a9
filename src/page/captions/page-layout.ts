import type { Box } from "../../core/geometry.ts";
import type { CaptionLook, PlacedPage, PlacedWord } from "../../core/model/captions.ts";
import type { Font } from "../../core/model/style.ts";
import { ARTBOARD, captionBand, orientationOf } from "../../core/style/safe-area.ts";
import { adaptFontToText, measureText } from "../text/font.ts";
import { graphemes, isJoinedScript } from "../text/segmentation.ts";
import { directionsOf, orderLeftToRight, readsRightToLeft } from "./word-order.ts";

/** The font and spacing of a caption look. Lengths are in em. */
export interface CaptionTypography {
  font: Font;
  /** The font size, as a multiple of the default for the video's format. */
  size: number;
  /** The space between words. */
  space: number;
  /** Room for what the look draws around the lines, such as an outline or a plate. */
  padding: { x: number; y: number };
  /** Aligns the lines at the edge where they start. By default they are centred. */
  ragged?: boolean;
}

/** A word's box is as wide as its letters and as tall as its line, in whole pixels of the frame. */
export interface LaidOutWord extends PlacedWord, Box {
  rtl: boolean;
  dir: "ltr" | "rtl";
  /** The space to its nearer neighbour in the line. */
  room: number;
}

export interface LaidOutLine extends Box {
  /** In the order in which they are spoken, which may not be left to right. */
  words: LaidOutWord[];
}

export interface LaidOutPage extends Box {
  start: number;
  end: number;
  lines: LaidOutLine[];
  font: Font;
  size: number;
  rtl: boolean;
}

/** In pixels of the artboard. */
const BASE_FONT_SIZE = { landscape: 68, square: 68, portrait: 80 };
/**
 * A page may shrink to this share of its size to stay on one line. Any more would show as a jump in size between pages.
 */
const MIN_SCALE_FOR_ONE_LINE = 0.94;
/** A word that would shrink its page below this size on the artboard is broken in two. */
const MIN_UNBROKEN_SIZE = 32;
/** A line break after punctuation wins even if it makes the longer line this many em longer. */
const PUNCTUATION_BONUS = 1.5;

/** Lays out a page in the caption band, on one line or two. It shrinks until it fits, and is never clipped. */
export function layOutPage(
  page: PlacedPage,
  type: CaptionTypography,
  frame: { width: number; height: number },
  captionLook: CaptionLook,
): LaidOutPage {
  const { width, height } = frame;
  const band = captionBand(width, height, captionLook);
  const font = adaptFontToText(page.words.map(({ text }) => text).join(" "), type.font);
  const baseSize =
    (type.size * captionLook.scale * BASE_FONT_SIZE[orientationOf(width, height)] * Math.min(width, height)) / ARTBOARD;
  const em = (text: string): number => measureText(text, font, 1);
  const spaceBefore = ({ joined }: PlacedWord): number => (joined ? 0 : type.space);
  const lengthOf = (line: PlacedWord[]): number =>
    line.reduce((sum, word, index) => sum + em(word.text) + (index > 0 ? spaceBefore(word) : 0), 0);
  const sizeOf = (lines: PlacedWord[][]): number =>
    Math.min(
      baseSize,
      band.width / (Math.max(...lines.map(lengthOf)) + 2 * type.padding.x),
      band.height / (lines.length * font.leading + 2 * type.padding.y),
    );

  const minSize = Math.min(baseSize, (MIN_UNBROKEN_SIZE * Math.min(width, height)) / ARTBOARD);
  const pieces = page.words.flatMap((word) => (sizeOf([[word]]) < minSize ? splitWord(word) : word));
  const texts = pieces.map(({ text }) => text);
  const rtl = readsRightToLeft(texts);
  const directions = directionsOf(texts, rtl);
  const words = pieces.map((word, index) => ({ ...word, rtl: directions[index] ?? rtl }));
  const two = splitIntoTwoLines(words, lengthOf, sizeOf);
  const broken = sizeOf([words]) >= MIN_SCALE_FOR_ONE_LINE * sizeOf(two) ? [words] : two;
  const size = Math.floor(4 * sizeOf(broken)) / 4;

  const lineHeight = Math.round(size * font.leading);
  const block = { width: Math.round(size * Math.max(...broken.map(lengthOf))), height: broken.length * lineHeight };
  const inset = size * type.padding.y;
  const verticalShare = { top: 0, middle: 0.5, bottom: 1 }[captionLook.position];
  const x = Math.round(band.x + (band.width - block.width) / 2);
  const y = Math.round(band.y + inset + verticalShare * (band.height - block.height - 2 * inset));

  const lines = broken.map((line, row): LaidOutLine => {
    const length = Math.round(size * lengthOf(line));
    const left = x + Math.round((block.width - length) * (type.ragged ? Number(rtl) : 0.5));
    const box = { x: left, y: y + row * lineHeight, width: length, height: lineHeight };
    const ordered = orderLeftToRight(line, rtl);
    // Of two neighbouring words, the one that is spoken later says whether there is a space between them.
    const gaps = ordered.map(({ word }, index) => {
      const before = ordered[index - 1]?.word;
      return before && size * spaceBefore(line.indexOf(before) > line.indexOf(word) ? before : word);
    });
    const laidOut: LaidOutWord[] = [];
    let cursor = left;
    for (const [index, { word, text, dir }] of ordered.entries()) {
      const from = cursor + (gaps[index] ?? 0);
      cursor = from + size * em(text);
      const room = Math.min(gaps[index] ?? size * type.space, gaps[index + 1] ?? size * type.space);
      const across = { x: Math.round(from), width: Math.round(cursor) - Math.round(from) };
      laidOut[line.indexOf(word)] = { ...word, text, dir, ...box, ...across, room };
    }
    return { ...box, words: laidOut };
  });
  return { start: page.start, end: page.end, x, y, ...block, lines, font, size, rtl };
}

/**
 * Picks the break that allows the largest size. Among equals it picks the most even one, preferring a break after
 * punctuation.
 */
function splitIntoTwoLines<Word extends PlacedWord>(
  words: Word[],
  lengthOf: (line: PlacedWord[]) => number,
  sizeOf: (lines: PlacedWord[][]) => number,
): Word[][] {
  const breaks = words.slice(0, -1).map(({ text }, index) => {
    const lines = [words.slice(0, index + 1), words.slice(index + 1)];
    const pause = /[\p{Term}—…]\p{P}*$/u.test(text) ? PUNCTUATION_BONUS : 0;
    return { lines, size: sizeOf(lines), length: Math.max(...lines.map(lengthOf)) - pause };
  });
  return breaks.sort((one, other) => other.size - one.size || one.length - other.length)[0]?.lines ?? [words];
}

/**
 * Splits a long word in two: after a slash, dash, dot or underscore near its middle, or else at the middle with a
 * hyphen.
 */
function splitWord(word: PlacedWord): PlacedWord[] {
  const letters = graphemes(word.text);
  if (letters.length < 2 || isJoinedScript(word.text)) return [word];
  const middle = Math.ceil(letters.length / 2);
  const splitFrame = Math.ceil((word.start + word.end) / 2);
  const separatorOffset = [0, 1, -1, 2, -2, 3, -3, 4, -4].find((offset) =>
    /[-/._]/.test(letters[middle + offset - 1] ?? ""),
  );
  const cut = middle + (separatorOffset ?? 0);
  const hyphen =
    separatorOffset === undefined && /^[\p{Lu}\p{Ll}]{2}/u.test(letters.slice(cut - 1).join("")) ? "-" : "";
  return [
    { ...word, text: letters.slice(0, cut).join("") + hyphen, end: splitFrame },
    { ...word, text: letters.slice(cut).join(""), start: splitFrame, joined: true },
  ];
}
