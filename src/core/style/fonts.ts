/** A font that ships in the package, so that a render is the same on every machine and offline. */
export interface BundledFont {
  family: string;
  package: string;
  /** The package's stylesheets to take faces from. */
  sheets: string[];
  /** The default is woff2. */
  format?: "woff";
  /** Fallbacks cover other scripts for every style, and are not chosen by name. */
  kind: "sans" | "serif" | "rounded" | "mono" | "fallback";
}

function variable(family: string, kind: BundledFont["kind"], sheets = ["wght.css"]): BundledFont {
  return { family, kind, sheets, package: `@fontsource-variable/${family.toLowerCase().replaceAll(" ", "-")}` };
}

export const BUNDLED_FONTS: BundledFont[] = [
  variable("Inter", "sans", ["opsz.css", "opsz-italic.css"]),
  variable("Archivo", "sans", ["wdth.css", "wdth-italic.css"]),
  variable("Bricolage Grotesque", "sans", ["standard.css"]),
  variable("Manrope", "sans"),
  variable("Space Grotesk", "sans"),
  variable("Fraunces", "serif", ["opsz.css", "opsz-italic.css"]),
  variable("Cormorant Garamond", "serif", ["wght.css", "wght-italic.css"]),
  variable("Nunito", "rounded", ["wght.css", "wght-italic.css"]),
  variable("Fredoka", "rounded"),
  variable("JetBrains Mono", "mono"),
  variable("Noto Sans Arabic", "fallback"),
  variable("Noto Sans Hebrew", "fallback"),
  variable("Noto Sans Devanagari", "fallback"),
  variable("Noto Sans Thai", "fallback"),
  variable("Noto Sans JP", "fallback"),
  variable("Noto Sans SC", "fallback"),
  variable("Noto Sans KR", "fallback"),
  // Its WOFF2 files hold their colours only as SVG, which Chromium does not draw.
  {
    family: "Noto Color Emoji",
    kind: "fallback",
    format: "woff",
    sheets: ["index.css"],
    package: "@fontsource/noto-color-emoji",
  },
];

export const FONT_FAMILIES: string[] = BUNDLED_FONTS.filter(({ kind }) => kind !== "fallback").map(
  ({ family }) => family,
);
