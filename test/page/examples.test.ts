import { spawnSync } from "node:child_process";
import { readdirSync, readFileSync, symlinkSync } from "node:fs";
import { dirname, join, parse, resolve } from "node:path";
import { expect, test } from "vitest";
import { folderWith } from "../support/project.ts";

// These tests read the built declaration files, which are what an author's editor shows.

const DOC_COMMENT = /\/\*\*(?:(?!\*\/).)*\*\/\s*/s.source;
const DECLARATION = new RegExp(
  `(${DOC_COMMENT})?^export (?:declare )?(?:function|const|class|interface|type) (\\w+)`,
  "gms",
);
const RE_EXPORT = new RegExp(`^export (?:type )?(?:\\*|\\{((?:${DOC_COMMENT}|[\\w\\s,])*)\\}) from "(.+?)";`, "gms");
const SPECIFIER = new RegExp(`(${DOC_COMMENT})?(?:type )?(\\w+)(?: as (\\w+))?`, "gs");

/** Maps each export of a declaration file to its doc comment. A comment on a re-export wins over the original's. */
function readDocComments(file) {
  const source = readFileSync(file, "utf8");
  const comments = new Map();
  for (const [, comment = "", name] of source.matchAll(DECLARATION)) {
    // Of several overloads, the first has the comment.
    if (!comments.has(name)) comments.set(name, comment);
  }
  for (const [, specifiers, from] of source.matchAll(RE_EXPORT)) {
    const originals = () =>
      from.startsWith(".") ? readDocComments(join(dirname(file), from.replace(/\.\w+$/, ".d.ts"))) : new Map();
    if (specifiers === undefined) for (const [name, comment] of originals()) comments.set(name, comment);
    for (const [, comment, original, name = original] of specifiers?.matchAll(SPECIFIER) ?? []) {
      comments.set(name, comment ?? originals().get(original) ?? "");
    }
  }
  return comments;
}

function readEntry(specifier, builtPath) {
  const exports = Array.from(readDocComments(`${builtPath}.d.ts`), ([name, comment]) => {
    const text = comment.replace(/^\/\*\*|\*\/\s*$/g, "").replace(/^ *\* ?/gm, "");
    const [description, example = ""] = text.split("@example").map((part) => part.trim());
    return { name, description, example };
  });
  return { specifier, builtPath, exports };
}

const main = readEntry("scenewright/scene", resolve("dist/page/index"));
const extras = readdirSync("dist/page/extras")
  .filter((file) => file.endsWith(".js"))
  .map((file) => parse(file).name)
  .map((name) => readEntry(`scenewright/scene/${name}`, resolve("dist/page/extras", name)));
const entries = [main, ...extras];

test.each(entries)("each export of $specifier has a description and an example that uses it", ({ exports }) => {
  const undocumented = exports.filter(
    ({ name, description, example }) => !description || !new RegExp(`\\b${name}\\b`).test(example),
  );
  expect(exports).not.toEqual([]);
  expect(undocumented.map(({ name }) => name)).toEqual([]);
});

test("the search for exports misses none", async () => {
  const module = await import(`${main.builtPath}.js`);
  expect(main.exports.map(({ name }) => name)).toEqual(expect.arrayContaining(Object.keys(module)));
});

/** An example is the body of a component, or a whole file if it has a default export. It need not import our names. */
function toModule(example, entry) {
  const importLine = /^import .*$/gm;
  const imports = Array.from(
    new Set([main, entry]),
    ({ specifier, exports }) => `import { ${exports.map(({ name }) => name)} } from "${specifier}";`,
  );
  const code = example.replace(importLine, "");
  const body = /^export default/m.test(code) ? code : `export function Example() {\n${code}\n}`;
  return [...imports, ...(example.match(importLine) ?? []), body].join("\n");
}

test("the examples type-check", () => {
  const files = entries.flatMap((entry, index) =>
    // The numbers keep apart names that differ only in case, which some file systems ignore.
    entry.exports.map(({ name, example }, row) => [`${name}.${index}.${row}.tsx`, toModule(example, entry)]),
  );
  const folder = folderWith({
    ...Object.fromEntries(files),
    "package.json": { type: "module" },
    "tsconfig.json": {
      extends: resolve("tsconfig.json"),
      compilerOptions: {
        types: [],
        verbatimModuleSyntax: false,
        paths: Object.fromEntries(entries.map(({ specifier, builtPath }) => [specifier, [`${builtPath}.d.ts`]])),
      },
      include: ["*.tsx"],
    },
  });
  symlinkSync(resolve("node_modules"), join(folder, "node_modules"), "junction");

  const tsc = spawnSync(process.execPath, ["node_modules/typescript/bin/tsc"], { cwd: folder, encoding: "utf8" });
  expect(tsc.stdout + tsc.stderr).toBe("");
  expect(tsc.status).toBe(0);
});
