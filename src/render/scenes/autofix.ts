import { transform } from "esbuild";
import * as runtime from "../../page/index.ts";

// Fixes mistakes in a scene's code that have only one right answer, such as a missing import, without asking a model.

interface AutofixResult {
  code: string;
  /** What was changed, for the author. */
  mended: string[];
}

const RUNTIME = "scenewright/scene";
const REACT_NAMES = [
  "useState",
  "useMemo",
  "useEffect",
  "useLayoutEffect",
  "useRef",
  "useCallback",
  "useId",
  "Fragment",
];
/** Remotion's names for things that the runtime calls something else. */
const RENAMED: Record<string, string> = { OffthreadVideo: "Video", zColor: "colorProp" };
/** The browser has globals with these names, so using one without an import may not mean the runtime's. */
const AMBIGUOUS = /^Text$/;

export async function autofixScene(written: string): Promise<AutofixResult> {
  let code = written.replace(/^\ufeff/, "");
  const mended: string[] = [];
  for (const fix of [removeFences, redirectImports, addDefinition, addMissingImports]) {
    const result = await fix(code);
    if (!result) continue;
    code = result.code;
    mended.push(result.note);
  }
  return { code: code.endsWith("\n") ? code : `${code}\n`, mended };
}

type FixResult = { code: string; note: string } | undefined;

function removeFences(code: string): FixResult {
  // A fence further down, after real code has begun, is text in a string.
  const before = code.slice(0, Math.max(0, code.search(/^\s*```/m)));
  if (/^\s*(import|export|const|function) /m.test(before)) return undefined;
  const blocks = Array.from(
    code.matchAll(/^[ \t]*```[\w-]*[ \t]*\r?\n([\s\S]*?)(?:^[ \t]*```[ \t]*\r?$|$(?![\s\S]))/gm),
    ([, block = ""]) => block,
  );
  const [longest] = blocks.sort((one, other) => other.length - one.length);
  return longest ? { code: longest, note: "Removed the Markdown fence." } : undefined;
}

function redirectImports(code: string): FixResult {
  const moved: string[] = [];
  const result = code.replace(
    /import\s*\{([^}]*)\}\s*from\s*["'](remotion|@remotion\/[\w-]+|scenewright)["'];?/g,
    (whole, list: string, from: string) => {
      const specifiers = list.split(",").flatMap((specifier) => specifier.trim() || []);
      const ours = specifiers.flatMap((specifier) => {
        const [name = "", alias = name] = specifier.split(/\s+as\s+/);
        const target = RENAMED[name] ?? name;
        return target in runtime ? [{ specifier, text: target === alias ? target : `${target} as ${alias}` }] : [];
      });
      if (ours.length === 0) return whole;
      moved.push(from);
      const rest = specifiers.filter((specifier) => !ours.some((known) => known.specifier === specifier));
      return `import { ${ours.map(({ text }) => text).join(", ")} } from "${RUNTIME}";${rest.length > 0 ? ` import { ${rest.join(", ")} } from "${from}";` : ""}`;
    },
  );
  return moved.length > 0
    ? { code: result, note: `Imported from ${RUNTIME} in place of ${[...new Set(moved)].join(" and ")}.` }
    : undefined;
}

function addDefinition(code: string): FixResult {
  const hasDefault = /^\s*export\s+default\b|\bas default\b/m.test(code);
  if (/\bdefineScene\s*[(<]/.test(code)) {
    const [, name] = /\bconst\s+(\w+)\s*=\s*defineScene\b/.exec(code) ?? [];
    if (hasDefault) return undefined;
    const exported = name
      ? `${code.trimEnd()}\n\nexport default ${name};\n`
      : code.replace(/^defineScene\(/m, "export default $&");
    return exported === code ? undefined : { code: exported, note: "Made the scene the default export." };
  }
  if (/^\s*export\s+default\s*\{/m.test(code)) return undefined;

  const named =
    /^\s*export\s+default\s+function\s+(\w+)/m.exec(code) ?? /^\s*export\s+default\s+([A-Z]\w*);?\s*$/m.exec(code);
  const others = Array.from(code.matchAll(/^export\s+(?:const|function)\s+([A-Z][a-z]\w*)/gm), ([, name]) => name);
  const name = named?.[1] ?? (hasDefault ? "DefaultComponent" : others.at(-1));
  if (!name) return undefined;
  const body = named
    ? code.replace(/^\s*export\s+default\s+[A-Z]\w*;?\s*$/m, "").replace(/^(\s*)export\s+default\s+(?=function)/m, "$1")
    : code.replace(/^(\s*)export\s+default\s+/m, `$1const ${name} = `);
  const definition = `export default defineScene({ description: "A custom scene.", props: z.looseObject({}), example: {}, component: ${name} });`;
  return {
    code: `${body.trimEnd()}\n\n${definition}\n`,
    note: `Wrapped ${name} in defineScene. Give it a props schema and an example.`,
  };
}

async function addMissingImports(code: string): Promise<FixResult> {
  const names = [
    ...Object.keys(runtime).filter((name) => !AMBIGUOUS.test(name) || code.includes(`<${name} `)),
    ...REACT_NAMES,
    "React",
  ];
  // esbuild's `define` replaces a name only where nothing declares it, so whatever it replaced lacks an import.
  const define = Object.fromEntries(names.map((name) => [name, `__unbound.${name}`]));
  const output = await transform(code, { loader: "tsx", jsx: "automatic", define }).catch(() => undefined);
  const unbound = [
    ...new Set(Array.from(output?.code.matchAll(/__unbound\.(\w+)/g) ?? [], ([, name = ""]) => name)),
  ].sort();
  if (unbound.length === 0) return undefined;
  const line = (list: string[], from: string): string[] =>
    list.length > 0 ? [`import { ${list.join(", ")} } from "${from}";`] : [];
  const imports = [
    ...(unbound.includes("React") ? ['import * as React from "react";'] : []),
    ...line(
      unbound.filter((name) => REACT_NAMES.includes(name)),
      "react",
    ),
    ...line(
      unbound.filter((name) => name in runtime),
      RUNTIME,
    ),
  ];
  return { code: `${imports.join("\n")}\n${code}`, note: `Imported ${unbound.join(", ")}.` };
}
