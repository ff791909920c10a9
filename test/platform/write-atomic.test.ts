import { chmodSync, readdirSync, readFileSync, statSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { writeAtomic } from "../../src/platform/files/write-atomic.ts";
import { folderWith, problemsOf } from "../support/project.ts";

test.skipIf(process.platform === "win32")("a link is written through, and permissions are kept", async () => {
  const folder = folderWith({ real: "old" });
  chmodSync(join(folder, "real"), 0o666);
  symlinkSync("real", join(folder, "link"));
  await writeAtomic(join(folder, "link"), "new");
  expect(readFileSync(join(folder, "real"), "utf8")).toBe("new");
  expect(statSync(join(folder, "real")).mode & 0o777).toBe(0o666);
});

test("a failed write names its target and leaves nothing", async () => {
  const folder = folderWith({ "taken/file": "" });
  expect(await problemsOf(writeAtomic(join(folder, "taken"), "x"))).toMatchObject([{ path: join(folder, "taken") }]);
  expect(readdirSync(folder)).toEqual(["taken"]);
});
