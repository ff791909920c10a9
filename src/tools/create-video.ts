import { z } from "zod";
import { mergeNotices, profileField, savedVideoSchema, summariseTimeline } from "./framework/fields.ts";
import { printSavedVideo } from "./framework/print.ts";
import { defineTool, WRITES } from "./framework/tool.ts";

export const createVideo = defineTool({
  name: "create_video",
  title: "Create a video",
  description: `Check a manifest and save it as a video. Every problem is reported at once, and then nothing is saved. Example:
{"version":1,"title":"Q3","format":"youtube","style":"editorial","scenes":[{"id":"intro","type":"title-card","props":{"title":"Hello"}},{"type":"count-up","transition":"slide","duration":"4s","props":{"value":42,"label":"New shops"}}],"overlays":[{"type":"lower-third","start":"intro + 1s","duration":4,"props":{"name":"Ada","role":"Analyst"}}]}
Only version and one scene or overlay are required. Scenes play in order; leave duration out and each gets the time that its content needs. Overlays alone make a transparent video. format: youtube, youtube-4k, short, tiktok, reel, square, x or {width,height,fps}. style: a name, or infer_style's object. Times: seconds, "45f", "50%", "end - 2s", "intro + 1s" or "intro.end". A scene's "narration" is spoken, and sizes it. "captions": true shows the words. "audio": [{"src","volume","loop","duck"}] adds music. A template declares "variables": {"name":{"type":"string","default":"Ada"}} and uses {{name}}; "when":"vip" makes a scene conditional. File paths are absolute, relative to the manifest, or URLs.`,
  annotations: { ...WRITES, openWorldHint: true },
  frontEnds: ["mcp", "langchain", "cli", "library", "http"],
  http: { immediate: true },
  input: z.strictObject({
    manifest: z.record(z.string(), z.unknown()).describe("The manifest, as a JSON object."),
    video: z
      .string()
      .min(1)
      .optional()
      .describe("Where to save it: an absolute path that ends in .json. The default is a new project."),
    overwrite: z.boolean().optional().describe("Replace the video at that path. The old one stays in its history."),
    profile: profileField,
  }),
  output: savedVideoSchema,
  cli: {
    command: "create",
    positional: ["video"],
    short: { manifest: "m" },
    example: "create review/video.json --manifest draft.json",
  },

  async run(input, context) {
    const { saveNewVideo } = await import("../generate/operations/create-video.ts");
    const { path, revision, video, applied } = await saveNewVideo(input, context);
    return {
      video: path,
      revision,
      timeline: summariseTimeline(video),
      profile: mergeNotices(applied),
      notices: mergeNotices(video.notices),
      next: "Look at it with preview_video, change it with edit_video, then call render_video.",
    };
  },

  print: printSavedVideo,
});
