import { expect, test } from "vitest";
import { decodeText, parseJson } from "../../src/platform/files/read-text.ts";
import { problemsOf } from "../support/project.ts";

test.each([
  ['{\r\n"a": 1\r\n"b": 2}', "f:3:1", "missing comma"],
  ["{“a”: 1}", "f:1:2", "straight double quotes"],
  ['{"a": "C:\\pics"}', "f:1:7", "backslash"],
  ['{"a":\u00a01}', "f:1:6", "no-break space"],
  ['{"a": True}', "f:1:7", "lower case"],
  ["```json\n{}\n```", "f:1:1", "``` lines"],
  ["", "f:1:1", "empty"],
])("%j is refused with its place and fix", async (text, path, words) => {
  expect(await problemsOf(() => parseJson(text, "f"))).toMatchObject([{ path, hint: expect.stringContaining(words) }]);
});

test("a legacy code page and UTF-32 are refused, not guessed", async () => {
  const latin = Buffer.from('{\n"a": "é"}', "latin1");
  expect(await problemsOf(() => decodeText(latin, "f"))).toMatchObject([{ code: "bad-encoding", path: "f:2" }]);
  const wide = Buffer.from([0xff, 0xfe, 0, 0, 0x31, 0, 0, 0]);
  expect(await problemsOf(() => decodeText(wide, "f"))).toMatchObject([{ code: "bad-encoding" }]);
});
