import { existsSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { captionBand } from "../../src/core/style/safe-area.ts";
import { generateVideo } from "../../src/index.ts";
import { decode, ffmpeg } from "../support/media.ts";
import { cliJson } from "../support/processes.ts";
import { folderWith } from "../support/project.ts";

/** Each is one page of captions, after a pause. */
const LINES = ["Bees can count.", "Crows keep tools.", "Otters hold hands.", "Dogs read faces."];
const format = { width: 180, height: 320 };
const RATE = 16_000;
const ALLOWED = 0.08;

/** The times at which `active` turns true after at least `rest` seconds of false, or for the first time. */
function onsets(moments, rest) {
  const on = moments.filter(({ active }) => active).map(({ time }) => time);
  return on.filter((time, index) => index === 0 || time - on[index - 1] > rest);
}

/** For each line, the seconds by which its caption follows its sound, from the file alone. */
function lagsIn(file) {
  const raw = ffmpeg([
    "-i",
    file,
    "-vn",
    "-ac",
    "1",
    "-af",
    `aresample=${RATE}:async=1:first_pts=0`,
    "-f",
    "s16le",
    "-",
  ]);
  const samples = Array.from({ length: raw.length / 2 }, (_, at) => ({
    time: at / RATE,
    active: Math.abs(raw.readInt16LE(2 * at)) > 500,
  }));
  const band = captionBand(format.width, format.height, { name: "", position: "bottom", scale: 1 });
  const frames = decode(file).map(({ time, at }) => {
    let lit = 0;
    for (let y = band.y; y < band.y + band.height; y++)
      for (let x = band.x; x < band.x + band.width; x++) if (at(x, y)[1] > 130) lit++;
    return { time, active: lit > 10 };
  });
  const heard = onsets(samples, 0.3);
  const seen = onsets(frames, 0.05);
  expect([heard.length, seen.length]).toEqual([LINES.length, LINES.length]);
  return seen.map((time, index) => time - heard[index]);
}

test("with no key, one command makes a narrated short whose captions appear within 80 ms of their sound", async () => {
  const cwd = folderWith({ "story.txt": LINES.join("\n") });
  const command = "generate --mode story --script story.txt -o short/video.json --render short.mp4";
  const { render, findings } = await cliJson([...command.split(" "), "--format", JSON.stringify(format)], { cwd });
  expect([render, findings]).toMatchObject([{ output: join(cwd, "short.mp4"), ...format, sound: true }, []]);
  expect(lagsIn(render.output).filter((lag) => Math.abs(lag) > ALLOWED)).toEqual([]);
});

test("a film as the output gets a project beside it, and captions that are 150 ms late are found out", async () => {
  const output = join(folderWith(), "late.mp4");
  const { video } = await generateVideo({ script: LINES.join("\n"), output, format, captions: { offset: "150ms" } });
  expect([video, existsSync(video)]).toEqual([join(output, "../late/video.json"), true]);
  expect(lagsIn(output).filter((lag) => Math.abs(lag) <= ALLOWED)).toEqual([]);
});
