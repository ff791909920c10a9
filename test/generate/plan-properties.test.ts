import fc from "fast-check";
import { expect, test } from "vitest";
import { ScenewrightError } from "../../src/core/errors/problem.ts";
import { bankScene } from "../../src/render/scenes/bank.ts";
import { planOf } from "./plans.ts";

const RUNS = { seed: 7, numRuns: 150 };
const few = (item, maxLength) => fc.array(item, { minLength: 1, maxLength, size: "max" });
const figure = fc
  .tuple(fc.integer({ min: 0, max: 99999 }), fc.constantFrom("", "%", ".5", " ms"))
  .map((parts) => parts.join(""));
const plain = fc.constantFrom(
  "tides",
  "Harbour",
  "the",
  "boats,",
  "which",
  "**calm**",
  "`rope`",
  "港の灯台",
  "fast:",
  "done.",
);
const odd = fc.oneof(
  fc.string({ unit: "grapheme" }),
  fc.constantFrom("<b>", "&#0;", "__proto__", "x".repeat(200), "2026-02-30", "1e99", ""),
);

function documents(word) {
  const line = few(word, 12).map((words) => words.join(" "));
  const block = fc.oneof(
    fc.tuple(fc.constantFrom("# ", "## ", "### ", "> ", "", ""), line).map((parts) => parts.join("")),
    fc
      .tuple(fc.constantFrom("- ", "1. ", "- **Name.** "), few(line, 9))
      .map(([mark, items]) => items.map((item) => mark + item).join("\n")),
    few(fc.tuple(word, fc.oneof(figure, word)), 10).map(
      (rows) => `|Boat|Load|\n|-|-|\n${rows.map((row) => `|${row.join("|")}|`).join("\n")}`,
    ),
    fc.tuple(fc.constantFrom("sh", "js", ""), line).map(([language, code]) => `\`\`\`${language}\n${code}\n\`\`\``),
  );
  return few(block, 20).map((blocks) => blocks.join("\n\n"));
}

async function expectSound(text, name) {
  const plan = await planOf(text, name).catch((error) =>
    error instanceof ScenewrightError ? undefined : Promise.reject(error),
  );
  if (!plan) return 0;
  expect(plan.scenes.length).toBeLessThanOrEqual(40);
  expect(plan.scenes[0].weight).toBe(1);
  for (const [index, { type, props, weight }] of plan.scenes.entries()) {
    expect(bankScene(type).definition.props.safeParse(props).error).toBeUndefined();
    expect(weight >= 0 && weight <= 1).toBe(true);
    expect([plan.scenes[index + 1]?.type, plan.scenes[index + 2]?.type]).not.toEqual([type, type]);
    expect(JSON.stringify(props)).not.toMatch(/undefined|NaN|\[object/);
  }
  return 1;
}

const cell = fc.oneof(figure, plain, odd, fc.constantFrom("2026-01-05", "March", "2024", "n/a", "Total", "-3"));
const tables = fc.integer({ min: 1, max: 5 }).chain((width) => {
  const row = fc.tuple(cell, ...Array.from({ length: width - 1 }, () => fc.oneof(figure, figure, cell)));
  return few(row, 15).map((rows) =>
    rows.map((cells) => cells.map((text) => `"${text.replaceAll('"', '""')}"`).join(",")).join("\n"),
  );
});

test.each([
  ["a.md", documents(fc.oneof(plain, figure, odd))],
  ["a.txt", documents(fc.oneof(plain, odd))],
  ["a.csv", tables],
  ["a.json", fc.dictionary(plain, fc.jsonValue({ maxDepth: 3 })).map((value) => JSON.stringify(value))],
])("any %s gives valid scenes or a clear error", async (name, texts) => {
  let planned = 0;
  await fc.assert(
    fc.asyncProperty(texts, async (text) => {
      planned += await expectSound(text, name);
    }),
    RUNS,
  );
  expect(planned).toBeGreaterThan(RUNS.numRuns / 2);
});

test("every figure and every word that a document's scenes show is in the document", async () => {
  const settings = /^(decimals|compact|icon|marker|reveal|language|best|number|total)$/;
  const piecesOf = (text) => text.toLowerCase().match(/\d+(\.\d+)?|[a-z]+/g) ?? [];
  const textsOf = (value) =>
    typeof value === "object"
      ? Object.entries(value ?? {}).flatMap(([key, item]) => (settings.test(key) ? [] : textsOf(item)))
      : [String(value)];
  const holds = async (body) => {
    const text = `# Log\n\n${body}`;
    const known = new Set([...piecesOf(text), "the", "highest", "lowest"]);
    const { scenes } = await planOf(text);
    expect(
      scenes.flatMap(({ props }) => textsOf(props).flatMap(piecesOf)).filter((piece) => !known.has(piece)),
    ).toEqual([]);
  };
  await fc.assert(fc.asyncProperty(documents(fc.oneof(plain, plain, figure)), holds), RUNS);
});
