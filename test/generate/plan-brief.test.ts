import { expect, test } from "vitest";
import { planByRules } from "../../src/generate/rules/plan-by-rules.ts";
import { propsOf, shown } from "./plans.ts";

const plan = (brief, overlay) => planByRules({ brief, overlay, assets: [], projectFolder: "/nowhere" });

test.each([
  ["Make a 30 second video about coral reefs in a playful style", "Coral reefs"],
  ['An intro that says "Night Shift", dark and moody', "Night Shift"],
  ["Make a video about tides. Keep it short.", "Tides"],
  ["Spring sale", "Spring sale"],
])("%j is a title card, with a notice", async (brief, title) => {
  const { scenes, notices } = await plan(brief);
  expect(scenes).toEqual([{ type: "title-card", props: { title }, weight: 1 }]);
  expect(notices[0]).toMatch(/cannot write/);
});

test("a brief with content is the document, without the request", async () => {
  const made = await plan("Make a video about our bakery. We bake 400 loaves a day. Every one is shaped by hand.");
  expect(made.title).toBe("Our bakery");
  expect(shown(made)).toMatch(/400.*shaped by hand/);
  expect(shown(made)).not.toContain("Make a");
  expect(propsOf(await plan("# Menu\n\n- Soup\n- Bread"), "bullet-list").items).toEqual(["Soup", "Bread"]);
});

test.each([
  [
    "A lower third for Dr. Ada Obi, Head of Research, in a dark style",
    { name: "Dr. Ada Obi", role: "Head of Research" },
  ],
  ["lower third with “Ada Obi” and “Analyst”", { name: "Ada Obi", role: "Analyst" }],
  ["lower third for Seán O'Neill (Chef)", { name: "Seán O'Neill", role: "Chef" }],
  ["A lower third for Ada for 5 seconds", { name: "Ada" }],
])("%j is that overlay alone", async (brief, props) => {
  expect((await plan(brief, "lower-third")).scenes).toEqual([{ type: "lower-third", props, weight: 1, over: -1 }]);
});

test("asks for an overlay's words, and for a brief", async () => {
  await expect(plan("A lower third for my podcast", "lower-third")).rejects.toThrow(/which words.*\n.*quotes/);
  await expect(plan('"Ada"', "lower-thrid")).rejects.toThrow(/Did you mean "lower-third"/);
  await expect(plan(" ")).rejects.toThrow(/empty/);
});
