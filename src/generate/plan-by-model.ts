import { z } from "zod";
import { attempt } from "../core/errors/problem.ts";
import { isObject } from "../core/json.ts";
import { LIMITS } from "../core/limits.ts";
import { sceneNameSchema } from "../core/model/schema.ts";
import { parseJson } from "../platform/files/read-text.ts";
import { readSkill } from "../platform/package/skills.ts";
import { renderPrompt } from "../providers/ai/prompts.ts";
import type { ModelSession } from "../providers/ai/session.ts";
import { autofixScene } from "../render/scenes/autofix.ts";
import { bankScene } from "../render/scenes/bank.ts";
import { catalog } from "../render/scenes/catalog.ts";
import { customSceneFiles } from "../render/scenes/custom.ts";
import type { PlannedScene, ProjectAsset, SourceDocument, VideoPlan } from "./plan/plan.ts";
import { sourceForPrompt } from "./text/prompt-source.ts";

export interface ModelPlanRequest {
  brief: string;
  source?: SourceDocument;
  assets: ProjectAsset[];
  folder: string;
  /** The orientation, such as "portrait". */
  format: string;
  seconds: number;
  /** What the user is known to prefer, in words for the prompt. */
  preferenceNotes: string;
}

/** Strict structured output allows no free-form objects, so a custom scene's props come as JSON in a string. */
const jsonObjectText = z
  .string()
  .refine((text) => isObject(attempt([], () => parseJson(text, ""))), "Write a JSON object.");

const CUSTOM = "custom";
const SECONDS_PER_SCENE = 5.5;
/** With more, a request would come near the size limits of a strict schema and of a reply. */
const MAX_SCENES_PER_REQUEST = 8;

/**
 * Plans a video with a model, in two passes. It outlines the scenes from the bank's descriptions, and then writes their
 * props, seeing only the schemas of the scenes that it chose. It also writes the code of any custom scene.
 */
export async function planByModel(
  session: ModelSession,
  request: ModelPlanRequest,
): Promise<VideoPlan & { code: Map<string, string> }> {
  const { brief, format, seconds, preferenceNotes, folder } = request;
  const customScenes = customSceneFiles(folder);
  const bankScenes = catalog().scenes.filter(({ type }) => !customScenes.has(type));
  const notices: string[] = [];
  const sourceText = request.source?.text ?? "";
  if (sourceText.length > LIMITS.promptCharacters)
    notices.push(`The model read only the first ${LIMITS.promptCharacters} characters of the source.`);
  const shared = {
    brief: brief || "Make a video of the source.",
    seconds,
    source: sourceForPrompt(sourceText),
    assets:
      request.assets
        .map(
          ({ src, kind, width, height, seconds }) =>
            `${src} (${kind}, ${width}×${height}${seconds ? `, ${seconds} s` : ""})`,
        )
        .join("\n") || "(None.)",
  };

  session.task.progress({ fraction: 0.05, message: "Outlining" });
  const outlineSceneSchema = z.object({
    type: z.enum([...bankScenes.map(({ type }) => type), CUSTOM]),
    content: z.string(),
    overlay: z.boolean(),
    importance: z.int().min(1).max(3),
    opensPart: z.boolean(),
  });
  const bank = bankScenes
    .map(
      ({ type, role, description, use, avoid, holds }) =>
        `- ${type} (${role}): ${description} Use: ${use} Avoid: ${avoid} Holds: ${holds}`,
    )
    .join("\n");
  const outline = await session.ask({
    name: "outline",
    text: renderPrompt("outline", {
      ...shared,
      format,
      taste: preferenceNotes,
      bank,
      count: Math.max(1, Math.round(seconds / SECONDS_PER_SCENE)),
    }),
    schema: z.object({ title: z.string().max(200), beats: z.array(outlineSceneSchema).min(1).max(60) }),
  });

  let lastScene = -1;
  const plannedScenes = outline.beats.map(({ type, overlay, importance, opensPart }, index): PlannedScene => {
    const role = bankScenes.find((scene) => scene.type === type)?.role ?? "both";
    const isOverlay = role === "overlay" || (role === "both" && overlay);
    if (!isOverlay) lastScene = index;
    return { type, props: {}, weight: importance / 3, opensPart, ...(isOverlay && { over: lastScene }) };
  });

  const numbered = outline.beats.map((entry, index) => ({ ...entry, index, key: `beat${index + 1}` }));
  const fromBank = numbered.filter(({ type }) => type !== CUSTOM);
  for (let from = 0; from < fromBank.length; from += MAX_SCENES_PER_REQUEST) {
    session.task.progress({ fraction: 0.2 + (0.2 * from) / fromBank.length, message: "Writing the scenes" });
    const batch = fromBank.slice(from, from + MAX_SCENES_PER_REQUEST);
    const line = ({ key, type, content }: (typeof numbered)[number]): string => `${key} (${type}): ${content}`;
    const propsByKey = await session.ask({
      name: "props",
      text: renderPrompt("props", {
        ...shared,
        title: outline.title,
        words: Math.max(4, Math.round((seconds / plannedScenes.length - 1.8) * 3)),
        outline: numbered.map(line).join("\n"),
        beats: batch
          .map((entry) => `${line(entry)}\nExample: ${JSON.stringify(bankScene(entry.type).definition.example)}`)
          .join("\n"),
      }),
      schema: z.object(Object.fromEntries(batch.map(({ key, type }) => [key, bankScene(type).definition.props]))),
    });
    for (const { key, index } of batch) Object.assign(plannedScenes[index] ?? {}, { props: propsByKey[key] });
  }

  const code = new Map<string, string>();
  for (const { content, index } of numbered.filter(({ type }) => type === CUSTOM)) {
    session.task.progress({ fraction: 0.4, message: "Writing a custom scene" });
    const text = renderPrompt("scene", { title: outline.title, content, guide: readSkill("writing-scenes").body });
    const customScene = await session.ask({
      name: "scene",
      text,
      schema: z.object({ type: sceneNameSchema, code: z.string(), props: jsonObjectText }),
    });
    let type = customScene.type;
    for (
      let count = 2;
      customScenes.has(type) || code.has(type) || catalog().scenes.some((scene) => scene.type === type);
      count++
    )
      type = `${customScene.type}-${count}`;
    code.set(type, (await autofixScene(customScene.code)).code);
    Object.assign(plannedScenes[index] ?? {}, { type, props: parseJson(customScene.props, "props") });
  }
  return { title: outline.title, scenes: plannedScenes, notices, code };
}
