import {
  CaptionText,
  captionColors,
  captionFont,
  defineCaptions,
  Easing,
  hiding,
  interpolate,
  useStyle,
} from "scenewright/scene";

/** Between these scales a layer is captured at one size. */
const [SMALLEST, LARGEST] = [0.84, 1.07];

export default defineCaptions({
  description: "Two or three large capitals at a time. The word being said springs up and glows. For energetic shorts.",
  maxWords: 3,
  maxCharacters: 22,
  type: (style) => ({
    font: { ...captionFont(style, 900), case: "upper", leading: 1.04 },
    size: 1.45,
    space: 0.34,
    padding: { x: 0.24, y: 0.12 },
  }),
  component: ({ page, active, since }) => {
    const { edge, mark, unmarked } = captionColors(useStyle());
    const words = page.lines.flatMap((line) => line.words);
    return (
      <>
        {words.map((word, index) => {
          // It grows into the space beside it, and no further.
          const peak = Math.min(LARGEST, 1 + (0.9 * word.room) / word.width);
          const scale = interpolate(since(word.start, 0.26), [0, 0.4, 1], [SMALLEST, peak, 1 + (peak - 1) / 3], {
            easing: [Easing.out(Easing.quad), Easing.inOut(Easing.quad)],
          });
          return (
            <CaptionText
              key={index}
              page={page}
              of={word}
              edge={edge}
              color={mark}
              shadow={mark}
              opacity={Number(word === active)}
              scale={scale}
              subpixel
              copy
            />
          );
        })}
        {page.lines.map((line, row) => (
          <CaptionText
            key={row}
            page={page}
            of={line}
            edge={edge}
            color={unmarked}
            shadow="hard"
            clip={hiding(line, active)}
          />
        ))}
      </>
    );
  },
});
