import { type Manifest, manifestSchema } from "../../core/model/schema.ts";
import { resolveStyle } from "../../core/style/resolve-style.ts";
import { catalog } from "../../render/scenes/catalog.ts";
import { type TransitionPair, transitionsFor } from "../plan/assemble.ts";
import type { ProjectAsset, SourceDocument } from "../plan/plan.ts";
import { applyPreferences, inferWithPreferences } from "../preferences/apply.ts";
import { describePreference, findPreference, type Preferences } from "../preferences/preferences.ts";
import { extractRequest, requestWithoutQuotes } from "./brief.ts";

export interface GenerateRequest {
  brief: string;
  source?: SourceDocument;
  assets: ProjectAsset[];
  folder: string;
  seconds?: number;
  format?: Manifest["format"];
  style?: Manifest["style"];
  /** Set when the video is to be narrated. */
  sound?: Pick<Manifest, "voice" | "captions" | "locale">;
  preferences: Preferences;
}

/** What the arguments, the brief and the preferences decide before any content is planned. */
export interface BaseSettings {
  /** A manifest with no scenes yet. */
  baseManifest: Manifest;
  /** The type of an overlay that the brief asks for. */
  overlay?: string;
  transitions: TransitionPair;
  /** A line for each preference that was applied. It is named after the result field that shows them. */
  profile: string[];
  /** The line to add to `profile` for a preferred transition, if the video turns out to have more than one scene. */
  transitionPreference: string[];
  notices: string[];
}

export function isLogo({ src, kind }: ProjectAsset): boolean {
  return kind === "image" && /logo[^\\/]*$/i.test(src);
}

export function chooseBaseSettings(generateRequest: GenerateRequest, defaultFormat?: Manifest["format"]): BaseSettings {
  const { preferences } = generateRequest;
  const request = extractRequest(generateRequest.brief);
  const inferred = inferWithPreferences({ description: requestWithoutQuotes(generateRequest.brief) }, preferences);
  const given = applyPreferences(
    {
      version: 1,
      format: generateRequest.format ?? inferred.suggestions.format ?? defaultFormat,
      style: generateRequest.style ?? { ...inferred.style, logo: generateRequest.assets.find(isLogo)?.src },
    },
    preferences,
  );
  const baseManifest = manifestSchema.parse(given.manifest);

  const transitionPreference = findPreference(preferences, "transition");
  const names = ["cut", ...Object.keys(catalog().transitions)];
  const requested = names.find((name) =>
    new RegExp(`(?<!\\b(no|without) )\\b${name}(s\\b| transitions?\\b)`, "i").test(request),
  );
  const regular = requested ?? names.find((name) => name === transitionPreference?.value);
  return {
    baseManifest,
    overlay: inferred.suggestions.overlay,
    transitions: regular
      ? { regular, betweenParts: regular }
      : transitionsFor(resolveStyle(baseManifest.style, catalog())),
    profile: [...(generateRequest.style ? [] : inferred.profile), ...given.profile],
    transitionPreference:
      transitionPreference && regular && !requested ? [describePreference(transitionPreference)] : [],
    // A brief need not describe a style, so there is no notice if none of its words did.
    notices: generateRequest.style || inferred.used.length === 0 ? [] : inferred.notices,
  };
}
