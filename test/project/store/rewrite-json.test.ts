import fc from "fast-check";
import { expect, test } from "vitest";
import { parseJson } from "../../../src/platform/files/read-text.ts";
import { formatJson, rewriteJson } from "../../../src/project/store/rewrite-json.ts";

const { value } = fc.letrec((tie) => ({
  value: fc.oneof(
    { maxDepth: 3 },
    fc.constantFrom(1, null, "a", "b", "//,", "/*]"),
    fc.array(tie("value"), { maxLength: 4 }),
    fc.dictionary(fc.constantFrom("id", "x", "y", "constructor"), tie("value"), { noNullPrototype: true }),
  ),
}));
const gaps = fc.array(fc.constantFrom("", " ", "\r\n  ", " // a, b\r\n", "/* c,\r\n */"), { minLength: 1 });

/** JSON with one of `spaces` between every two tokens. */
function untidy(json, spaces, trailing) {
  let count = 0;
  const text = trailing ? JSON.stringify(json).replace(/"[^"]*"|(?<![[{])[\]}]/g, withComma) : JSON.stringify(json);
  return `\r\n${text.replace(/"[^"]*"|\w+|./g, (token) => token + spaces[count++ % spaces.length])}`;
}
const withComma = (token) => (token.length === 1 ? `,${token}` : token);

test("whatever the layout, the result holds the new value and keeps its line endings", () => {
  fc.assert(
    fc.property(value, value, gaps, fc.boolean(), (before, after, spaces, trailing) => {
      const text = untidy(before, spaces, trailing);
      const result = rewriteJson(text, before, after);
      expect(JSON.parse(JSON.stringify(parseJson(result, "")))).toEqual(after);
      expect(result).not.toMatch(/(?<!\r)\n/);
      expect(rewriteJson(text, before, before)).toBe(text);
    }),
    { numRuns: 1000 },
  );
});

test("a tidy file stays tidy", () => {
  const before = { a: [{ id: "x" }, { id: "y", n: 1 }], b: 1 };
  const after = { first: { c: [1] }, a: [{ id: "y" }, { id: "z", p: { q: 1 } }, { id: "x", n: 2 }] };
  expect(rewriteJson(formatJson(before), before, after)).toBe(formatJson(after));
});

test("comments move with their entry, and go only with it", () => {
  const text = '[\n  // A\n  {"id": "a"}, // a\n  // B\n  {"id": "b"}, // b\n  {"id": "c"} // c\n]';
  expect(rewriteJson(text, parseJson(text, ""), [{ id: "c" }, { id: "a" }])).toBe(
    '[\n  {"id": "c"}, // c\n  // A\n  {"id": "a"} // a\n]',
  );
});
