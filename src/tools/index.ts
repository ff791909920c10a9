import { addScene } from "./add-scene.ts";
import { addSkills } from "./add-skills.ts";
import { cancelJob } from "./cancel-job.ts";
import { copyForPlayer, openPlayer, readCopy } from "./chat-player.ts";
import { checkVideo } from "./check-video.ts";
import { createVideo } from "./create-video.ts";
import { editVideo } from "./edit-video.ts";
import { exportVideo } from "./export-video.ts";
import type { BaseTool, FrontEnd, Tool } from "./framework/tool.ts";
import { generateVideo } from "./generate-video.ts";
import { getJob } from "./get-job.ts";
import { getPreferences } from "./get-preferences.ts";
import { getVideo } from "./get-video.ts";
import { inferStyle } from "./infer-style.ts";
import { listScenes } from "./list-scenes.ts";
import { makeCaptions } from "./make-captions.ts";
import { narrateVideo } from "./narrate-video.ts";
import { noteVideo } from "./note-video.ts";
import { packVideo } from "./pack-video.ts";
import { previewVideo } from "./preview-video.ts";
import { recordFeedback } from "./record-feedback.ts";
import { registerServer } from "./register-server.ts";
import { renderBatch } from "./render-batch.ts";
import { renderVideo } from "./render-video.ts";
import { reviseVideo } from "./revise-video.ts";
import { writeScene } from "./write-scene.ts";

/** The tools by their names in the library. Help, `tools/list` and the reference keep this order, that of a typical job. */
export const operations = {
  listScenes,
  inferStyle,
  createVideo,
  generateVideo,
  getVideo,
  editVideo,
  reviseVideo,
  writeScene,
  narrateVideo,
  makeCaptions,
  checkVideo,
  previewVideo,
  renderVideo,
  renderBatch,
  getJob,
  cancelJob,
  recordFeedback,
  getPreferences,
  noteVideo,
  exportVideo,
  packVideo,
  addScene,
  registerServer,
  addSkills,
};

const ALL_TOOLS: BaseTool[] = [...Object.values(operations), openPlayer, copyForPlayer, readCopy];

/** The tools whose `frontEnds` name this one. */
export function toolsFor(frontEnd: FrontEnd): BaseTool[] {
  return ALL_TOOLS.filter(({ frontEnds }) => frontEnds.includes(frontEnd));
}

export const COMMANDS: Tool[] = Object.values(operations).filter(({ frontEnds }) => frontEnds.includes("cli"));

/** The commands that are also offered over MCP. */
export const MCP_TOOLS: Tool[] = COMMANDS.filter(({ frontEnds }) => frontEnds.includes("mcp"));
