import { existsSync, statSync } from "node:fs";
import { z } from "zod";
import { findingSchema } from "../check/finding.ts";
import { userPath } from "../host/locations.ts";
import { formatSchema } from "../manifest/format.ts";
import { LIMITS } from "../manifest/limits.ts";
import { fail } from "../manifest/problem.ts";
import { styleSchema } from "../manifest/style.ts";
import { timeSchema, toFrames } from "../manifest/time.ts";
import { validate } from "../manifest/validate.ts";
import { printFindings } from "./check-video.ts";
import {
  printSaved,
  printUsage,
  profileField,
  savedSchema,
  someNotices,
  summariseTimeline,
  usageField,
} from "./summary.ts";
import { defineTool, WRITES } from "./tool.ts";

const nameOrObject = z.union([z.string(), z.record(z.string(), z.unknown())]);
const NO_MODEL =
  "No model is configured, so rules mapped the source's structure to scenes, and wrote nothing of their own. Sharpen the words with edit_video.";

export const generateVideo = defineTool({
  name: "generate_video",
  title: "Generate a video",
  description:
    "Make a whole checked video from a brief, a Markdown or text document, or CSV or JSON data. It uses the server's model if one is configured, and otherwise rules that follow the source's structure. To choose the scenes and words yourself, use create_video.",
  annotations: { ...WRITES, openWorldHint: true },
  input: z.strictObject({
    brief: z
      .string()
      .max(LIMITS.promptCharacters)
      .optional()
      .describe("The subject, look, length and platform, in the user's words. It may be the document itself."),
    source: z.string().min(1).optional().describe("The path of the document or data."),
    assets: z
      .array(z.string().min(1))
      .max(100)
      .optional()
      .describe("Images and clips to use, beside those in the project's assets/ folder."),
    output: z.string().min(1).optional().describe("Where to save the manifest (.json). The default is a new project."),
    duration: timeSchema.optional().describe("Its length, such as 30."),
    format: nameOrObject.optional().describe("As in a manifest."),
    style: nameOrObject.optional().describe("As in a manifest."),
    overwrite: z.boolean().optional().describe("Replace the video at that path."),
    profile: profileField,
  }),
  output: savedSchema.extend({
    planner: z.enum(["model", "rules"]),
    findings: z.array(findingSchema),
    usage: usageField,
  }),
  cli: {
    command: "generate",
    positional: ["brief"],
    short: { output: "o" },
    example: 'generate "A 30 second reel, bold" --source CHANGELOG.md -o release/video.json',
  },

  async run(input, context) {
    const [
      { destinationFor },
      { readSource },
      { projectAssets },
      { generate },
      { openSession },
      { NO_TASTE, readTaste },
    ] = await Promise.all([
      import("./save-video.ts"),
      import("../director/read-source.ts"),
      import("../director/project-assets.ts"),
      import("../director/generate.ts"),
      import("../ai/choose-model.ts"),
      import("../taste/taste.ts"),
    ]);
    const named = input.source === undefined && isDocument(input.brief ?? "");
    const [brief = "", sourcePath] = named ? ["", input.brief] : [input.brief, input.source];
    if (!brief.trim() && sourcePath === undefined)
      fail("missing", "brief", "there is nothing to make a video from.", "Give a brief, a source, or both.");
    const seconds = input.duration === undefined ? undefined : toFrames(input.duration, { fps: 30 }, "duration") / 30;
    const { format, style } = validate(z.object({ format: formatSchema.optional(), style: styleSchema.optional() }), {
      format: input.format,
      style: input.style,
    });
    validate(z.number().min(1).max(LIMITS.seconds).optional(), seconds, ["duration"]);

    const { folder, project, save } = destinationFor(input.output, "output", input.overwrite);
    if (sourcePath !== undefined && input.output !== undefined && userPath(sourcePath) === userPath(input.output)) {
      fail("output-is-input", "output", "the manifest would replace its own source.", "Choose another path.");
    }
    const source = sourcePath === undefined ? undefined : await readSource(userPath(sourcePath));
    const assets = await projectAssets(
      folder,
      (input.assets ?? []).map((src) => (/^https?:/i.test(src) ? src : userPath(src))),
      context,
    );
    const order = {
      brief,
      source,
      assets,
      folder,
      seconds,
      format,
      style,
      taste: input.profile ? await readTaste(project) : NO_TASTE,
    };
    const session = await openSession(context.model, context);
    const work = (): ReturnType<typeof generate> => generate(order, session, context);
    const { draft, video, findings, notices, profile } = await (session ? session.accounting(work) : work());
    context.signal.throwIfAborted();
    return {
      ...(await save(draft.manifest, "generated", draft.code)),
      planner: session ? "model" : "rules",
      timeline: summariseTimeline(video),
      findings,
      profile: someNotices(profile),
      usage: session?.usage,
      notices: someNotices(session ? [] : [NO_MODEL], notices, video.notices),
      next: "Look at it with preview_video. get_video shows its words.",
    } as const;
  },

  print: (result) => [printSaved(result), ...printFindings(result.findings), ...printUsage(result.usage)].join("\n"),
});

/** `generate README.md` means the file. */
function isDocument(brief: string): boolean {
  if (!/^[^\n]{1,1000}\.(md|markdown|txt|csv|tsv|json)$/i.test(brief)) return false;
  return !/\s/.test(brief) || (existsSync(userPath(brief)) && statSync(userPath(brief)).isFile());
}
