// Runs check_video on bank scenes in every format, with the hardest content that their schemas allow. Any finding fails.
// The manifest of each failing case is saved in out/stress/, to preview.
//   npm run stress -- quote table --formats short --content longest,arabic --seed 2
// With --captions bottom, top or middle, each case has captions there, in a look that rotates.
import { cpSync, mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { parseArgs } from "node:util";
import { shutdown } from "../src/platform/process/shutdown.ts";
import { checkManifest } from "../src/project/check/check-manifest.ts";
import { catalog } from "../src/render/scenes/catalog.ts";
import { sampleProject } from "./sample-project.ts";
import { CAPTION_FILE, stressCases, withCaptionsAt } from "./stress-cases.ts";

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    formats: { type: "string" },
    content: { type: "string" },
    seed: { type: "string", default: "0" },
    captions: { type: "string" },
  },
});
const task = { signal: new AbortController().signal, progress: () => undefined };
const folder = await sampleProject();
const chosen = (list: string | undefined, word = ""): boolean => list?.split(",").includes(word) ?? true;
const cases = (positionals.length > 0 ? positionals : catalog().scenes.map(({ type }) => type))
  .flatMap((type) => stressCases(type, Number(values.seed)))
  .filter(({ name }) => chosen(values.formats, name.split(" ")[1]) && chosen(values.content, name.split(" ")[2]))
  .map((one) => (values.captions ? withCaptionsAt(one, values.captions) : one));
writeFileSync(join(folder, CAPTION_FILE.name), CAPTION_FILE.text);

let failed = 0;
for (const { name, manifest } of cases) {
  const findings = await checkManifest(manifest, folder, task);
  if (findings.length === 0) continue;
  if (failed++ === 0) {
    mkdirSync("out", { recursive: true });
    cpSync(folder, "out/stress", { recursive: true });
  }
  const path = `out/stress/${name.split(" ").slice(0, 3).join("_")}.json`;
  writeFileSync(path, JSON.stringify(manifest, null, 2));
  console.log(
    [`${name}: ${path}`, ...findings.map(({ code, time, message }) => `  ${code} at ${time} s: ${message}`)].join("\n"),
  );
}
await shutdown();
console.log(`${cases.length - failed} passed, ${failed} failed`);
process.exitCode = failed > 0 ? 1 : 0;
