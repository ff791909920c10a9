import { type LearnedPreference, learnPreferences } from "./learn.ts";
import { profilePath, readProfile } from "./profile.ts";

export interface Preference extends LearnedPreference {
  scope: "project" | "global";
}

export interface Preferences {
  entries: Preference[];
  /** What the user said with their latest verdicts, newest first. */
  notes: { verdict: string; notes: string }[];
}

export const NO_PREFERENCES: Preferences = { entries: [], notes: [] };
const MAX_NOTES = 8;

/**
 * Reads the global profile and the project's. A pinned value beats a learned one. Between two of a kind, the project's
 * wins.
 */
export async function readPreferences(project?: string): Promise<Preferences> {
  const [global, own] = await Promise.all([
    readProfile(profilePath()),
    project === undefined ? undefined : readProfile(profilePath(project)),
  ]);
  const all: Preference[] = [
    ...learnPreferences(global).map((learned) => ({ ...learned, scope: "global" as const })),
    ...(own ? learnPreferences(own) : []).map((learned) => ({ ...learned, scope: "project" as const })),
  ];
  const ranked = all.toSorted((one, other) => Number(one.pinned) - Number(other.pinned));
  const remarks = [...global.evidence, ...(own?.evidence ?? [])].toSorted((one, other) =>
    other.at.localeCompare(one.at),
  );
  const notes = new Map(remarks.flatMap(({ verdict, notes }) => (notes ? [[notes, { verdict, notes }]] : [])));
  return {
    entries: [...new Map(ranked.map((preference) => [preference.key, preference])).values()],
    notes: [...notes.values()].slice(0, MAX_NOTES),
  };
}

export function findPreference({ entries }: Preferences, key: string): Preference | undefined {
  return entries.find((preference) => preference.key === key);
}

/** Only the preferences whose keys match, for filling one part of a manifest. */
export function selectPreferences(preferences: Preferences, keys: RegExp): Preferences {
  return { ...preferences, entries: preferences.entries.filter(({ key }) => keys.test(key)) };
}

/** A line for a tool's result, such as "format = square (global, chosen in 2 of the approved videos)". */
export function describePreference({ key, value, pinned, scope, evidence }: Preference): string {
  const count = (how: string): number => evidence.filter((support) => support.how === how).length;
  const reasons = [count("changed") && `chosen in ${count("changed")}`, count("kept") && `kept in ${count("kept")}`]
    .filter(Boolean)
    .join(" and ");
  return `${key} = ${value} (${scope}, ${pinned ? "pinned" : `${reasons} of the approved videos`})`;
}
