import { existsSync } from "node:fs";
import { join } from "node:path";
import { z } from "zod";
import { LIMITS } from "../../core/limits.ts";
import { validate } from "../../core/model/validate.ts";
import { homeFolder } from "../../platform/files/locations.ts";
import { withLock } from "../../platform/files/lock.ts";
import { parseJson, readText } from "../../platform/files/read-text.ts";
import { writeAtomic } from "../../platform/files/write-atomic.ts";

/** The value of a choice. `null` means the default of the style or the scene. */
export const choiceValueSchema = z.union([z.string(), z.number(), z.boolean(), z.null()]);
export type ChoiceValue = z.infer<typeof choiceValueSchema>;

/** A video's choices, by key, such as `style.colors.accent`. */
export type VideoChoices = Record<string, ChoiceValue>;

const evidenceSchema = z.object({
  at: z.string(),
  video: z.string(),
  verdict: z.enum(["approve", "reject"]),
  notes: z.string().optional(),
  /** What the user changed between the first draft and this verdict. */
  changed: z.record(z.string(), z.object({ from: choiceValueSchema, to: choiceValueSchema })),
  /** What the user left as it was. A style key that is in neither record kept the base style's value. */
  kept: z.record(z.string(), choiceValueSchema),
});

const profileSchema = z.object({
  version: z.literal(1).describe("This release reads version 1 of a profile."),
  pinned: z.record(z.string(), choiceValueSchema).default({}),
  /** Oldest first. */
  evidence: z.array(evidenceSchema).default([]),
});

export type Evidence = z.infer<typeof evidenceSchema>;
export type Profile = z.infer<typeof profileSchema>;

/** The path of a project's profile, or of the global one if no project is given. */
export function profilePath(project?: string): string {
  return project === undefined ? join(homeFolder(), "profile.json") : join(project, ".scenewright", "profile.json");
}

export async function readProfile(path: string): Promise<Profile> {
  const json = existsSync(path) ? parseJson(await readText(path, LIMITS.manifestBytes), path) : { version: 1 };
  return validate(profileSchema, json, [`${path}: profile`], "Mend the file, or move it away to start afresh.");
}

export function changeProfile(path: string, change: (profile: Profile) => Profile): Promise<void> {
  return withLock(path, async () => {
    const { evidence, ...rest } = change(await readProfile(path));
    await writeAtomic(path, `${JSON.stringify({ ...rest, evidence: evidence.slice(-LIMITS.verdicts) }, null, 2)}\n`);
  });
}
