import { z } from "zod";
import { videoField } from "./framework/fields.ts";
import { defineTool, WRITES } from "./framework/tool.ts";

export const recordFeedback = defineTool({
  name: "record_feedback",
  title: "Record a verdict",
  description:
    "Record that the user approved or rejected a video. Call it whenever they say so. What they changed since the first draft teaches their taste, and later videos start from it.",
  annotations: { ...WRITES, idempotentHint: true },
  input: z.strictObject({
    video: videoField,
    verdict: z.enum(["approve", "reject"]),
    notes: z.string().max(1000).optional().describe("What they said about it."),
    revision: z.int().optional().describe("Refuse unless the video is still at this revision."),
  }),
  hiddenInputs: ["revision"],
  output: z.object({
    changed: z.array(z.string()).describe("Between the first draft and now."),
    learned: z.array(z.string()).describe("Preferences that are new or different after this."),
    dropped: z.array(z.string()),
    next: z.string(),
  }),
  cli: {
    command: "approve",
    preset: { verdict: "approve" },
    also: { reject: { verdict: "reject" } },
    positional: ["video"],
    example: 'approve review/video.json --notes "love the pace"',
  },

  async run({ video, verdict, notes, revision }) {
    const [
      { readVideo },
      { recordVerdict },
      { describePreference, findPreference: preferred, readPreferences: readTaste },
    ] = await Promise.all([
      import("../project/store/video-file.ts"),
      import("../generate/preferences/record.ts"),
      import("../generate/preferences/preferences.ts"),
    ]);
    const file = await readVideo(video);
    const { assertRevision, currentRevision } = await import("../project/store/history.ts");
    assertRevision(await currentRevision(file.path), revision);
    const before = await readTaste(file.folder);
    const { changed } = await recordVerdict(file, verdict, notes);
    const after = await readTaste(file.folder);
    return {
      changed: Object.entries(changed).map(
        ([key, { from, to }]) => `${key}: ${from ?? "default"} → ${to ?? "default"}`,
      ),
      learned: after.entries
        .filter(({ key, value }) => preferred(before, key)?.value !== value)
        .map(describePreference),
      dropped: before.entries.filter(({ key }) => !preferred(after, key)).map(({ key }) => key),
      next:
        verdict === "approve"
          ? "Later videos will start from this."
          : "Ask what is wrong, and change it with edit_video.",
    };
  },

  print: ({ learned, dropped }) =>
    [
      "Recorded.",
      ...learned.map((line) => `Learned: ${line}`),
      ...dropped.map((key) => `No longer assumed: ${key}`),
    ].join("\n"),
});
