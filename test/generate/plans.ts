import { sourceFromText } from "../../src/generate/request/read-source.ts";
import { planByRules } from "../../src/generate/rules/plan-by-rules.ts";

export function planOf(text, name = "notes.md", { folder = "/nowhere", ...more } = {}) {
  const source = sourceFromText(text, name, folder);
  return planByRules({ source, brief: "", assets: [], projectFolder: folder, ...more });
}

export const typesOf = (plan) => plan.scenes.map(({ type }) => type);
export const propsOf = (plan, type) => plan.scenes.find((scene) => scene.type === type)?.props;
export const shown = (plan) => JSON.stringify(plan.scenes.map(({ props }) => props));
