import type { ReactElement } from "react";
import {
  type CaptionProps,
  CaptionText,
  captionColors,
  captionFont,
  defineCaptions,
  Easing,
  hiding,
  interpolate,
  Layer,
  useStyle,
  useVideoConfig,
} from "scenewright/scene";

/** A layer that stays between these two scales is captured at one size. */
const MIN_SCALE = 0.84;
const MAX_SCALE = 1.07;

/**
 * The glow behind the active word. It is two copies of one blurred bar, clipped so that each gives one end. A glow in
 * each word's own layer would double the area of every word, at the higher resolution at which scaled layers are captured.
 */
function Glow({ page, active, since, color }: Omit<CaptionProps, "frame"> & { color: string }): ReactElement[] {
  // Its size and length go in coarse steps, so that most pages share one picture.
  const size = 1.35 ** Math.round(Math.log(page.size) / Math.log(1.35));
  const height = Math.round(0.7 * size);
  const glowMargin = Math.round(0.8 * size);
  const maxWordWidth = Math.max(...page.lines.flatMap(({ words }) => words.map((word) => word.width)));
  const width = Math.ceil(maxWordWidth / 2 / (4.5 * size)) * Math.ceil(4.5 * size);
  const word = active ?? page;
  const lit = active ? 0.6 + 0.4 * since(active.start, 0.1) : 0;
  const half = Math.round(word.width / 2);
  const bar = { width, height, borderRadius: height / 3, boxShadow: `0 0 ${0.42 * size}px ${0.13 * size}px ${color}` };
  const around = { top: -glowMargin, bottom: -glowMargin };
  return [
    { x: word.x, clip: { ...around, left: -glowMargin, right: width - half } },
    { x: word.x + word.width - width, clip: { ...around, left: width - word.width + half, right: -glowMargin } },
  ].map((end, index) => (
    <Layer
      key={index}
      {...end}
      y={word.y + Math.round((word.height - height) / 2)}
      opacity={0.8 * lit}
      style={{ position: "absolute" }}
    >
      <div aria-hidden style={{ ...bar, backgroundColor: color }} />
    </Layer>
  ));
}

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
    const { width } = useVideoConfig();
    const words = page.lines.flatMap((line) => line.words);
    return (
      <>
        <Glow page={page} active={active} since={since} color={mark} />
        {words.map((word, index) => {
          // It grows into the space beside it, and no further.
          const peak = Math.min(MAX_SCALE, 1 + (0.9 * word.room) / word.width);
          const springThrough = (stops: number[]): number =>
            interpolate(since(word.start, 0.2), [0, 0.5, 1], stops, {
              easing: [Easing.out(Easing.quad), Easing.inOut(Easing.quad)],
            });
          // A scaled word is captured half as large again, and past the frame's width takes screenshots of its own.
          const spring =
            1.5 * (word.width + 0.8 * page.size) <= width
              ? { scale: springThrough([MIN_SCALE, peak, 1 + (peak - 1) / 3]), subpixel: true }
              : { y: page.size * springThrough([0.16, -0.07, 0]) };
          return (
            <CaptionText
              key={index}
              page={page}
              of={word}
              edge={edge}
              color={mark}
              shadow="hard"
              opacity={Number(word === active)}
              {...spring}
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
