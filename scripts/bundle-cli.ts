import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { build } from "esbuild";
import { licencesOf } from "./licences.ts";

// Node takes far longer to find and link a thousand small modules than to run them, and a command pays that at every
// start. So the command line is bundled, in chunks that load as late as their modules did. The library is not.

/** What a plain render or a handshake loads, less what is native. Any other package is imported from where it is. */
const BUNDLED =
  /^(zod|culori|d3-\w+|react|commander|jsonc-parser|lru-cache|p-limit|which|env-paths|fastest-levenshtein|bezier-easing|puppeteer-core|@modelcontextprotocol\/server|@jridgewell\/trace-mapping)(\/|$)/;
/** Puppeteer imports these for downloads, sockets and Firefox. It gets an empty module for each. */
const UNUSED_BY_PUPPETEER = /^(chromium-bidi|proxy-agent|yargs|extract-zip|tar-fs|ws$)/;
/** Users have dist/cli/main.js in their clients' settings, so it must stay there. */
const FOLDER = "dist/cli";

export async function bundleCli(): Promise<void> {
  const { metafile } = await build({
    entryPoints: ["src/apps/cli/main.ts"],
    outdir: FOLDER,
    chunkNames: "[name]-[hash]",
    bundle: true,
    splitting: true,
    metafile: true,
    format: "esm",
    platform: "node",
    target: "node20",
    mainFields: ["module", "main"],
    define: { "process.env.NODE_ENV": '"production"' },
    banner: {
      js: 'import { createRequire as __createRequire } from "node:module"; const require = __createRequire(import.meta.url);',
    },
    plugins: [
      {
        name: "leave-out",
        setup: (bundler) => {
          bundler.onResolve({ filter: /^[^./]/ }, ({ path, importer, kind }) => {
            if (importer.includes("node_modules"))
              return UNUSED_BY_PUPPETEER.test(path) ? { path, namespace: "empty" } : undefined;
            return BUNDLED.test(path) || kind === "entry-point" ? undefined : { path, external: true };
          });
          bundler.onLoad({ filter: /./, namespace: "empty" }, () => ({ contents: "module.exports = {};" }));
        },
      },
    ],
  });
  writeFileSync(join(FOLDER, "LICENSES.txt"), licencesOf(Object.keys(metafile.inputs)));
}
