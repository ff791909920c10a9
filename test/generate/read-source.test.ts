import { mkdtempSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { LIMITS } from "../../src/core/limits.ts";
import { readSource, sourceFromText } from "../../src/generate/request/read-source.ts";

function saved(name, content) {
  const path = join(mkdtempSync(join(process.env.SCENEWRIGHT_TEST_ROOT, "source-")), name);
  writeFileSync(path, content);
  return path;
}

test.each([
  ["a.MD", "a,1\nb,2", "markdown"],
  ["a.tsv", "words", "csv"],
  ["a.txt", "city\tpeople\nOslo\t7", "csv"],
  ["a", '[{"a": 1}]', "json"],
  ["README", "# Title\n\nWords.", "markdown"],
  ["a.txt", "In 2020, we began.\nIn 2021, we grew.", "text"],
  ["a", "[A link](x) opens this text.", "text"],
])("%s holding %j is %s", (name, text, kind) => {
  expect(sourceFromText(text, name, "/").kind).toBe(kind);
});

test("drops the colour codes of text pasted from a terminal", () => {
  expect(sourceFromText("\x1b[32m12 passed\x1b[0m in [32m]", "a.md", "/").text).toBe("12 passed in [32m]");
});

test("reads UTF-16 with Windows line ends", async () => {
  const source = await readSource(saved("a.csv", Buffer.from("\ufeffOrt;Zahl\r\nKöln;1\r\n", "utf16le")));
  expect(source).toMatchObject({ name: "a.csv", text: "Ort;Zahl\nKöln;1\n" });
});

test.each([
  ["a.pdf", "%PDF-1.7", /a PDF.*\n.*Markdown/],
  ["a.xlsx", "PK", /spreadsheet.*\n.*CSV/],
  ["a.docx", "PK", /Markdown or plain text/],
  ["a.txt", "%PDF-1.7", /not a plain text file/],
  ["a.csv", Buffer.from([0x50, 0x4b, 3, 4, 0x14, 0, 0xe9, 0xff]), /not a plain text file/],
  ["a.md", Buffer.from("a,b\nK\xf6ln,1", "latin1"), /a.md:2.*not UTF-8/],
  ["a.txt", Buffer.from("A story.\nIt is set in K\xf6ln.", "latin1"), /a.txt:2.*not UTF-8/],
  ["a.csv", Buffer.concat([Buffer.from("a,b\nKöln,1\nZürich,2\n"), Buffer.of(0xf6)]), /a.csv:4.*not UTF-8/],
  ["a.csv", Buffer.from([0xff, 0xfe, 0, 0, 0x61, 0, 0, 0]), /UTF-32/],
  ["a.md", " \n", /empty/],
])("refuses %s, and says what to do", async (name, content, message) => {
  await expect(readSource(saved(name, content))).rejects.toThrow(message);
});

test("refuses a file over the limit", async () => {
  await expect(readSource(saved("a.md", "x".repeat(LIMITS.sourceBytes + 1)))).rejects.toMatchObject({
    code: "too-large",
  });
});
