import type { JsonObject } from "../../core/json.ts";
import { PLAYER_TOOLS } from "../../tools/chat-player.ts";
import type { BaseTool } from "../../tools/framework/tool.ts";
import { operations, TOOLS } from "../../tools/index.ts";

const QUICK: BaseTool[] = [
  operations.listScenes,
  operations.inferStyle,
  operations.createVideo,
  operations.getVideo,
  operations.editVideo,
  operations.getJob,
  operations.cancelJob,
  operations.recordFeedback,
  operations.getPreferences,
  operations.noteVideo,
];

/** Every operation but those that change the machine's own set-up. */
export const OFFERED: BaseTool[] = [...TOOLS, operations.noteVideo, operations.exportVideo, operations.packVideo];

/** Whether it becomes a job. Whatever draws or calls a provider does, and so is queued and counted. */
export function isLong(tool: BaseTool): boolean {
  return PLAYER_TOOLS.includes(tool) ? tool.name === "copy_for_player" : !QUICK.includes(tool);
}

export function toolNamed(name: string): BaseTool | undefined {
  return [...OFFERED, ...PLAYER_TOOLS].find((tool) => tool.name === name);
}

/** Jobs run side by side, so those that name no output each get a folder of their own. */
export function defaultOutput({ name }: BaseTool, job: string): JsonObject {
  const folder = `~/jobs/${job}/`;
  const defaults: Record<string, JsonObject> = {
    render_video: { output: folder },
    render_batch: { outDir: folder },
    export_video: { output: `${folder}video.html` },
  };
  return defaults[name] ?? {};
}
