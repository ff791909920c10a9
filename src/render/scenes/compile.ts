import { realpath } from "node:fs/promises";
import { basename, dirname, extname, isAbsolute, join, relative } from "node:path";
import { build, type Loader, type Message, type Plugin } from "esbuild";
import { failOnAny, messageOf, type Problem, ScenewrightError } from "../../core/errors/problem.ts";
import { nearest } from "../../core/errors/suggest.ts";
import { LIMITS } from "../../core/limits.ts";
import { PAGE_MODULES } from "../../core/protocol/scene-script.ts";
import * as runtime from "../../page/index.ts";
import { isInside, PACKAGE_ROOT } from "../../platform/files/locations.ts";
import { readText } from "../../platform/files/read-text.ts";
import { excerptOf, originalLocation } from "./source-location.ts";

/** Packages that a scene may import and that are bundled into its script. */
const BUNDLED_MODULES = [
  "d3-scale",
  "d3-shape",
  "three",
  ...["icons", "code", "geo", "calendar", "lottie", "three"].map((name) => `scenewright/scene/${name}`),
];
const LOADERS: Record<string, Loader> = { ".tsx": "tsx", ".ts": "ts", ".jsx": "jsx", ".js": "jsx", ".json": "json" };
const ALLOWED_IMPORTS_HINT = `Import from ${[...PAGE_MODULES.filter((name) => !name.endsWith("jsx-runtime")), ...BUNDLED_MODULES].join(", ")}, or a file of the project.`;
const IMPORT_HINTS: [RegExp, string][] = [
  [/remotion/, "scenewright/scene has Remotion's common names, and not this one. Compositions belong to the manifest."],
  [
    /motion|gsap|spring|anime/,
    "Animate with interpolate or spring of useCurrentFrame(), on a <Layer>. GSAP runs in an HTML scene.",
  ],
  [/lucide|icons/, "Use <Icon> from scenewright/scene/icons."],
];

interface Compilation {
  entry: string;
  project: string;
  /** The text of each project file that was read. For a draft, the entry's text is put here beforehand. */
  texts: Map<string, string>;
}

/** Keeps a scene's imports to the allowed packages and to files of its own project. */
function confine({ entry, project, texts }: Compilation): Plugin {
  const own = new Set([entry]);
  const refuse = (text: string, detail: string): { errors: { text: string; detail: string }[] } => ({
    errors: [{ text, detail }],
  });
  return {
    name: "confine",
    setup(bundler) {
      bundler.onResolve({ filter: /./ }, async ({ path, importer, kind, resolveDir, pluginData }) => {
        if (kind === "entry-point") return { path: entry };
        if (PAGE_MODULES.includes(path)) return { path, external: true };
        if (pluginData === "checked" || !own.has(importer)) return undefined;
        const bundled = BUNDLED_MODULES.includes(path);
        if (!bundled && !path.startsWith(".")) {
          return refuse(
            `a scene cannot import "${path}"`,
            IMPORT_HINTS.find(([pattern]) => pattern.test(path))?.[1] ?? ALLOWED_IMPORTS_HINT,
          );
        }
        const found = await bundler.resolve(path, {
          kind,
          resolveDir: bundled ? PACKAGE_ROOT : resolveDir,
          pluginData: "checked",
        });
        if (bundled) return found;
        if (found.errors.length > 0)
          return refuse(`there is no file "${path}"`, "Write the scene as one file, or create that one first.");
        if (!isInside(project, found.path))
          return refuse(`"${path}" is outside the project`, "Copy it into the project's folder.");
        own.add(found.path);
        return { path: found.path };
      });
      bundler.onLoad({ filter: /./ }, async ({ path }) => {
        if (!own.has(path)) return undefined;
        const loader = LOADERS[extname(path)];
        if (!loader)
          return refuse(
            `a scene cannot import a ${extname(path)} file`,
            "Reach media with staticFile(), and style inline.",
          );
        const contents = texts.get(path) ?? (await readText(path, LIMITS.sceneCodeBytes));
        texts.set(path, contents);
        // esbuild turns an import of a computed path into every file that could match, past the check above.
        if (/\b(import|require)\s*\(\s*(`[^`]*\$\{|["'][^"']*["']\s*\+)/.test(contents)) {
          return refuse("a scene cannot import a computed path", "Name each file in full.");
        }
        return { contents, loader, resolveDir: dirname(path) };
      });
    },
  };
}

/** Compiles a project's scene, or a draft in its place, to CommonJS with a source map. None of it runs here. */
export async function compileScene(
  file: string,
  folder: string,
  draft?: string,
): Promise<{ source: string; map: string; read: string[] }> {
  const project = await realpath(folder).catch(() => folder);
  const entry = await realpath(file).catch(() => join(project, "scenes", basename(file)));
  const compilation = { entry, project, texts: new Map(draft === undefined ? [] : [[entry, draft]]) };
  const { outputFiles } = await build({
    entryPoints: [entry],
    absWorkingDir: PACKAGE_ROOT,
    outfile: join(project, "scene.js"),
    bundle: true,
    write: false,
    sourcemap: "external",
    format: "cjs",
    target: "es2022",
    jsx: "automatic",
    charset: "utf8",
    // Minifying also drops esbuild's comments, which name this machine's paths and would change the hash.
    minifyWhitespace: true,
    drop: ["debugger"],
    tsconfigRaw: {},
    logLevel: "silent",
    plugins: [confine(compilation)],
  }).catch((error) => throwCompileErrors(error, compilation));
  const textOf = (ending: string): string => outputFiles.find(({ path }) => path.endsWith(ending))?.text ?? "";
  const source = textOf(".js");
  const map = textOf(".map");
  failOnAny(unknownNames(source, map, project));
  return { source, map, read: [...compilation.texts.keys()] };
}

/** Throws what esbuild reported, as problems at their lines. */
export function throwCompileErrors(error: unknown, compilation: Compilation): never {
  const messages: Message[] =
    error instanceof Error && "errors" in error && Array.isArray(error.errors) ? error.errors : [];
  if (messages.length === 0) throw new Error(`The compiler failed: ${messageOf(error)}`);
  throw new ScenewrightError(messages.flatMap((message) => problemsOf(message, compilation)));
}

function problemsOf({ text, location, detail }: Message, { entry, project, texts }: Compilation): Problem[] {
  if (detail instanceof ScenewrightError) return detail.problems;
  const hint =
    typeof detail === "string"
      ? detail
      : text.startsWith("Could not resolve")
        ? "Put the file in the scene's folder, or install the package with npm in the project."
        : "Mend the syntax here or just before: often a bracket, tag or quote that is not closed.";
  if (!location) return [{ code: "scene-compile", path: entry, message: `${text}.`, hint }];
  const path = isAbsolute(location.file) ? location.file : join(PACKAGE_ROOT, location.file);
  const { line, lineText } = location;
  // esbuild counts a column in bytes.
  const column = Buffer.from(lineText).subarray(0, location.column).toString().length + 1;
  const source = {
    file: relative(project, path),
    line,
    column,
    excerpt: excerptOf(texts.get(path) ?? "", line, column),
  };
  return [{ code: "scene-compile", path: `${path}:${line}:${column}`, message: `${text}.`, hint, source }];
}

/**
 * Finds imports that scenewright/scene does not export. In the page they would be `undefined`, and fail somewhere else.
 */
function unknownNames(compiled: string, map: string, project: string): Problem[] {
  const holders = Array.from(
    compiled.matchAll(/\b(import_\w+)=require\("scenewright\/scene"\)/g),
    ([, holder]) => holder,
  );
  const problems = new Map<string, Problem>();
  for (const { 1: holder, 2: name = "", index } of compiled.matchAll(/\b(import_\w+)\.(\w+)/g)) {
    if (!holders.includes(holder) || name in runtime || problems.has(name)) continue;
    const before = compiled.slice(0, index).split("\n");
    const source = originalLocation(map, before.length, before.at(-1)?.length ?? 0);
    const match = nearest(name, Object.keys(runtime));
    problems.set(name, {
      code: "scene-compile",
      path: source ? `${join(project, source.file)}:${source.line}:${source.column}` : "",
      message: `scenewright/scene has no "${name}".`,
      hint: match
        ? `Did you mean "${match}"?`
        : "React's own hooks come from react. The writing-scenes guide lists the runtime's names.",
      source,
    });
  }
  return [...problems.values()];
}
