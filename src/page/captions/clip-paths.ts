import type { Box } from "../../core/geometry.ts";
import type { LaidOutLine, LaidOutWord } from "./page-layout.ts";

// CSS clip paths for a `CaptionText` that draws a whole line. They use the line's own coordinates, and whole pixels,
// where the browser and the compositor clip in the same way.

type HorizontalRange = [left: number, right: number];

const HIDE_ALL = "inset(50%)";

function clipPathFor(line: LaidOutLine, ranges: HorizontalRange[]): string {
  const top = -line.height;
  const bottom = 2 * line.height;
  const parts: HorizontalRange[] = [];
  for (const range of ranges.toSorted(([one], [other]) => one - other)) {
    const [left = 0, right = 0] = range.map((edge) => Math.round(edge) - line.x);
    const last = parts.at(-1);
    if (last && left <= last[1]) last[1] = Math.max(last[1], right);
    else if (right > left) parts.push([left, right]);
  }
  const [first, second] = parts;
  if (!first) return HIDE_ALL;
  // Prefer a rectangle: the compositor clips to one at no cost, but has to draw a path.
  if (!second) return `inset(${top}px ${line.width - first[1]}px ${top}px ${first[0]}px)`;
  const boxes = parts.map(([left, right]) => `M${left} ${top}L${right} ${top}L${right} ${bottom}L${left} ${bottom}Z`);
  return `path("${boxes.join("")}")`;
}

/** The range that a word covers, plus half of the space on each side for its outline and the overhang of italics. */
function wordRange(line: LaidOutLine, word: LaidOutWord): HorizontalRange {
  const right = word.x + word.width;
  const before = line.words.filter(({ x }) => x < word.x).map(({ x, width }) => (x + width + word.x) / 2);
  const after = line.words.filter(({ x }) => x > word.x).map(({ x }) => (x + right) / 2);
  return [Math.max(word.x - line.height, ...before), Math.min(right + line.height, ...after)];
}

/**
 * A clip for a line's `CaptionText` that shows only one word, or nothing if that word is not in the line.
 *
 * @example
 * const ActiveWord = ({ page, active }: CaptionProps) =>
 *   page.lines.map((line, row) => (
 *     <CaptionText key={row} page={page} of={line} color="gold" clip={showing(line, active)} copy />
 *   ));
 */
export function showing(line: LaidOutLine, word: LaidOutWord | undefined): string {
  return clipPathFor(line, word && line.words.includes(word) ? [wordRange(line, word)] : []);
}

/**
 * A clip for a line's `CaptionText` that shows all of the line except one word.
 *
 * @example
 * const OtherWords = ({ page, active }: CaptionProps) =>
 *   page.lines.map((line, row) => (
 *     <CaptionText key={row} page={page} of={line} color="white" clip={hiding(line, active)} />
 *   ));
 */
export function hiding(line: LaidOutLine, word: LaidOutWord | undefined): string | undefined {
  if (!word || !line.words.includes(word)) return undefined;
  const [left, right] = wordRange(line, word);
  return clipPathFor(line, [
    [line.x - line.height, left],
    [right, line.x + line.width + line.height],
  ]);
}

/**
 * A clip for a line's `CaptionText` that uncovers each word in reading order, by the share (0 to 1) that `done`
 * returns.
 *
 * @example
 * const Karaoke = ({ page, since }: CaptionProps) =>
 *   page.lines.map((line, row) => {
 *     const clip = sweptTo(line, (word) => since(word.start, 0.3));
 *     return <CaptionText key={row} page={page} of={line} color="gold" clip={clip} copy />;
 *   });
 */
export function sweptTo(line: LaidOutLine, done: (word: LaidOutWord) => number): string {
  return clipPathFor(
    line,
    line.words.flatMap((word): HorizontalRange[] => {
      const share = done(word);
      if (share <= 0) return [];
      const [left, right] = wordRange(line, word);
      if (share >= 1) return [[left, right]];
      return [word.rtl ? [word.x + (1 - share) * word.width, right] : [left, word.x + share * word.width]];
    }),
  );
}

/**
 * A clip for a line's `CaptionText` that shows one box, given in pixels of the frame.
 * The box has round corners, or else leans by `lean` pixels.
 *
 * @example
 * const Boxed = ({ page, active }: CaptionProps) =>
 *   page.lines.map((line, row) => {
 *     const clip = boxAround(line, active ?? line, { radius: 12 });
 *     return <CaptionText key={row} page={page} of={line} color="black" ground="gold" clip={clip} />;
 *   });
 */
export function boxAround(line: LaidOutLine, box: Box, { radius = 0, lean = 0 }): string {
  const left = Math.round(box.x) - line.x;
  const top = Math.round(box.y) - line.y;
  const right = Math.round(box.x + box.width) - line.x;
  const bottom = Math.round(box.y + box.height) - line.y;
  if (lean === 0)
    return `inset(${top}px ${line.width - right}px ${line.height - bottom}px ${left}px round ${Math.round(radius)}px)`;
  const half = Math.round(lean / 2);
  return `polygon(${left + half}px ${top}px, ${right + half}px ${top}px, ${right - half}px ${bottom}px, ${left - half}px ${bottom}px)`;
}
