import { collect } from "../../core/errors/problem.ts";
import { CAPTIONS } from "../../core/model/captions.ts";
import { applyEdits, type Edit } from "../../core/model/edits.ts";
import { branchesOf, propertiesOf } from "../../core/model/json-schema.ts";
import { toSeconds } from "../../core/model/time.ts";
import type { Task } from "../../platform/process/task.ts";
import { catalog } from "../../render/scenes/catalog.ts";
import { type ResolvedVideo, resolveVideo } from "../resolve/resolve-video.ts";
import type { SceneDrafts } from "../resolve/scene-finder.ts";
import { inspectVideo } from "./inspect-video.ts";
import type { Overlap } from "./text-layout.ts";

/** Each fix that is tried costs another inspection of part of the video, so only this many are tried. */
const MAX_FIX_TRIALS = 8;

/** Resolves the video with one edit applied. Returns undefined if that fails, or if no trials are left. */
type ResolveWithEdit = (edit: Edit) => Promise<ResolvedVideo | undefined>;

/** Sets `fix` on the finding of each overlap between two clips, if an edit is found that removes the overlap. */
export async function addOverlapFixes(
  video: ResolvedVideo,
  overlaps: Overlap[],
  folder: string,
  task: Task,
  drafts?: SceneDrafts,
): Promise<void> {
  let trialsLeft = MAX_FIX_TRIALS;
  const resolveWith: ResolveWithEdit = async (edit) =>
    trialsLeft-- > 0
      ? resolveVideo(applyEdits(video.manifest, [edit]), folder, task, drafts).catch((error) => collect([], error))
      : undefined;
  const fixes = new Map<string, Edit | undefined>();
  for (const { finding, between } of overlaps.filter(({ between: [lower, upper] }) => lower !== upper)) {
    const [lower, upper] = between;
    // Captions are tied to the speech, so moving the overlay under them is tried first.
    const [fixedId, movingId] = upper === CAPTIONS ? [undefined, lower] : [lower, upper];
    if (!fixes.has(movingId)) fixes.set(movingId, await findOverlayFix(video, fixedId, movingId, resolveWith, task));
    if (upper === CAPTIONS && !fixes.get(movingId) && !fixes.has(upper))
      fixes.set(upper, await findCaptionFix(video, resolveWith, task));
    finding.fix = fixes.get(movingId) ?? fixes.get(upper);
  }
}

/**
 * Tries the overlay's other positions, and then starting it after the clip `lower` ends. Returns the first edit with
 * which it overlaps nothing.
 */
async function findOverlayFix(
  video: ResolvedVideo,
  lower: string | undefined,
  id: string,
  resolveWith: ResolveWithEdit,
  task: Task,
): Promise<Edit | undefined> {
  const { timeline, clips } = video;
  const clip = clips.get(id);
  const span = timeline.overlays.find((overlay) => overlay.id === id);
  if (!clip || !span) return undefined;
  const schema = propertiesOf(catalog().scenes.find(({ type }) => type === clip.type)?.props ?? {}).position;
  const positions = branchesOf(schema).flatMap((branch) =>
    Array.isArray(branch.enum) ? branch.enum.filter((name) => name !== (clip.props.position ?? branch.default)) : [],
  );
  const duration = toSeconds(span.end - span.start, timeline.fps);
  const candidates: Edit[] = positions.map((position) => ({ op: "update", id, props: { position } }));
  if (lower !== undefined) candidates.push({ op: "update", id, start: `${lower}.end`, duration });
  for (const edit of candidates) {
    const edited = await resolveWith(edit);
    const moved = edited?.timeline.overlays.find((overlay) => overlay.id === id);
    if (!edited || !moved || moved.end - moved.start < span.end - span.start) continue;
    const { overlaps } = await inspectVideo(edited, [moved], { ...task, progress: () => undefined });
    if (!overlaps.some(({ between }) => between.includes(id))) return edit;
  }
  return undefined;
}

/** Tries the captions at the bottom and at the top. Returns the first edit with which they never cover anything. */
async function findCaptionFix(
  { config }: ResolvedVideo,
  resolveWith: ResolveWithEdit,
  task: Task,
): Promise<Edit | undefined> {
  for (const position of ["bottom", "top"].filter((edge) => edge !== config.captions?.position)) {
    const edit: Edit = { op: "set", captions: { position } };
    const edited = await resolveWith(edit);
    if (!edited) continue;
    const fullRange = { start: 0, end: edited.timeline.frames };
    const { overlaps } = await inspectVideo(edited, [fullRange], { ...task, progress: () => undefined });
    if (!overlaps.some(({ between }) => between.includes(CAPTIONS))) return edit;
  }
  return undefined;
}
