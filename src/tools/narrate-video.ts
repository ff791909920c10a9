import { z } from "zod";
import { voiceSchema } from "../core/model/sound.ts";
import { validate } from "../core/model/validate.ts";
import { VOICE_PROVIDER_NAMES } from "../providers/speech/adapters/index.ts";
import { mergeNotices, noticesField, summariseTimeline, timelineSchema, videoField } from "./framework/fields.ts";
import { formatTable, printTimeline } from "./framework/print.ts";
import { defineTool, WRITES } from "./framework/tool.ts";

const output = z.object({
  video: z.string().optional(),
  revision: z.number().optional(),
  scenes: z
    .array(
      z.object({
        id: z.string(),
        seconds: z.number().describe("Of its speech."),
        words: z.number(),
        voice: z.string().describe('The provider and name, or "recording".'),
        timing: z.string().optional().describe("The source of the word times: voice, file, transcript or pauses."),
        cached: z.boolean(),
        draft: z.boolean(),
        characters: z.number(),
      }),
    )
    .optional(),
  characters: z.number().optional().describe("Paid for in this call."),
  timeline: timelineSchema.optional(),
  provider: z.string().optional(),
  voices: z.array(z.object({ id: z.string(), name: z.string(), about: z.string().optional() })).optional(),
  notices: noticesField,
  next: z.string(),
});

export const narrateVideo = defineTool({
  name: "narrate_video",
  title: "Narrate a video",
  description:
    "Speak each scene's narration and size the scenes to it. Speech is stored, so only changed lines are paid for. With no key the voice is an offline draft.",
  annotations: { ...WRITES, idempotentHint: true, openWorldHint: true },
  frontEnds: ["mcp", "langchain", "cli", "library", "http", "studio"],
  input: z.strictObject({
    video: videoField.optional(),
    voice: z
      .union([z.string(), z.record(z.string(), z.unknown())])
      .optional()
      .describe(`Sets it: ${VOICE_PROVIDER_NAMES.join(", ")}, or {provider, name, model, speed, instructions}.`),
    list: z.boolean().optional().describe("Only list the provider's voices."),
    recording: z
      .string()
      .min(1)
      .optional()
      .describe("The user's reading of the whole script, to split among the scenes."),
    words: z.string().min(1).optional().describe("Subtitles of the recording."),
    keepDurations: z.boolean().optional().describe("Keep stated durations that do not suit the speech."),
  }),
  output,
  cli: { command: "narrate", positional: ["video"], example: "narrate short/video.json --voice elevenlabs" },

  async run({ list, ...input }, context) {
    const { voice } = validate(z.object({ voice: voiceSchema.optional() }), { voice: input.voice });
    if (list) {
      const { listVoices } = await import("../project/operations/list-voices.ts");
      const { provider, voices } = await listVoices(voice, input.video, context.signal);
      const notices = voices.length === 0 ? ["The account has no voices. Make or add one there."] : undefined;
      const next = `Call narrate_video with the video and voice {"provider": "${provider}", "name": "<id>"}.`;
      return { provider, voices, notices, next };
    }
    const { narrateProject } = await import("../project/operations/narrate.ts");
    const { path, revision, scenes, characters, video, notices } = await narrateProject({ ...input, voice }, context);
    return {
      video: path,
      revision,
      scenes,
      characters,
      timeline: summariseTimeline(video),
      notices: mergeNotices(notices),
      next: "See it with preview_video, or call render_video.",
    };
  },

  print({ video, revision, scenes = [], characters, timeline, provider, voices = [] }) {
    if (!timeline) {
      const rows = voices.map(({ id, name, about }) => [id, name === id ? "" : name, about]);
      return [`${provider}: ${voices.length} voices`, ...formatTable(rows)].join("\n");
    }
    const rows = scenes.map(({ id, seconds, words, voice, draft, cached }) => [
      id,
      `${seconds} s`,
      `${words} words`,
      draft ? `${voice} (draft)` : voice,
      cached ? "stored" : "spoken now",
    ]);
    const heading = `Narrated ${video} (revision ${revision}), ${characters} characters paid for`;
    return [heading, ...formatTable(rows), ...printTimeline(timeline)].join("\n");
  },
});
