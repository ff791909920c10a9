import { z } from "zod";
import { colorSchema } from "../color.ts";

const colors = z.strictObject({
  background: colorSchema,
  text: colorSchema,
  accent: colorSchema.describe("The one colour that marks what matters. Use it as a fill."),
  accentText: colorSchema.describe("The accent as type: readable on background and surface."),
  onAccent: colorSchema.describe("Type on an accent fill."),
  surface: colorSchema.describe("Panels and plates."),
  muted: colorSchema.describe("Secondary type: readable on background and surface."),
  line: colorSchema.describe("Rules, tracks and data that is not the point. Never type."),
  positive: colorSchema,
  negative: colorSchema,
});

const font = z.strictObject({
  family: z.string().min(1).max(100).describe("A bundled family."),
  src: z.string().min(1).max(4096).optional().describe("Your own WOFF2, WOFF, TTF or OTF file, in place of a family."),
  weight: z.int().min(100).max(1000),
  tracking: z.number().min(-0.1).max(0.5).describe("Letter spacing in em."),
  leading: z.number().min(0.8).max(2).describe("Line height in em."),
  width: z.number().min(50).max(150).describe("Per cent, for families with a width axis."),
  case: z.enum(["none", "upper"]),
  italic: z.boolean(),
});

const shape = z.strictObject({
  radius: z.number().min(0).max(64).describe("Corner radius in pixels at 1080p."),
  stroke: z.number().min(1).max(12).describe("Weight of rules and outlines."),
  slant: z.number().min(0).max(20).describe("Degrees by which plates and bars lean."),
  panel: z.enum(["fill", "outline", "rule"]).describe("A panel is filled, outlined, or only ruled at its top."),
  shadow: z.enum(["none", "soft", "hard", "glow"]),
  emphasis: z.enum(["color", "italic", "underline", "highlight"]).describe("How the word that matters is marked."),
});

const motion = z.strictObject({
  pace: z.number().min(0.5).max(2).describe("1 is normal, and more is faster."),
  enter: z.enum(["rise", "slide", "pop", "wipe", "fade", "blur"]),
  bounce: z.number().min(0).max(0.1).describe("Overshoot, as a fraction of the move."),
});

const layout = z.strictObject({
  align: z.enum(["start", "center"]).describe("Where type sits when a scene can go either way."),
  spacing: z.number().min(0.7).max(1.4).describe("Multiplies the gaps."),
  scale: z.number().min(0.8).max(1.4).describe("Draws overlays larger or smaller. Scenes always fill the frame."),
});

export type Font = z.infer<typeof font>;
export type FontRole = "display" | "body" | "label" | "mono";

/** A complete style. Scenes take all their colours and fonts from it. */
export interface Style {
  base: string;
  colors: z.infer<typeof colors>;
  fonts: Record<FontRole, Font>;
  shape: z.infer<typeof shape>;
  motion: z.infer<typeof motion>;
  layout: z.infer<typeof layout>;
  backdrop: string;
  /** A file, for `<Img>` or `useAsset`. */
  logo?: string;
}

const someFont = z
  .union([z.string().min(1).max(4096).describe("A bundled family, or a font file."), font.partial()])
  .optional();

export const styleObjectSchema = z.strictObject({
  base: z.string().optional().describe("The named style that fills in whatever is left out."),
  colors: colors.partial().optional().describe("Give background, text and accent; the rest follow from them."),
  fonts: z.strictObject({ display: someFont, body: someFont, label: someFont, mono: someFont }).optional(),
  shape: shape.partial().optional(),
  motion: motion.partial().optional(),
  layout: layout.partial().optional(),
  backdrop: z.string().optional().describe("A backdrop from the bank."),
  logo: z.string().min(1).max(4096).optional().describe("The brand's logo file, for the scenes that show one."),
});

export const styleSchema = z
  .union([z.string(), styleObjectSchema])
  .describe("A style's name, or an object such as infer_style returns.");

export type StyleInput = z.infer<typeof styleSchema>;
export type StyleObject = z.infer<typeof styleObjectSchema>;

/** A style as the bank holds it. Its other colours follow from the three that it must give. */
export interface NamedStyle extends Omit<Style, "base" | "colors" | "fonts" | "logo" | "layout"> {
  description: string;
  /** Moods, genres and kinds of video for which style inference starts from this style. */
  keywords: string[];
  layout: Omit<Style["layout"], "scale"> & Partial<Style["layout"]>;
  colors: Pick<Style["colors"], "background" | "text" | "accent"> & Partial<Style["colors"]>;
  fonts: Record<FontRole, Pick<Font, "family" | "weight"> & Partial<Font>>;
}
