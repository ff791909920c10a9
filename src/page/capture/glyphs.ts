import { graphemes } from "../text/segmentation.ts";

const SIZE = 100;
/** A private-use character that no font has. */
const NO_GLYPH = "\u{10fffd}";

let sharedContext: OffscreenCanvasRenderingContext2D | null | undefined;
const glyphBitmaps = new Map<string, string>();

function contextFor({ fontStyle, fontWeight, fontFamily }: CSSStyleDeclaration): OffscreenCanvasRenderingContext2D {
  sharedContext ??= new OffscreenCanvas(32, 32).getContext("2d", { willReadFrequently: true });
  if (!sharedContext) throw new Error("The browser has no 2D canvas.");
  const font = `${fontStyle} ${fontWeight} ${SIZE}px ${fontFamily}`;
  if (sharedContext.font !== font) sharedContext.font = font;
  return sharedContext;
}

/**
 * The top and bottom of the painted part of a line of text, as fractions of the height of the box that the browser
 * reports for it.
 */
export function inkBand(text: string, style: CSSStyleDeclaration): { top: number; bottom: number } {
  const metrics = contextFor(style).measureText(style.textTransform === "uppercase" ? text.toUpperCase() : text);
  const { fontBoundingBoxAscent: ascent, fontBoundingBoxDescent: descent } = metrics;
  const above = metrics.actualBoundingBoxAscent;
  const below = metrics.actualBoundingBoxDescent;
  return { top: (ascent - above) / (ascent + descent), bottom: (ascent + below) / (ascent + descent) };
}

/** The characters that draw as the font's "missing" box. */
export function missingGlyphs(text: string, style: CSSStyleDeclaration): string[] {
  const rasterize = (character: string): string => {
    const key = `${style.fontStyle} ${style.fontWeight} ${style.fontFamily} ${character}`;
    let bitmap = glyphBitmaps.get(key);
    if (bitmap === undefined) {
      const context = contextFor(style);
      context.setTransform(0.24, 0, 0, 0.24, 4, 24);
      context.clearRect(-SIZE, -2 * SIZE, 4 * SIZE, 4 * SIZE);
      context.fillText(character, 0, 0);
      bitmap = context
        .getImageData(0, 0, 32, 32)
        .data.filter((_, index) => index % 4 === 3)
        .join();
      glyphBitmaps.set(key, bitmap);
    }
    return bitmap;
  };
  if (/^[ -~\s]*$/.test(text)) return [];
  // An emoji is tested as a whole sequence. For any other letter it is enough to test the base character.
  const characters = graphemes(text).map((letter) => (/\p{Emoji}/u.test(letter) ? letter : ([...letter][0] ?? "")));
  return [...new Set(characters)].filter(
    (character) => /^[^ -~\s\p{Cf}\p{M}]/u.test(character) && rasterize(character) === rasterize(NO_GLYPH),
  );
}
