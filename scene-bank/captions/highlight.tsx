import { CaptionText, captionColors, captionFont, defineCaptions, Easing, showing, useStyle } from "scenewright/scene";

export default defineCaptions({
  description: "Bold outlined words, with the one being said in the accent colour. Suits most videos.",
  maxWords: 5,
  maxCharacters: 40,
  type: (style) => ({ font: captionFont(style, 800), size: 1, space: 0.3, padding: { x: 0.12, y: 0.14 } }),
  component: ({ page, active, since }) => {
    const style = useStyle();
    const { edge, mark, unmarked } = captionColors(style);
    const shadow = style.shape.shadow === "hard" ? "hard" : "soft";
    const y = 0.14 * page.size * (1 - Easing.out(Easing.cubic)(since(page.start, 0.16)));
    return page.lines.flatMap((line, row) => [
      <CaptionText key={row} page={page} of={line} y={y} edge={edge} color={unmarked} shadow={shadow} />,
      <CaptionText
        key={`${row} said`}
        page={page}
        of={line}
        y={y}
        edge={edge}
        color={mark}
        clip={showing(line, active)}
        copy
      />,
    ]);
  },
});
