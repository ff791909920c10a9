import { expect, test } from "vitest";
import { iconProp } from "../../dist/page/extras/icons.js";

const complaint = (name) => iconProp().safeParse(name).error?.issues[0].message;

test("an icon's name is checked against the set", () => {
  expect(complaint("shield-check")).toBeUndefined();
  expect(complaint("batery")).toContain('Did you mean "battery"?');
  expect(complaint("wheat")).toContain("Use one of: activity,");
  expect(complaint("constructor")).toContain("Use one of: activity,");
});

test("every icon that the description names exists", () => {
  const named = iconProp().description.split("such as ")[1].slice(0, -1).split(", ");
  expect(named.filter(complaint)).toEqual([]);
});
