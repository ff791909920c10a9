import { existsSync } from "node:fs";
import { expect, test } from "vitest";
import { unmatchedReferenceNotices } from "../../src/core/resolve/prop-references.ts";
import { createVideo, listScenes } from "../../src/index.ts";
import { catalog, picturePath } from "../../src/render/scenes/catalog.ts";
import { readImage } from "../support/media.ts";

test("every scene says when to use it, when not and how much it holds, and has a picture", () => {
  for (const { type, use, avoid, holds, keywords, example } of catalog().scenes) {
    expect([use, avoid, holds, keywords.length, existsSync(picturePath(type))].every(Boolean), type).toBe(true);
    expect(unmatchedReferenceNotices(example, type)).toEqual([]);
  }
});

test.each([
  ["compare two phones", "comparison"],
  ["introduce a speaker by name", "lower-third"],
  ["a customer testimonial", "quote"],
  ["growth over time", "line-chart"],
  ["a discount", "price-card"],
  ["show a code diff", "code"],
  ["a travel route", "map"],
  ["call to action at the end", "outro"],
])("%j finds %s among its first three", async (query, type) => {
  expect((await listScenes({ query })).scenes.slice(0, 3).map((scene) => scene.type)).toContain(type);
});

test("an invitation finds event-card first", async () => {
  const { scenes } = await listScenes({ query: "invitation to a party with date, time and place" });
  expect(scenes[0].type).toBe("event-card");
});

test("one scene comes with its picture, and a search with a sheet", async () => {
  expect(await readImage((await listScenes({ type: "quote", picture: true })).picture)).toMatchObject({
    width: 480,
    height: 270,
  });
  expect((await readImage((await listScenes({ query: "chart", picture: true })).picture)).width).toBeGreaterThan(900);
});

test("an emphasis that is not in the text is pointed out", async () => {
  const { notices } = await createVideo({
    manifest: { version: 1, scenes: [{ type: "title-card", props: { title: "Sales rose", emphasis: "doubled" } }] },
  });
  expect(notices).toEqual([expect.stringContaining('scenes[0].props.emphasis: "doubled" is not in')]);
});
