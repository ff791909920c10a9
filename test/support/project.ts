import { mkdirSync, mkdtempSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { ScenewrightError } from "../../src/core/errors/problem.ts";

export const task = { signal: new AbortController().signal, progress: () => undefined };

/** A new folder that holds `files`. A value that is not text or bytes is written as JSON. */
export function folderWith(files = {}) {
  const folder = mkdtempSync(join(process.env.SCENEWRIGHT_TEST_ROOT, "project-"));
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    const raw = typeof content === "string" || content instanceof Uint8Array;
    writeFileSync(join(folder, name), raw ? content : JSON.stringify(content));
  }
  return folder;
}

/** A project with a small manifest. `at` gives the path of a file in it. */
export function project(manifest, files = {}) {
  const whole = { version: 1, format: { width: 320, height: 180 }, ...manifest };
  const folder = folderWith({ "video.json": whole, ...files });
  return { folder, video: join(folder, "video.json"), at: (name) => join(folder, name) };
}

/** The problems with which `work` fails. It is a test failure if it succeeds, or throws anything else. */
export async function problemsOf(work) {
  try {
    await (typeof work === "function" ? work() : work);
  } catch (error) {
    if (error instanceof ScenewrightError) return error.problems;
    throw error;
  }
  throw new Error("It did not fail.");
}
