import { existsSync } from "node:fs";
import { dirname } from "node:path";
import { z } from "zod";
import { fail } from "../manifest/problem.ts";
import { printSaved, savedSchema, someNotices, summariseTimeline } from "./summary.ts";
import { defineTool, WRITES } from "./tool.ts";

export const createVideo = defineTool({
  name: "create_video",
  title: "Create a video",
  description: `Check a manifest and save it as a video. Every problem is reported at once, and then nothing is saved. Example:
{"version":1,"title":"Q3","format":"youtube","style":"editorial","scenes":[{"id":"intro","type":"title-card","props":{"title":"Hello"}},{"type":"count-up","transition":"slide","duration":"4s","props":{"value":42,"label":"New shops"}}],"overlays":[{"type":"lower-third","start":"intro + 1s","duration":4,"props":{"name":"Ada","role":"Analyst"}}]}
Only version and one scene or overlay are required. Scenes play in order; leave duration out and each gets the time that its content needs. Overlays alone make a transparent video. format: youtube, youtube-4k, short, tiktok, reel, square, x or {width,height,fps}. style: a name, or infer_style's object. Times: seconds, "45f", "50%", "end - 2s", or an id plus an offset. File paths in props are absolute, relative to the manifest, or URLs.`,
  annotations: { ...WRITES, openWorldHint: true },
  input: z.strictObject({
    manifest: z.record(z.string(), z.unknown()).describe("The manifest, as a JSON object."),
    video: z
      .string()
      .min(1)
      .optional()
      .describe("Where to save it: an absolute path that ends in .json. The default is a new project."),
    overwrite: z.boolean().optional().describe("Replace the video at that path. The old one stays in its history."),
  }),
  output: savedSchema,
  cli: {
    command: "create",
    positional: ["video"],
    short: { manifest: "m" },
    example: "create review/video.json --manifest draft.json",
  },

  async run({ manifest, video, overwrite }, context) {
    const [{ resolveVideo }, { changeVideo }, { formatJson }, files] = await Promise.all([
      import("../project/resolve.ts"),
      import("../project/history.ts"),
      import("../project/rewrite-json.ts"),
      import("../project/video-file.ts"),
    ]);
    const wanted = video === undefined ? undefined : files.videoPath(video);
    const refuseToReplace = (path: string): void => {
      if (overwrite || !existsSync(path)) return;
      fail(
        "video-exists",
        "video",
        `${path} exists already.`,
        "Change it with edit_video, choose another path, or set overwrite (--overwrite).",
      );
    };
    if (wanted && !/\.jsonc?$/i.test(wanted)) {
      fail(
        "bad-path",
        "video",
        `${wanted} does not end in .json.`,
        'This is where the manifest goes, such as "review/video.json". render_video makes the film.',
      );
    }
    if (wanted) refuseToReplace(wanted);

    // A new project holds no files yet, so its paths are read against a folder that holds none either.
    const resolved = await resolveVideo(manifest, wanted ? dirname(wanted) : files.unmadeProject(), context);
    const path = wanted ?? (await files.newProject(resolved.manifest.title));
    const revision = await changeVideo(path, async () => {
      refuseToReplace(path);
      return { text: formatJson(manifest), summary: "created" };
    });
    await files.rememberVideo(path);
    const next = "Look at it with preview_video, change it with edit_video, then call render_video.";
    return {
      video: path,
      revision,
      timeline: summariseTimeline(resolved),
      notices: someNotices(resolved.notices),
      next,
    };
  },

  print: printSaved,
});
