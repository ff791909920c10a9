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

const specSchema = z.object({
  label: z.string().min(1).max(24).describe('What is measured, such as "Battery".'),
  value: z
    .union([z.number(), z.string().min(1).max(16)])
    .describe('A number, which counts up, or words such as "IP68".'),
  unit: z.string().max(6).optional().describe('After the value, such as "mAh".'),
  icon: iconProp().optional(),
});

const propsSchema = z.object({
  specs: z.array(specSchema).min(1).max(6).describe("The most impressive first: in a scene it is the largest."),
  title: z.string().max(40).optional().describe("The product's name."),
  emphasis: headingProps.emphasis,
  image: fileProp("image").optional().describe("The product, best as a cut-out. An overlay leaves it out."),
  ...showcaseProps,
  position: z.enum(["left", "right"]).optional().describe("The side that an overlay sits on."),
});

type Props = z.output<typeof propsSchema>;

function spokenText({ label, value }: z.output<typeof specSchema>): string {
  return `${label} ${value}`;
}

const COLUMN_GAP = 36;
const COLUMN = { display: "flex", flexDirection: "column", alignItems: "start" } as const;

function isRtl({ title, specs }: Props): boolean {
  return isRightToLeft(title || specs.map(({ label }) => label).join(" "));
}

interface SpecLabelProps {
  icon?: string;
  label: FittedText;
  at: number;
  color?: string;
}

function SpecLabel({ icon, label, at, color }: SpecLabelProps): ReactElement {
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

interface SpecGridProps {
  specs: Props["specs"];
  width: number;
  columns: number;
  rowHeight: number;
  /** The size of the lead's digits. The other values get about half of it. */
  leadSize: number;
  rtl: boolean;
}

/** Every spec but the first, in ruled cells. */
function SpecGrid({ specs, width, columns, rowHeight, leadSize, rtl }: SpecGridProps): ReactElement {
  const { smallest } = useLayout();
  const { colors, shape } = useStyle();
  const motion = useMotion();
  const cellWidth = Math.floor((width - COLUMN_GAP * (columns - 1)) / columns);
  const labelSize = rowHeight > 200 ? 40 : 32;
  const labels = useFitAll()(
    specs.map(({ label }) => label),
    "body",
    { width: cellWidth - labelSize * 1.5, max: labelSize, min: smallest.label, maxLines: 1 },
  );
  const labelHeight = Math.max(0, ...labels.map((label) => label.height));
  const amounts = useAmounts(specs, {
    width: cellWidth,
    height: rowHeight - labelHeight - (labelHeight > 60 ? 14 : 34),
    max: Math.min(150, Math.max(72, leadSize * 0.5)),
  });
  return (
    <div style={{ display: "flex", flexWrap: "wrap", columnGap: COLUMN_GAP, width }}>
      {amounts.map((amount, index) => {
        const at = motion.spread(index, specs.length, { from: 0.8, until: 0.55, says: specs.map(spokenText) });
        const label = labels[index];
        return (
          <div key={index} style={{ ...COLUMN, width: cellWidth, height: rowHeight }}>
            <Rule length={cellWidth} weight={Math.min(3, shape.stroke)} rtl={rtl} at={0.3 + motion.stagger(index)} />
            <div style={{ ...COLUMN, flex: 1, justifyContent: "center", gap: 4 }}>
              {label && <SpecLabel icon={specs[index]?.icon} label={label} at={at} color={colors.muted} />}
              <Amount amount={amount} at={at + 0.05} affixColor={colors.muted} />
            </div>
          </div>
        );
      })}
    </div>
  );
}

/** The design for a scene: the first spec large, with the others in a grid. */
function SpecSheet(props: Props): ReactElement {
  const { specs, image, fit } = props;
  const { safe, orientation, portrait, smallest, pick } = useLayout();
  const { colors } = useStyle();
  const landscape = orientation === "landscape";
  const others = specs.slice(1);
  const rtl = isRtl(props);
  const leadBesideGrid = landscape && !image && others.length > 0;
  const gridWidth = landscape && (image || leadBesideGrid) ? 920 : safe.width;
  const leadWidth = leadBesideGrid ? safe.width - gridWidth - 70 : gridWidth;
  const columns = others.length === 1 || (!image && others.length < 4 && (landscape || portrait)) ? 1 : 2;
  const rows = Math.ceil(others.length / columns);

  const gridShare = leadBesideGrid ? 1 : image ? (portrait ? 0.31 : landscape ? 0.42 : 0.36) : 0.52;
  const rowHeight = Math.floor(
    Math.min(leadBesideGrid ? 340 : 240, Math.max(portrait ? 186 : 156, (safe.height * gridShare) / Math.max(1, rows))),
  );
  const topHeight = safe.height - (leadBesideGrid ? 0 : rows * rowHeight);

  // Outside landscape, the picture shares the top row with the heading.
  const pictureBesideHeading = Boolean(image) && !landscape;
  const pictureWidth = landscape ? safe.width - gridWidth - 50 : props.title ? 500 : safe.width;
  const heading = useHeading(props, {
    width: pictureBesideHeading ? safe.width - 520 : leadWidth,
    height: topHeight * (pictureBesideHeading ? 0.5 : 0.3),
    max: pick({ landscape: 110, portrait: 150, square: 116 }),
  });
  const [lead = { label: "", value: "" }] = specs;
  const leadHeight = pictureBesideHeading
    ? Math.min(portrait ? 330 : 380, topHeight * 0.46)
    : topHeight - heading.height - 16;
  const leadLabelSize = leadHeight > 300 ? 52 : 40;
  const leadLabel = useFit()(lead.label, "body", {
    width: leadWidth - leadLabelSize * 1.5,
    max: leadLabelSize,
    min: smallest.label + 2,
    maxLines: 1,
  });
  const leadAmount = useAmount(lead, { width: leadWidth, height: leadHeight * 0.9 - leadLabel.height - 4, max: 420 });
  // A comma hangs below the digits.
  const descent = Math.round(leadAmount.height * 0.13);
  const topRowHeight = Math.floor(topHeight - leadAmount.height - leadLabel.height - descent - 4);
  return (
    <SafeArea
      rtl={rtl}
      style={
        leadBesideGrid ? { flexDirection: "row", justifyContent: "space-between", alignItems: "center" } : undefined
      }
    >
      {image && (
        <Showcase
          src={image}
          fit={fit}
          width={pictureWidth}
          height={landscape ? safe.height : topRowHeight}
          style={{ position: "absolute", insetInlineEnd: 0, top: 0 }}
        />
      )}
      <div
        style={{
          ...COLUMN,
          justifyContent: image || (heading.height && !leadBesideGrid) ? "space-between" : "center",
          gap: leadBesideGrid ? 56 : 0,
          height: topHeight,
        }}
      >
        <Heading
          heading={heading}
          align="start"
          style={pictureBesideHeading ? { height: topRowHeight, justifyContent: "center" } : undefined}
        />
        <div style={{ ...COLUMN, paddingBottom: descent, marginTop: pictureBesideHeading ? "auto" : undefined }}>
          <SpecLabel icon={lead.icon} label={leadLabel} at={0} />
          <Amount amount={leadAmount} at={0.05} color={colors.accentText} affixColor={colors.text} />
        </div>
      </div>
      <SpecGrid
        specs={others}
        width={gridWidth}
        columns={columns}
        rowHeight={rowHeight}
        leadSize={leadAmount.digits.size}
        rtl={rtl}
      />
    </SafeArea>
  );
}

/** The design for an overlay: a plate for each spec, down one side. */
function Badges(props: Props): ReactElement {
  const { specs, title, position } = props;
  const { safe, orientation, portrait, smallest } = useLayout();
  const { colors } = useStyle();
  const motion = useMotion();
  const rtl = isRtl(props);
  const side = !position || (position === "right") === rtl ? "start" : "end";
  const name = useFit()(title, "label", { width: 760, max: 40, min: smallest.label, maxLines: 1 });
  const badgeSpacing = Math.min(190, (safe.height * (portrait ? 0.8 : 1) - name.height - 40) / specs.length);
  const padding = { x: 28, y: badgeSpacing > 160 ? 16 : 10 };
  const labels = useFitAll()(
    specs.map(({ label }) => label),
    "label",
    { width: 690, max: smallest.label + (badgeSpacing > 160 ? 4 : 0), min: smallest.label, maxLines: 1 },
  );
  const labelHeight = Math.max(...labels.map(({ height }) => height));
  const amounts = useAmounts(specs, {
    width: 680,
    height: badgeSpacing - 14 - 2 * padding.y - labelHeight - 8,
    max: 92,
  });
  return (
    <SafeArea
      rtl={rtl}
      style={{ justifyContent: orientation === "landscape" ? "center" : "end", alignItems: side, gap: 14 }}
    >
      <Tag fit={name} />
      {amounts.map((amount, index) => {
        const label = labels[index];
        const icon = specs[index]?.icon;
        const at = motion.spread(index, specs.length, {
          from: title ? 0.2 : 0,
          until: 0.4,
          says: specs.map(spokenText),
        });
        const out = 0.04 * index;
        const indent = icon ? 88 : 0;
        return (
          <Plate
            key={index}
            width={indent + Math.max(amount.width, label?.width ?? 0)}
            height={amount.height + 8 + (label?.height ?? 0)}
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
                <Amount amount={amount} at={at + 0.15} out={out + 0.15} affixColor={colors.accentText} />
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
  props: propsSchema,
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
  component: (props) => (useVideoConfig().role === "scene" ? <SpecSheet {...props} /> : <Badges {...props} />),
});
