import { execFileSync } from "node:child_process";
import { mkdirSync, readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import { expect, test } from "vitest";
import { alphasOf, describeFile, ffmpeg, gap, readImage } from "../support/media.ts";
import { folderWith } from "../support/project.ts";

/** Each code block, with the name of the file that the sentence before it says to save it as. */
const BLOCKS = Array.from(
  readFileSync("docs/getting-started.md", "utf8").matchAll(/(?:Save this as `(.+)`:\n\n)?```(\w+)\n([^`]*)```/g),
  ([, file, language, text]) => ({ file, language, text }),
);

/** In the page's outputs, "…" stands for any text. */
function patternOf(output) {
  const parts = output.split("…").map((part) => part.replace(/[^\w\s]/g, "\\$&"));
  return new RegExp(`^${parts.join("[^]*")}$`);
}

function frameAt(seconds, path) {
  return readImage(ffmpeg(["-ss", seconds, "-i", path, "-frames:v", "1", "-pix_fmt", "rgba", "-f", "apng", "-"]));
}

test.skipIf(process.platform === "win32")(
  "the tutorial's commands print what it shows, and make its videos",
  async () => {
    // `npm test` has run the set-up already. This stands in for the clone, so that nothing is written into the real one.
    const clone = folderWith();
    symlinkSync(resolve("dist"), join(clone, "dist"));
    const [setup, ...steps] = BLOCKS;
    const prelude = setup.text.replace("npm run setup\n", "shopt -s expand_aliases\n");
    const folder = join(clone, "out", "tutorial");

    let commands = 0;
    for (const [index, { file, language, text }] of steps.entries()) {
      if (file) {
        mkdirSync(dirname(join(folder, file)), { recursive: true });
        writeFileSync(join(folder, file), text);
      } else if (language === "sh") {
        const printed = execFileSync("bash", ["-ec", prelude + text], { cwd: clone, encoding: "utf8", stdio: "pipe" });
        expect(printed, text).toMatch(patternOf(steps[index + 1].text));
        commands++;
      }
    }
    expect(commands).toBeGreaterThanOrEqual(9);

    const lowerThird = join(folder, "lower-third.mov");
    expect(describeFile(lowerThird)).toMatch(/prores.*yuva444p/);
    expect(alphasOf(await frameAt("0", lowerThird)).some(Boolean), "it starts empty").toBe(false);
    const before = await frameAt("2", lowerThird);
    const after = await frameAt("2", join(folder, "review.mov"));
    expect([before.at(160, 880)[3], before.at(1640, 130)[3]], "a plate, and no disc yet").toEqual([255, 0]);
    expect(gap(after.at(1640, 130), [255, 212, 0, 255]), "the yellow disc").toBeLessThan(6);
  },
);
