/** A piece of text that stays on one line. Widths are in em. */
export interface LinePiece {
  text: string;
  width: number;
  /** The width of its trailing space, which does not count at the end of a line. */
  space: number;
  /** Whether a line break that the author wrote follows it. */
  breaks: boolean;
}

/** Greedy line breaking: fills each line as far as it can. A piece wider than `width` gets a line of its own. */
export function wrapLines(pieces: LinePiece[], width: number): LinePiece[][] {
  const lines: LinePiece[][] = [];
  let used = Number.POSITIVE_INFINITY;
  for (const piece of pieces) {
    if (used + piece.width > width + 1e-9 || lines.length === 0) {
      lines.push([]);
      used = 0;
    }
    lines.at(-1)?.push(piece);
    used = piece.breaks ? Number.POSITIVE_INFINITY : used + piece.width + piece.space;
  }
  return lines;
}

/** The narrowest line width at which the pieces take no more than `count` lines. */
export function narrowestWidth(pieces: LinePiece[], count: number): number {
  let low = Math.max(0, ...pieces.map(({ width }) => width));
  let high = pieces.reduce((sum, { width, space }) => sum + width + space, 0);
  if (wrapLines(pieces, low).length <= count) return low;
  while (high - low > 1e-3) {
    const middle = (low + high) / 2;
    if (wrapLines(pieces, middle).length <= count) high = middle;
    else low = middle;
  }
  return high;
}

/** Breaks the pieces into at most `count` lines of even length, without leaving a short word alone on the last line. */
export function balanceLines(pieces: LinePiece[], count: number): LinePiece[][] {
  const lineWidth = narrowestWidth(pieces, count);
  const lines = wrapLines(pieces, lineWidth);
  const [before, last] = lines.slice(-2);
  const previousWord = before?.at(-1);
  const orphan = last?.[0];
  if (before && previousWord && orphan && last?.length === 1 && before.length > 2 && !previousWord.breaks) {
    if (orphan.width < lineWidth / 2 && previousWord.width + previousWord.space + orphan.width <= lineWidth) {
      last.unshift(...before.splice(-1));
    }
  }
  return lines;
}

/**
 * Joins the pieces that overlap a range of characters, so that no line breaks inside that range unless the author wrote
 * the break.
 */
export function joinRange(pieces: LinePiece[], [from, to]: [number, number]): LinePiece[] {
  const joined: LinePiece[] = [];
  let offset = 0;
  for (const piece of pieces) {
    const last = joined.at(-1);
    if (last && !last.breaks && offset > from && offset < to) {
      joined[joined.length - 1] = {
        ...piece,
        text: last.text + piece.text,
        width: last.width + last.space + piece.width,
      };
    } else joined.push(piece);
    offset += piece.text.length;
  }
  return joined;
}
