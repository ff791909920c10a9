import { execFileSync } from "node:child_process";
import { existsSync, readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { createProgram } from "../../src/apps/cli/program.ts";
import { task } from "../support/project.ts";
import { PAGES } from "./pages.ts";

const LINES = PAGES.flatMap((page) =>
  [...readFileSync(page, "utf8").matchAll(/^(?:scenewright|node dist\/cli\/main\.js) (.*?)(?: &)?(?: +#.*)?$/gm)].map(
    ([, line]) => [page, line],
  ),
);

/** Parses as the command line does, and stops before the work. */
async function parse(words) {
  const program = createProgram(task.signal).hook("preAction", () => {
    throw new Error("accepted");
  });
  return program.parseAsync(words, { from: "user" }).catch((error) => error.message);
}

test.skipIf(process.platform === "win32")("every command in the docs is accepted, and its examples exist", async () => {
  expect(LINES.length).toBeGreaterThan(50);
  expect(await parse(["render", "video.json", "--no-such-flag"])).toContain("unknown option");
  for (const [page, line] of LINES) {
    const words = execFileSync("sh", ["-c", `printf '%s\\n' ${line}`], { encoding: "utf8" })
      .trimEnd()
      .split("\n");
    expect(await parse(words), `${page}: ${line}`).toBe("accepted");
    expect(words.filter((word) => word.startsWith("examples/") && !existsSync(word))).toEqual([]);
  }
});
