import { cpSync } from "node:fs";
import { join } from "node:path";
import sharp from "sharp";
import { PACKAGE_ROOT } from "../src/host/locations.ts";
import { scratchFolder } from "../src/host/scratch.ts";
import { runFfmpeg } from "../src/media/ffmpeg.ts";

const RIDGES = ["#7d8fb3", "#5b6f9a", "#3f5080", "#283760", "#151e3c"];

function ridge(color: string, index: number): string {
  const points = Array.from({ length: 121 }, (_, step) => {
    const waves = [0.045, 0.11, 0.29, 0.7].reduce(
      (sum, pitch, octave) =>
        sum + Math.sin(step * pitch * (1 + index / 5) + index * 2.3 + octave) * 70 * 0.45 ** octave,
      0,
    );
    return `${step * 20},${Math.round(760 + index * 150 + waves)}`;
  });
  return `<polygon fill="${color}" points="0,1600 ${points.join(" ")} 2400,1600"/>`;
}

/** Mountains at dusk: bright above and dark below, which is hard on overlays. */
const PHOTO = `<svg xmlns="http://www.w3.org/2000/svg" width="2400" height="1600">
  <linearGradient id="sky" x2="0" y2="1"><stop stop-color="#6f9bd1"/><stop offset=".32" stop-color="#f3c9a5"/><stop offset=".5" stop-color="#ff9d6c"/></linearGradient>
  <rect width="2400" height="1600" fill="url(#sky)"/><circle cx="1560" cy="640" r="150" fill="#fff4dc"/>${RIDGES.map(ridge).join("")}</svg>`;

/** A folder that holds every file which the bank's examples name. The large ones are drawn here and not checked in. */
export async function sampleProject(): Promise<string> {
  const folder = await scratchFolder();
  cpSync(join(PACKAGE_ROOT, "scene-bank", "samples"), folder, { recursive: true });
  await sharp(Buffer.from(PHOTO)).jpeg({ quality: 90 }).toFile(join(folder, "photo.jpg"));
  const pan = "scale=1500:1000,loop=59:1,setpts=N/30/TB,crop=1280:720:n*3:140,format=yuv420p";
  await runFfmpeg(["-i", "photo.jpg", "-vf", pan, "-r", "30", "-c:v", "libx264", "-preset", "ultrafast", "clip.mp4"], {
    cwd: folder,
  });
  return folder;
}
