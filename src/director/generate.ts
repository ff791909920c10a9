import type { Session } from "../ai/session.ts";
import type { Task } from "../host/task.ts";
import { applyEdits } from "../manifest/edits.ts";
import { resolveFormat } from "../manifest/format.ts";
import { type JsonObject, mergePatch } from "../manifest/json.ts";
import { attempt, collect } from "../manifest/problem.ts";
import { orientationOf } from "../manifest/safe-area.ts";
import { toSeconds } from "../manifest/time.ts";
import { validate } from "../manifest/validate.ts";
import { resolveVideo } from "../project/resolve.ts";
import { bankScene } from "../scenes/bank.ts";
import { catalog } from "../scenes/catalog.ts";
import { applyTaste } from "../taste/apply.ts";
import { REMOVED } from "../taste/features.ts";
import { describePreference, preferred, type Taste } from "../taste/taste.ts";
import { describeDropped, entriesFor, shareOut, trimToLength } from "./assemble.ts";
import { asksForBatch, BATCH_HINT, lengthAskedFor, requestIn } from "./brief.ts";
import type { Draft } from "./draft.ts";
import { unsourcedFigures } from "./figures.ts";
import { examine, type Healed, heal } from "./heal.ts";
import { narratePlan } from "./narration/narrate-plan.ts";
import { soundSettings } from "./narration/sound-settings.ts";
import { type Order, openingFor } from "./opening.ts";
import type { Beat, Plan } from "./plan.ts";
import { planByModel } from "./plan-by-model.ts";
import { planByRules } from "./planner/plan-by-rules.ts";
import { languageOf } from "./story/languages.ts";

export type Generated = Healed & { notices: string[]; profile: string[] };

/** What a model aims for, and the most that is kept, when no length is asked for. */
const UNASKED = { aim: 30, most: 60 };

export async function generate(order: Order, session: Session | undefined, task: Task): Promise<Generated> {
  const { brief, source, assets, folder, taste } = order;
  const { head, overlay, transitions, profile, habit, notices: styleNotices } = openingFor(order);
  const seconds = order.seconds ?? lengthAskedFor(requestIn(brief));
  const format = resolveFormat(head.format);

  const plan: Plan & Partial<Pick<Draft, "code">> = session
    ? await planByModel(session, {
        ...order,
        seconds: seconds ?? UNASKED.aim,
        format: orientationOf(format.width, format.height),
        taste: tasteInWords(taste),
      })
    : await planByRules({
        source,
        brief,
        assets,
        projectFolder: folder,
        overlay: source ? undefined : overlay,
      });
  const notices = [...batchNotices(order), ...plan.notices, ...styleNotices];
  const beats = plan.beats.map((beat) => toTaste(beat, taste, profile));
  const code = plan.code ?? new Map<string, string>();

  if (beats.length > 1) profile.push(...habit);
  const narrated = order.sound !== undefined && beats.some(({ over }) => over === undefined);
  if (order.sound && !narrated) notices.push("Overlays alone have no narration: only scenes do.");

  const manifestOf = (keep?: Set<number>): JsonObject => {
    const { scenes, overlays } = entriesFor(beats, transitions, keep);
    const choices = { ...taste, preferences: taste.preferences.filter(({ key }) => key.startsWith("props.")) };
    const lists = applyTaste(
      { ...(scenes.length > 0 && { scenes }), ...(overlays.length > 0 && { overlays }) },
      choices,
    );
    if (keep) profile.push(...lists.profile);
    const said = beats.flatMap(({ narration }) => narration ?? []).join(" ");
    const sound = said && soundSettings(order, { style: head.style, scenes, language: languageOf(said) }, profile);
    return mergePatch({ version: 1, title: plan.title }, { ...head, ...sound, ...lists.manifest });
  };

  // A draft that does not resolve has no lengths yet. It is healed first, and keeps all its beats.
  const whole = await resolveVideo(manifestOf(), folder, task, code).catch((error) =>
    session ? collect([], error) : Promise.reject(error),
  );
  const natural = entriesFor(beats, transitions).ids.map((id) => whole?.natural.get(id) ?? 0);
  const keep = narrated
    ? await narratePlan({ title: plan.title, brief, source, beats, natural, seconds, most: UNASKED.most }, session)
    : trimToLength(beats, natural, seconds ?? UNASKED.most);
  if (keep.size < beats.length)
    notices.push(
      `${beats.length - keep.size} of ${beats.length} scenes were left out to keep to ${seconds ?? UNASKED.most} s: ${describeDropped(beats, keep)}. Ask for a longer video to keep them.`,
    );

  const finish = async (draft: Draft): Promise<Healed> => {
    task.progress({ fraction: 0.5, message: "Checking" });
    // With no model there is nobody to heal it, and it is checked once it has been spoken.
    if (!session && beats.some(({ narration }) => narration))
      return { video: await resolveVideo(draft.manifest, folder, task), findings: [], draft, attempts: [] };
    if (!session) return { ...(await examine(draft, folder, task)), draft, attempts: [] };
    const first = { summary: "The first draft.", edits: [], code: [] };
    return heal(session, draft, first, { folder, counts: async () => true, settle: true });
  };
  const timed = async (draft: Draft): Promise<Draft> => {
    if (seconds === undefined || narrated) return draft;
    const { timeline, natural: needs } = await resolveVideo(draft.manifest, folder, task, draft.code);
    const clips = timeline.scenes.length > 0 ? timeline.scenes : timeline.overlays;
    const frames = shareOut(
      clips.map(({ id }) => needs.get(id) ?? 0),
      seconds,
      format.fps,
    );
    const edits = clips.map(
      ({ id }, index) => ({ op: "update", id, duration: toSeconds(frames[index] ?? 1, format.fps) }) as const,
    );
    return { ...draft, manifest: applyEdits(draft.manifest, edits) };
  };

  const start = { manifest: manifestOf(keep), code };
  let healed = await finish(whole ? await timed(start) : start);
  const isOff = ({ video: { timeline } }: Healed): boolean =>
    seconds !== undefined && !narrated && Math.abs(timeline.frames / format.fps - seconds) > 0.5;
  if (healed.attempts.length > 1 && isOff(healed)) {
    const draft = await timed(healed.draft);
    healed = { ...healed, ...(await examine(draft, folder, task)), draft };
  }
  if (isOff(healed))
    notices.push(
      `The content fills ${Math.round(healed.video.timeline.frames / format.fps)} s of the ${seconds} s that were asked for. Any longer and it would stand still.`,
    );

  // The rules copy or compute their figures. Only a model can make one up.
  const unsourced = session ? unsourcedFigures(healed.video, `${brief}\n${source?.text ?? ""}`) : [];
  return { ...healed, findings: [...healed.findings, ...unsourced], notices, profile: [...new Set(profile)] };
}

function batchNotices({ brief, source }: Order): string[] {
  const asked = asksForBatch(brief);
  const hasRows = source?.kind === "csv" || source?.kind === "json";
  return asked === "plainly" || (asked && hasRows) ? [`This is one video, the same for everyone. ${BATCH_HINT}`] : [];
}

/** A scene that the user swaps for another is swapped, where the other takes the same props. One that they remove goes first. */
function toTaste(beat: Beat, taste: Taste, profile: string[]): Beat {
  const preference = preferred(taste, `scene.${beat.type}`);
  if (!preference) return beat;
  const type = String(preference.value);
  const fits =
    catalog().scenes.some((scene) => scene.type === type) &&
    attempt([], () => validate(bankScene(type).definition.props, beat.props));
  if (type === REMOVED) return { ...beat, weight: 0 };
  if (!fits) return beat;
  profile.push(describePreference(preference));
  return { ...beat, type };
}

function tasteInWords({ preferences, notes }: Taste): string {
  const scenes = preferences.filter(({ key }) => key.startsWith("scene."));
  const lines = [
    ...scenes.map(({ key, value }) =>
      value === REMOVED ? `They remove ${key.slice(6)} scenes.` : `They replace ${key.slice(6)} with ${value}.`,
    ),
    ...notes.map(
      ({ verdict, notes: said }) =>
        `On ${verdict === "approve" ? "approving" : "rejecting"} a video: ${JSON.stringify(said)}`,
    ),
  ];
  return lines.join("\n") || "(Nothing yet.)";
}
