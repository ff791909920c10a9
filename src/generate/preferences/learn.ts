import type { ChoiceValue, Evidence, Profile } from "./profile.ts";

/** A change is a deliberate act. Leaving something alone may be indifference, and a rejection may be about anything. */
const WEIGHTS = { changed: 3, kept: 1, rejected: -1.2 };
/** Each later approval that involves a choice multiplies the earlier scores by this. */
const DECAY = 0.75;
/**
 * The score that makes a value a preference. A style takes one approval. Anything else takes one change, or three
 * approvals in a row.
 */
const ADOPTED_AT = { style: 1, other: 2.2 };
const DROPPED_AT = 1;
/**
 * A value that was approved twice is a habit. Another replaces it only once it is in two of the last three approved
 * videos.
 */
const HABIT = { videos: 2, window: 3 };

interface SupportingEvidence {
  video: string;
  at: string;
  how: keyof typeof WEIGHTS;
  from?: ChoiceValue;
}

export interface LearnedPreference {
  key: string;
  value: NonNullable<ChoiceValue>;
  pinned: boolean;
  /** Its current score: the weighted sum of its evidence. */
  strength: number;
  evidence: SupportingEvidence[];
}

function observeChoice(
  key: string,
  { video, at, verdict, changed, kept }: Evidence,
): (SupportingEvidence & { value: ChoiceValue }) | undefined {
  const change = changed[key];
  const value = change ? change.to : key in kept ? kept[key] : key.startsWith("style.") ? null : undefined;
  if (value === undefined) return undefined;
  if (verdict === "reject") return { video, at, value, how: "rejected" };
  return change ? { video, at, value, how: "changed", from: change.from } : { video, at, value, how: "kept" };
}

/** Replays the evidence for one key, oldest first, to find the value that is preferred now. */
function learnPreference(key: string, { evidence, pinned }: Profile): LearnedPreference | undefined {
  const observations = evidence.flatMap((entry) => observeChoice(key, entry) ?? []);
  const scores = new Map<ChoiceValue, number>();
  const approved: ChoiceValue[] = [];
  const score = (value: ChoiceValue): number => scores.get(value) ?? 0;
  const adoptedAt = key.startsWith("style.") ? ADOPTED_AT.style : ADOPTED_AT.other;
  let adopted: ChoiceValue | undefined;
  for (const { value, how } of observations) {
    if (how !== "rejected") {
      for (const [other, earlier] of scores) scores.set(other, earlier * DECAY);
      approved.push(value);
    }
    scores.set(value, score(value) + WEIGHTS[how]);
    if (how === "rejected") {
      if (value === adopted && score(value) < DROPPED_AT) adopted = undefined;
      continue;
    }
    const countIn = (which: ChoiceValue, among: ChoiceValue[]): number =>
      among.filter((other) => other === which).length;
    // Leaving the default alone (null) does not count as a habit.
    const habit = adopted != null && countIn(adopted, approved) >= HABIT.videos;
    const proven = !habit || countIn(value, approved.slice(-HABIT.window)) >= HABIT.videos;
    const stronger = adopted === undefined || (adopted === null && how === "changed") || score(value) > score(adopted);
    if (proven && stronger && score(value) >= adoptedAt) adopted = value;
  }

  const value = key in pinned ? pinned[key] : adopted;
  if (value == null) return undefined;
  const support = observations.filter((entry) => entry.value === value).map(({ value: _value, ...rest }) => rest);
  return { key, value, pinned: key in pinned, strength: Math.round(score(value) * 10) / 10, evidence: support };
}

export function learnPreferences(profile: Profile): LearnedPreference[] {
  const keys = new Set([
    ...Object.keys(profile.pinned),
    ...profile.evidence.flatMap(({ changed, kept }) => [...Object.keys(changed), ...Object.keys(kept)]),
  ]);
  return [...keys].sort().flatMap((key) => learnPreference(key, profile) ?? []);
}
