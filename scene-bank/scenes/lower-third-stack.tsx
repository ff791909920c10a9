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
const OPEN = { top: -80, right: -80, bottom: -80, left: -80 };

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
    const look = useStyle();
    const { shape } = look;
    const motion = useMotion();
    const fit = useFit();
    const room = safe.width - 2 * INSET - Math.round(shape.slant * 7);
    const first = fit(name, "display", { width: room, max: 92, min: 56, maxLines: 1 });
    const second = fit(role, "body", { width: room, max: smallest.body + 4, min: smallest.label + 4, maxLines: 1 });
    const subject = fit(topic, "label", { width: room, max: smallest.body, min: smallest.label, maxLines: 1 });
    const { rtl } = first;

    const least = room * pick({ landscape: 0.62, portrait: 1, square: 1 });
    const width = Math.max(least, first.width, second.width);
    const tag = { width: subject.width, height: subject.height, padding: { x: INSET, y: 10 } };
    const main = { width, height: first.height, padding: { x: INSET, y: 22 } };
    const strip = { width, height: second.height, padding: { x: INSET, y: shape.panel === "rule" ? 18 : 14 } };
    const [tagSize, mainSize, stripSize] = [plateSize(look, tag), plateSize(look, main), plateSize(look, strip)];
    // Round corners and shadows need air between the plates, and outlines share one line.
    const seam = shape.radius > 0 || shape.shadow === "hard" ? 8 : shape.panel === "outline" ? -shape.stroke : 0;
    // Each plate steps aside by the lean of the others, so that their edges make one diagonal.
    const leans = [subject.height && tagSize.lean, mainSize.lean, second.height && stripSize.lean];
    const stepped = (row: number): CSSProperties => ({
      marginInlineStart: (rtl ? leans.slice(0, row) : leans.slice(row + 1)).reduce((sum, lean) => sum + lean, 0),
    });
    const folded = (at: number, out: number): number => 1 - motion.enter(at) + motion.exit(out, 0.25);
    const [down, up] = [folded(0.5, 0.42), folded(0.38, 0.42)];
    const uncovered = 1 - motion.enter(0.12) + motion.exit(0.08);
    // These plates are open throughout: the fold alone shows and hides them.
    const open = { at: -1, out: -1, rtl };

    return (
      <SafeArea rtl={rtl} style={{ justifyContent: "end", alignItems: "start" }}>
        {subject.height > 0 && (
          <Layer
            clip={down > 0 && { ...OPEN, bottom: -seam }}
            opacity={down < 1 ? 1 : 0}
            style={{ ...stepped(0), marginBottom: seam }}
          >
            <Layer y={down * (tagSize.height + seam)}>
              <Plate {...tag} {...open} tone="accent">
                <Text fit={subject} />
              </Plate>
            </Layer>
          </Layer>
        )}
        <div style={{ position: "relative", ...stepped(1) }}>
          <Layer opacity={Math.min(1, uncovered * 200)} style={{ position: "absolute" }}>
            <Plate {...main} tone="accent" rtl={rtl} />
          </Layer>
          <Plate {...main} tone="inverse" rtl={rtl} at={0.12} out={0.08}>
            <Text fit={first} at={0.24} out={0.2} by="word" />
          </Plate>
        </div>
        {second.height > 0 && (
          <Layer
            clip={up > 0 && { ...OPEN, top: -seam }}
            opacity={up < 1 ? 1 : 0}
            style={{ ...stepped(2), marginTop: seam }}
          >
            <Layer y={-up * (stripSize.height + seam)}>
              <Plate {...strip} {...open}>
                <Text fit={second} style={{ alignSelf: "start" }} />
              </Plate>
            </Layer>
          </Layer>
        )}
      </SafeArea>
    );
  },
});
