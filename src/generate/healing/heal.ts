import { z } from "zod";
import { errorKind } from "../../core/errors/codes.ts";
import { collect, fail, formatProblem, type Problem, ScenewrightError } from "../../core/errors/problem.ts";
import type { JsonObject } from "../../core/json.ts";
import { applyEdits, type Edit, editSchema } from "../../core/model/edits.ts";
import { sceneNameSchema } from "../../core/model/schema.ts";
import { validate } from "../../core/model/validate.ts";
import { parseJson } from "../../platform/files/read-text.ts";
import type { Task } from "../../platform/process/task.ts";
import { checkResolved } from "../../project/check/check-manifest.ts";
import type { Finding } from "../../project/check/finding.ts";
import { type ResolvedVideo, resolveVideo } from "../../project/resolve/resolve-video.ts";
import { readScene } from "../../project/store/scene-files.ts";
import { renderPrompt } from "../../providers/ai/prompts.ts";
import type { ModelSession } from "../../providers/ai/session.ts";
import { dryRunCustomScenes } from "../../render/frames/dry-run.ts";
import { autofixScene } from "../../render/scenes/autofix.ts";
import { patchCode } from "../../render/scenes/patch.ts";
import { describeDraft, type VideoDraft } from "./draft.ts";

const MAX_REPAIRS = 3;

/**
 * What a model answers to change a draft. Strict structured output allows no free-form objects, so each edit is JSON in
 * a string.
 */
export const modelChangeSchema = z.object({
  summary: z.string().describe("What you changed, in one sentence."),
  edits: z.array(z.string()).describe("Each is one edit, as JSON."),
  code: z.array(z.object({ type: z.string(), find: z.string().optional(), replace: z.string() })),
});

export type ModelChange = z.infer<typeof modelChangeSchema>;

export interface HealAttempt {
  summary: string;
  edits: string[];
  /** The types of the custom scenes that the attempt changed. */
  code: string[];
  /** Absent if the attempt worked. */
  error?: string;
}

export interface HealResult {
  draft: VideoDraft;
  video: ResolvedVideo;
  findings: Finding[];
  attempts: HealAttempt[];
}

export interface HealOptions {
  folder: string;
  /** Whether the model must fix an error that the check found. A revision is not blamed for older errors. */
  mustFix: (finding: Finding) => Promise<boolean>;
  /** When the repairs run out, return the last draft that renders, with its findings, and do not throw. */
  keepLastRenderable?: boolean;
}

async function applyChange({ manifest, code }: VideoDraft, change: ModelChange, folder: string): Promise<VideoDraft> {
  const edits = change.edits.map(
    (text, index): Edit => validate(editSchema, parseJson(text, `edits[${index}]`), ["edits", index]),
  );
  const changed = new Map(code);
  for (const [index, { type, find, replace }] of change.code.entries()) {
    const place = `code[${index}]`;
    validate(sceneNameSchema, type, ["code", index, "type"]);
    const current = changed.get(type) ?? (await readScene(folder, type));
    if (find && current === undefined)
      fail(
        "unknown-scene",
        place,
        `there is no custom scene "${type}" to patch.`,
        "A bank scene is changed through its props and the style.",
      );
    changed.set(type, (await autofixScene(find ? patchCode(current ?? "", [{ find, replace }], place) : replace)).code);
  }
  const edited: JsonObject = applyEdits(manifest, edits);
  return { manifest: edited, code: changed };
}

/** Compiles, runs and checks a draft. It throws if the draft would not render. */
export async function checkDraft(
  { manifest, code }: VideoDraft,
  folder: string,
  task: Task,
): Promise<Pick<HealResult, "video" | "findings">> {
  const quiet = { ...task, progress: () => undefined };
  const video = await resolveVideo(manifest, folder, quiet, code);
  await dryRunCustomScenes(video, quiet);
  return { video, findings: await checkResolved(video, folder, quiet, code) };
}

/**
 * Applies a change in memory and checks the result. On a failure, the model gets the exact error and is asked to fix
 * only that. Nothing is written to disk, so there is nothing to roll back if it gives up.
 */
export async function heal(
  session: ModelSession,
  start: VideoDraft,
  first: ModelChange,
  { folder, mustFix, keepLastRenderable }: HealOptions,
): Promise<HealResult> {
  const { task } = session;
  const attempts: HealAttempt[] = [];
  let draft = start;
  let change = first;
  let renderable: HealResult | undefined;
  for (;;) {
    const problems: Problem[] = [];
    const attempt: HealAttempt = {
      summary: change.summary,
      edits: change.edits,
      code: [...new Set(change.code.map(({ type }) => type))],
    };
    attempts.push(attempt);
    task.progress({ fraction: 0.5 + attempts.length / 10, message: `Checking attempt ${attempts.length}` });
    const next = await applyChange(draft, change, folder).catch((error) => collect(problems, error));
    draft = next ?? draft;
    const checked = next && (await checkDraft(next, folder, task).catch((error) => collect(problems, error)));
    task.signal.throwIfAborted();
    // No change to the video can mend a fault of the machine, so the model is not paid to try.
    if (problems.some(({ code }) => errorKind(code).fault === "machine")) throw new ScenewrightError(problems);

    for (const finding of checked?.findings.filter(({ severity }) => severity === "error") ?? []) {
      const { code, scene = "", message, hint, fix } = finding;
      if (await mustFix(finding))
        problems.push({ code, path: scene, message, hint: fix ? `This edit mends it: ${JSON.stringify(fix)}` : hint });
    }
    if (checked) renderable = { ...checked, draft, attempts };
    if (renderable && problems.length === 0) return renderable;

    attempt.error = problems.map(formatProblem).join("\n");
    if (attempts.length > MAX_REPAIRS) {
      if (keepLastRenderable && renderable) return renderable;
      throw buildHealingError(attempts);
    }
    const note = next
      ? "Your last change is already in what follows."
      : `None of your last change was applied. It was: ${JSON.stringify(change)}`;
    const text = renderPrompt("repair", {
      errors: attempt.error,
      note,
      state: await describeDraft(draft, folder, JSON.stringify(change)),
    });
    change = await session.ask({ name: "repair", text, schema: modelChangeSchema });
  }
}

function buildHealingError(attempts: HealAttempt[]): ScenewrightError {
  const hint = "Say it another way, or make the change with edit_video or write_scene. The attempts follow.";
  return new ScenewrightError([
    {
      code: "healing-failed",
      path: "",
      message: `it still failed after ${MAX_REPAIRS} repairs, and was rolled back.`,
      hint,
    },
    ...attempts.map(({ summary, edits, code, error = "" }, index) => ({
      code: "attempt",
      path: `attempt ${index + 1}`,
      message: [summary, ...edits, ...code.map((type) => `(code of ${type})`)].join(" ").slice(0, 600),
      hint: error.slice(0, 1500),
    })),
  ]);
}
