import { expect, test } from "vitest";
import { project } from "../support/project.ts";
import { still } from "../support/scenes.ts";

/** White on black, so that only an emoji has colour. */
function card(title, { props = {}, fps = 30, width = 640 } = {}) {
  return project({
    format: { width, height: 360, fps },
    style: {
      colors: { background: "#000000", text: "#ffffff" },
      fonts: { display: { tracking: 0.05 } },
      motion: { enter: "fade", pace: 0.5 },
      backdrop: "plain",
    },
    scenes: [{ type: "title-card", duration: 5, props: { title, ...props } }],
  }).video;
}
const atRest = (title) => still(card(title), 140);

/** The shapes from left to right: runs of inked columns that are less than `gap` apart. */
function shapesIn({ width, height, at }, gap = 1) {
  const shapes = [];
  for (let x = 0; x < width; x++) {
    for (let y = 0; y < height; y++) {
      const color = at(x, y).slice(0, 3);
      if (Math.max(...color) < 60) continue;
      if (shapes.length === 0 || x - shapes.at(-1).right > gap) shapes.push({ left: x, pixels: [] });
      shapes.at(-1).right = x;
      shapes.at(-1).pixels.push({ x, y, color });
    }
  }
  return shapes;
}

/** Which points of a grid over a shape's own box have ink, so that size and place do not count. */
function outline({ left, right, pixels }) {
  const rows = pixels.map(({ y }) => y).sort((one, other) => one - other);
  const inked = new Set(pixels.map(({ x, y }) => `${x} ${y}`));
  const along = (step, from, to) => Math.round(from + ((step + 0.5) * (to - from)) / 32);
  const points = Array.from({ length: 32 * 32 }, (_, point) => point);
  return new Set(
    points.filter((point) => inked.has(`${along(point % 32, left, right)} ${along(point >> 5, rows[0], rows.at(-1))}`)),
  );
}

function similarity(one, other) {
  const first = outline(one);
  const second = outline(other);
  return [...first].filter((cell) => second.has(cell)).length / new Set([...first, ...second]).size;
}

const colorfulShare = ({ pixels }) =>
  pixels.filter(({ color }) => Math.max(...color) - Math.min(...color) > 60).length / pixels.length;

test("Latin, Japanese, Korean and emoji in one title are real glyphs", async () => {
  // No font has a glyph for these two private code points, so they show what a missing one looks like.
  const signs = ["H", "日", "本", "語", "한", "글", "🎉", "\u{10fff0}", "\u{10fff1}"];
  const shapes = shapesIn(await still(card(signs.join("\u00a0".repeat(3)), { width: 1920 }), 140), 30);
  expect(shapes).toHaveLength(signs.length);
  expect(similarity(shapes[7], shapes[8])).toBeGreaterThan(0.8);
  for (const [index, shape] of shapes.slice(0, 7).entries()) {
    for (const other of shapes.slice(index + 1)) expect(similarity(shape, other), signs[index]).toBeLessThan(0.8);
  }
  expect(shapes.map((shape) => colorfulShare(shape) > 0.3)).toEqual(signs.map((sign) => sign === "🎉"));
});

/** How many separate strokes there are, not counting dots and marks. */
function strokesIn({ pixels }) {
  const unvisited = new Set(pixels.map(({ x, y }) => x * 1000 + y));
  const heightOf = (part) => {
    const rows = [...part].map((pixel) => pixel % 1000).sort((one, other) => one - other);
    return rows.at(-1) - rows[0];
  };
  const minHeight = 0.6 * heightOf(unvisited);
  let strokes = 0;
  for (const start of unvisited) {
    const stroke = new Set([start]);
    for (const pixel of stroke) {
      for (const step of [0, -1, 1, -1000, 1000]) if (unvisited.delete(pixel + step)) stroke.add(pixel + step);
    }
    if (heightOf(stroke) > minHeight) strokes++;
  }
  return strokes;
}

test.each(["line", "character"])(
  "Arabic revealed by %s is joined, with its first word on the right",
  async (reveal) => {
    const words = shapesIn(await still(card("شكرا لك", { props: { reveal } }), 140), 25);
    // Its six letters join as شكر, ا and لك.
    expect(words.map(strokesIn)).toEqual([1, 2]);
    const [first] = shapesIn(await atRest("شكرا"), 25);
    const [second] = shapesIn(await atRest("لك"), 25);
    expect(similarity(words[1], first)).toBeGreaterThan(0.8);
    expect(similarity(words[0], second)).toBeGreaterThan(0.8);
    expect(similarity(first, second)).toBeLessThan(0.6);
  },
);

test("a letter, a globe, a family and a flag are revealed in four steps", async () => {
  const video = card("a🌎👨‍👩‍👧🇯🇵", { props: { reveal: "character" }, fps: 60 });
  const shapes = shapesIn(await still(video, 290));
  expect(shapes.map((shape) => colorfulShare(shape) > 0.05).slice(0, 2)).toEqual([false, true]);
  expect(shapes).toHaveLength(4);

  // Part of the way in, whatever started later is fainter. Both halves of a shape must be at one stage.
  const moving = await still(video, 5);
  const light = (picture, from, to) => {
    let sum = 0;
    for (let x = from; x < to; x++) for (let y = 0; y < picture.height; y++) sum += picture.at(x, y)[1];
    return sum;
  };
  const rest = await still(video, 290);
  const stages = shapes.map(({ left, right }) => {
    const middle = Math.round((left + right) / 2);
    const [one, other] = [
      [left, middle],
      [middle, right],
    ].map(([from, to]) => light(moving, from, to) / light(rest, from, to));
    expect(Math.abs(one - other)).toBeLessThan(0.02);
    return one;
  });
  for (const [index, stage] of stages.slice(1).entries()) expect(stage).toBeLessThan(stages[index] - 0.04);
  // The family taken apart would put the flag several steps later, where it would not have started.
  expect(stages[3]).toBeGreaterThan(0.02);
});
