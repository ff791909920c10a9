import { cpSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import sharp from "sharp";
import { runFfmpeg } from "../src/media/ffmpeg/run-ffmpeg.ts";
import { random } from "../src/page/api/random.ts";
import { PACKAGE_ROOT } from "../src/platform/files/locations.ts";
import { scratchFolder } from "../src/platform/files/scratch.ts";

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

const VOICE = { rate: 24_000, seconds: 12, syllable: 0.19 };

/** Babble with the shape of speech: a buzz and a hiss through three resonances that move with each syllable. */
function babble(): Buffer {
  const { rate, seconds, syllable } = VOICE;
  const samples = new Int16Array(rate * seconds);
  for (let index = 0, phase = 0; index < seconds / syllable; index++) {
    if (index % 11 === 8) continue;
    const start = Math.round(index * syllable * rate);
    const length = syllable * rate;
    const stress = 0.35 + 0.65 * random(`stress ${index}`);
    const hiss = random(`hiss ${index}`);
    for (const [formant, hertz] of [420, 1300, 2700].entries()) {
      const pull = 1.94 * Math.cos((2 * Math.PI * hertz * (0.7 + 0.8 * random(`${index} ${formant}`))) / rate);
      for (let at = 0, last = 0, before = 0; at < length && start + at < samples.length; at++) {
        const pulse = Math.floor(((start + at) * (118 + 30 * stress)) / rate);
        const breath = (((Math.sin(start + at) * 43_758) % 1) / 2) * (at < length / 4 ? hiss : 0.04);
        [last, before, phase] = [Number(pulse !== phase) + pull * last - 0.941 * before, last, pulse];
        const swell = stress * Math.sin((Math.PI * at) / length) ** 0.7;
        samples[start + at] = (samples[start + at] ?? 0) + (last + breath) * swell * 1500;
      }
    }
  }
  const sizes = new Uint32Array([16, 0x1_0001, rate, rate * 2, 0x10_0002]);
  const parts = [
    "RIFF",
    Uint32Array.of(36 + samples.byteLength),
    "WAVEfmt ",
    sizes,
    "data",
    Uint32Array.of(samples.byteLength),
    samples,
  ];
  return Buffer.concat(parts.map((part) => (typeof part === "string" ? Buffer.from(part) : Buffer.from(part.buffer))));
}

/** A folder that holds every file which the bank's examples name. The large ones are drawn here and not checked in. */
export async function sampleProject(): Promise<string> {
  const folder = await scratchFolder();
  cpSync(join(PACKAGE_ROOT, "scene-bank", "samples"), folder, { recursive: true });
  await sharp(Buffer.from(PHOTO)).jpeg({ quality: 90 }).toFile(join(folder, "photo.jpg"));
  writeFileSync(join(folder, "podcast.wav"), babble());
  writeFileSync(join(folder, "words.srt"), "1\n00:00:00,000 --> 00:00:03,000\nThe night train leaves at nine.\n");
  const pan = "scale=1500:1000,loop=59:1,setpts=N/30/TB,crop=1280:720:n*3:140,format=yuv420p";
  await runFfmpeg(["-i", "photo.jpg", "-vf", pan, "-r", "30", "-c:v", "libx264", "-preset", "ultrafast", "clip.mp4"], {
    cwd: folder,
  });
  return folder;
}
