import { graphemes } from "../text-units.ts";

const SIZE = 100;
/** A private-use character that no font has. */
const NO_GLYPH = "\u{10fffd}";

let shared: OffscreenCanvasRenderingContext2D | null | undefined;
const drawings = new Map<string, string>();

function contextFor({ fontStyle, fontWeight, fontFamily }: CSSStyleDeclaration): OffscreenCanvasRenderingContext2D {
  shared ??= new OffscreenCanvas(32, 32).getContext("2d", { willReadFrequently: true });
  if (!shared) throw new Error("The browser has no 2D canvas.");
  const font = `${fontStyle} ${fontWeight} ${SIZE}px ${fontFamily}`;
  if (shared.font !== font) shared.font = font;
  return shared;
}

/** Where the ink of a line lies, as fractions of the height of the box that the browser reports for it. */
export function inkBand(text: string, style: CSSStyleDeclaration): { top: number; bottom: number } {
  const metrics = contextFor(style).measureText(style.textTransform === "uppercase" ? text.toUpperCase() : text);
  const { fontBoundingBoxAscent: ascent, fontBoundingBoxDescent: descent } = metrics;
  const [above, below] = [metrics.actualBoundingBoxAscent, metrics.actualBoundingBoxDescent];
  return { top: (ascent - above) / (ascent + descent), bottom: (ascent + below) / (ascent + descent) };
}

/** The characters that draw as the font's "missing" box. */
export function missingGlyphs(text: string, style: CSSStyleDeclaration): string[] {
  const draw = (character: string): string => {
    const key = `${style.fontStyle} ${style.fontWeight} ${style.fontFamily} ${character}`;
    let drawing = drawings.get(key);
    if (drawing === undefined) {
      const context = contextFor(style);
      context.setTransform(0.24, 0, 0, 0.24, 4, 24);
      context.clearRect(-SIZE, -2 * SIZE, 4 * SIZE, 4 * SIZE);
      context.fillText(character, 0, 0);
      drawing = context
        .getImageData(0, 0, 32, 32)
        .data.filter((_, index) => index % 4 === 3)
        .join();
      drawings.set(key, drawing);
    }
    return drawing;
  };
  if (/^[ -~\s]*$/.test(text)) return [];
  // An emoji is a whole sequence. Of any other letter, the base tells.
  const characters = graphemes(text).map((letter) => (/\p{Emoji}/u.test(letter) ? letter : ([...letter][0] ?? "")));
  return [...new Set(characters)].filter(
    (character) => /^[^ -~\s\p{Cf}\p{M}]/u.test(character) && draw(character) === draw(NO_GLYPH),
  );
}
