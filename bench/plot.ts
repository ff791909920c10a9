import { mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { PACKAGE_ROOT } from "../src/platform/files/locations.ts";
import { seconds } from "./report.ts";

export interface Lap {
  work: string;
  tool: string;
  seconds: number;
}

const WIDTH = 720;
const LEFT = 170;
const BAR = 470;
const ROW = 22;
const HEAD = 44;

/** Draws the times as bars, and returns the file's path. */
export function plot(laps: Lap[]): string {
  const longest = Math.max(...laps.map((lap) => lap.seconds));
  let y = 0;
  const marks = laps.flatMap((lap, index) => {
    const first = lap.work !== laps[index - 1]?.work;
    y += first ? HEAD + ROW / 2 : ROW;
    const length = Math.max(1, Math.round((BAR * lap.seconds) / longest));
    return [
      ...(first ? [`<text x="20" y="${y - ROW}" font-weight="700">${lap.work}</text>`] : []),
      `<text x="20" y="${y}">${lap.tool}</text>`,
      `<rect x="${LEFT}" y="${y - 13}" width="${length}" height="16" fill="${lap.tool === "Scenewright" ? "#d9480f" : "#adb5bd"}"/>`,
      `<text x="${LEFT + length + 8}" y="${y}">${seconds(lap.seconds)}</text>`,
    ];
  });
  const size = `width="${WIDTH}" height="${y + ROW}"`;
  const frame = `<svg xmlns="http://www.w3.org/2000/svg" ${size} font-family="sans-serif" font-size="13" fill="#212529">`;
  const path = join(PACKAGE_ROOT, "out", "speed.svg");
  mkdirSync(join(PACKAGE_ROOT, "out"), { recursive: true });
  writeFileSync(path, [frame, `<rect ${size} fill="#fff"/>`, ...marks, "</svg>\n"].join("\n"));
  return path;
}
