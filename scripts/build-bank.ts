import { mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join, parse } from "node:path";
import { type BuildOptions, build, type Plugin } from "esbuild";
import type { NamedStyle } from "../src/core/model/style.ts";
import type { FontFaceSource } from "../src/core/protocol/player-bundle.ts";
import { PAGE_MODULES } from "../src/core/protocol/scene-script.ts";
import { BUNDLED_FONTS } from "../src/core/style/fonts.ts";
import type { BackdropDefinition, SceneDefinition, TransitionDefinition } from "../src/page/api/define.ts";
import type { CaptionsDefinition } from "../src/page/captions/define.ts";
import { describeScene } from "../src/page/stage/inspect-scene.ts";
import { digest } from "../src/platform/files/digest.ts";
import { PACKAGE_ROOT } from "../src/platform/files/locations.ts";
import { runBankModule } from "../src/render/scenes/bank.ts";
import { builtPath, type Catalog } from "../src/render/scenes/catalog.ts";

const require = createRequire(import.meta.url);
const BUNDLE = { bundle: true, write: false, target: "es2022", jsx: "automatic", charset: "utf8" } as const;

/** A file's name is the name of what it defines, so adding one touches nothing else. */
function bankFiles(kind: string): { name: string; path: string }[] {
  const names = readdirSync(join("scene-bank", kind)).filter((name) => /\.tsx?$/.test(name));
  return names.sort().map((name) => ({ name: parse(name).name, path: `./scene-bank/${kind}/${name}` }));
}

async function bundle(options: BuildOptions): Promise<string> {
  const { outputFiles } = await build({ ...options, ...BUNDLE });
  return outputFiles[0]?.text ?? "";
}

/** `external` would also catch the subpaths of `scenewright/scene`, which belong in the script of the scene that uses them. */
const fromThePage: Plugin = {
  name: "from-the-page",
  setup: (bundler) =>
    bundler.onResolve({ filter: /^[^.]/ }, ({ path }) =>
      PAGE_MODULES.includes(path) ? { path, external: true } : undefined,
    ),
};

/** Zod's messages in fifty other languages would be a quarter of the page's script. */
export const englishOnly: Plugin = {
  name: "english-only",
  setup: (bundler) =>
    bundler.onLoad({ filter: /zod.v4.locales.index\.js$/ }, () => ({
      contents: 'export { default as en } from "./en.js";',
    })),
};

function loadAll<Definition>(kind: string): Promise<{ name: string; source: string; definition: Definition }[]> {
  return Promise.all(
    bankFiles(kind).map(async ({ name, path }) => {
      const source = await bundle({
        entryPoints: [path],
        format: "cjs",
        plugins: [fromThePage],
        minify: true,
        tsconfigRaw: {},
      });
      return { name, source, definition: runBankModule<Definition>(source) };
    }),
  );
}

/** The packages' own faces, under plain family names and at the addresses that the page is served from. */
function fontFaces(): FontFaceSource[] {
  return BUNDLED_FONTS.flatMap(({ family, package: name, sheets, format = "woff2" }, index) => {
    const css = sheets.map((sheet) => readFileSync(require.resolve(`${name}/${sheet}`), "utf8")).join("");
    return Array.from(css.matchAll(/@font-face\s*{([^}]*)}/g), ([, rule = ""]) => {
      const value = (property: string): string | undefined =>
        new RegExp(`${property}:([^;]+)`).exec(rule)?.[1]?.replace(/\s+/g, " ").trim();
      const file = /url\(\.\/files\/([^)]+)\.woff2\)/.exec(rule)?.[1];
      return {
        family,
        url: `/font/${index}/${file}.${format}`,
        style: value("font-style"),
        weight: value("font-weight"),
        stretch: value("font-stretch"),
        unicodeRange: value("unicode-range"),
      };
    });
  });
}

/** `entry` starts the runtime, with `bank` in scope. */
function runtimeBundle(entry: string): Promise<string> {
  const table = (kind: string): string =>
    `${kind}: {${bankFiles(kind).map(({ name, path }) => `"${name}": require("${path}").default`)}}`;
  const contents = `const bank = {${table("transitions")}, ${table("backdrops")}, ${table("captions")}}; ${entry}`;
  return bundle({
    stdin: { contents, resolveDir: PACKAGE_ROOT },
    format: "iife",
    plugins: [englishOnly],
    // Templates are compiled in Node.
    alias: { handlebars: "handlebars/runtime.js" },
    minify: true,
    // React keeps the real clock. Scenes get the one that follows the frame.
    banner: { js: "const __realClock = { now: performance.now.bind(performance) };" },
    define: { "process.env.NODE_ENV": '"production"', performance: "__realClock" },
  });
}

/** `renderer` is a hash of the code in Node that can affect a pixel. */
export async function buildBank(renderer: string): Promise<void> {
  const scenes = await loadAll<SceneDefinition>("scenes");
  const describeAll = async (kind: string): Promise<Record<string, string>> => {
    const loaded = await loadAll<TransitionDefinition | BackdropDefinition>(kind);
    return Object.fromEntries(loaded.map(({ name, definition }) => [name, definition.description]));
  };
  const faces = JSON.stringify(fontFaces());
  const [page, stage] = await Promise.all([
    runtimeBundle(`import { startPage } from "./src/page/capture/start.ts"; startPage(bank, ${faces});`),
    runtimeBundle(`import { startLive } from "./src/page/live/start.ts"; startLive(bank, self.stagePort);`),
  ]);
  const catalog: Catalog = {
    engine: digest([page, renderer]),
    scenes: scenes.map(({ name, definition }) => describeScene(definition, name)),
    styles: Object.fromEntries((await loadAll<NamedStyle>("styles")).map(({ name, definition }) => [name, definition])),
    transitions: await describeAll("transitions"),
    backdrops: await describeAll("backdrops"),
    captions: Object.fromEntries(
      (await loadAll<CaptionsDefinition>("captions")).map(({ name, definition }) => {
        const { description, maxWords, maxCharacters } = definition;
        return [name, { description, maxWords, maxCharacters }];
      }),
    ),
  };
  mkdirSync(builtPath("scenes"), { recursive: true });
  for (const { name, source } of scenes) writeFileSync(builtPath("scenes", `${name}.cjs`), source);
  writeFileSync(builtPath("page.js"), page);
  writeFileSync(builtPath("stage.js"), stage);
  writeFileSync(builtPath("faces.json"), faces);
  writeFileSync(builtPath("catalog.json"), JSON.stringify(catalog));
}
