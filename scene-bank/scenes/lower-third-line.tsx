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
const TIP_LENGTH = 88;
/** A clip that reaches outside the layer on every side, so that one side can be overridden. */
const OPEN_CLIP = { top: -80, right: -80, bottom: -80, left: -80 };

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
    const style = useStyle();
    const { ink, accent } = shadeColors(style);
    const motion = useMotion();
    const fit = useFit();
    const width = Math.min(1300, safe.width);
    const nameText = fit(name, "display", { width, max: 112, min: 60, maxLines: 1 });
    const roleText = fit(role, "label", { width, max: smallest.body + 4, min: smallest.label + 4, maxLines: 1 });
    const { rtl } = nameText;
    const anchor = anchored(position, rtl);
    const align = anchor.alignItems;
    const centred = align === "center";
    const fromRight = (align === "start") === rtl;

    const gapAbove = Math.round(nameText.size * 0.2);
    const gapBelow = gap(22);
    const weight = Math.max(2, Math.round(style.shape.stroke / 2));
    const tipWeight = weight + 6;
    const blockHeight = nameText.height + gapAbove + tipWeight + (roleText.height && gapBelow + roleText.height);
    const span = Math.min(safe.width, Math.max(nameText.width, roleText.width) + TIP_LENGTH);
    // At a side the rule runs in from the edge of the frame.
    const bleed = centred ? 0 : (frameWidth - safe.width) / 2;
    const length = span + bleed;
    const drawn = motion.enter(0.08, 1.1) * (1 - motion.exit(0.08));
    const undrawn = Math.round(length * (1 - drawn));
    const hidden = (at: number, out: number): number => 1 - motion.enter(at, 0.9) + motion.exit(out, 0.32);
    const nameHidden = hidden(0.28, 0.3);
    const roleHidden = hidden(0.45, 0.34);
    const start = fromRight ? "right" : "left";
    const end = fromRight ? "left" : "right";

    return (
      <>
        <EdgeShade edge="bottom" solid={frameHeight - safe.y - safe.height + blockHeight - 170} fade={640} />
        <SafeArea rtl={rtl} style={{ ...anchor, color: ink }}>
          <Layer clip={nameHidden > 0 && { ...OPEN_CLIP, bottom: -gapAbove }} opacity={nameHidden < 1 ? 1 : 0}>
            <Layer y={nameHidden * (nameText.height + 2 * gapAbove)}>
              <Text fit={nameText} align={align} />
            </Layer>
          </Layer>
          <div style={{ position: "relative", flex: "none", width: span, height: tipWeight, marginTop: gapAbove }}>
            <Layer
              clip={{
                ...OPEN_CLIP,
                ...(centred ? { left: undrawn / 2, right: undrawn / 2 } : { [end]: undrawn + TIP_LENGTH / 2 }),
              }}
              opacity={0.8 * Math.ceil(drawn)}
              style={{ position: "absolute", top: 3, [start]: -bleed, width: length, height: weight, background: ink }}
            />
            <Layer
              x={centred ? 0 : fromRight ? undrawn : -undrawn}
              scaleX={centred ? drawn : 1}
              opacity={Math.ceil(drawn)}
              style={{
                position: "absolute",
                [end]: centred ? (span - TIP_LENGTH) / 2 : 0,
                width: TIP_LENGTH,
                height: tipWeight,
                borderRadius: style.shape.radius,
                background: accent,
              }}
            />
          </div>
          {roleText.height > 0 && (
            <Layer
              clip={roleHidden > 0 && { ...OPEN_CLIP, top: -gapBelow }}
              opacity={roleHidden < 1 ? 1 : 0}
              style={{ marginTop: gapBelow }}
            >
              <Layer y={-roleHidden * (roleText.height + gapBelow + 8)}>
                <Text fit={roleText} align={align} />
              </Layer>
            </Layer>
          )}
        </SafeArea>
      </>
    );
  },
});
