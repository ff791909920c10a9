import { z } from "zod";
import { collect, fail } from "../core/errors/problem.ts";
import { isObject } from "../core/json.ts";
import { describeNote } from "../core/model/note.ts";
import { timeSchema } from "../core/model/time.ts";
import { findingSchema } from "../project/check/finding.ts";
import { printFindings } from "./check-video.ts";
import {
  mergeNotices,
  printSavedVideo,
  printUsage,
  savedVideoSchema,
  summariseTimeline,
  usageField,
  videoField,
} from "./framework/fields.ts";
import { defineTool, WRITES } from "./framework/tool.ts";

const attempt = z.object({
  summary: z.string(),
  edits: z.array(z.string()),
  code: z.array(z.string()),
  error: z.string().optional(),
});

export const reviseVideo = defineTool({
  name: "revise_video",
  title: "Revise from feedback",
  description:
    "Have the server's model turn feedback in words into the smallest edits, and repair its own mistakes. If it cannot, nothing changes. With no model configured, use edit_video.",
  annotations: { ...WRITES, openWorldHint: true },
  input: z.strictObject({
    video: videoField,
    feedback: z.string().min(1).max(8000).optional().describe("What the user said. The default is their open notes."),
    at: timeSchema.optional().describe("The moment that it is about. The model sees that frame."),
    critique: z.boolean().optional().describe("Show the model the result for one more round."),
  }),
  output: savedVideoSchema.extend({
    attempts: z.array(attempt),
    resolved: z.array(z.string()).optional().describe("The notes that it acted on."),
    findings: z.array(findingSchema),
    usage: usageField,
  }),
  cli: {
    command: "revise",
    positional: ["video", "feedback"],
    example: 'revise review/video.json "the name is too small"',
  },

  async run({ video, feedback: said, at: moment, critique = false }, context) {
    const [
      { readVideo, rememberVideo },
      { changeVideo },
      { rewriteManifest },
      { saveScene },
      { openModelSession: openSession },
    ] = await Promise.all([
      import("../project/store/video-file.ts"),
      import("../project/store/history.ts"),
      import("../project/store/rewrite-json.ts"),
      import("../project/store/scene-files.ts"),
      import("../providers/ai/open-session.ts"),
    ]);
    const { path, folder, text, json } = await readVideo(video);
    if (!isObject(json)) fail("wrong-type", path, "this is not a manifest.", "Replace it with create_video.");
    const [{ listOpenNotes, resolveNotes }, { resolveVideo }] = await Promise.all([
      import("../project/store/notes.ts"),
      import("../project/resolve/resolve-video.ts"),
    ]);
    const notes = said
      ? []
      : await listOpenNotes(path, await resolveVideo(json, folder, context).catch((error) => collect([], error)));
    const feedback =
      (said ?? notes.map(describeNote).join("\n")) ||
      fail("missing", "feedback", "there is no feedback, and the video has no open notes.", "Say what should change.");
    const at = moment ?? (notes.length === 1 ? notes[0]?.at : undefined);
    const session = (await openSession(context.model, context)) ?? (await byHand(json));
    const { revise } = await import("../generate/revise.ts");
    const notices: string[] = [];
    const healed = await session.withUsageInErrors(() =>
      revise(session, { manifest: json, folder, feedback, at, critique }, notices),
    );
    context.signal.throwIfAborted();

    const { draft, attempts, findings } = healed;
    const changed = attempts.some(({ edits, code }) => edits.length + code.length > 0);
    if (!changed) notices.push(`The model changed nothing: ${attempts[0]?.summary}`);
    // The lock is not held while the model thinks, so the file may have moved on.
    const revision = await changeVideo(path, async (current) => {
      if (current?.text !== text)
        fail("stale-revision", "video", "the video changed while the model was working.", "Call revise_video again.");
      for (const [type, code] of draft.code) {
        const { file, previous } = await saveScene(folder, type, code);
        if (previous)
          notices.push(`${file} changed, which undo does not take back. Its earlier code is in ${previous}.`);
      }
      return {
        text: changed ? rewriteManifest(text, json, draft.manifest) : text,
        summary: `revised: ${feedback}`.slice(0, 200),
      };
    });
    const resolved = changed ? notes.map(({ id }) => id) : [];
    await resolveNotes(path, resolved);
    await rememberVideo(path);
    const next = "See the change with preview_video. edit_video with undo takes it back.";
    return {
      video: path,
      revision,
      timeline: summariseTimeline(healed.video),
      attempts,
      resolved: resolved.length > 0 ? resolved : undefined,
      findings,
      usage: session.usage,
      notices: mergeNotices(notices, healed.video.notices),
      next,
    };
  },

  print: (result) =>
    [
      printSavedVideo(result),
      ...result.attempts.map(({ summary, error }) => `${error ? "failed" : "done"}: ${summary}`),
      ...printFindings(result.findings),
      ...printUsage(result.usage),
    ].join("\n"),
});

async function byHand(manifest: Record<string, unknown>): Promise<never> {
  const { applyEdits } = await import("../core/model/edits.ts");
  const { scenes = [], overlays = [] } = applyEdits(manifest, []);
  const entries = [scenes, overlays].flat().filter(isObject).slice(0, 40);
  const hint = [
    "Make the change yourself with edit_video.",
    `Words and content: [{"op":"update","id":"${entries[0]?.id ?? "intro"}","props":{…}}]. Longer or shorter: "duration" in the same edit.`,
    'Colour, size and speed: [{"op":"set","style":{"colors":{"accent":"#ff5a1f"},"layout":{"scale":1.15},"motion":{"pace":1.3}}}].',
    'Sound: "narration" in an update, and [{"op":"set","voice":{…},"captions":"pop"}] or [{"op":"add","audio":{"src":"music.mp3","loop":true,"duck":true}}].',
    `The ids are: ${entries.map(({ id, props }) => `${id} (${Object.keys(Object(props)).join(", ")})`).join("; ")}.`,
    "A custom scene's code is changed with write_scene. To give the server a model, set OPENAI_API_KEY or OPENAI_BASE_URL.",
  ];
  return fail("no-model", "", "no model is configured, so nothing was changed.", hint.join("\n  "));
}
