import { defineScene, SafeArea, Text, useFit, useLayout, z } from "scenewright/scene";

export default defineScene({
  description: "A headline that fills the frame, with an optional line beneath.",
  role: "scene",
  artboard: true,
  props: z.object({ title: z.string().min(1).max(120), subtitle: z.string().max(160).optional() }),
  example: { title: "The quarter we doubled", subtitle: "Sales review, July to September" },
  component: ({ title, subtitle }) => {
    const { safe, gap, smallest } = useLayout();
    const fit = useFit();
    const sub = fit(subtitle, "body", { width: safe.width * 0.8, max: 56, min: smallest.body, maxLines: 2 });
    const head = fit(title, "display", {
      width: safe.width,
      height: safe.height * 0.65,
      max: 280,
      min: smallest.headline,
    });
    return (
      <SafeArea style={{ justifyContent: "center", gap: gap(44) }}>
        <Text fit={head} at={0} />
        <Text fit={sub} at={0.35} />
      </SafeArea>
    );
  },
});
