import { dirname } from "node:path";
import { fail } from "../../core/errors/problem.ts";
import { suggest } from "../../core/errors/suggest.ts";
import { assertRevision, currentRevision } from "../../project/store/history.ts";
import { readVideo, videoPath } from "../../project/store/video-file.ts";
import {
  describePreference,
  findPreference,
  type Preference,
  type Preferences,
  readPreferences,
} from "../preferences/preferences.ts";
import { type Evidence, profilePath } from "../preferences/profile.ts";
import { forgetPreference, pinPreference, recordVerdict } from "../preferences/record.ts";

interface FeedbackOptions {
  video: string;
  verdict: Evidence["verdict"];
  notes?: string;
  /** The revision that the user saw. The verdict is refused if the video has changed since. */
  revision?: number;
}

/** Records a verdict. Describes what changed since the first draft, and which preferences were learned or dropped. */
export async function learnFromFeedback({
  video,
  verdict,
  notes,
  revision,
}: FeedbackOptions): Promise<{ changed: string[]; learned: string[]; dropped: string[] }> {
  const file = await readVideo(video);
  assertRevision(await currentRevision(file.path), revision);
  const before = await readPreferences(file.folder);
  const { changed } = await recordVerdict(file, verdict, notes);
  const after = await readPreferences(file.folder);
  const learned = after.entries.filter(({ key, value }) => findPreference(before, key)?.value !== value);
  const dropped = before.entries.filter(({ key }) => !findPreference(after, key));
  return {
    changed: Object.entries(changed).map(([key, { from, to }]) => `${key}: ${from ?? "default"} → ${to ?? "default"}`),
    learned: learned.map(describePreference),
    dropped: dropped.map(({ key }) => key),
  };
}

interface PreferenceChanges {
  /** A manifest, to include its project's profile and to pin there. */
  video?: string;
  /** `KEY=VALUE`, or `KEY` alone to pin its current value. */
  pin?: string;
  forget?: string;
}

/** Pins or forgets a preference if asked. Returns the preferences as they then are, with the files that hold them. */
export async function updatePreferences({
  video,
  pin,
  forget,
}: PreferenceChanges): Promise<Preferences & { files: string[] }> {
  const project = video === undefined ? undefined : dirname(videoPath(video));
  const before = await readPreferences(project);
  // An unknown key fails here, before anything is changed.
  if (forget !== undefined) requirePreference(before, forget, "forget");
  if (pin !== undefined) {
    const [, key = "", text] = /^\s*([^=]*?)\s*(?:=\s*(.*?)\s*)?$/s.exec(pin) ?? [];
    const value = text ?? requirePreference(before, key, "pin").value;
    await pinPreference(key, text !== undefined && /^\d*\.?\d+$/.test(text) ? Number(text) : value, project);
  }
  if (forget !== undefined) {
    if (project !== undefined) await forgetPreference(forget, project);
    await forgetPreference(forget);
  }
  return { ...(await readPreferences(project)), files: [...new Set([profilePath(project), profilePath()])] };
}

function requirePreference(preferences: Preferences, key: string, place: string): Preference {
  const found = findPreference(preferences, key);
  if (found) return found;
  const keys = preferences.entries.map((known) => known.key);
  const hint = keys.length > 0 ? suggest(key, keys) : "Nothing has been learned yet.";
  return fail("unknown-preference", place, `nothing is known of "${key}".`, hint);
}
