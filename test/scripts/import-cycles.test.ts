import { expect, test } from "vitest";
import { cycleFaults } from "../../scripts/import-cycles.ts";

const faultsOf = (imports) => cycleFaults(new Map(Object.entries(imports)));

test("files that share an import, or import a package, make no cycle", () => {
  expect(faultsOf({ "a/x": ["a/y", "a/b/z", "zod"], "a/y": ["a/b/z"], "a/b/z": [] })).toEqual([]);
});

test("a cycle of files is reported with each import in it", () => {
  expect(faultsOf({ "a/w": ["a/x"], "a/x": ["a/y"], "a/y": ["a/z"], "a/z": ["a/x"] })).toEqual([
    "These files import each other:\n  a/x imports a/y\n  a/y imports a/z\n  a/z imports a/x",
  ]);
});

test.each([
  ["two subfolders", { "a/b/x": ["a/c/d/x"], "a/c/d/x": [], "a/c/y": ["a/b/y"], "a/b/y": [] }],
  ["a subfolder and its parent's own files", { "a/x": ["a/b/x"], "a/b/x": [], "a/b/y": ["a/y"], "a/y": [] }],
])("%s can make a cycle though no files do", (_, imports) => {
  expect(faultsOf(imports)).toEqual([expect.stringContaining("These folders import each other")]);
});
