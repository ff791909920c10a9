import { existsSync } from "node:fs";
import { dirname, isAbsolute, relative } from "node:path";
import { z } from "zod";
import { fail } from "../core/errors/problem.ts";
import { type VoiceInput, voiceSchema } from "../core/model/sound.ts";
import { toSeconds } from "../core/model/time.ts";
import { validate } from "../core/model/validate.ts";
import { userPath } from "../platform/files/locations.ts";
import { VOICE_PROVIDER_NAMES } from "../providers/speech/adapters/index.ts";
import {
  formatTable,
  mergeNotices,
  noticesField,
  printTimeline,
  summariseTimeline,
  timelineSchema,
  videoField,
} from "./framework/fields.ts";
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

  async run({ video, list, recording, words, keepDurations, ...rest }, context) {
    const { voice } = validate(z.object({ voice: voiceSchema.optional() }), rest);
    if (list) return listVoices(voice, video, context.signal);
    if (!video)
      fail("missing", "video", "there is no video to narrate.", "Give the manifest's path, or list for the voices.");
    if (recording && voice) fail("conflict", "", "a recording takes the place of a voice.", "Give one of them.");
    if (words && !recording) fail("missing", "recording", "words are the times of a recording.", "Give that too.");
    const [{ narrate }, { existingVideoPath, rememberVideo }] = await Promise.all([
      import("./run-narration.ts"),
      import("../project/store/video-file.ts"),
    ]);
    const path = await existingVideoPath(video);
    const files = recording
      ? { src: fromProject(recording, path), words: words && fromProject(words, path) }
      : undefined;
    const { revision, resolved, lines, report, notices } = await narrate(
      path,
      { voice, recording: files, keepDurations },
      context,
    );
    await rememberVideo(path);
    return {
      video: path,
      revision,
      scenes: [...lines].map(([index, line]) => ({
        id: resolved.timeline.scenes[index]?.id ?? "",
        seconds: toSeconds(line.seconds, 1),
        words: line.words.length,
        voice: line.voice ? `${line.voice.provider} ${line.voice.name}` : "recording",
        timing: line.timing,
        cached: !report.paid.has(index),
        draft: line.draft,
        characters: report.paid.get(index) ?? 0,
      })),
      characters: report.characters,
      timeline: summariseTimeline(resolved),
      notices: mergeNotices([...new Set([...notices, ...report.notices, ...resolved.notices])]),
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

/** A path as the manifest should hold it. It may be given from the project or from the working folder. */
function fromProject(src: string, video: string): string {
  if (/^https?:/i.test(src)) return src;
  const path = [userPath(src, dirname(video)), userPath(src)].find(existsSync);
  if (!path) return src;
  const inside = relative(dirname(video), path);
  return /^\.\.[\\/]/.test(inside) || isAbsolute(inside) ? path : inside;
}

async function listVoices(
  given: VoiceInput | undefined,
  video: string | undefined,
  signal: AbortSignal,
): Promise<z.infer<typeof output>> {
  const [{ defaultVoiceProvider, openSpeaker }, { readVideo }] = await Promise.all([
    import("../providers/speech/adapters/choose-provider.ts"),
    import("../project/store/video-file.ts"),
  ]);
  const saved =
    video && !given ? z.object({ voice: voiceSchema }).safeParse((await readVideo(video)).json).data : undefined;
  const voice = given ?? saved?.voice ?? defaultVoiceProvider();
  const provider = typeof voice === "string" ? voice : voice.provider;
  const speaker = await openSpeaker(provider, "voice", signal);
  try {
    const voices = await speaker.list();
    const next = `Call narrate_video with the video and voice {"provider": "${provider}", "name": "<id>"}.`;
    return {
      provider,
      voices,
      notices: mergeNotices(voices.length === 0 ? ["The account has no voices. Make or add one there."] : []),
      next,
    };
  } finally {
    speaker.close?.();
  }
}
