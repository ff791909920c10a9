import { cpSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { personsBrowser } from "../../scripts/persons-browser.ts";
import { PACKAGE_ROOT } from "../../src/platform/files/locations.ts";
import { startDaemon } from "../daemon.ts";
import { repeat, timed } from "../measure.ts";
import type { Options } from "../options.ts";
import { FOLDER } from "../ours.ts";
import { table, time } from "../report.ts";

const sceneSaying = (words: string): string => `import { defineScene, z } from "scenewright/scene";
  export default defineScene({ description: "", props: z.object({}), example: {}, component: () => <h1>${words}</h1> });`;

/** From a file's being saved to its words' being in the studio's picture, and the frames that playing shows. */
export async function studio({ runs }: Options): Promise<void> {
  const video = join(FOLDER, "studio", "video.json");
  cpSync(join(PACKAGE_ROOT, "examples", "data-story"), join(FOLDER, "studio"), { recursive: true });
  const manifest = JSON.parse(readFileSync(video, "utf8"));
  const [server, browser] = await Promise.all([startDaemon(["studio", video, "--no-open"]), personsBrowser()]);
  const page = await browser.newPage();
  await page.goto(server.url);
  await page.waitForSelector(".holder[data-frame]");
  const row = table("The studio", "Work", "Result");

  let edits = 0;
  const reload = async (title: string, save: (words: string) => void): Promise<void> => {
    const measured = await repeat(2 * runs + 1, async () => {
      await sleep(5000);
      const words = `Edit${++edits}`;
      const shown = `[...document.querySelectorAll("#stage")].some((stage) => stage.style.opacity === "1" && stage.textContent.includes("${words}"))`;
      return timed(async () => {
        save(words);
        await page.frames()[1]?.waitForFunction(shown, { polling: 10 });
      });
    });
    row(title, time(measured));
  };
  await reload("An edit to the manifest shows", (title) => {
    manifest.scenes[0].props = { title };
    writeFileSync(video, JSON.stringify(manifest));
  });

  await sleep(5000);
  await page.evaluate(`window.shown = new Set(); new MutationObserver(([{ target }]) => shown.add(target.dataset.frame))
    .observe(document.querySelector(".holder"), { attributeFilter: ["data-frame"] })`);
  for (const key of ["Home", "Space"] as const) await page.keyboard.press(key);
  await sleep(25_000);
  await page.keyboard.press("k");
  row("Frames shown in 25 s of `data-story`", `${await page.evaluate("shown.size")} of 750`);

  await page.keyboard.press("Home");
  mkdirSync(join(FOLDER, "studio", "scenes"));
  writeFileSync(join(FOLDER, "studio", "scenes", "mine.tsx"), sceneSaying("First"));
  writeFileSync(video, JSON.stringify({ ...manifest, scenes: [{ type: "mine" }, ...manifest.scenes] }));
  await reload("An edit to a scene's code shows", (words) =>
    writeFileSync(join(FOLDER, "studio", "scenes", "mine.tsx"), sceneSaying(words)),
  );
  await Promise.all([server.stop(), browser.close()]);
}
