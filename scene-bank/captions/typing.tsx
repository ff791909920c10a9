import {
  boxAround,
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

const PADDING = { x: 0.42, y: 0.14 };
const SECONDS_PER_LETTER = 0.03;

export default defineCaptions({
  description:
    "Words typed out as they are said, with a cursor, on a panel that grows. For stories, tutorials and tech.",
  maxWords: 7,
  maxCharacters: 48,
  type: (style) => ({
    font: { ...captionFont(style, 620), italic: false, leading: 1.24 },
    size: 0.9,
    space: /Mono/.test(style.fonts.display.family) ? 0.5 : 0.28,
    // The panel also holds the cursor.
    padding: { ...PADDING, x: PADDING.x + 0.12 },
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
      const seconds = Math.min((end - start) / fps, letters.length * SECONDS_PER_LETTER);
      const count = Math.ceil(since(start, seconds) * letters.length);
      if (count === 0 || count === letters.length) return Math.sign(count);
      return measureText(letters.slice(0, count).join(""), font, 1) / measureText(text, font, 1);
    };

    const word = active ?? page.lines[0]?.words[0];
    const cursor = { width: Math.max(1, Math.round(0.1 * size)), height: Math.round(0.96 * size) };
    const paddingX = Math.round(PADDING.x * size);
    const paddingY = Math.round(PADDING.y * size);
    const typedWidth = word ? typed(word) * word.width + 0.07 * size : 0;
    const cursorX = word ? (word.rtl ? word.x + word.width - typedWidth - cursor.width : word.x + typedWidth) : 0;
    const radius = Math.min(0.36, style.shape.radius / 80) * size;

    const panels = page.lines.map((line, row) => {
      const edges = line.words
        .filter((other) => other !== word && typed(other) > 0)
        .flatMap((other) => [other.x, other.x + other.width]);
      if (word && line.words.includes(word))
        edges.push(word.rtl ? word.x + word.width : word.x, cursorX + cursor.width / 2);
      const left = edges.length > 0 ? Math.min(...edges) : line.x;
      const right = edges.length > 0 ? Math.max(...edges) : line.x;
      const box = {
        x: left - paddingX,
        y: line.y - paddingY,
        width: right - left + 2 * paddingX,
        height: line.height + 2 * paddingY,
      };
      return (
        <Layer
          key={row}
          opacity={Math.sign(edges.length)}
          clip={boxAround(line, box, { radius })}
          style={{ position: "absolute", left: line.x, top: line.y, width: line.width, height: line.height }}
        >
          <div style={{ position: "absolute", inset: `${-paddingY}px ${-2 * paddingX}px`, background: edge }} />
        </Layer>
      );
    });
    return (
      <>
        {panels}
        {page.lines.map((line, row) => (
          <CaptionText key={row} page={page} of={line} color={ink} clip={sweptTo(line, typed)} />
        ))}
        {word && (
          <Layer
            x={cursorX}
            y={word.y + (word.height - cursor.height) / 2}
            style={{ position: "absolute", ...cursor, background: mark }}
          />
        )}
      </>
    );
  },
});
