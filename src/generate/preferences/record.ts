import { dirname } from "node:path";
import { attempt, fail, failOnAny, type Problem, quote } from "../../core/errors/problem.ts";
import { suggest } from "../../core/errors/suggest.ts";
import { LIMITS } from "../../core/limits.ts";
import { formatSchema } from "../../core/model/format.ts";
import { parseManifest } from "../../core/model/parse.ts";
import { styleObjectSchema } from "../../core/model/style.ts";
import { validate } from "../../core/model/validate.ts";
import { resolveStyle } from "../../core/style/resolve-style.ts";
import { parseJson } from "../../platform/files/read-text.ts";
import { withDefaults } from "../../project/resolve/resolve-template.ts";
import { FIRST_DRAFT, recentRevisions } from "../../project/store/history.ts";
import type { VideoFile } from "../../project/store/video-file.ts";
import { VOICE_PROVIDER_NAMES } from "../../providers/speech/adapters/index.ts";
import { catalog } from "../../render/scenes/catalog.ts";
import { patchAt } from "./apply.ts";
import { compareDrafts, designPropsOf, REMOVED, STYLE_KEYS } from "./choices.ts";
import { type ChoiceValue, changeProfile, type Evidence, profilePath } from "./profile.ts";
import { captionChoices, parseVoiceChoice } from "./speech.ts";

/**
 * Stores a verdict in the project's profile and the global one. Approving, or rejecting, one draft twice counts once.
 */
export async function recordVerdict(
  { path, json }: VideoFile,
  verdict: Evidence["verdict"],
  notes: string | undefined,
): Promise<Evidence> {
  const problems: Problem[] = [];
  const last = parseManifest(withDefaults(json), problems);
  failOnAny(problems);
  const revisions = await recentRevisions(path, LIMITS.revisions);
  const draft = revisions.find(({ summary }) => FIRST_DRAFT.test(summary)) ?? revisions.at(-1);
  const first = (draft && attempt([], () => parseManifest(withDefaults(parseJson(draft.text, path)), []))) ?? last;

  const evidence: Evidence = {
    at: new Date().toISOString(),
    video: path,
    verdict,
    notes,
    ...compareDrafts(first, last),
  };
  const superseded = (old: Evidence): boolean =>
    old.video === path && old.verdict === verdict && old.at >= (draft?.at ?? "");
  for (const file of [profilePath(dirname(path)), profilePath()]) {
    await changeProfile(file, (profile) => {
      const remarks = [...profile.evidence.filter(superseded), evidence].flatMap((entry) => entry.notes ?? []);
      return {
        ...profile,
        evidence: [
          ...profile.evidence.filter((old) => !superseded(old)),
          { ...evidence, notes: [...new Set(remarks)].join(" ").slice(-2000) || undefined },
        ],
      };
    });
  }
  return evidence;
}

/** The values that a key may take, or undefined if a schema checks them. It throws for an unknown key. */
function optionsFor(key: string, place: string): unknown[] | undefined {
  const { scenes, styles, transitions } = catalog();
  const types = scenes.map(({ type }) => type);
  const options = new Map<string, unknown[] | undefined>([
    ["style.base", Object.keys(styles)],
    ["format", formatSchema.options[0].options],
    ["transition", ["cut", ...Object.keys(transitions)]],
    ["voice", undefined],
    ...captionChoices().map(([name, values]): [string, unknown[]] => [`captions.${name}`, values]),
    ...STYLE_KEYS.map((name): [string, undefined] => [name, undefined]),
    ...types.map((type): [string, unknown[]] => [`scene.${type}`, [REMOVED, ...types]]),
    ...types.flatMap((type) =>
      designPropsOf(type).map(([prop, values]): [string, unknown[]] => [`props.${type}.${prop}`, values]),
    ),
  ]);
  if (!options.has(key))
    fail("unknown-preference", place, `there is no preference "${key}".`, suggest(key, [...options.keys()]));
  return options.get(key);
}

export async function pinPreference(key: string, value: NonNullable<ChoiceValue>, project?: string): Promise<void> {
  const options = optionsFor(key, "pin");
  if (options && !options.includes(value))
    fail("unknown-value", "pin", `${key} cannot be ${quote(value)}.`, suggest(String(value), options.map(String)));
  if (key === "voice" && !parseVoiceChoice(value)) {
    const names = `${VOICE_PROVIDER_NAMES.slice(0, -1).join(", ")} or ${VOICE_PROVIDER_NAMES.at(-1)}`;
    const hint = `Write ${names}, with a voice's name after a colon if you like: "openai:alloy".`;
    fail("unknown-value", "pin", `voice cannot be ${quote(value)}.`, hint);
  }
  if (key.startsWith("style.") && !options)
    resolveStyle(validate(styleObjectSchema, patchAt(key, value).style, ["style"]), catalog());
  await changeProfile(profilePath(project), (profile) => ({ ...profile, pinned: { ...profile.pinned, [key]: value } }));
}

/** Drops a choice's pin and all its evidence. */
export async function forgetPreference(key: string, project?: string): Promise<void> {
  const without = <T>(record: Record<string, T>): Record<string, T> =>
    Object.fromEntries(Object.entries(record).filter(([name]) => name !== key));
  await changeProfile(profilePath(project), ({ evidence, pinned, ...rest }) => ({
    ...rest,
    pinned: without(pinned),
    evidence: evidence.map((entry) => ({ ...entry, changed: without(entry.changed), kept: without(entry.kept) })),
  }));
}
