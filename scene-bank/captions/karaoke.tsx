import { CaptionText, captionColors, captionFont, defineCaptions, sweptTo, useStyle } from "scenewright/scene";

export default defineCaptions({
  description: "Outlined lines that fill with the accent colour as they are said. For lyrics and steady speech.",
  maxWords: 8,
  maxCharacters: 48,
  type: (style) => ({ font: captionFont(style, 760), size: 0.9, space: 0.29, padding: { x: 0.12, y: 0.14 } }),
  component: ({ page, frame }) => {
    const style = useStyle();
    const { edge, mark, unmarked } = captionColors(style);
    const shadow = style.shape.shadow === "hard" ? "hard" : "soft";
    return page.lines.flatMap((line, row) => {
      // A word that is held for long still has about a letter filled on its first frame.
      const filled = sweptTo(line, ({ start, end, width }) =>
        frame < start ? 0 : Math.max((0.4 * page.size) / width, (frame - start + 1) / Math.max(1, end - start)),
      );
      return [
        <CaptionText key={row} page={page} of={line} edge={edge} color={unmarked} shadow={shadow} />,
        <CaptionText key={`${row} said`} page={page} of={line} edge={edge} color={mark} clip={filled} copy />,
      ];
    });
  },
});
