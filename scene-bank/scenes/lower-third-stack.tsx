import type { CSSProperties } from "react";
import {
  defineScene,
  Layer,
  Plate,
  plateSize,
  readingTime,
  SafeArea,
  Text,
  useFit,
  useLayout,
  useMotion,
  useStyle,
  z,
} from "scenewright/scene";

const INSET = 36;
/** A clip that reaches outside the layer on every side, so that one side can be overridden. */
const OPEN_CLIP = { top: -80, right: -80, bottom: -80, left: -80 };

export default defineScene({
  description: "A broadcast strap: a topic tag, a wide name plate and a role strip that unfold from each other.",
  use: "News, sport, panels and live shows. The name may also be a short headline.",
  avoid: "Quiet films: use lower-third-line.",
  holds: "A name or headline of up to 8 words, a role of up to 12 and a topic of up to 3.",
  keywords: ["name", "speaker", "news", "broadcast", "breaking", "live", "headline", "strap", "chyron", "tv", "topic"],
  role: "overlay",
  artboard: true,
  props: z.object({
    name: z.string().min(1).max(80).describe("The main line."),
    role: z.string().max(140).optional().describe("A job title or a second line."),
    topic: z.string().max(32).optional().describe('The tag on top, such as "Live" or "Transport".'),
  }),
  example: { topic: "City budget", name: "Tomás Ferreira", role: "Transport correspondent, live from the town hall" },
  duration: ({ name, role, topic }) => Math.max(4, 1.8 + readingTime(name, role, topic)),
  component: ({ name, role, topic }) => {
    const { safe, smallest, pick } = useLayout();
    const style = useStyle();
    const { shape } = style;
    const motion = useMotion();
    const fit = useFit();
    const maxTextWidth = safe.width - 2 * INSET - Math.round(shape.slant * 7);
    const nameText = fit(name, "display", { width: maxTextWidth, max: 92, min: 56, maxLines: 1 });
    const roleText = fit(role, "body", {
      width: maxTextWidth,
      max: smallest.body + 4,
      min: smallest.label + 4,
      maxLines: 1,
    });
    const topicText = fit(topic, "label", {
      width: maxTextWidth,
      max: smallest.body,
      min: smallest.label,
      maxLines: 1,
    });
    const { rtl } = nameText;

    const minWidth = maxTextWidth * pick({ landscape: 0.62, portrait: 1, square: 1 });
    const width = Math.max(minWidth, nameText.width, roleText.width);
    const tag = { width: topicText.width, height: topicText.height, padding: { x: INSET, y: 10 } };
    const main = { width, height: nameText.height, padding: { x: INSET, y: 22 } };
    const strip = { width, height: roleText.height, padding: { x: INSET, y: shape.panel === "rule" ? 18 : 14 } };
    const tagSize = plateSize(style, tag);
    const mainSize = plateSize(style, main);
    const stripSize = plateSize(style, strip);
    // Round corners and shadows need air between the plates, and outlines share one line.
    const plateGap = shape.radius > 0 || shape.shadow === "hard" ? 8 : shape.panel === "outline" ? -shape.stroke : 0;
    // Each plate steps aside by the lean of the others, so that their edges make one diagonal.
    const leans = [topicText.height && tagSize.lean, mainSize.lean, roleText.height && stripSize.lean];
    const rowIndent = (row: number): CSSProperties => ({
      marginInlineStart: (rtl ? leans.slice(0, row) : leans.slice(row + 1)).reduce((sum, lean) => sum + lean, 0),
    });
    const folded = (at: number, out: number): number => 1 - motion.enter(at) + motion.exit(out, 0.25);
    const tagFolded = folded(0.5, 0.42);
    const stripFolded = folded(0.38, 0.42);
    const flashShown = 1 - motion.enter(0.12) + motion.exit(0.08);
    // These plates are open throughout: the fold alone shows and hides them.
    const open = { at: -1, out: -1, rtl };

    return (
      <SafeArea rtl={rtl} style={{ justifyContent: "end", alignItems: "start" }}>
        {topicText.height > 0 && (
          <Layer
            clip={tagFolded > 0 && { ...OPEN_CLIP, bottom: -plateGap }}
            opacity={tagFolded < 1 ? 1 : 0}
            style={{ ...rowIndent(0), marginBottom: plateGap }}
          >
            <Layer y={tagFolded * (tagSize.height + plateGap)}>
              <Plate {...tag} {...open} tone="accent">
                <Text fit={topicText} />
              </Plate>
            </Layer>
          </Layer>
        )}
        <div style={{ position: "relative", ...rowIndent(1) }}>
          <Layer opacity={Math.min(1, flashShown * 200)} style={{ position: "absolute" }}>
            <Plate {...main} tone="accent" rtl={rtl} />
          </Layer>
          <Plate {...main} tone="inverse" rtl={rtl} at={0.12} out={0.08}>
            <Text fit={nameText} at={0.24} out={0.2} by="word" />
          </Plate>
        </div>
        {roleText.height > 0 && (
          <Layer
            clip={stripFolded > 0 && { ...OPEN_CLIP, top: -plateGap }}
            opacity={stripFolded < 1 ? 1 : 0}
            style={{ ...rowIndent(2), marginTop: plateGap }}
          >
            <Layer y={-stripFolded * (stripSize.height + plateGap)}>
              <Plate {...strip} {...open}>
                <Text fit={roleText} style={{ alignSelf: "start" }} />
              </Plate>
            </Layer>
          </Layer>
        )}
      </SafeArea>
    );
  },
});
