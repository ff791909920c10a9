// What runs in a person's own browser: the studio, the chat's player, an exported page and `scenewright/player`.
import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { type BuildOptions, build } from "esbuild";
import { FONT_FAMILIES } from "../src/core/style/fonts.ts";
import { allFontFaces } from "../src/project/player-bundle/font-faces.ts";
import { serveFont } from "../src/render/browser/serve.ts";
import { bankScene } from "../src/render/scenes/bank.ts";
import { builtPath, catalog } from "../src/render/scenes/catalog.ts";
import { englishOnly } from "./build-bank.ts";
import { licencesOf } from "./licences.ts";

const MODULES = "dist/apps/player/built";

async function bundle(options: BuildOptions): Promise<string[]> {
  const { metafile } = await build({
    ...options,
    bundle: true,
    minify: true,
    metafile: true,
    target: ["es2022", "chrome128"],
    jsx: "automatic",
    plugins: [englishOnly],
    define: { "process.env.NODE_ENV": '"production"' },
  });
  return Object.keys(metafile.inputs);
}

/** Writes a module that holds `value`, and returns the code that loads it. */
function lazyModule(name: string, value: unknown): string {
  const path = join(MODULES, `${name}.js`);
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(path, `export default ${JSON.stringify(value)};\n`);
  return `() => import("./${name}.js")`;
}

/** The module that src/apps/player/built/bank.d.ts declares. Fonts are data URLs, which need nothing of a page's bundler. */
async function writeBankModules(): Promise<void> {
  const { scenes, styles, backdrops, transitions } = catalog();
  const sceneLoaders = scenes.map(({ type, role }) => {
    const { script } = bankScene(type);
    return `"${type}": ${lazyModule(`scenes/${type}`, { script, role })}`;
  });
  const fontLoaders = FONT_FAMILIES.map(async (family) => {
    const faces = allFontFaces().filter((face) => face.family === family);
    const embedded = faces.map(async (face) => ({
      ...face,
      url: `data:font/woff2;base64,${(await serveFont(face.url))?.body.toString("base64")}`,
    }));
    return `"${family}": ${lazyModule(`fonts/${family.replaceAll(" ", "-")}`, await Promise.all(embedded))}`;
  });
  const lines = [
    `export const bank = ${JSON.stringify({ styles, backdrops, transitions })};`,
    `export const runtime = ${lazyModule("runtime", readFileSync(builtPath("stage.js"), "utf8"))};`,
    `export const scenes = {${sceneLoaders.join(", ")}};`,
    `export const fonts = {${(await Promise.all(fontLoaders)).join(", ")}};`,
  ];
  writeFileSync(join(MODULES, "bank.js"), lines.join("\n"));
}

export async function buildPlayers(): Promise<void> {
  const inputs = await Promise.all([
    bundle({
      entryPoints: ["src/apps/studio/ui/main.tsx", "src/apps/studio/css/main.css"],
      entryNames: "[name]",
      outdir: builtPath("studio"),
      format: "esm",
      splitting: true,
    }),
    bundle({ entryPoints: ["src/apps/player/standalone-page.tsx"], outfile: builtPath("shared-page.js") }),
    bundle({ entryPoints: ["src/apps/mcp/app/main.tsx"], outfile: builtPath("chat-player.js") }),
  ]);
  writeFileSync(builtPath("LICENSES.txt"), licencesOf(inputs.flat()));
  await writeBankModules();
}
