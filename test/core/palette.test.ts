import fc from "fast-check";
import { expect, it } from "vitest";
import { completePalette } from "../../src/core/style/palette.ts";
import { contrastNotices } from "../../src/core/style/resolve-style.ts";

const base = { background: "#101010", text: "#fafafa", accent: "#5ee6b0", surface: "#202040" };
const code = fc.integer({ min: 0, max: 0xffffff }).map((rgb) => `#${rgb.toString(16).padStart(6, "0")}`);

it("keeps given colours, as hex", () => {
  expect(completePalette({ accent: "red", line: "#123" }, base)).toMatchObject({ accent: "#ff0000", line: "#112233" });
});

it("keeps the base's finer colours only while its main ones hold", () => {
  expect(completePalette({ accent: base.accent }, base).surface).toBe(base.surface);
  expect(completePalette({ background: "white" }, base).surface).not.toBe(base.surface);
});

it("is readable from any one colour", () => {
  fc.assert(
    fc.property(fc.constantFrom("background", "text", "accent"), code, (role, color) => {
      expect(contrastNotices({ colors: completePalette({ [role]: color }, base) })).toEqual([]);
    }),
    { numRuns: 300 },
  );
});
