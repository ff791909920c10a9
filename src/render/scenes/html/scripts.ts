import { extname, join, sep } from "node:path";
import { build, type Loader, type Plugin } from "esbuild";
import { LIMITS } from "../../../core/limits.ts";
import { SCRIPT_ORIGIN } from "../../../core/protocol/scene-script.ts";
import { digest } from "../../../platform/files/digest.ts";
import { isInside, PACKAGE_ROOT } from "../../../platform/files/locations.ts";
import { readText } from "../../../platform/files/read-text.ts";
import { throwCompileErrors } from "../compile.ts";

/** One script of an HTML scene, ready for its page. */
export interface CompiledScript {
  element: string;
  /** Its name in stack traces. */
  name: string;
  map: string;
}

export interface ScriptScope {
  /** The scene's real folder. */
  folder: string;
  /** Nothing outside that folder is read, not even a package. */
  restricted: boolean;
  /** The text of each file that was read. */
  texts: Map<string, string>;
}

const LOADERS: Record<string, Loader> = {
  ".ts": "ts",
  ".js": "js",
  ".mjs": "js",
  ".cjs": "js",
  ".json": "json",
  ".html": "js",
};

function confine({ folder, restricted, texts }: ScriptScope, entry: string, code: string): Plugin {
  return {
    name: "confine",
    setup(bundler) {
      bundler.onResolve({ filter: /./ }, ({ path, kind }) => {
        if (kind === "entry-point") return { path: entry };
        if (!/^(https?:)?\/\//i.test(path)) return undefined;
        return {
          errors: [
            {
              text: `a scene has no network, so it cannot import ${path}`,
              detail: "Save the file in the scene's folder.",
            },
          ],
        };
      });
      bundler.onLoad({ filter: /./ }, async ({ path }) => {
        const loader = LOADERS[extname(path)];
        if (path === entry) return { contents: code, loader: loader ?? "js" };
        const allowed = isInside(folder, path) || (!restricted && path.includes(`${sep}node_modules${sep}`));
        if (!allowed) return { errors: [{ text: "this file is outside the scene's folder", detail: "Copy it in." }] };
        if (!loader)
          return {
            errors: [
              { text: `a script cannot import a ${extname(path)} file`, detail: "Name it in the markup, or fetch it." },
            ],
          };
        texts.set(path, await readText(path, LIMITS.libraryBytes));
        return { contents: texts.get(path), loader };
      });
    },
  };
}

/**
 * Compiles `code`, whose line numbers are those of the file `entry`. A module is bundled with its imports. None of it
 * runs here.
 */
export async function compileScript(
  scope: ScriptScope,
  entry: string,
  code: string,
  module: boolean,
): Promise<CompiledScript> {
  const { outputFiles } = await build({
    entryPoints: [entry],
    absWorkingDir: PACKAGE_ROOT,
    outfile: join(scope.folder, "script.js"),
    ...(module && { bundle: true, format: "esm", define: { "process.env.NODE_ENV": '"production"' } }),
    write: false,
    sourcemap: "external",
    target: "es2022",
    charset: "utf8",
    minifyWhitespace: true,
    legalComments: "none",
    drop: ["debugger"],
    tsconfigRaw: {},
    logLevel: "silent",
    plugins: [confine(scope, entry, code)],
  }).catch((error) => throwCompileErrors(error, { entry, project: scope.folder, texts: scope.texts }));
  const textOf = (ending: string): string => outputFiles.find(({ path }) => path.endsWith(ending))?.text ?? "";
  // Inside a script element, `<!--` can make the parser miss the closing tag.
  const text = textOf(".js").replaceAll("<!--", String.raw`\x3c!--`);
  const name = digest(text);
  const element = `<script${module ? ' type="module"' : ""}>${text}\n//# sourceURL=${SCRIPT_ORIGIN}/${name}\n</script>`;
  return { element, name, map: textOf(".map") };
}
