import { dirname, join, normalize } from "node:path/posix";

/** A folder of src/ may import from itself and from the rows above its own. */
const LEVELS = [
  ["manifest"],
  ["host", "runtime", "style"],
  ["media", "jobs", "ai", "rows", "clients"],
  ["scenes", "audio", "captions"],
  ["render", "speech"],
  ["farm"],
  ["project"],
  ["check", "taste", "reel", "player"],
  ["director", "batch"],
  ["tools"],
  ["mcp", "studio", "index.ts", "langchain.ts"],
  ["http"],
  ["cli"],
];
/** Style inference reads images, so it sits above the rest of its folder. */
const EXCEPTIONS: Record<string, string> = { "src/style/infer/": "render" };
/** These run in the page too. */
const WITHOUT_NODE = ["manifest", "runtime", "player"];

const IMPORT = /(?:\bfrom|\bimport|\bimport\()\s*"([^"]+)"/g;

function levelOf(path: string): number {
  const [, folder = path.split("/")[1] ?? ""] =
    Object.entries(EXCEPTIONS).find(([start]) => path.startsWith(start)) ?? [];
  return LEVELS.findIndex((row) => row.includes(folder));
}

/** What is wrong with the imports of one file. `path` is relative to the repository. */
export function importFaults(path: string, source: string): string[] {
  const folder = path.split("/")[1] ?? "";
  if (path.startsWith("src/") && levelOf(path) < 0)
    return [`${path}: add its folder to the levels in scripts/import-rules.ts.`];
  const code = source.replace(
    /`(?:\\.|[^`\\])*`|'(?:\\.|[^'\\\n])*'|"(?:\\.|[^"\\\n])*"|\/\/.*|\/\*[\s\S]*?\*\//g,
    (token) => (/^"[^\\]*"$/.test(token) ? token : ""),
  );
  return Array.from(code.matchAll(IMPORT), ([, name = ""]) => name).flatMap((name) => {
    if (path.startsWith("scene-bank/")) {
      const allowed = name === "scenewright/scene" || name.startsWith("scenewright/scene/") || name === "react";
      return allowed ? [] : [`${path}: the bank imports only scenewright/scene and react, not "${name}".`];
    }
    if (name.startsWith("node:") && WITHOUT_NODE.includes(folder))
      return [`${path}: this runs in the page, and cannot import ${name}.`];
    if (!name.startsWith(".")) return [];
    const target = normalize(join(dirname(path), name));
    const own = target.split("/")[1] === folder && levelOf(target) === levelOf(path);
    return own || (levelOf(target) >= 0 && levelOf(target) < levelOf(path))
      ? []
      : [`${path}: imports point one way, and ${target} is not below it.`];
  });
}
