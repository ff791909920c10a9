import { collect } from "../core/errors/problem.ts";
import { type JsonObject, mergePatch } from "../core/json.ts";
import { applyEdits } from "../core/model/edits.ts";
import { resolveFormat } from "../core/model/format.ts";
import { toSeconds } from "../core/model/time.ts";
import { orientationOf } from "../core/style/safe-area.ts";
import type { Task } from "../platform/process/task.ts";
import { resolveVideo } from "../project/resolve/resolve-video.ts";
import type { ModelSession } from "../providers/ai/session.ts";
import type { VideoDraft } from "./healing/draft.ts";
import { checkDraft, type HealResult, heal } from "./healing/heal.ts";
import { narratePlan } from "./narration/narrate-plan.ts";
import { chooseSoundSettings } from "./narration/sound-settings.ts";
import { buildManifestEntries, describeDropped, distributeFrames, trimToLength } from "./plan/assemble.ts";
import type { VideoPlan } from "./plan/plan.ts";
import { planByModel } from "./plan-by-model.ts";
import { applyPreferences } from "./preferences/apply.ts";
import { selectPreferences } from "./preferences/preferences.ts";
import { applyScenePreference, describePreferencesForModel } from "./preferences/scene-preferences.ts";
import { chooseBaseSettings, type GenerateRequest } from "./request/base-settings.ts";
import { asksForBatch, BATCH_HINT, extractRequest, findRequestedSeconds } from "./request/brief.ts";
import { planByRules } from "./rules/plan-by-rules.ts";
import { detectLanguage } from "./text/languages.ts";
import { findUnsourcedFigures } from "./unsourced-figures.ts";

/** `profile` has a line for each preference that was applied. */
export type GeneratedVideo = HealResult & { notices: string[]; profile: string[] };

/** If the request gives no length, a model is told to aim for `aim`, and any plan is trimmed to `max`. */
const DEFAULT_SECONDS = { aim: 30, max: 60 };

/**
 * Makes a video from a brief or a source. It plans the scenes, with the model if there is a session and otherwise by
 * rules, trims them to the length, builds the manifest and checks it. Nothing is saved.
 */
export async function generate(
  request: GenerateRequest,
  session: ModelSession | undefined,
  task: Task,
): Promise<GeneratedVideo> {
  const { brief, source, assets, folder, preferences } = request;
  const {
    baseManifest,
    overlay,
    transitions,
    profile,
    transitionPreference,
    notices: styleNotices,
  } = chooseBaseSettings(request);
  const seconds = request.seconds ?? findRequestedSeconds(extractRequest(brief));
  const format = resolveFormat(baseManifest.format);

  const plan: VideoPlan & Partial<Pick<VideoDraft, "code">> = session
    ? await planByModel(session, {
        ...request,
        seconds: seconds ?? DEFAULT_SECONDS.aim,
        format: orientationOf(format.width, format.height),
        preferenceNotes: describePreferencesForModel(preferences),
      })
    : await planByRules({
        source,
        brief,
        assets,
        projectFolder: folder,
        overlay: source ? undefined : overlay,
      });
  const notices = [...(source?.notices ?? []), ...batchNotices(request), ...plan.notices, ...styleNotices];
  const plannedScenes = plan.scenes.map((plannedScene) => applyScenePreference(plannedScene, preferences, profile));
  const code = plan.code ?? new Map<string, string>();

  if (plannedScenes.length > 1) profile.push(...transitionPreference);
  const narrated = request.sound !== undefined && plannedScenes.some(({ over }) => over === undefined);
  if (request.sound && !narrated) notices.push("Overlays alone have no narration: only scenes do.");

  const buildManifest = (keep?: Set<number>): JsonObject => {
    const { scenes, overlays } = buildManifestEntries(plannedScenes, transitions, keep);
    const lists = applyPreferences(
      { ...(scenes.length > 0 && { scenes }), ...(overlays.length > 0 && { overlays }) },
      selectPreferences(preferences, /^props\./),
    );
    if (keep) profile.push(...lists.profile);
    const narrationText = plannedScenes.flatMap(({ narration }) => narration ?? []).join(" ");
    const sound =
      narrationText &&
      chooseSoundSettings(
        request,
        { style: baseManifest.style, scenes, language: detectLanguage(narrationText) },
        profile,
      );
    return mergePatch({ version: 1, title: plan.title }, { ...baseManifest, ...sound, ...lists.manifest });
  };

  // If a model's draft does not resolve, its scenes have no lengths yet. All of them are kept, and the draft is healed.
  const video = await resolveVideo(buildManifest(), folder, task, code).catch((error) =>
    session ? collect([], error) : Promise.reject(error),
  );
  const naturalSeconds = buildManifestEntries(plannedScenes, transitions).ids.map(
    (id) => video?.naturalSeconds.get(id) ?? 0,
  );
  const keep = narrated
    ? await narratePlan(
        {
          title: plan.title,
          brief,
          source,
          plannedScenes,
          naturalSeconds,
          seconds,
          maxSeconds: DEFAULT_SECONDS.max,
        },
        session,
      )
    : trimToLength(plannedScenes, naturalSeconds, seconds ?? DEFAULT_SECONDS.max);
  if (keep.size < plannedScenes.length)
    notices.push(
      `${plannedScenes.length - keep.size} of ${plannedScenes.length} scenes were left out to keep to ${seconds ?? DEFAULT_SECONDS.max} s: ${describeDropped(plannedScenes, keep)}. Ask for a longer video to keep them.`,
    );

  const checkAndHeal = async (draft: VideoDraft): Promise<HealResult> => {
    task.progress({ fraction: 0.5, message: "Checking" });
    // Only a model can heal a draft. A narrated draft by the rules is checked later, once its speech exists.
    if (!session && plannedScenes.some(({ narration }) => narration))
      return { video: await resolveVideo(draft.manifest, folder, task), findings: [], draft, attempts: [] };
    if (!session) return { ...(await checkDraft(draft, folder, task)), draft, attempts: [] };
    const firstChange = { summary: "The first draft.", edits: [], code: [] };
    return heal(session, draft, firstChange, { folder, mustFix: async () => true, keepLastRenderable: true });
  };
  // Narration sets the length itself.
  const targetSeconds = narrated ? undefined : seconds;
  const fitToLength = async (draft: VideoDraft): Promise<VideoDraft> =>
    targetSeconds === undefined ? draft : setDurations(draft, targetSeconds, folder, task);

  const start = { manifest: buildManifest(keep), code };
  let healed = await checkAndHeal(video ? await fitToLength(start) : start);
  const missesLength = ({ video: { timeline } }: HealResult): boolean =>
    targetSeconds !== undefined && Math.abs(timeline.frames / format.fps - targetSeconds) > 0.5;
  if (healed.attempts.length > 1 && missesLength(healed)) {
    const draft = await fitToLength(healed.draft);
    healed = { ...healed, ...(await checkDraft(draft, folder, task)), draft };
  }
  if (missesLength(healed))
    notices.push(
      `The content fills ${Math.round(healed.video.timeline.frames / format.fps)} s of the ${seconds} s that were asked for. Any longer and it would stand still.`,
    );

  // The rules copy or compute their figures. Only a model can make one up.
  const unsourced = session ? findUnsourcedFigures(healed.video, `${brief}\n${source?.text ?? ""}`) : [];
  return { ...healed, findings: [...healed.findings, ...unsourced], notices, profile: [...new Set(profile)] };
}

/** Gives each scene a duration, so that the video lasts `seconds`. A video of only overlays has those timed instead. */
async function setDurations(draft: VideoDraft, seconds: number, folder: string, task: Task): Promise<VideoDraft> {
  const { timeline, naturalSeconds, config } = await resolveVideo(draft.manifest, folder, task, draft.code);
  const clips = timeline.scenes.length > 0 ? timeline.scenes : timeline.overlays;
  const readingSeconds = clips.map(({ id }) => naturalSeconds.get(id) ?? 0);
  const frames = distributeFrames(readingSeconds, seconds, config.fps);
  const edits = clips.map(
    ({ id }, index) => ({ op: "update", id, duration: toSeconds(frames[index] ?? 1, config.fps) }) as const,
  );
  return { ...draft, manifest: applyEdits(draft.manifest, edits) };
}

function batchNotices({ brief, source }: GenerateRequest): string[] {
  const asked = asksForBatch(brief);
  const hasRows = source?.kind === "csv" || source?.kind === "json";
  return asked === "plainly" || (asked && hasRows) ? [`This is one video, the same for everyone. ${BATCH_HINT}`] : [];
}
