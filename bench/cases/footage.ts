import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { resolveFormat } from "../../src/core/model/format.ts";
import { COLOR_TAGS } from "../../src/core/output/formats/codec-options.ts";
import { encodingFor } from "../../src/render/encode/encodings.ts";
import { repeat } from "../measure.ts";
import type { Options } from "../options.ts";
import { FOLDER, ffmpeg, renderCold, saved } from "../ours.ts";
import { ratio, table, time } from "../report.ts";

const SECONDS = 30;
const SPEECH = "So here is the thing about bridges. Nobody notices them until one closes, and then everybody does.";

/** Captions on footage, against ffmpeg encoding the same footage and sound again with the same settings. */
export async function footage({ runs }: Options): Promise<void> {
  const clip = join(FOLDER, "clip.mp4");
  const picture = `testsrc2=1920x1080:r=30:d=${SECONDS}`;
  const sound = `anoisesrc=d=${SECONDS}:c=pink:seed=1`;
  const asPhone = ["-c:v", "libx264", "-preset", "superfast", "-b:v", "12M", "-g", "60", ...COLOR_TAGS];
  await ffmpeg("-f", "lavfi", "-i", picture, "-f", "lavfi", "-i", sound, ...asPhone, clip);
  const said = SPEECH.split(" ");
  const words = Array.from({ length: 2.5 * SECONDS }, (_, index) => ({
    text: said[index % said.length],
    startMs: 400 * index,
    endMs: 400 * index + 350,
  }));
  writeFileSync(join(FOLDER, "words.json"), JSON.stringify(words));
  const video = saved("captioned.json", {
    version: 1,
    scenes: [{ type: "footage", props: { src: clip } }],
    captions: "words.json",
  });

  const { cameraArgs = [] } = encodingFor("mp4", "standard", { ...resolveFormat(), transparent: false }, new Set());
  const plain = await repeat(runs, () =>
    ffmpeg("-i", clip, ...cameraArgs, "-c:a", "aac", "-f", "mp4", join(FOLDER, "plain.mp4")),
  );
  const ours = await repeat(runs, () => renderCold(video));
  const row = table("Footage", "Work", "Time", "ffmpeg's re-encode", "Ratio");
  row(`Captions on ${SECONDS} s of footage`, time(ours), time(plain), ratio(ours.seconds, plain.seconds));
}
