import { open, stat } from "node:fs/promises";
import { join } from "node:path";
import { z } from "zod";
import { userPath } from "../platform/files/locations.ts";
import { removeScratch, scratchFolder } from "../platform/files/scratch.ts";
import { sourceFields, summariseTimeline, timelineSchema } from "./framework/fields.ts";
import { defineBaseTool, READS } from "./framework/tool.ts";
import { renderVideo } from "./render-video.ts";

// Tools that only the chat player calls. An MCP client hides them from its model.

/** A result must stay under 1 MB, and holds its base64 twice: as text and as structured content. */
const PART_BYTES = 330_000;

export const openPlayer = defineBaseTool({
  name: "open_player",
  title: "Open a video in the player",
  description: "A video's timeline and revision.",
  annotations: READS,
  frontEnds: ["chat-player"],
  http: { immediate: true },
  input: z.strictObject(sourceFields),
  output: z.object({ timeline: timelineSchema, revision: z.number().optional().describe("A pack has none.") }),

  async run(input, context) {
    const [{ withProject }, { resolveDraft }, { storeCurrentRevision }, { isPack }] = await Promise.all([
      import("../project/open-project.ts"),
      import("../project/resolve-project.ts"),
      import("../project/store/history.ts"),
      import("../project/store/video-file.ts"),
    ]);
    return withProject(input, context, async (project) => {
      const revision = (await isPack(project.path)) ? undefined : (await storeCurrentRevision(project.path))?.revision;
      const { video } = await resolveDraft(project, input, context);
      return { revision, timeline: summariseTimeline(video) };
    });
  },
});

export const copyForPlayer = defineBaseTool({
  name: "copy_for_player",
  title: "Make a small copy",
  description: "A small copy of a rendered file, or of a draft that is rendered for it.",
  annotations: { ...READS, openWorldHint: true },
  frontEnds: ["chat-player"],
  input: z.strictObject({ ...sourceFields, output: z.string().optional() }),
  output: z.object({ copy: z.string(), parts: z.number() }),

  async run({ output, ...source }, context) {
    const { chatPreviewPath, encodeChatPreview } = await import("../project/player-bundle/chat-preview.ts");
    const folder = await scratchFolder();
    try {
      const draft = renderVideo.input.parse({ ...source, quality: "draft", output: join(folder, "/") });
      const copy = await encodeChatPreview(
        output ? userPath(output) : (await renderVideo.run(draft, context)).output,
        context,
      );
      return { copy, parts: Math.ceil((await stat(chatPreviewPath(copy))).size / PART_BYTES) };
    } finally {
      await removeScratch(folder);
    }
  },
});

export const readCopy = defineBaseTool({
  name: "read_copy",
  title: "Read a small copy",
  description: "One part of a copy, in base64. The parts join as text.",
  annotations: READS,
  frontEnds: ["chat-player"],
  http: { immediate: true },
  input: z.strictObject({ copy: z.string().regex(/^\w+$/), part: z.int().min(0) }),
  output: z.object({ data: z.string() }),

  async run({ copy, part }) {
    const file = await open((await import("../project/player-bundle/chat-preview.ts")).chatPreviewPath(copy));
    try {
      const { buffer, bytesRead } = await file.read(Buffer.alloc(PART_BYTES), 0, PART_BYTES, part * PART_BYTES);
      return { data: buffer.toString("base64", 0, bytesRead) };
    } finally {
      await file.close();
    }
  },
});
