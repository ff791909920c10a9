import { expect, it } from "vitest";
import { contrastNotices, resolveStyle } from "../../src/core/style/resolve-style.ts";
import { catalog } from "../../src/render/scenes/catalog.ts";
import { problemsOf } from "../support/project.ts";
import { bank } from "../support/style-bank.ts";

it.each(Object.keys(catalog().styles))("resolves %s to a readable style that resolves to itself", (name) => {
  const style = resolveStyle(name, catalog());
  expect(contrastNotices(style)).toEqual([]);
  expect(resolveStyle(style, catalog())).toEqual(style);
});

it("fills a partial style from its base", () => {
  const style = resolveStyle({ base: "Bold", fonts: { display: "nunito" }, shape: { radius: 9 } }, bank);
  expect(style.fonts.display).toMatchObject({ family: "Nunito", weight: bank.styles.bold.fonts.display.weight });
  expect(style.shape).toEqual({ ...bank.styles.bold.shape, radius: 9 });
});

it("reports every unknown name at once", async () => {
  const problems = await problemsOf(() => resolveStyle({ base: "bolt", fonts: { body: "Intr" }, backdrop: "x" }, bank));
  expect(problems.map(({ path }) => path)).toEqual(["style.base", "style.fonts.body", "style.backdrop"]);
  expect(problems[0].hint).toContain('"bold"');
});

it("keeps unreadable colours that were given, and says so", () => {
  const style = resolveStyle({ colors: { background: "#ffffff", text: "#eeeeee" } }, bank);
  expect(style.colors.text).toBe("#eeeeee");
  expect(contrastNotices(style)[0]).toContain("style.colors.text on background");
});
