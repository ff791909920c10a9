import { homedir } from "node:os";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { expect, test } from "vitest";
import { userPath } from "../../src/platform/files/locations.ts";
import { folderWith, problemsOf } from "../support/project.ts";

test("paths are read as people write them", () => {
  const folder = folderWith();
  expect(userPath("~/a.png", folder)).toBe(join(homedir(), "a.png"));
  expect(userPath("~a.png", folder)).toBe(join(folder, "~a.png"));
  expect(userPath("..\\pics\\a.png", join(folder, "sub"))).toBe(join(folder, "pics", "a.png"));
  expect(userPath(pathToFileURL(join(folder, "a b.png")).href)).toBe(join(folder, "a b.png"));
});

test("a malformed file URL is the user's to mend", async () => {
  expect(await problemsOf(() => userPath("file:///a%2Fb.png"))).toMatchObject([{ code: "bad-path" }]);
});
