import {
  anchored,
  defineScene,
  EdgeShade,
  Layer,
  readingTime,
  SafeArea,
  shadeColors,
  sideProp,
  Text,
  useFit,
  useLayout,
  useMotion,
  useStyle,
  z,
} from "scenewright/scene";

/** The accent at the tip of the rule. */
const TIP = 88;
const OPEN = { top: -80, right: -80, bottom: -80, left: -80 };

export default defineScene({
  description: "A name above a drawn rule and a role below it, with no plate, over a soft scrim.",
  use: "Introduces a speaker or a place quietly: documentaries, interviews, weddings and travel.",
  avoid: "Footage that must not be darkened: use lower-third.",
  holds: "A name of up to 4 words and a role of up to 8.",
  keywords: ["name", "speaker", "minimal", "elegant", "documentary", "cinematic", "underline", "location", "chyron"],
  role: "overlay",
  artboard: true,
  props: z.object({
    name: z.string().min(1).max(80).describe("The main line."),
    role: z.string().max(140).optional().describe("A job title, a place or a date."),
    position: sideProp,
  }),
  example: { name: "Noor Lindqvist", role: "Marine biologist, Skerry Station" },
  duration: ({ name, role }) => Math.max(4, 1.8 + readingTime(name, role)),
  component: ({ name, role, position }) => {
    const { width: frameWidth, height: frameHeight, safe, smallest, gap } = useLayout();
    const look = useStyle();
    const { ink, accent } = shadeColors(look);
    const motion = useMotion();
    const fit = useFit();
    const width = Math.min(1300, safe.width);
    const first = fit(name, "display", { width, max: 112, min: 60, maxLines: 1 });
    const second = fit(role, "label", { width, max: smallest.body + 4, min: smallest.label + 4, maxLines: 1 });
    const { rtl } = first;
    const place = anchored(position, rtl);
    const align = place.alignItems;
    const centred = align === "center";
    const fromRight = (align === "start") === rtl;

    const [above, below] = [Math.round(first.size * 0.2), gap(22)];
    const weight = Math.max(2, Math.round(look.shape.stroke / 2));
    const tipWeight = weight + 6;
    const block = first.height + above + tipWeight + (second.height && below + second.height);
    const span = Math.min(safe.width, Math.max(first.width, second.width) + TIP);
    // At a side the rule runs in from the edge of the frame.
    const bleed = centred ? 0 : (frameWidth - safe.width) / 2;
    const length = span + bleed;
    const drawn = motion.enter(0.08, 1.1) * (1 - motion.exit(0.08));
    const rest = Math.round(length * (1 - drawn));
    const hidden = (at: number, out: number): number => 1 - motion.enter(at, 0.9) + motion.exit(out, 0.32);
    const [sunk, raised] = [hidden(0.28, 0.3), hidden(0.45, 0.34)];
    const [root, end] = fromRight ? ["right", "left"] : ["left", "right"];

    return (
      <>
        <EdgeShade edge="bottom" solid={frameHeight - safe.y - safe.height + block - 170} fade={640} />
        <SafeArea rtl={rtl} style={{ ...place, color: ink }}>
          <Layer clip={sunk > 0 && { ...OPEN, bottom: -above }} opacity={sunk < 1 ? 1 : 0}>
            <Layer y={sunk * (first.height + 2 * above)}>
              <Text fit={first} align={align} />
            </Layer>
          </Layer>
          <div style={{ position: "relative", flex: "none", width: span, height: tipWeight, marginTop: above }}>
            <Layer
              clip={{ ...OPEN, ...(centred ? { left: rest / 2, right: rest / 2 } : { [end]: rest + TIP / 2 }) }}
              opacity={0.8 * Math.ceil(drawn)}
              style={{ position: "absolute", top: 3, [root]: -bleed, width: length, height: weight, background: ink }}
            />
            <Layer
              x={centred ? 0 : fromRight ? rest : -rest}
              scaleX={centred ? drawn : 1}
              opacity={Math.ceil(drawn)}
              style={{
                position: "absolute",
                [end]: centred ? (span - TIP) / 2 : 0,
                width: TIP,
                height: tipWeight,
                borderRadius: look.shape.radius,
                background: accent,
              }}
            />
          </div>
          {second.height > 0 && (
            <Layer
              clip={raised > 0 && { ...OPEN, top: -below }}
              opacity={raised < 1 ? 1 : 0}
              style={{ marginTop: below }}
            >
              <Layer y={-raised * (second.height + below + 8)}>
                <Text fit={second} align={align} />
              </Layer>
            </Layer>
          )}
        </SafeArea>
      </>
    );
  },
});
