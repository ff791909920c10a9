import { dirname, join } from "node:path/posix";
import { errorKind } from "../../core/errors/codes.ts";
import { attempt, collect, type Problem, ScenewrightError } from "../../core/errors/problem.ts";
import { isObject } from "../../core/json.ts";
import { CAPTIONS } from "../../core/model/captions.ts";
import { applyEdits, type Edit } from "../../core/model/edits.ts";
import { branchesOf, propertiesOf } from "../../core/model/json-schema.ts";
import { isFromVariable } from "../../core/model/template.ts";
import { type Span, toSeconds } from "../../core/model/time.ts";
import type { Task } from "../../platform/process/task.ts";
import { catalog } from "../../render/scenes/catalog.ts";
import { type ResolvedVideo, resolveVideo } from "../resolve/resolve-video.ts";
import type { SceneDrafts } from "../resolve/scene-finder.ts";
import { type VariableInput, withValues } from "../resolve/variable-values.ts";
import { condenseFindings, type Finding } from "./finding.ts";
import { inspectVideo } from "./inspect-video.ts";

/** Each fix that is tried costs another inspection of part of the video, so only this many are tried. */
const MAX_FIX_TRIALS = 8;

/**
 * Checks a manifest. If it cannot render, the findings are its problems. Otherwise they are the faults that a viewer
 * would notice.
 */
export async function checkManifest(
  manifest: unknown,
  folder: string,
  task: Task,
  { given = {}, notices = [] }: { given?: VariableInput; notices?: string[] } = {},
): Promise<Finding[]> {
  try {
    const { json, notices: unused } = withValues(manifest, given, folder);
    notices.push(...unused);
    return await checkResolved(await resolveVideo(json, folder, task), folder, task);
  } catch (error) {
    return errorFindings(error, manifest);
  }
}

/** Finds the faults that a viewer would notice, and looks for a fix for each overlap. Throws if a scene throws. */
export async function checkResolved(
  video: ResolvedVideo,
  folder: string,
  task: Task,
  drafts?: SceneDrafts,
): Promise<Finding[]> {
  const { findings, overlaps } = await inspectVideo(video, [{ start: 0, end: video.timeline.frames }], task);
  let trialsLeft = MAX_FIX_TRIALS;
  const resolveWith = async (edit: Edit): Promise<ResolvedVideo | undefined> =>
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
  return condenseFindings(findings);
}

/** Checks only the scenes that contain these frames. In a video with no scenes, it checks the overlays that do. */
export async function checkAroundFrames(video: ResolvedVideo, frames: number[], task: Task): Promise<Finding[]> {
  const { scenes, overlays } = video.timeline;
  const spans = (scenes.length > 0 ? scenes : overlays).filter(({ start, end }) =>
    frames.some((frame) => start <= frame && frame < end),
  );
  const ranges: Span[] = [];
  for (const { start, end } of spans.toSorted((one, other) => one.start - other.start)) {
    const last = ranges.at(-1);
    if (last && start <= last.end) last.end = Math.max(last.end, end);
    else ranges.push({ start, end });
  }
  return inspectVideo(video, ranges, task).then(
    ({ findings }) => condenseFindings(findings),
    (error) => errorFindings(error, video.manifest),
  );
}

/** Turns the problems that stop a manifest from rendering into findings. Any other error is rethrown. */
function errorFindings(error: unknown, manifest: unknown): Finding[] {
  if (!(error instanceof ScenewrightError)) throw error;
  if (errorKind(error.code).fault === "machine" || error.code === "cancelled") throw error;
  return error.problems.map((problem) => problemFinding(problem, manifest));
}

/**
 * Tries the overlay's other positions, and then starting it after the clip `lower` ends. Returns the first edit with
 * which it overlaps nothing.
 */
async function findOverlayFix(
  video: ResolvedVideo,
  lower: string | undefined,
  id: string,
  resolveWith: (edit: Edit) => Promise<ResolvedVideo | undefined>,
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
  const candidates: Edit[] = [...positions.map((position): Edit => ({ op: "update", id, props: { position } }))];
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
  resolveWith: (edit: Edit) => Promise<ResolvedVideo | undefined>,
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

/** Turns a problem into a finding. If its hint suggests a spelling, the finding has the edit that applies it. */
function problemFinding({ code, path, message, hint, source }: Problem, manifest: unknown): Finding {
  const [, list = "", index, rest] = /^(scenes|overlays)\[(\d+)\]\.?(.*)/.exec(path) ?? [];
  const withIds = isObject(manifest) ? attempt([], () => applyEdits(manifest, [])) : undefined;
  const entries = withIds?.[list];
  const entry: unknown = Array.isArray(entries) ? entries[Number(index)] : undefined;
  const finding: Finding = {
    code,
    severity: "error",
    message: path ? `${path}: ${message}` : message,
    hint: source ? `${hint}\n${source.file}:${source.line}\n${source.excerpt}` : hint,
  };
  const [, suggestion] = /^Did you mean "(.+?)"\?/.exec(hint) ?? [];
  if (code === "unknown-look" && suggestion) return { ...finding, fix: { op: "set", captions: { look: suggestion } } };
  if (!isObject(entry) || typeof entry.id !== "string") return finding;

  const [, prop] = /^props\.(\w+)$/.exec(rest ?? "") ?? [];
  // A fix would replace the template's {{placeholder}} with one fixed value.
  if (attempt([], () => isFromVariable(manifest, path))) return { ...finding, scene: entry.id };
  const value = prop && isObject(entry.props) ? entry.props[prop] : undefined;
  const update = (change: Partial<Extract<Edit, { op: "update" }>>): Edit => ({
    ...change,
    op: "update",
    id: String(entry.id),
  });
  const spellingFixes: Record<string, Edit | undefined> = suggestion
    ? {
        "unknown-scene": update({ type: suggestion }),
        "unknown-transition": update({ transition: isObject(entry.transition) ? { type: suggestion } : suggestion }),
        "unknown-key": prop ? update({ props: { [prop]: null, [suggestion]: value } }) : undefined,
        "unknown-value": prop ? update({ props: { [prop]: suggestion } }) : undefined,
        "asset-missing": prop
          ? update({ props: { [prop]: join(dirname(String(value).replaceAll("\\", "/")), suggestion) } })
          : undefined,
      }
    : {};
  return { ...finding, scene: entry.id, fix: spellingFixes[code] };
}
