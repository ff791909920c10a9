import type { CSSProperties, ReactElement, ReactNode } from "react";
import {
  Amount,
  anchored,
  defineScene,
  type FittedAmount,
  type FittedText,
  fileProp,
  isRightToLeft,
  Layer,
  Panel,
  Plate,
  Reveal,
  Rule,
  readingTime,
  SafeArea,
  Showcase,
  showcaseProps,
  sideProp,
  Tag,
  Text,
  useAmount,
  useFit,
  useFitAll,
  useLayout,
  useMotion,
  useNumberFormat,
  useStyle,
  useVideoConfig,
  z,
} from "scenewright/scene";
import { Icon } from "scenewright/scene/icons";

const amountSchema = z.number().min(0).max(1e9);

const propsSchema = z.object({
  price: z.union([amountSchema, z.string().min(1).max(16)]).describe('A number, or words such as "Free".'),
  original: amountSchema.optional().describe("The old price. It is struck out, and the price counts down from it."),
  prefix: z.string().max(4).optional().describe('The currency before the number, such as "$".'),
  unit: z.string().max(8).optional().describe('After the number, such as "€" or "/month".'),
  title: z.string().max(40).optional().describe("The product or the plan."),
  badge: z.string().max(20).optional().describe('A sticker. The default is the saving, such as "−30%"; "" for none.'),
  perks: z.array(z.string().min(1).max(30)).max(4).default([]).describe("What is included. An overlay leaves it out."),
  note: z.string().max(60).optional().describe("Small print, such as when the offer ends."),
  image: fileProp("image").optional().describe("The product, best as a cut-out. An overlay leaves it out."),
  ...showcaseProps,
  position: sideProp.describe("Where an overlay sits along the bottom."),
});

type Props = z.output<typeof propsSchema>;

interface Offer {
  price: FittedAmount;
  oldPrice: FittedText;
  width: number;
  height: number;
  badge: string;
  rtl: boolean;
}

/** When the old price is struck out, and when the sticker lands. */
const STRIKE_AT = 0.75;
const STICKER_AT = 1.5;
const COLUMN: CSSProperties = { display: "flex", flexDirection: "column", alignItems: "start" };
const STARBURST_POINTS = Array.from({ length: 32 }, (_, corner) => {
  const radius = corner % 2 ? 41 : 48;
  const angle = (corner * Math.PI) / 16;
  return `${(radius * Math.sin(angle)).toFixed(2)},${(radius * Math.cos(angle)).toFixed(2)}`;
}).join(" ");

function useOffer(props: Props, width: number, height: number): Offer {
  const { price, original, prefix, unit, title, perks, note } = props;
  const { locale } = useVideoConfig();
  const { fonts } = useStyle();
  const decimals = [price, original].some((sum) => typeof sum === "number" && !Number.isInteger(sum)) ? 2 : 0;
  const format = useNumberFormat([original ?? null], { prefix, unit: unit?.startsWith("/") ? "" : unit, decimals });
  const oldPrice = useFit()(
    original === undefined ? "" : format(original),
    { ...fonts.display, case: "none" },
    { width: width * 0.9, max: Math.max(56, Math.min(110, height * 0.22)), min: 1, maxLines: 1 },
  );
  const amount = useAmount(
    { value: price, from: original, prefix, unit, decimals },
    { width, height: height - oldPrice.height, max: 460 },
  );
  const percentSaved = typeof price === "number" && original ? Math.floor(100 * (1 - price / original) + 1e-9) : 0;
  const saving =
    percentSaved > 0 ? `−${new Intl.NumberFormat(locale, { style: "percent" }).format(percentSaved / 100)}` : "";
  const rtl = isRightToLeft([title, ...perks, note].join(" "));
  return {
    price: amount,
    oldPrice,
    width: Math.max(amount.width, oldPrice.width),
    height: amount.height + oldPrice.height,
    badge: props.badge ?? saving,
    rtl,
  };
}

function Price({ offer, onAccent = false }: { offer: Offer; onAccent?: boolean }): ReactElement {
  const { colors } = useStyle();
  const { price, oldPrice } = offer;
  const accentColor = onAccent ? colors.onAccent : colors.accentText;
  const weight = Math.round(Math.max(2, oldPrice.size / 22));
  return (
    <div style={COLUMN}>
      {oldPrice.height > 0 && (
        <div dir="ltr" style={{ position: "relative" }}>
          <Text fit={oldPrice} at={0.15} out={0.15} color={onAccent ? accentColor : colors.muted} />
          <Layer
            rotate={-Math.min(9, (20 * oldPrice.size) / oldPrice.width)}
            style={{ position: "absolute", left: -8, top: Math.round((oldPrice.height - weight) / 2) }}
          >
            <Rule
              length={oldPrice.width + 16}
              weight={weight}
              color={onAccent ? accentColor : colors.negative}
              at={STRIKE_AT - 0.2}
              out={0.2}
            />
          </Layer>
        </div>
      )}
      <Amount
        amount={price}
        at={oldPrice.height ? STRIKE_AT - 0.1 : 0.15}
        out={0.15}
        color={onAccent ? accentColor : colors.text}
        affixColor={accentColor}
      />
    </div>
  );
}

/** A starburst that is stamped on. Text that is too long for it goes on a tag. */
function Sticker({ text, size, maxWidth }: { text: string; size: number; maxWidth: number }): ReactNode {
  const { colors, shape } = useStyle();
  const { smallest } = useLayout();
  const motion = useMotion();
  const fit = useFit();
  const words = fit(text, "display", { width: size * 0.66, height: size * 0.5, max: size * 0.36, min: 1 });
  const corner: CSSProperties = { position: "absolute", top: 0, insetInlineEnd: 0 };
  if (words.height === 0) return null;
  if (words.size < 40) {
    const label = fit(text, "label", { width: maxWidth - 90, max: 36, min: smallest.label, maxLines: 1 });
    return <Tag fit={label} tone="surface" at={STICKER_AT} style={corner} />;
  }
  const remaining = 1 - motion.land(STICKER_AT, 0.6);
  return (
    <Layer
      rotate={10 - 50 * remaining}
      scale={1 - 0.8 * remaining}
      opacity={motion.progress(STICKER_AT, 0.1)}
      style={{ ...corner, width: size, height: size, display: "grid", placeItems: "center" }}
    >
      <svg viewBox="-50 -50 100 100" aria-hidden="true" style={{ position: "absolute", inset: 0 }}>
        <polygon
          points={STARBURST_POINTS}
          fill={colors.text}
          stroke={colors.text}
          strokeWidth={shape.radius > 0 ? 4 : 0}
          strokeLinejoin="round"
        />
      </svg>
      <Text fit={words} align="center" color={colors.background} />
    </Layer>
  );
}

/** A tick and a line for each thing that is included. */
function Perks({ lines, gap }: { lines: FittedText[]; gap: number }): ReactNode {
  const { colors } = useStyle();
  if (lines.length === 0) return null;
  return (
    <div style={{ ...COLUMN, gap }}>
      {lines.map((line, index) => (
        <div key={index} style={{ display: "flex", alignItems: "center", gap: 16 }}>
          <Reveal at={STICKER_AT + 0.3 + index * 0.25} enter="pop" distance={0}>
            <Icon name="check" size={Math.min(40, line.size)} color={colors.accentText} />
          </Reveal>
          <Text fit={line} at={STICKER_AT + 0.35 + index * 0.25} />
        </div>
      ))}
    </div>
  );
}

/** Takes the picture's place when there is none. It is inset, so that the sticker can overhang it. */
function PricePanel({ offer }: { offer: Offer }): ReactElement {
  const landscape = useLayout().orientation === "landscape";
  const overhang = offer.badge ? 44 : 0;
  return (
    <Reveal
      rtl={offer.rtl}
      style={{
        position: "absolute",
        inset: 0,
        top: overhang,
        bottom: landscape ? overhang : 0,
        insetInlineEnd: overhang,
      }}
    >
      <Panel tone="accent" style={{ ...COLUMN, justifyContent: "end", height: "100%", padding: 48 }}>
        <Price offer={offer} onAccent />
      </Panel>
    </Reveal>
  );
}

/** The design for a scene: the picture or the price, beside or above the text. */
function Poster(props: Props): ReactElement {
  const { title, perks, note, image } = props;
  const { safe, orientation, portrait, smallest, gap, pick } = useLayout();
  const { colors } = useStyle();
  const fit = useFit();
  const landscape = orientation === "landscape";
  const priceOnly = !image && !title && perks.length === 0 && !note;
  const width = landscape ? (image ? 820 : 720) : safe.width;
  const name = fit(title, "display", {
    width,
    height: pick({ landscape: image ? 170 : 330, portrait: 170, square: 100 }),
    max: landscape && !image ? 150 : 104,
    min: 40,
  });
  const perkLines = useFitAll()(perks, "body", {
    width: width - 56,
    max: pick({ landscape: image ? 40 : 50, portrait: 44, square: 32 }),
    min: smallest.label,
    maxLines: 1,
  });
  const smallPrint = fit(note, "body", { width, max: smallest.label + 4, min: smallest.label, maxLines: 1 });
  const space = gap(pick({ landscape: 36, portrait: 32, square: 18 }));
  const listHeight = perkLines.reduce((sum, { height }) => sum + height + space / 3, 0);
  const textHeight = [name.height, listHeight, smallPrint.height].reduce(
    (sum, part) => sum + (part && part + space),
    0,
  );
  const freeHeight = safe.height - (landscape && !image ? 0 : textHeight);
  const visualWidth = landscape && !priceOnly ? safe.width - width - 80 : safe.width;
  const offer = useOffer(
    props,
    image ? width : visualWidth - 140,
    image ? Math.min(440, landscape ? freeHeight : freeHeight * 0.38) : Math.min(600, freeHeight - 190),
  );
  const visualHeight = Math.floor(landscape ? safe.height : image ? freeHeight - offer.height - space : freeHeight);
  const stickerSize = Math.round(Math.min(image || portrait ? 270 : 250, visualHeight * 0.55));
  const visualBoxWidth = image && !landscape ? Math.min(visualWidth, visualHeight * 1.5 + 120) : visualWidth;

  return (
    <SafeArea
      rtl={offer.rtl}
      style={{ flexDirection: landscape ? "row" : "column", alignItems: "center", justifyContent: "space-between" }}
    >
      <div style={{ position: "relative", flex: "none", width: visualBoxWidth, height: visualHeight }}>
        {image ? (
          <Showcase src={image} fit={props.fit} width={visualBoxWidth} height={visualHeight} />
        ) : (
          <PricePanel offer={offer} />
        )}
        <Sticker text={offer.badge} size={stickerSize} maxWidth={visualBoxWidth} />
      </div>
      {!priceOnly && (
        <div style={{ ...COLUMN, width, gap: space }}>
          <Text fit={name} at={0.05} />
          {image && <Price offer={offer} />}
          <Perks lines={perkLines} gap={space / 3} />
          <Text fit={smallPrint} at={STICKER_AT + 0.4 + perkLines.length * 0.25} enter="fade" color={colors.muted} />
        </div>
      )}
    </SafeArea>
  );
}

/** The design for an overlay: a plate in a corner. */
function PriceTag(props: Props): ReactElement {
  const { smallest } = useLayout();
  const { colors } = useStyle();
  const fit = useFit();
  const width = 640;
  const offer = useOffer(props, width, props.original === undefined ? 170 : 230);
  const name = fit(props.title, "label", { width, max: 40, min: smallest.label + 4, maxLines: 1 });
  const smallPrint = fit(props.note, "body", { width, max: smallest.label + 2, min: smallest.label, maxLines: 1 });
  const badge = fit(offer.badge, "label", { width, max: 48, min: smallest.label, maxLines: 1 });
  const { rtl } = offer;

  const height = [name.height, smallPrint.height].reduce((sum, part) => sum + (part && part + 12), offer.height);
  return (
    <SafeArea rtl={rtl} style={anchored(props.position, rtl)}>
      <div style={{ display: "flex", flexDirection: "column-reverse", alignItems: "end" }}>
        <Plate
          width={Math.max(offer.width, name.width, smallPrint.width)}
          height={height}
          padding={{ x: 44, y: 36 }}
          rtl={rtl}
        >
          <div style={{ ...COLUMN, gap: 12 }}>
            <Text fit={name} at={0.15} out={0.15} />
            <Price offer={offer} />
            <Text fit={smallPrint} at={STICKER_AT} out={0.15} enter="fade" color={colors.muted} />
          </div>
        </Plate>
        <Tag fit={badge} at={STICKER_AT - 0.3} out={0.1} style={{ marginBottom: -20, marginInlineEnd: 24 }} />
      </div>
    </SafeArea>
  );
}

export default defineScene({
  description: "A big price that drops from a struck-out original, with a discount sticker and what is included.",
  use: "A sale, a deal, a plan or the price in a review. As an overlay it is a price tag in a corner.",
  avoid: "Several products: use product-carousel. Two plans side by side: use comparison.",
  holds: "One price, a name, and up to 4 perks of 4 words.",
  keywords: ["price", "pricing", "sale", "discount", "deal", "offer", "cost", "promo", "plan", "subscription", "shop"],
  role: "both",
  artboard: true,
  props: propsSchema,
  example: {
    title: "Drift headphones",
    price: 179,
    original: 279,
    prefix: "$",
    perks: ["Free next-day delivery", "Two-year warranty"],
    note: "Offer ends on Sunday",
    image: "product-headphones.svg",
  },
  duration: ({ title, perks, note, badge }) => Math.max(4, 2 + readingTime(title, note, badge, ...perks)),
  component: (props) => (useVideoConfig().role === "scene" ? <Poster {...props} /> : <PriceTag {...props} />),
});
