import {
  boxAround,
  CaptionText,
  captionColors,
  captionFont,
  defineCaptions,
  Easing,
  useStyle,
} from "scenewright/scene";

export default defineCaptions({
  description: "Outlined words, with a box of the accent colour that glides to the one being said.",
  maxWords: 5,
  maxCharacters: 36,
  type: (style) => ({
    font: { ...captionFont(style, 800), leading: 1.24 },
    size: 0.97,
    space: 0.36,
    padding: { x: 0.3, y: 0.08 },
  }),
  component: ({ page, active, since }) => {
    const style = useStyle();
    const { edge, ink, fill, onFill } = captionColors(style);
    const { radius, slant } = style.shape;
    const { size } = page;

    return page.lines.flatMap((line, row) => {
      const index = active ? line.words.indexOf(active) : -1;
      const to = line.words[index] ?? line;
      const from = line.words[index - 1] ?? to;
      const room = line.words[index]?.room ?? 0;
      const pad = Math.max(0.03 * size, 0.52 * room);
      // The box is over most of a word on the word's first frame, and only the rest of the way is seen as a move.
      const remaining = active ? 0.35 * (1 - Easing.out(Easing.quad)(since(active.start, 0.13))) : 0;
      const x = to.x + remaining * (from.x - to.x) - pad;
      const width = to.width + remaining * (from.width - to.width) + 2 * pad;
      const lean = room > 0 ? Math.min(0.2 * size, line.height * Math.tan((slant * Math.PI) / 180)) : 0;
      const clip = boxAround(line, { ...line, x, width }, { radius: Math.min(0.32, radius / 90) * size, lean });
      return [
        <CaptionText key={row} page={page} of={line} edge={edge} weight={0.075} color={ink} shadow="soft" />,
        <CaptionText
          key={`${row} said`}
          page={page}
          of={line}
          ground={fill}
          color={onFill}
          opacity={Number(index >= 0)}
          clip={clip}
          copy
        />,
      ];
    });
  },
});
