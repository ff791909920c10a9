import { dirname } from "node:path";
import { z } from "zod";
import { collect, fail, formatProblem, type Problem, problemSchema } from "../core/errors/problem.ts";
import { describeNote, noteSchema } from "../core/model/note.ts";
import { parseJson } from "../platform/files/read-text.ts";
import {
  formatTable,
  mergeNotices,
  noticesField,
  printTimeline,
  summariseTimeline,
  timelineSchema,
} from "./framework/fields.ts";
import { defineTool, READS } from "./framework/tool.ts";

const MAX_LISTED_REVISIONS = 10;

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
  input: z.strictObject({ video: z.string().min(1).optional().describe("The manifest's path.") }),
  output: z.union([oneVideo, manyVideos]),
  cli: { command: "show", positional: ["video"], example: "show review/video.json" },

  async run({ video }, context) {
    const { existingVideoPath, listVideos } = await import("../project/store/video-file.ts");
    if (video === undefined) {
      const videos = await listVideos();
      return {
        videos,
        next: videos.length > 0 ? "Call get_video with one of these paths." : "Make one with create_video.",
      };
    }
    const [{ resolveVideo }, { currentRevision, recentRevisions }, { listOpenNotes }] = await Promise.all([
      import("../project/resolve/resolve-video.ts"),
      import("../project/store/history.ts"),
      import("../project/store/notes.ts"),
    ]);
    const path = await existingVideoPath(video);
    // One read gives the manifest and its revision, so that an edit in between cannot pair them wrongly.
    const current =
      (await currentRevision(path)) ?? fail("video-not-found", "video", `${path} is gone.`, "Create it again.");
    const json = parseJson(current.text, path);
    const earlier = (await recentRevisions(path, MAX_LISTED_REVISIONS)).filter(
      ({ revision }) => revision < current.revision,
    );
    const problems: Problem[] = [];
    const resolved = await resolveVideo(json, dirname(path), context).catch((error) => collect(problems, error));
    const unread: Problem[] = [];
    const notes = await listOpenNotes(path, resolved).catch((error) => collect(unread, error));
    const next = notes?.length
      ? "The user left notes. See each with preview_video at its time, act on it with edit_video, and give its id in resolve."
      : "Change it with edit_video, or look at it with preview_video.";
    return {
      video: path,
      revision: current.revision,
      manifest: json,
      timeline: resolved && summariseTimeline(resolved),
      problems: resolved ? undefined : problems,
      assets: [...(resolved?.files.values() ?? [])].map(({ path, asset: { kind, width, height, seconds } }) => ({
        path,
        kind,
        width,
        height,
        seconds,
      })),
      history: [current, ...earlier].slice(0, MAX_LISTED_REVISIONS).map(({ revision, at, summary }) => ({
        revision,
        at,
        summary,
      })),
      notes: notes?.length ? notes : undefined,
      notices: mergeNotices(resolved?.notices ?? [], unread.map(formatProblem)),
      next: resolved ? next : "Mend the problems with edit_video, or in the file.",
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
