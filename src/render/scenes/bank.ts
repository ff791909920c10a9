import { readFileSync } from "node:fs";
import { compileFunction } from "node:vm";
import * as react from "react";
import * as jsxRuntime from "react/jsx-runtime";
import * as zod from "zod";
import type { SceneScript } from "../../core/protocol/scene-script.ts";
import type { SceneDefinition } from "../../page/api/define.ts";
import * as runtime from "../../page/index.ts";
import { digest } from "../../platform/files/digest.ts";
import { builtPath } from "./catalog.ts";

const MODULES: Record<string, unknown> = { react, "react/jsx-runtime": jsxRuntime, "scenewright/scene": runtime, zod };

interface BankScene {
  script: SceneScript;
  definition: SceneDefinition;
}

const loaded = new Map<string, BankScene>();

/** Runs a compiled file of the bank in Node, and returns its default export. Never pass it a user's code. */
export function runBankModule<Exported>(source: string): Exported {
  const module: { exports: { default?: Exported } } = { exports: {} };
  compileFunction(source, ["require", "module"])((name: string) => MODULES[name], module);
  if (!module.exports.default) throw new Error("A file of the bank has no default export.");
  return module.exports.default;
}

/** Loads a scene of the bank. `type` must be in the catalogue. */
export function bankScene(type: string): BankScene {
  let scene = loaded.get(type);
  if (!scene) {
    const source = readFileSync(builtPath("scenes", `${type}.cjs`), "utf8");
    scene = { script: { code: digest(source), source, assets: {}, trusted: true }, definition: runBankModule(source) };
    loaded.set(type, scene);
  }
  return scene;
}
