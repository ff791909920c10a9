import type { Font, Style } from "../../core/model/style.ts";
import type { BundledFont } from "../../core/style/fonts.ts";

export type BackgroundTone = "light" | "dark";

/** What some words ask for. It is flat, so that a stronger wish overrides a weaker one field by field. */
export interface StyleHints extends Partial<Style["shape"] & Style["motion"] & Style["layout"] & Font> {
  colors?: { background: string; accent: string };
  tone?: BackgroundTone;
  monochrome?: boolean;
  /** Of the display font, as are the fields of `Font`. */
  kind?: BundledFont["kind"];
  notKind?: BundledFont["kind"];
  backdrop?: string;
  format?: string;
  /** The type of an overlay scene. */
  overlay?: string;
  transparent?: boolean;
}

export interface VocabularyTerm {
  /** A trait names a property outright. It beats a mood, and a mood beats a subject. */
  rank: "subject" | "mood" | "trait";
  phrases: string[];
  hints: StyleHints;
  /** What its negation asks for. With none, negation only withholds the wish. */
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
