import { CaptionText, captionColors, defineCaptions, Layer, useStyle } from "scenewright/scene";

const PADDING = { x: 0.42, y: 0.2 };

export default defineCaptions({
  description: "Plain, still lines on a dark backing, a sentence at a time. For interviews, lessons and long videos.",
  maxWords: 16,
  maxCharacters: 84,
  type: ({ fonts: { body } }) => ({
    font: { ...body, weight: Math.max(body.weight, 560), tracking: Math.max(body.tracking, -0.01), leading: 1.3 },
    size: 0.7,
    space: /Mono/.test(body.family) ? 0.5 : 0.27,
    padding: PADDING,
  }),
  component: ({ page }) => {
    const style = useStyle();
    const { edge, ink } = captionColors(style);
    const paddingX = Math.round(PADDING.x * page.size);
    const paddingY = Math.round(PADDING.y * page.size);
    const borderRadius = Math.min(0.36, style.shape.radius / 80) * page.size;
    const box = {
      left: page.x - paddingX,
      top: page.y - paddingY,
      width: page.width + 2 * paddingX,
      height: page.height + 2 * paddingY,
    };
    return (
      <>
        <Layer opacity={0.82} style={{ position: "absolute", ...box, borderRadius, background: edge }} />
        {page.lines.map((line, row) => (
          <CaptionText key={row} page={page} of={line} color={ink} />
        ))}
      </>
    );
  },
});
