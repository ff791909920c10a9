import { dirname } from "node:path";
import { collect, fail, formatProblem, type Problem } from "../../core/errors/problem.ts";
import type { Note } from "../../core/model/note.ts";
import { parseJson } from "../../platform/files/read-text.ts";
import type { Task } from "../../platform/process/task.ts";
import { type ResolvedVideo, resolveVideo } from "../resolve/resolve-video.ts";
import { currentRevision, recentRevisions } from "../store/history.ts";
import { listOpenNotes } from "../store/notes.ts";
import { existingVideoPath } from "../store/video-file.ts";

const MAX_LISTED_REVISIONS = 10;

interface VideoState {
  path: string;
  revision: number;
  manifest: unknown;
  /** Absent while the manifest has `problems`. */
  video?: ResolvedVideo;
  problems: Problem[];
  assets: { path: string; kind: string; width: number; height: number; seconds: number }[];
  /** Latest first. */
  history: { revision: number; at: string; summary: string }[];
  notes: Note[];
  notices: string[];
}

/** Reads a saved video with its history and open notes. A manifest that does not resolve is reported, not thrown. */
export async function readVideoState(given: string, task: Task): Promise<VideoState> {
  const path = await existingVideoPath(given);
  // One read gives the manifest and its revision, so that an edit in between cannot pair them wrongly.
  const current =
    (await currentRevision(path)) ?? fail("video-not-found", "video", `${path} is gone.`, "Create it again.");
  const manifest = parseJson(current.text, path);
  const recent = await recentRevisions(path, MAX_LISTED_REVISIONS);
  const revisions = [current, ...recent.filter(({ revision }) => revision < current.revision)];
  const problems: Problem[] = [];
  const video = await resolveVideo(manifest, dirname(path), task).catch((error) => collect(problems, error));
  const noteProblems: Problem[] = [];
  const notes = await listOpenNotes(path, video).catch((error) => collect(noteProblems, error));
  const files = [...(video?.files.values() ?? [])];
  return {
    path,
    revision: current.revision,
    manifest,
    video,
    problems,
    assets: files.map(({ path, asset: { kind, width, height, seconds } }) => ({ path, kind, width, height, seconds })),
    history: revisions.slice(0, MAX_LISTED_REVISIONS).map(({ revision, at, summary }) => ({ revision, at, summary })),
    notes: notes ?? [],
    notices: [...(video?.notices ?? []), ...noteProblems.map(formatProblem)],
  };
}
