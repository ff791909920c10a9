import { attempt } from "../../core/errors/problem.ts";
import type { JsonObject } from "../../core/json.ts";
import { applyEdits } from "../../core/model/edits.ts";
import { propNames } from "../../core/model/json-schema.ts";
import { styleSchema } from "../../core/model/style.ts";
import { resolveStyle } from "../../core/style/resolve-style.ts";
import { readSkill } from "../../platform/package/skills.ts";
import type { SceneDrafts } from "../../project/resolve/scene-finder.ts";
import { readScene } from "../../project/store/scene-files.ts";
import { renderPrompt } from "../../providers/ai/prompts.ts";
import { catalog } from "../../render/scenes/catalog.ts";
import { customSceneFiles } from "../../render/scenes/custom.ts";
import { listSoundFiles } from "../request/project-assets.ts";

/** A video that is being worked on in memory. */
export interface VideoDraft {
  manifest: JsonObject;
  /** The custom scenes whose code differs from what is saved. */
  code: SceneDrafts;
}

/**
 * The part of a prompt that tells a model all it needs to change a draft. It has the props schemas of the scenes that
 * the draft uses, and of those that `mentioned` names.
 */
export async function describeDraft({ manifest, code }: VideoDraft, folder: string, mentioned = ""): Promise<string> {
  const { scenes, styles, transitions, captions } = catalog();
  const manifestJson = JSON.stringify(attempt([], () => applyEdits(manifest, [])) ?? manifest);
  const isUsed = (type: string): boolean => manifestJson.includes(`"type":"${type}"`);
  const customTypes = [...new Set([...customSceneFiles(folder).keys(), ...code.keys()])].filter(
    (type) => isUsed(type) || code.has(type),
  );
  const sources = await Promise.all(
    customTypes.map(async (type) => `Custom scene ${type}:\n${code.get(type) ?? (await readScene(folder, type))}`),
  );
  const bank = scenes.filter(({ type }) => !customTypes.includes(type));
  const withSchemas = bank.filter(({ type }) => isUsed(type) || mentioned.includes(`\\"${type}\\"`));
  return renderPrompt("state", {
    manifest: manifestJson,
    style: JSON.stringify(
      attempt([], () => resolveStyle(styleSchema.safeParse(manifest.style).data, catalog())) ?? null,
    ),
    schemas: withSchemas.map(({ type, props }) => `${type}: ${JSON.stringify(props)}`).join("\n"),
    bank: [
      ...bank
        .filter((scene) => !withSchemas.includes(scene))
        .map(
          ({ type, role, description, props }) => `${type} (${role}; ${propNames(props).join(", ")}): ${description}`,
        ),
      `Styles: ${Object.keys(styles).join(", ")}`,
      `Transitions: cut, ${Object.keys(transitions).join(", ")}`,
      ...Object.entries(captions).map(([name, { description }]) => `Caption look ${name}: ${description}`),
      `Sound files: ${(await listSoundFiles(folder)).join(", ") || "none"}`,
    ].join("\n"),
    code: sources.length > 0 ? [...sources, readSkill("writing-scenes").body].join("\n\n") : "",
  });
}
