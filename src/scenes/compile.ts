import { realpath } from "node:fs/promises";
import { dirname, extname, isAbsolute, relative, resolve } from "node:path";
import { build, type Loader, type Message, type Plugin } from "esbuild";
import { PACKAGE_ROOT } from "../host/locations.ts";
import { readText } from "../host/read-text.ts";
import { LIMITS } from "../manifest/limits.ts";
import { messageOf, type Problem, ScenewrightError } from "../manifest/problem.ts";
import { PAGE_MODULES } from "./script.ts";

/** Packages that a scene may import and that are bundled into its script. */
const BUNDLED_MODULES = [
  "d3-scale",
  "d3-shape",
  ...["icons", "code", "geo", "lottie", "three"].map((name) => `scenewright/scene/${name}`),
];
const LOADERS: Record<string, Loader> = { ".tsx": "tsx", ".ts": "ts", ".jsx": "jsx", ".js": "jsx", ".json": "json" };

function isInside(folder: string, path: string): boolean {
  const way = relative(folder, path);
  return !way.startsWith("..") && !isAbsolute(way);
}

/** Keeps a scene's imports to the allowed packages and to files of its own project. */
function confine(project: string): Plugin {
  const own = new Set<string>();
  return {
    name: "confine",
    setup(bundler) {
      bundler.onResolve({ filter: /./ }, async ({ path, importer, kind, resolveDir, pluginData }) => {
        if (pluginData === "checked" || (kind !== "entry-point" && !own.has(importer))) return undefined;
        if (PAGE_MODULES.includes(path)) return { path, external: true };
        const bundled = BUNDLED_MODULES.includes(path);
        if (!bundled && kind !== "entry-point" && !path.startsWith(".")) {
          const allowed = [...PAGE_MODULES.filter((name) => !name.endsWith("jsx-runtime")), ...BUNDLED_MODULES];
          return {
            errors: [
              {
                text: `a scene cannot import "${path}"`,
                detail: `Import from ${allowed.join(", ")}, or a file of the project.`,
              },
            ],
          };
        }
        const found = await bundler.resolve(path, {
          kind,
          resolveDir: bundled ? PACKAGE_ROOT : resolveDir,
          pluginData: "checked",
        });
        if (bundled || found.errors.length > 0) return found;
        if (kind !== "entry-point" && !isInside(project, found.path)) {
          return {
            errors: [{ text: `"${path}" is outside the project`, detail: "Copy it into the project's folder." }],
          };
        }
        own.add(found.path);
        return { path: found.path };
      });
      bundler.onLoad({ filter: /./ }, async ({ path }) => {
        if (!own.has(path)) return undefined;
        const loader = LOADERS[extname(path)];
        if (!loader)
          return {
            errors: [
              { text: `a scene cannot import a ${extname(path)} file`, detail: "Reach media with staticFile()." },
            ],
          };
        const contents = await readText(path, LIMITS.sceneCodeBytes);
        // esbuild turns an import of a computed path into every file that could match, past the check above.
        const [computed] = /\b(import|require)\s*\(\s*(`[^`]*\$\{|["'][^"']*["']\s*\+)/.exec(contents) ?? [];
        if (computed)
          return { errors: [{ text: "a scene cannot import a computed path", detail: "Name each file in full." }] };
        return { contents, loader, resolveDir: dirname(path) };
      });
    },
  };
}

/** Compiles a project's scene to CommonJS. None of it runs here. */
export async function compileScene(file: string, folder: string): Promise<string> {
  const project = await realpath(folder);
  try {
    const { outputFiles } = await build({
      entryPoints: [await realpath(file)],
      absWorkingDir: project,
      bundle: true,
      write: false,
      format: "cjs",
      target: "es2022",
      jsx: "automatic",
      charset: "utf8",
      // Whitespace goes, and with it comments that name this machine's paths and would change the hash.
      minifyWhitespace: true,
      tsconfigRaw: {},
      logLevel: "silent",
      plugins: [confine(project)],
    });
    return outputFiles[0]?.text ?? "";
  } catch (error) {
    const messages: Message[] =
      error instanceof Error && "errors" in error && Array.isArray(error.errors) ? error.errors : [];
    if (messages.length === 0) throw new Error(`The compiler failed: ${messageOf(error)}`);
    throw new ScenewrightError(messages.flatMap((message) => problemsOf(message, file, project)));
  }
}

function problemsOf({ text, location, detail }: Message, file: string, project: string): Problem[] {
  if (detail instanceof ScenewrightError) return detail.problems;
  const path = location ? `${resolve(project, location.file)}:${location.line}:${location.column + 1}` : file;
  const hint = typeof detail === "string" ? detail : `Mend this line: ${location?.lineText.trim().slice(0, 160)}`;
  return [{ code: "scene-compile", path, message: `${text}.`, hint }];
}
