import { type CSSProperties, useMemo } from "react";
import { useStyle } from "../../api/context.ts";
import { fontStyle, measureText } from "../../text/font.ts";
import { graphemes } from "../../text/segmentation.ts";
import { useLayout } from "../layout/layout.tsx";

const LEADING = 1.42;

/** One row on screen: a whole line, or one part of a wrapped line. */
export interface ListingRow {
  line: number;
  /** Where `text` starts in its line. */
  from: number;
  text: string;
  /** In pixels. The later rows of a wrapped line have a hanging indent. */
  indent: number;
  width: number;
}

/**
 * Lines of code or terminal output, sized and wrapped by `useListing`.
 *
 * @example
 * const needsToScroll = (listing: Listing) => listing.rows.length > listing.shown;
 */
export interface Listing {
  rows: ListingRow[];
  size: number;
  lineHeight: number;
  /** How many rows the box shows at once. Any more have to scroll. */
  shown: number;
  /** The width of the `gutter`, in pixels. */
  gutter: number;
  /** The CSS for its text. */
  type: CSSProperties;
  measure: (text: string) => number;
}

export interface ListingBox {
  width: number;
  height: number;
  max: number;
  /** Characters to leave free before every row, for a number or a prompt. */
  gutter?: number;
}

/**
 * Splits code or terminal output into lines as an editor shows them.
 * It expands tabs, and removes control codes, blank lines at both ends and the indent that all lines share.
 *
 * @example
 * listingLines("\n  if (ok)\n    run();\n"); // => ["if (ok)", "  run();"]
 */
export function listingLines(text: string, tabSize = 2): string[] {
  const lines = text
    // biome-ignore lint/suspicious/noControlCharactersInRegex: pasted terminal output holds colour codes.
    .replace(/\u001b\[[\d;?]*[a-z]|[\u0000-\u0008\u000b\u000c\u000e-\u001f]/gi, "")
    .split(/\r\n?|\n/)
    .map((line) =>
      line
        .split("\t")
        .reduce((done, part) => done + " ".repeat(tabSize - (done.length % tabSize)) + part)
        .trimEnd(),
    );
  const kept = lines.slice(lines.findIndex(Boolean), lines.findLastIndex(Boolean) + 1);
  const shared = Math.min(...kept.filter(Boolean).map((line) => line.search(/\S/)));
  return kept.map((line) => line.slice(shared));
}

/** Breaks after a space or punctuation where that leaves the row at least half full. Widths are in em. */
function wrapLine(text: string, line: number, room: number, em: (text: string) => number): ListingRow[] {
  const hangingIndent = Math.min(room / 3, em(" ") * (Math.max(0, text.search(/\S/)) + 2));
  const rows: ListingRow[] = [];
  let rest = graphemes(text);
  let from = 0;
  do {
    const indent = rows.length > 0 ? hangingIndent : 0;
    let used = indent;
    const over = rest.findIndex((letter) => {
      used += em(letter);
      return used > room;
    });
    const breakAfter = (marks: RegExp): number =>
      rest.slice(0, over).findLastIndex((letter, index) => index >= over / 2 && marks.test(letter)) + 1;
    const count = over < 0 ? rest.length : breakAfter(/ /) || breakAfter(/[,;(/=&、。]/) || Math.max(1, over);
    const part = rest.slice(0, count).join("");
    rows.push({ line, from, text: part, indent, width: em(part) });
    rest = rest.slice(count);
    from += part.length;
  } while (rest.length > 0);
  return rows;
}

/**
 * Fits lines of code into a box, in the style's mono font.
 * The lines shrink first, then wrap. If they still do not fit at the smallest readable size, the scene has to scroll
 * them.
 *
 * @example
 * const { rows, type } = useListing(["npm install", "npm test"], { width: 1200, height: 600, max: 48 });
 * return rows.map(({ text, indent }, index) => <div key={index} style={{ ...type, marginLeft: indent }}>{text}</div>);
 */
export function useListing(lines: string[], { width, height, max, gutter = 0 }: ListingBox): Listing {
  const { mono } = useStyle().fonts;
  const minSize = useLayout().smallest.label + 2;
  const text = lines.join("\n");
  return useMemo(() => {
    const font = { ...mono, case: "none" as const, tracking: 0 };
    const em = (part: string): number => measureText(part, font, 1);
    const all = text.split("\n");
    const listingAt = (size: number): Listing => {
      const margin = Math.round(gutter * em("0") * size);
      const rows = all.flatMap((line, index) => wrapLine(line, index, (width - margin) / size, em));
      // If the width limits the font size, use the spare height for more line spacing.
      const lineHeight = Math.floor(Math.min(1.9 * size, Math.max(LEADING * size, height / rows.length)));
      return {
        rows: rows.map((row) => ({
          ...row,
          indent: Math.round(row.indent * size),
          width: Math.ceil(row.width * size),
        })),
        size,
        lineHeight,
        shown: Math.max(1, Math.min(rows.length, Math.floor(height / lineHeight))),
        gutter: margin,
        // No ligatures: they would show the viewer a symbol that cannot be typed.
        type: {
          ...fontStyle(font, size),
          lineHeight: `${lineHeight}px`,
          whiteSpace: "pre",
          fontVariantLigatures: "none",
        },
        measure: (part) => em(part) * size,
      };
    };
    for (let size = Math.min(max, Math.floor(height / all.length / LEADING)); size >= minSize; size--) {
      const listing = listingAt(size);
      if (listing.shown === listing.rows.length && listing.shown === all.length) return listing;
    }
    for (let size = minSize + 8; size >= minSize; size -= 2) {
      const listing = listingAt(size);
      if (listing.shown === listing.rows.length) return listing;
    }
    return listingAt(minSize + 4);
  }, [text, mono, width, height, max, gutter, minSize]);
}
