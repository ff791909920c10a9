import { expect, test } from "vitest";
import { importFaults } from "../../scripts/import-rules.ts";

test.each([
  ["src/tools/a.ts", 'import { b } from "../render/b.ts";', 0],
  ["src/render/compose/a.ts", 'import type { B } from "../b.ts";', 0],
  ["src/render/a.ts", 'import { b } from "../tools/b.ts";', 1],
  ["src/media/a.ts", 'const b = await import("../providers/b.ts");', 1],
  ["src/core/a.ts", 'export * from "../generate/b.ts";', 1],
  ["src/core/a.ts", 'import "node:fs";', 1],
  ["src/page/a.ts", 'import { b } from "../core/b.ts";', 0],
  ["src/apps/player/a.ts", 'import { b } from "../../platform/b.ts";', 1],
  ["src/index.ts", 'import { b } from "./tools/b.ts";', 0],
  ["src/utils/a.ts", "", 1],
  ["scene-bank/scenes/a.tsx", 'import { z } from "scenewright/scene";', 0],
  ["scene-bank/scenes/a.tsx", 'import { b } from "../../src/page/b.ts";', 1],
  ["scene-bank/scenes/a.tsx", 'import { b } from "./a/b.ts";', 0],
  ["scene-bank/scenes/a/c.tsx", 'import { b } from "./b.ts";', 0],
  ["scene-bank/scenes/a.tsx", 'import { b } from "./ab/b.ts";', 1],
  ["scene-bank/scenes/a/c.tsx", 'import a from "../a.tsx";', 1],
  ["scene-bank/scenes/a.tsx", 'const example = `import { b } from "elsewhere";`;', 0],
])("%s with %s has %i faults", (path, source, count) => {
  expect(importFaults(path, source)).toHaveLength(count);
});
