import { readFileSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { expect, test } from "vitest";
import { generateVideo } from "../../src/index.ts";
import { readDelimitedRows, splitDelimitedRows } from "../../src/media/tables/delimited.ts";
import { inferTable } from "../../src/media/tables/infer-table.ts";
import { folderWith } from "../support/project.ts";

const SALES = "Stadt;Umsatz\r\nKöln;1.200,50 €\r\nZürich;900 €\r\nMünster;300,25 €\r\n";
const TABS = SALES.replaceAll(";", "\t");
const windows1252 = (text) => Buffer.from(text.replaceAll("€", "\x80"), "latin1");
const GUESSED = /not UTF-8, and were read as windows-1252, which gives "Köln"\. If that is wrong, save them as UTF-8/;

test.each([
  ["Windows-1252", "sales.csv", windows1252(SALES), true],
  ["Windows-1252 with tabs", "sales.txt", windows1252(TABS), true],
  ["UTF-16", "sales.csv", Buffer.from(`\ufeff${SALES}`, "utf16le"), false],
  ["big-endian UTF-16 with no mark", "sales.tsv", Buffer.from(TABS, "utf16le").swap16(), false],
])("generate reads a table in %s", async (_, name, bytes, isGuessed) => {
  const folder = folderWith({ [name]: bytes });
  const { video, notices = [] } = await generateVideo({
    source: join(folder, name),
    output: join(folder, "video.json"),
    format: { width: 320, height: 180 },
  });
  const { scenes } = JSON.parse(readFileSync(video, "utf8"));
  expect(scenes.find(({ props }) => props.data).props).toMatchObject({
    unit: " €",
    data: [
      { label: "Köln", value: 1200.5 },
      { label: "Zürich", value: 900 },
      { label: "Münster", value: 300.25 },
    ],
  });
  expect(GUESSED.test(notices.join())).toBe(isGuessed);
});

test.each([
  ["a space after a closing quote", '1,"Oslo" ', ["1", "Oslo"]],
  ["a space before an opening quote", '1, "Graz, Styria"', ["1", "Graz, Styria"]],
  ["quotes after a comma inside a cell", '1,"Say, ""hi"""', ["1", 'Say, "hi"']],
  ["an indented cell that starts with a quotation", ' "Dune" reissue,1', ['"Dune" reissue', "1"]],
  ["a cell of many lines", `1,"${"a\n".repeat(300)}"`, ["1", "a ".repeat(300).trim()]],
])("a table may have %s", (_, row, cells) => {
  expect(inferTable(`one,two\n${row}\n`, "a.csv").rows).toEqual([cells]);
});

test("an error names the file's line, also after a cell of several lines", () => {
  expect(() => inferTable('shop,price\n"A\nB",1\nC,1,200', "a.csv")).toThrow(/a.csv:4: this row has 3 cells/);
});

test("any text splits into the same rows from a string as from a stream", async () => {
  const text = fc.string({ unit: fc.constantFrom("a", " ", ",", "\t", '"', "\n"), maxLength: 30, size: "max" });
  await fc.assert(
    fc.asyncProperty(text, fc.constantFrom(",", "\t"), async (text, delimiter) => {
      async function* lines() {
        yield* text.split("\n");
      }
      const streamed = [];
      for await (const row of readDelimitedRows(lines(), delimiter)) streamed.push(row);
      expect([...splitDelimitedRows(text, delimiter)]).toEqual(streamed);
    }),
    { numRuns: 2000 },
  );
});
