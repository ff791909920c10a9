import {
  type CaptionProps,
  CaptionText,
  captionColors,
  captionFont,
  defineCaptions,
  graphemes,
  isJoinedScript,
  Layer,
  measureText,
  sweptTo,
  useStyle,
  useVideoConfig,
} from "scenewright/scene";

const PADDING = { x: 0.56, y: 0.2 };
const SECONDS_A_LETTER = 0.03;

export default defineCaptions({
  description: "Words typed on a dark panel as they are said, behind a cursor. For stories, tutorials and tech.",
  maxWords: 7,
  maxCharacters: 48,
  type: (style) => ({
    font: { ...captionFont(style, 620), italic: false, leading: 1.24 },
    size: 0.84,
    space: /Mono/.test(style.fonts.display.family) ? 0.5 : 0.28,
    padding: PADDING,
    ragged: true,
  }),
  component: ({ page, active, since }) => {
    const style = useStyle();
    const { fps } = useVideoConfig();
    const { edge, ink, mark } = captionColors(style);
    const { font, size } = page;

    /** The share of a word's width that is typed, in whole letters. */
    const typed = ({ text, start, end }: NonNullable<CaptionProps["active"]>): number => {
      const letters = isJoinedScript(text) ? [text] : graphemes(text);
      const seconds = Math.min((end - start) / fps, letters.length * SECONDS_A_LETTER);
      const count = Math.ceil(since(start, seconds) * letters.length);
      if (count === 0 || count === letters.length) return Math.sign(count);
      return measureText(letters.slice(0, count).join(""), font, 1) / measureText(text, font, 1);
    };

    const word = active ?? page.lines[0]?.words[0];
    const reached = word ? typed(word) * word.width + 0.07 * size : 0;
    const cursor = { width: Math.max(1, Math.round(0.1 * size)), height: Math.round(size) };
    const [x, y] = [Math.round(PADDING.x * size), Math.round(PADDING.y * size)];
    const box = { left: page.x - x, top: page.y - y, width: page.width + 2 * x, height: page.height + 2 * y };
    const borderRadius = Math.min(0.45, style.shape.radius / 70) * size;
    return (
      <>
        <Layer opacity={0.88} style={{ position: "absolute", ...box, borderRadius, background: edge }} />
        {page.lines.map((line, row) => (
          <CaptionText key={row} page={page} of={line} color={ink} clip={sweptTo(line, typed)} />
        ))}
        {word && (
          <Layer
            x={word.rtl ? word.x + word.width - reached - cursor.width : word.x + reached}
            y={word.y + (word.height - cursor.height) / 2}
            style={{ position: "absolute", ...cursor, background: mark }}
          />
        )}
      </>
    );
  },
});
