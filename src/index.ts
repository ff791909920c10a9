/** The library: each tool as a typed function. docs/reference/library.md shows how to use it. */
import type { z } from "zod";
import type { JsonObject } from "./core/json.ts";
import { type CallOptions, invoke } from "./tools/framework/invoke.ts";
import type { Tool } from "./tools/framework/tool.ts";
import { operations } from "./tools/index.ts";

export { type Problem, ScenewrightError } from "./core/errors/problem.ts";
export type { Edit } from "./core/model/edits.ts";
export { type Manifest, manifestSchema } from "./core/model/schema.ts";
export type { Style } from "./core/model/style.ts";
export { shutdown as close } from "./platform/process/shutdown.ts";
export type { Progress } from "./platform/process/task.ts";
export type { Finding } from "./project/check/finding.ts";
export type { CallOptions };

export type Operation<Input extends z.ZodObject, Output extends z.ZodType> = (
  input: z.input<Input>,
  options?: CallOptions,
) => Promise<z.infer<Output>>;

function expose<Input extends z.ZodObject, Output extends z.ZodType<JsonObject>>(
  tool: Tool<Input, Output>,
): Operation<Input, Output> {
  return (input, options) => invoke(tool, input, options);
}

export const listScenes = expose(operations.listScenes);
export const inferStyle = expose(operations.inferStyle);
export const createVideo = expose(operations.createVideo);
export const getVideo = expose(operations.getVideo);
export const editVideo = expose(operations.editVideo);
export const writeScene = expose(operations.writeScene);
export const narrateVideo = expose(operations.narrateVideo);
export const makeCaptions = expose(operations.makeCaptions);
export const checkVideo = expose(operations.checkVideo);
export const previewVideo = expose(operations.previewVideo);
export const renderVideo = expose(operations.renderVideo);
export const renderBatch = expose(operations.renderBatch);
export const packVideo = expose(operations.packVideo);
export const addScene = expose(operations.addScene);
export const getJob = expose(operations.getJob);
export const cancelJob = expose(operations.cancelJob);
export const generateVideo = expose(operations.generateVideo);
export const reviseVideo = expose(operations.reviseVideo);
export const recordFeedback = expose(operations.recordFeedback);
export const getPreferences = expose(operations.getPreferences);
export const noteVideo = expose(operations.noteVideo);
export const exportVideo = expose(operations.exportVideo);
export const registerServer = expose(operations.registerServer);
export const addSkills = expose(operations.addSkills);
