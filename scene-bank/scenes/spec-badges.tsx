import type { ReactElement } from "react";
import {
  Amount,
  defineScene,
  type FittedText,
  fileProp,
  Heading,
  headingProps,
  isRightToLeft,
  Plate,
  Reveal,
  Rule,
  readingTime,
  SafeArea,
  Showcase,
  showcaseProps,
  Tag,
  Text,
  useAmount,
  useAmounts,
  useFit,
  useFitAll,
  useHeading,
  useLayout,
  useMotion,
  useStyle,
  useVideoConfig,
  z,
} from "scenewright/scene";
import { Icon, iconProp } from "scenewright/scene/icons";

const spec = z.object({
  label: z.string().min(1).max(24).describe('What is measured, such as "Battery".'),
  value: z
    .union([z.number(), z.string().min(1).max(16)])
    .describe('A number, which counts up, or words such as "IP68".'),
  unit: z.string().max(6).optional().describe('After the value, such as "mAh".'),
  icon: iconProp().optional(),
});

const props = z.object({
  specs: z.array(spec).min(1).max(6).describe("The most impressive first: in a scene it is the largest."),
  title: z.string().max(40).optional().describe("The product's name."),
  emphasis: headingProps.emphasis,
  image: fileProp("image").optional().describe("The product, best as a cut-out. An overlay leaves it out."),
  ...showcaseProps,
  position: z.enum(["left", "right"]).optional().describe("The side that an overlay sits on."),
});

type Props = z.output<typeof props>;

function spoken({ label, value }: z.output<typeof spec>): string {
  return `${label} ${value}`;
}

const COLUMN = { display: "flex", flexDirection: "column", alignItems: "start" } as const;

function readsFromRight({ title, specs }: Props): boolean {
  return isRightToLeft(title || specs.map(({ label }) => label).join(" "));
}

function Caption({
  icon,
  label,
  at,
  color,
}: {
  icon?: string;
  label: FittedText;
  at: number;
  color?: string;
}): ReactElement {
  const { colors } = useStyle();
  return (
    <div style={{ display: "flex", alignItems: "center", gap: Math.round(label.size * 0.35) }}>
      {icon && (
        <Reveal at={at} enter="pop" distance={0}>
          <Icon name={icon} size={Math.round(label.size * 1.15)} color={colors.accentText} />
        </Reveal>
      )}
      <Text fit={label} at={at} color={color} />
    </div>
  );
}

function Sheet(given: Props): ReactElement {
  const { specs, image, fit } = given;
  const { safe, orientation, portrait, smallest, pick } = useLayout();
  const { colors, shape } = useStyle();
  const motion = useMotion();
  const [wide, rest, rtl] = [orientation === "landscape", specs.slice(1), readsFromRight(given)];
  const beside = wide && !image && rest.length > 0;
  const gridWidth = wide && (image || beside) ? 920 : safe.width;
  const leadWidth = beside ? safe.width - gridWidth - 70 : gridWidth;
  const columns = rest.length === 1 || (!image && rest.length < 4 && (wide || portrait)) ? 1 : 2;
  const rows = Math.ceil(rest.length / columns);
  const cellWidth = Math.floor((gridWidth - 36 * (columns - 1)) / columns);
  const share = beside ? 1 : image ? (portrait ? 0.31 : wide ? 0.42 : 0.36) : 0.52;
  const rowHeight = Math.floor(
    Math.min(beside ? 340 : 240, Math.max(portrait ? 186 : 156, (safe.height * share) / Math.max(1, rows))),
  );
  const above = safe.height - (beside ? 0 : rows * rowHeight);

  // Outside landscape, the picture shares the top row with the heading.
  const shared = Boolean(image) && !wide;
  const pictureWidth = wide ? safe.width - gridWidth - 50 : given.title ? 500 : safe.width;
  const heading = useHeading(given, {
    width: shared ? safe.width - 520 : leadWidth,
    height: above * (shared ? 0.5 : 0.3),
    max: pick({ landscape: 110, portrait: 150, square: 116 }),
  });
  const [lead = { label: "", value: "" }] = specs;
  const leadRoom = shared ? Math.min(portrait ? 330 : 380, above * 0.46) : above - heading.height - 16;
  const leadSize = leadRoom > 300 ? 52 : 40;
  const leadLabel = useFit()(lead.label, "body", {
    width: leadWidth - leadSize * 1.5,
    max: leadSize,
    min: smallest.label + 2,
    maxLines: 1,
  });
  const leadFigure = useAmount(lead, { width: leadWidth, height: leadRoom * 0.9 - leadLabel.height - 4, max: 420 });
  // A comma hangs below the digits.
  const hang = Math.round(leadFigure.height * 0.13);
  const topRow = Math.floor(above - leadFigure.height - leadLabel.height - hang - 4);
  const size = rowHeight > 200 ? 40 : 32;
  const labels = useFitAll()(
    rest.map(({ label }) => label),
    "body",
    { width: cellWidth - size * 1.5, max: size, min: smallest.label, maxLines: 1 },
  );
  const labelHeight = Math.max(0, ...labels.map((label) => label.height));
  const figures = useAmounts(rest, {
    width: cellWidth,
    height: rowHeight - labelHeight - (labelHeight > 60 ? 14 : 34),
    max: Math.min(150, Math.max(72, leadFigure.digits.size * 0.5)),
  });

  return (
    <SafeArea
      rtl={rtl}
      style={beside ? { flexDirection: "row", justifyContent: "space-between", alignItems: "center" } : undefined}
    >
      {image && (
        <Showcase
          src={image}
          fit={fit}
          width={pictureWidth}
          height={wide ? safe.height : topRow}
          style={{ position: "absolute", insetInlineEnd: 0, top: 0 }}
        />
      )}
      <div
        style={{
          ...COLUMN,
          justifyContent: image || (heading.height && !beside) ? "space-between" : "center",
          gap: beside ? 56 : 0,
          height: above,
        }}
      >
        <Heading
          heading={heading}
          align="start"
          style={shared ? { height: topRow, justifyContent: "center" } : undefined}
        />
        <div style={{ ...COLUMN, paddingBottom: hang, marginTop: shared ? "auto" : undefined }}>
          <Caption icon={lead.icon} label={leadLabel} at={0} />
          <Amount amount={leadFigure} at={0.05} color={colors.accentText} affixColor={colors.text} />
        </div>
      </div>
      <div style={{ display: "flex", flexWrap: "wrap", columnGap: 36, width: gridWidth }}>
        {figures.map((figure, index) => {
          const at = motion.spread(index, rest.length, { from: 0.8, until: 0.55, says: rest.map(spoken) });
          const label = labels[index];
          return (
            <div key={index} style={{ ...COLUMN, width: cellWidth, height: rowHeight }}>
              <Rule length={cellWidth} weight={Math.min(3, shape.stroke)} rtl={rtl} at={0.3 + motion.stagger(index)} />
              <div style={{ ...COLUMN, flex: 1, justifyContent: "center", gap: 4 }}>
                {label && <Caption icon={rest[index]?.icon} label={label} at={at} color={colors.muted} />}
                <Amount amount={figure} at={at + 0.05} affixColor={colors.muted} />
              </div>
            </div>
          );
        })}
      </div>
    </SafeArea>
  );
}

function Badges(given: Props): ReactElement {
  const { specs, title, position } = given;
  const { safe, orientation, portrait, smallest } = useLayout();
  const { colors } = useStyle();
  const motion = useMotion();
  const rtl = readsFromRight(given);
  const side = !position || (position === "right") === rtl ? "start" : "end";
  const name = useFit()(title, "label", { width: 760, max: 40, min: smallest.label, maxLines: 1 });
  const pitch = Math.min(190, (safe.height * (portrait ? 0.8 : 1) - name.height - 40) / specs.length);
  const padding = { x: 28, y: pitch > 160 ? 16 : 10 };
  const labels = useFitAll()(
    specs.map(({ label }) => label),
    "label",
    { width: 690, max: smallest.label + (pitch > 160 ? 4 : 0), min: smallest.label, maxLines: 1 },
  );
  const labelHeight = Math.max(...labels.map(({ height }) => height));
  const figures = useAmounts(specs, { width: 680, height: pitch - 14 - 2 * padding.y - labelHeight - 8, max: 92 });
  return (
    <SafeArea
      rtl={rtl}
      style={{ justifyContent: orientation === "landscape" ? "center" : "end", alignItems: side, gap: 14 }}
    >
      <Tag fit={name} />
      {figures.map((figure, index) => {
        const [label, icon] = [labels[index], specs[index]?.icon];
        const at = motion.spread(index, specs.length, { from: title ? 0.2 : 0, until: 0.4, says: specs.map(spoken) });
        const out = 0.04 * index;
        const indent = icon ? 88 : 0;
        return (
          <Plate
            key={index}
            width={indent + Math.max(figure.width, label?.width ?? 0)}
            height={figure.height + 8 + (label?.height ?? 0)}
            padding={padding}
            rtl={rtl}
            at={at}
            out={out}
          >
            <div style={{ display: "flex", alignItems: "center", gap: 24 }}>
              {icon && (
                <Reveal at={at + 0.12} out={out + 0.15} enter="pop" distance={0}>
                  <Icon name={icon} size={64} color={colors.accentText} />
                </Reveal>
              )}
              <div style={{ ...COLUMN, gap: 8 }}>
                <Amount amount={figure} at={at + 0.15} out={out + 0.15} affixColor={colors.accentText} />
                {label && <Text fit={label} at={at + 0.25} out={out + 0.15} color={colors.muted} />}
              </div>
            </div>
          </Plate>
        );
      })}
    </SafeArea>
  );
}

export default defineScene({
  description: "A product's specifications, counting up: a spec sheet with one lead figure, or badges over footage.",
  use: "Key specs in a review, an unboxing or a launch.",
  avoid: "Two products: use comparison. Benefits without figures: use feature-grid.",
  holds: "3 to 5 specs, each a value and a label of up to 3 words.",
  keywords: [
    "specs",
    "specifications",
    "badges",
    "product",
    "review",
    "tech",
    "hardware",
    "gadget",
    "datasheet",
    "unboxing",
  ],
  role: "both",
  artboard: true,
  props,
  example: {
    title: "Halo One",
    image: "product-phone-coral.svg",
    specs: [
      { label: "Battery", value: 5400, unit: "mAh", icon: "battery-charging" },
      { label: "Display", value: 144, unit: "Hz", icon: "smartphone" },
      { label: "Main camera", value: 50, unit: "MP", icon: "aperture" },
      { label: "Weight", value: 182, unit: "g", icon: "feather" },
      { label: "Waterproof", value: "IP68", icon: "droplet" },
    ],
  },
  duration: ({ title, specs }) =>
    1.6 + readingTime(title, ...specs.map(({ label, value, unit = "" }) => `${label} ${value} ${unit}`)),
  component: (given) => (useVideoConfig().role === "scene" ? <Sheet {...given} /> : <Badges {...given} />),
});
