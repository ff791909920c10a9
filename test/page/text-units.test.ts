import { expect, test } from "vitest";
import { splitAtHyphens } from "../../src/page/text/segmentation.ts";

test.each([
  ["Wolfeschlegelsteinhausen-Featherstonehaugh ", ["Wolfeschlegelsteinhausen-", "Featherstonehaugh "]],
  ["“Brontë-O'Connell”,", ["“Brontë-", "O'Connell”,"]],
  ["Римский-Корсаков", ["Римский-", "Корсаков"]],
])("%j may break after its hyphen", (word, parts) => {
  expect(splitAtHyphens(word)).toEqual(parts);
});

test.each([
  "e-mail",
  "world-class",
  "state-of-the-art",
  "100000-200000",
  "2026-12-21",
  "September-October",
  "--ignore-scripts",
  "example.com/summer-supper",
  "summer-supper.pdf",
  "Wolfeschlegel\u2011Featherstone",
])("%j stays whole", (word) => {
  expect(splitAtHyphens(word)).toEqual([word]);
});
