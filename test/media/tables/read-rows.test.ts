import { join } from "node:path";
import fc from "fast-check";
import Papa from "papaparse";
import { expect, test } from "vitest";
import writeExcelFile from "write-excel-file/node";
import { ColumnMapper } from "../../../src/media/tables/column-mapper.ts";
import { readDelimitedRows } from "../../../src/media/tables/delimited.ts";
import { readJsonItems } from "../../../src/media/tables/json-rows.ts";
import { openRows } from "../../../src/media/tables/open-rows.ts";
import { folderWith, problemsOf } from "../../support/project.ts";
import { EXPORTS, VALUES, VARIABLES } from "./exports.ts";

async function all(items) {
  const list = [];
  for await (const item of items) list.push(item);
  return list;
}

async function* inPieces(pieces) {
  yield* pieces;
}

/** Each row's values, or else the code of its problem. */
async function read(content, variables = VARIABLES, { name = "rows.csv", mark = undefined, ...options } = {}) {
  const columns = new ColumnMapper(variables);
  const notices = [];
  const path = join(folderWith({ [name]: content }), name);
  const source = await openRows(path, {
    wanted: columns.knownHeaders,
    names: Object.keys(variables),
    notices,
    ...options,
  });
  if (source.header) columns.checkHeader(source.header.keys, path);
  await columns.detectDecimalMarks(source, mark);
  const rows = await all(source.rows());
  source.close?.();
  const values = rows.map((row) => {
    try {
      return row.fault?.code ?? columns.read(row);
    } catch (error) {
      return error.code;
    }
  });
  return { values, lines: rows.map(({ line }) => line), notices };
}

const TEXT = { name: { type: "string" }, city: { type: "string", optional: true } };
const NUMBERS = { a: { type: "number" }, b: { type: "number", optional: true } };

test.each(Object.entries(EXPORTS))("%s reads as the same rows", async (_, [name, content, line]) => {
  const { values, lines } = await read(content, VARIABLES, { name });
  expect([values, lines[0]]).toEqual([VALUES, line]);
});

test("a code page that was guessed is named, and can be given", async () => {
  const bytes = Buffer.from("name\nPawe\xb3 \xafak\n", "latin1");
  expect((await read(bytes, TEXT)).notices.join()).toMatch(/read as windows-1250, which gives "Paweł"/);
  expect(await read(bytes, TEXT, { encoding: "cp1252" })).toMatchObject({
    values: [{ name: "Pawe³ ¯ak" }],
    notices: [],
  });
});

test.each([
  ["a;b\n1.500;2\n", undefined, ["ambiguous-number"]],
  ["a\n１２．５\n", undefined, [{ a: 12.5 }]],
  ["a;b\n1.500;2\n", ",", [{ a: 1500, b: 2 }]],
  ["a;b\n1.500;2,5\n", undefined, [{ a: 1500, b: 2.5 }]],
  ['a,b\n1.500,"2,000"\n', undefined, [{ a: 1.5, b: 2000 }]],
  ["a\n1,5\n1.5\n1,500\n", undefined, [{ a: 1.5 }, { a: 1.5 }, "ambiguous-number"]],
  ["a;b\n1\u202f234,5 €;(12%)\n", undefined, [{ a: 1234.5, b: -12 }]],
])("the numbers in %j, with the mark %j", async (content, mark, values) => {
  expect((await read(content, NUMBERS, { mark })).values).toEqual(values);
});

test("a bad row fails alone, at the line where it starts", async () => {
  const csv = 'name,city\n"Two\nlines",Oslo\n"Open,Rome\nAda,Paris,extra\n#N/A,Bern\nname,city\nLast, "Graz, Styria"';
  expect(await read(csv, TEXT)).toMatchObject({
    lines: [2, 4, 5, 6, 8],
    values: [{ name: "Two\nlines" }, "bad-csv", "bad-csv", "bad-cell", { name: "Last", city: "Graz, Styria" }],
  });
  const lines = await read('{"name": "A"}\n{"name": "B\n[1]\n{"Name": "C", "name": "D"}\n{"name": 7}', TEXT, {
    name: "rows.jsonl",
  });
  expect(lines.values).toEqual([{ name: "A" }, "bad-json", "wrong-type", "conflict", { name: "7" }]);
});

test("what stands around a table is no row", async () => {
  const ada = { name: "Ada", city: "Oslo" };
  expect((await read("```csv\nname,city\n\x1b[32mAda\x1b[0m\0,Oslo\n```\n", TEXT)).values).toEqual([ada]);
  expect((await read(`\`\`\`json\n[${JSON.stringify(ada)}]\n\`\`\``, TEXT)).values).toEqual([ada]);
  expect((await read("name,city\nTotal,Paris\nTotal:,2\n", TEXT)).values).toEqual([
    { name: "Total", city: "Paris" },
    "not-a-row",
  ]);
  expect((await read("name,city\nAda,Oslo\n\nExported: 3 June\n", TEXT)).values).toEqual([ada, "not-a-row"]);
  expect((await read("name,city\nAda,Oslo\n\nBo Lee\n", TEXT)).values).toEqual([ada, { name: "Bo Lee" }]);
});

test("in a file of one column, a comma is part of its cell", async () => {
  expect((await read('Name\nLee, Ann\n"Roe; Bo"\n', TEXT)).values).toEqual([{ name: "Lee, Ann" }, { name: "Roe; Bo" }]);
});

test("lists and objects come from cells and from columns", async () => {
  const variables = {
    scores: { type: "list", items: { type: "number" } },
    guest: { type: "object", fields: { name: { type: "string" }, age: { type: "number" } } },
  };
  expect((await read('scores,guest.name,Guest age\n1 | 2.5,Ada,36\n"[3]",Bo,\n', variables)).values).toEqual([
    { scores: [1, 2.5], guest: { name: "Ada", age: 36 } },
    { scores: [3], guest: { name: "Bo" } },
  ]);
});

test("a workbook gives text as its sheet shows it, and numbers as they are", async () => {
  const variables = {
    day: { type: "string" },
    share: { type: "number" },
    phone: { type: "string" },
    sum: { type: "number" },
  };
  const row = [
    { type: Date, value: new Date(Date.UTC(2026, 5, 19)), format: "d mmmm yyyy" },
    { type: Number, value: 0.07, format: "0%" },
    4915112345678,
  ];
  const data = [Object.keys(variables), [...row, 0.1 + 0.2], [...row, { type: "Formula", value: "=1+1" }]];
  const book = await writeExcelFile([
    { sheet: "Old", data },
    { sheet: "New", data: [data[0], [...row, 2]] },
  ]).toBuffer();
  const { values, notices } = await read(book, variables);
  expect(values).toEqual([{ day: "19 June 2026", share: 7, phone: "4915112345678", sum: 0.3 }, "bad-cell"]);
  expect(notices.join()).toContain('"New" has such columns too');
  expect((await read(book, variables, { sheet: "new" })).values).toMatchObject([{ sum: 2 }]);
});

test.each([
  ["", "no-rows", "empty"],
  ["Ada,Oslo\nBo,Rome\n", "no-header", "Add a header"],
  ["nmae,town\nAda,Oslo\n", "no-header", 'Rename the column "nmae"'],
  ["city,surname\nOslo,Lee\n", "missing-column", 'no column is called "name"'],
  ["name,NAME\nAda,Bo\n", "conflict", "both give"],
  [Buffer.from("d0cf11e0a1b11ae1", "hex"), "bad-rows", "old .xls"],
  [EXPORTS.xlsx[1].subarray(0, 900), "bad-archive", "cut short"],
  ['[{"name": "Ada"},\n{"name": "Bo"', "bad-json", "never ends"],
])("a file that holds %j is refused with its cause", async (content, code, words) => {
  const [problem] = await problemsOf(read(content, TEXT));
  expect([problem.code, `${problem.message} ${problem.hint}`]).toEqual([code, expect.stringContaining(words)]);
});

const awkward = fc.string({
  unit: fc.constantFrom("a", ",", ";", '"', "\n", "\\", "/", "*", "[", "}", "é"),
  maxLength: 6,
});

test("any table that is written as CSV reads back, with its lines", async () => {
  const table = fc.array(fc.array(awkward, { minLength: 2, maxLength: 3 }), { minLength: 1, maxLength: 5 });
  await fc.assert(
    fc.asyncProperty(table, fc.constantFrom(",", ";", "|"), async (rows, delimiter) => {
      const text = Papa.unparse(rows, { delimiter, newline: "\n" });
      const found = await all(readDelimitedRows(inPieces(text.split("\n")), delimiter));
      expect(found.map(({ cells }) => cells)).toEqual(rows);
      expect(found.at(-1).line + rows.at(-1).join("").split("\n").length - 1).toBe(text.split("\n").length);
    }),
  );
});

test("any list of objects reads back from JSON, wherever its text is cut", async () => {
  const list = fc.array(fc.record({ a: awkward, b: fc.array(fc.record({ c: awkward }), { maxLength: 2 }) }), {
    maxLength: 4,
  });
  await fc.assert(
    fc.asyncProperty(list, fc.nat(2), fc.integer({ min: 1, max: 9 }), async (rows, indent, size) => {
      const pieces = JSON.stringify(rows, null, indent).match(new RegExp(`.{1,${size}}`, "gs"));
      expect((await all(readJsonItems(inPieces(pieces), ""))).map(({ cells }) => cells)).toEqual(
        rows.map(Object.values),
      );
    }),
  );
});
