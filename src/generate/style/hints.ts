import type { Font, Style } from "../../core/model/style.ts";
import type { BundledFont } from "../../core/style/fonts.ts";

export type BackgroundTone = "light" | "dark";

/** The style settings that some words ask for. The object is flat, so that hints can be merged field by field. */
export interface StyleHints extends Partial<Style["shape"] & Style["motion"] & Style["layout"] & Font> {
  colors?: { background: string; accent: string };
  tone?: BackgroundTone;
  monochrome?: boolean;
  /** The kind of the display font. The fields of `Font` are for the display font too. */
  kind?: BundledFont["kind"];
  notKind?: BundledFont["kind"];
  backdrop?: string;
  format?: string;
  /** The type of an overlay scene. */
  overlay?: string;
  transparent?: boolean;
}

export interface VocabularyTerm {
  /**
   * A trait, such as "serif", names a setting outright. It wins over a mood ("playful"), which wins over a subject
   * ("finance").
   */
  rank: "subject" | "mood" | "trait";
  phrases: string[];
  hints: StyleHints;
  /** The hints for its negation, as in "no glow". If there are none, a negation only leaves `hints` out. */
  whenNegated?: StyleHints;
}

export function defineTerms(
  rank: VocabularyTerm["rank"],
  rows: [phrases: string, hints: StyleHints, whenNegated?: StyleHints][],
): VocabularyTerm[] {
  return rows.map(([phrases, hints, whenNegated]) => ({ rank, phrases: phrases.split(", "), hints, whenNegated }));
}

export function describeHints({ colors, ...fields }: StyleHints): string {
  const parts = Object.entries(fields).map(([key, value]) => {
    if (key === "tone") return `${value} background`;
    if (key === "kind" || key === "notKind") return `${key === "kind" ? "" : "no "}${value} type`;
    if (typeof value === "boolean") return value ? key : `not ${key}`;
    return `${key} ${value}`;
  });
  return [...(colors ? ["colours where none are named"] : []), ...parts].join(", ");
}
