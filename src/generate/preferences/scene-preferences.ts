import { attempt } from "../../core/errors/problem.ts";
import { validate } from "../../core/model/validate.ts";
import { bankScene } from "../../render/scenes/bank.ts";
import { catalog } from "../../render/scenes/catalog.ts";
import type { PlannedScene } from "../plan/plan.ts";
import { REMOVED } from "./choices.ts";
import { describePreference, findPreference, type Preferences } from "./preferences.ts";

/**
 * Swaps a scene's type for the one that the user usually picks, if that type takes the same props. A type that they
 * usually remove gets weight 0, so that it is the first to be trimmed.
 */
export function applyScenePreference(
  plannedScene: PlannedScene,
  preferences: Preferences,
  profile: string[],
): PlannedScene {
  const preference = findPreference(preferences, `scene.${plannedScene.type}`);
  if (!preference) return plannedScene;
  const type = String(preference.value);
  const acceptsProps =
    catalog().scenes.some((scene) => scene.type === type) &&
    attempt([], () => validate(bankScene(type).definition.props, plannedScene.props));
  if (type === REMOVED) return { ...plannedScene, weight: 0 };
  if (!acceptsProps) return plannedScene;
  profile.push(describePreference(preference));
  return { ...plannedScene, type };
}

/** The user's scene preferences and latest notes, in words for a model's prompt. */
export function describePreferencesForModel({ entries, notes }: Preferences): string {
  const scenes = entries.filter(({ key }) => key.startsWith("scene."));
  const lines = [
    ...scenes.map(({ key, value }) =>
      value === REMOVED ? `They remove ${key.slice(6)} scenes.` : `They replace ${key.slice(6)} with ${value}.`,
    ),
    ...notes.map(
      ({ verdict, notes: text }) =>
        `On ${verdict === "approve" ? "approving" : "rejecting"} a video: ${JSON.stringify(text)}`,
    ),
  ];
  return lines.join("\n") || "(Nothing yet.)";
}
