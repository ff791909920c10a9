import { type Manifest, manifestSchema } from "../manifest/schema.ts";
import { catalog } from "../scenes/catalog.ts";
import { resolveStyle } from "../style/resolve-style.ts";
import { applyTaste, inferWithTaste } from "../taste/apply.ts";
import { describePreference, preferred, type Taste } from "../taste/taste.ts";
import { type Transitions, transitionsFor } from "./assemble.ts";
import { requestIn, unquoted } from "./brief.ts";
import type { ProjectAsset, Source } from "./plan.ts";

export interface Order {
  brief: string;
  source?: Source;
  assets: ProjectAsset[];
  folder: string;
  seconds?: number;
  format?: Manifest["format"];
  style?: Manifest["style"];
  /** Set when the video is to be narrated. */
  sound?: Pick<Manifest, "voice" | "captions" | "locale">;
  taste: Taste;
}

/** What the arguments, the brief and the profile settle before there is any content. */
export interface Opening {
  /** A manifest with no scenes yet. */
  head: Manifest;
  /** The type of an overlay that the brief asks for. */
  overlay?: string;
  transitions: Transitions;
  profile: string[];
  /** The profile's line on transitions, which counts only if there turn out to be any. */
  habit: string[];
  notices: string[];
}

export function isLogo({ src, kind }: ProjectAsset): boolean {
  return kind === "image" && /logo[^\\/]*$/i.test(src);
}

export function openingFor(order: Order, usualFormat?: Manifest["format"]): Opening {
  const { taste } = order;
  const request = requestIn(order.brief);
  const inferred = inferWithTaste({ description: unquoted(order.brief) }, taste);
  const given = applyTaste(
    {
      version: 1,
      format: order.format ?? inferred.suggestions.format ?? usualFormat,
      style: order.style ?? { ...inferred.style, logo: order.assets.find(isLogo)?.src },
    },
    taste,
  );
  const head = manifestSchema.parse(given.manifest);

  const habit = preferred(taste, "transition");
  const names = ["cut", ...Object.keys(catalog().transitions)];
  const asked = names.find((name) =>
    new RegExp(`(?<!\\b(no|without) )\\b${name}(s\\b| transitions?\\b)`, "i").test(request),
  );
  const usual = asked ?? names.find((name) => name === habit?.value);
  return {
    head,
    overlay: inferred.suggestions.overlay,
    transitions: usual ? { usual, turning: usual } : transitionsFor(resolveStyle(head.style, catalog())),
    profile: [...(order.style ? [] : inferred.profile), ...given.profile],
    habit: habit && usual && !asked ? [describePreference(habit)] : [],
    // A brief need not describe a look, so it is no news that none of its words did.
    notices: order.style || inferred.used.length === 0 ? [] : inferred.notices,
  };
}
