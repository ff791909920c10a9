import { dirname, join, normalize } from "node:path/posix";

/** A folder of src/ may import from itself and from the folders before it. */
const FOLDERS = ["core", "page", "platform", "media", "providers", "render", "project", "generate", "tools", "apps"];
/** The package's own entry points. They import as the apps do. */
const ENTRY_POINTS = ["src/index.ts", "src/langchain.ts"];
/** These run in a browser, so they import only from each other. */
const BROWSER_CODE = ["src/core/", "src/page/", "src/apps/player/"];

const IMPORT = /(?:\bfrom|\bimport|\bimport\()\s*"([^"]+)"/g;
const STRING_OR_COMMENT = /`(?:\\.|[^`\\])*`|'(?:\\.|[^'\\\n])*'|"(?:\\.|[^"\\\n])*"|\/\/.*|\/\*[\s\S]*?\*\//g;

/** Everything that a file imports, types and dynamic imports included. A relative import becomes a repository path. */
export function importsOf(path: string, source: string): string[] {
  const code = source.replace(STRING_OR_COMMENT, (token) => (/^"[^\\]*"$/.test(token) ? token : ""));
  return Array.from(code.matchAll(IMPORT), ([, name = ""]) =>
    name.startsWith(".") ? normalize(join(dirname(path), name)) : name,
  );
}

/** What is wrong with the imports of one file. `path` is relative to the repository. */
export function importFaults(path: string, source: string): string[] {
  const inBank = path.startsWith("scene-bank/");
  if (!inBank && levelOf(path) < 0) return [`${path}: put it in one of src/${FOLDERS.join(", ")}.`];
  return importsOf(path, source).flatMap((target) => {
    const fault = inBank ? bankFault(path, target) : sourceFault(path, target);
    return fault ? `${path}: ${fault}` : [];
  });
}

function levelOf(path: string): number {
  return FOLDERS.indexOf(ENTRY_POINTS.includes(path) ? "apps" : (path.split("/")[1] ?? ""));
}

function isBrowserCode(path: string): boolean {
  return BROWSER_CODE.some((folder) => path.startsWith(folder));
}

function bankFault(path: string, target: string): string | undefined {
  // scenes/line-chart.tsx and its parts may import from scenes/line-chart/.
  const partsFolder = /^scene-bank\/scenes\/[\w-]+/.exec(path)?.[0];
  if (partsFolder && target.startsWith(`${partsFolder}/`)) return undefined;
  const allowed = target === "scenewright/scene" || target.startsWith("scenewright/scene/") || target === "react";
  return allowed
    ? undefined
    : `the bank imports only scenewright/scene, react and a scene's own parts, not "${target}".`;
}

function sourceFault(path: string, target: string): string | undefined {
  const ours = target.startsWith("src/");
  if (ours && levelOf(target) > levelOf(path)) return `imports point one way, and ${target} is in a later folder.`;
  const needsNode = target.startsWith("node:") || (ours && !isBrowserCode(target));
  return isBrowserCode(path) && needsNode ? `this runs in a browser, and cannot import ${target}.` : undefined;
}
