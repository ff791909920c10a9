import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { ERROR_CODES, errorKind } from "../../src/core/errors/codes.ts";

const sources = readdirSync("src", { recursive: true })
  .filter((name) => /\.tsx?$/.test(name) && name !== join("core", "errors", "codes.ts"))
  .map((name) => ({ name, text: readFileSync(join("src", name), "utf8") }));

// The compiler checks the code given to `fail`. A problem that is written as an object is checked here.
test("the table has the code of every problem that the source writes out", () => {
  const unlisted = sources.flatMap(({ name, text }) =>
    [...text.matchAll(/\bcode: "([a-z-]+)",\s+(?:path|message)\b(?![^}]*\bseverity\b)/g)]
      .filter(([, code]) => code !== "custom" && !Object.hasOwn(ERROR_CODES, code))
      .map(([, code]) => `${name}: ${code}`),
  );
  expect(unlisted).toEqual([]);
});

test("every code in the table is raised somewhere", () => {
  const unused = Object.keys(ERROR_CODES).filter((code) => !sources.some(({ text }) => text.includes(`"${code}"`)));
  expect(unused).toEqual([]);
});

test.each([
  ["usage", 2, 422],
  ["cancelled", 130, 422],
  ["bad-json", 1, 400],
  ["video-not-found", 1, 404],
  ["stale-revision", 1, 409],
  ["browser-died", 1, 500],
  ["disk-full", 1, 507],
  ["unknown-scene", 1, 422],
  ["constructor", 1, 422],
])("%s exits with %i and answers with %i", (code, exitStatus, httpStatus) => {
  expect(errorKind(code)).toMatchObject({ exitStatus, httpStatus });
});
