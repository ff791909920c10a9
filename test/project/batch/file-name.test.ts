import { join } from "node:path";
import fc from "fast-check";
import { expect, test } from "vitest";
import { isInside } from "../../../src/platform/files/locations.ts";
import { fillPattern, parsePattern } from "../../../src/project/batch/file-name.ts";
import { percentiles } from "../../../src/project/batch/outcome.ts";
import { problemsOf } from "../../support/project.ts";

const named = (pattern, name) => fillPattern(parsePattern(pattern), (field) => (field === "index" ? "7" : name));

test.each([
  ["{index}-{name}.mp4", "Zoë O'Neil", "7-Zoë-ONeil"],
  ["{index:3} {{ Name }}.mp4", "山田 太郎", "007 山田-太郎"],
  ["{name}/card.png", "../../etc/passwd", "etc-passwd/card"],
  ["{name}.mp4", "con", "con_"],
  ["{name}.mp4", "-rf $(x) `y` 100%", "rf-x-y-100"],
  ["{name}.mp4", "???", "_"],
  ["{name}-{scene}.png", "{scene}", "scene-{scene}"],
])("%s with %j is %s", (pattern, name, expected) => {
  expect(named(pattern, name)).toBe(expected);
});

test("whatever the value, a name stays in its folder and suits every system", () => {
  const nasty = fc.constantFrom(
    "..",
    ".",
    "/",
    "\\",
    "C:",
    "~",
    "\0",
    "\u202e",
    " ",
    "nul",
    "é",
    "😀",
    "語".repeat(70),
    "-",
    "*",
  );
  fc.assert(
    fc.property(
      fc.array(nasty, { maxLength: 6 }),
      fc.constantFrom("{name}", "{name}/{name}", ".{name}{name}."),
      (parts, pattern) => {
        const name = named(`${pattern}.mp4`, parts.join(""));
        expect(isInside("/out", join("/out", name))).toBe(true);
        expect(name.split("/")).toHaveLength(pattern.split("/").length);
        for (const step of name.split("/")) {
          expect(step).not.toMatch(/^$|^[.-]|[. ]$|[\\:*\p{C}]|^nul(\.|$)/u);
          expect(Buffer.byteLength(step)).toBeLessThan(200);
        }
      },
    ),
  );
});

test.each(["../{name}.mp4", "/tmp/{name}.mp4", "a\\..\\..\\b.mp4", "C:\\{name}.mp4", "~/{name}.mp4", "{name}.avi"])(
  "the pattern %s is refused",
  async (pattern) => {
    expect(await problemsOf(() => parsePattern(pattern))).toMatchObject([{ code: "bad-output", path: "name" }]);
  },
);

test("percentiles are by nearest rank", () => {
  expect(percentiles(Array.from({ length: 200 }, (_, index) => 200 - index))).toEqual({
    p50: 100,
    p90: 180,
    p99: 198,
    max: 200,
  });
  expect(percentiles([])).toBeUndefined();
});
