import { z } from "zod";
import { problemSchema } from "../core/errors/problem.ts";
import { describeNote, noteSchema } from "../core/model/note.ts";
import { mergeNotices, noticesField, summariseTimeline, timelineSchema } from "./framework/fields.ts";
import { formatTable, printTimeline } from "./framework/print.ts";
import { defineTool, READS } from "./framework/tool.ts";

const NEXT = {
  broken: "Mend the problems with edit_video, or in the file.",
  withNotes:
    "The user left notes. See each with preview_video at its time, act on it with edit_video, and give its id in resolve.",
  ready: "Change it with edit_video, or look at it with preview_video.",
};

const oneVideo = z.object({
  video: z.string(),
  revision: z.number(),
  manifest: z.unknown(),
  timeline: timelineSchema.optional().describe("Absent while the manifest has problems."),
  problems: z.array(problemSchema).optional(),
  assets: z.array(
    z.object({ path: z.string(), kind: z.string(), width: z.number(), height: z.number(), seconds: z.number() }),
  ),
  history: z.array(z.object({ revision: z.number(), at: z.string(), summary: z.string() })),
  notes: z.array(noteSchema).optional().describe("What the user asked for in the studio, and is still open."),
  notices: noticesField,
  next: z.string(),
});
const manyVideos = z.object({
  videos: z.array(z.object({ video: z.string(), title: z.string().optional(), changed: z.string() })),
  next: z.string(),
});

export const getVideo = defineTool({
  name: "get_video",
  title: "Show a video",
  description:
    "A video's manifest, timeline with ids, assets, history, problems and the user's open notes. With no arguments, the list of videos.",
  annotations: READS,
  frontEnds: ["mcp", "langchain", "cli", "library", "http", "studio"],
  http: { immediate: true },
  input: z.strictObject({ video: z.string().min(1).optional().describe("The manifest's path.") }),
  output: z.union([oneVideo, manyVideos]),
  cli: { command: "show", positional: ["video"], example: "show review/video.json" },

  async run(input, context) {
    if (input.video === undefined) {
      const videos = await (await import("../project/store/video-file.ts")).listVideos();
      const next = videos.length > 0 ? "Call get_video with one of these paths." : "Make one with create_video.";
      return { videos, next };
    }
    const { readVideoState } = await import("../project/operations/read-state.ts");
    const { video, notes, ...state } = await readVideoState(input.video, context);
    return {
      video: state.path,
      revision: state.revision,
      manifest: state.manifest,
      timeline: video && summariseTimeline(video),
      problems: video ? undefined : state.problems,
      assets: state.assets,
      history: state.history,
      notes: notes.length > 0 ? notes : undefined,
      notices: mergeNotices(state.notices),
      next: !video ? NEXT.broken : notes.length > 0 ? NEXT.withNotes : NEXT.ready,
    };
  },

  print(result) {
    if ("videos" in result) {
      return result.videos.length > 0
        ? formatTable(result.videos.map(({ video, title, changed }) => [changed.slice(0, 16), video, title])).join("\n")
        : "No videos yet.";
    }
    const section = (title: string, lines: string[]): string[] => (lines.length > 0 ? ["", title, ...lines] : []);
    return [
      `${result.video} (revision ${result.revision})`,
      ...(result.timeline ? printTimeline(result.timeline) : []),
      ...section(
        "Problems",
        (result.problems ?? []).map(({ path, message, hint }) => `  ${path}: ${message} ${hint}`),
      ),
      ...section(
        "Notes",
        (result.notes ?? []).map((note) => `  ${describeNote(note)}`),
      ),
      ...section(
        "Assets",
        formatTable(
          result.assets.map(({ path, kind, width, height }) => [path, kind, width ? `${width}×${height}` : ""]),
        ),
      ),
      ...section(
        "History",
        formatTable(result.history.map(({ revision, at, summary }) => [revision, at.slice(0, 16), summary])),
      ),
    ].join("\n");
  },
});
