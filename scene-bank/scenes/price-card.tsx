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

const amount = z.number().min(0).max(1e9);

const props = z.object({
  price: z.union([amount, z.string().min(1).max(16)]).describe('A number, or words such as "Free".'),
  original: amount.optional().describe("The old price. It is struck out, and the price counts down from it."),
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

type Props = z.output<typeof props>;

interface Offer {
  figure: FittedAmount;
  was: FittedText;
  width: number;
  height: number;
  badge: string;
  rtl: boolean;
}

/** The beats on which the old price is struck out and the sticker lands. */
const [STRIKE, STICK] = [0.75, 1.5];
const COLUMN: CSSProperties = { display: "flex", flexDirection: "column", alignItems: "start" };
const BURST = Array.from({ length: 32 }, (_, step) => {
  const [reach, angle] = [step % 2 ? 41 : 48, (step * Math.PI) / 16];
  return `${(reach * Math.sin(angle)).toFixed(2)},${(reach * Math.cos(angle)).toFixed(2)}`;
}).join(" ");

function useOffer(given: Props, width: number, height: number): Offer {
  const { price, original, prefix, unit, title, perks, note } = given;
  const { locale } = useVideoConfig();
  const { fonts } = useStyle();
  const decimals = [price, original].some((sum) => typeof sum === "number" && !Number.isInteger(sum)) ? 2 : 0;
  const format = useNumberFormat([original ?? null], { prefix, unit: unit?.startsWith("/") ? "" : unit, decimals });
  const was = useFit()(
    original === undefined ? "" : format(original),
    { ...fonts.display, case: "none" },
    { width: width * 0.9, max: Math.max(56, Math.min(110, height * 0.22)), min: 1, maxLines: 1 },
  );
  const figure = useAmount(
    { value: price, from: original, prefix, unit, decimals },
    { width, height: height - was.height, max: 460 },
  );
  const saved = typeof price === "number" && original ? Math.floor(100 * (1 - price / original) + 1e-9) : 0;
  const saving = saved > 0 ? `−${new Intl.NumberFormat(locale, { style: "percent" }).format(saved / 100)}` : "";
  const rtl = isRightToLeft([title, ...perks, note].join(" "));
  return {
    figure,
    was,
    width: Math.max(figure.width, was.width),
    height: figure.height + was.height,
    badge: given.badge ?? saving,
    rtl,
  };
}

function Price({ offer, onAccent = false }: { offer: Offer; onAccent?: boolean }): ReactElement {
  const { colors } = useStyle();
  const { figure, was } = offer;
  const ink = onAccent ? colors.onAccent : colors.accentText;
  const weight = Math.round(Math.max(2, was.size / 22));
  return (
    <div style={COLUMN}>
      {was.height > 0 && (
        <div dir="ltr" style={{ position: "relative" }}>
          <Text fit={was} at={0.15} out={0.15} color={onAccent ? ink : colors.muted} />
          <Layer
            rotate={-Math.min(9, (20 * was.size) / was.width)}
            style={{ position: "absolute", left: -8, top: Math.round((was.height - weight) / 2) }}
          >
            <Rule
              length={was.width + 16}
              weight={weight}
              color={onAccent ? ink : colors.negative}
              at={STRIKE - 0.2}
              out={0.2}
            />
          </Layer>
        </div>
      )}
      <Amount
        amount={figure}
        at={was.height ? STRIKE - 0.1 : 0.15}
        out={0.15}
        color={onAccent ? ink : colors.text}
        affixColor={ink}
      />
    </div>
  );
}

/** A seal that is stamped on. Words too long for it go on a tag. */
function Sticker({ text, size, room }: { text: string; size: number; room: number }): ReactNode {
  const { colors, shape } = useStyle();
  const { smallest } = useLayout();
  const motion = useMotion();
  const fit = useFit();
  const words = fit(text, "display", { width: size * 0.66, height: size * 0.5, max: size * 0.36, min: 1 });
  const corner: CSSProperties = { position: "absolute", top: 0, insetInlineEnd: 0 };
  if (words.height === 0) return null;
  if (words.size < 40) {
    const label = fit(text, "label", { width: room - 90, max: 36, min: smallest.label, maxLines: 1 });
    return <Tag fit={label} tone="surface" at={STICK} style={corner} />;
  }
  const away = 1 - motion.land(STICK, 0.6);
  return (
    <Layer
      rotate={10 - 50 * away}
      scale={1 - 0.8 * away}
      opacity={motion.progress(STICK, 0.1)}
      style={{ ...corner, width: size, height: size, display: "grid", placeItems: "center" }}
    >
      <svg viewBox="-50 -50 100 100" aria-hidden="true" style={{ position: "absolute", inset: 0 }}>
        <polygon
          points={BURST}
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

function Poster(given: Props): ReactElement {
  const { title, perks, note, image } = given;
  const { safe, orientation, portrait, smallest, gap, pick } = useLayout();
  const { colors } = useStyle();
  const fit = useFit();
  const wide = orientation === "landscape";
  const alone = !image && !title && perks.length === 0 && !note;
  const width = wide ? (image ? 820 : 720) : safe.width;
  const name = fit(title, "display", {
    width,
    height: pick({ landscape: image ? 170 : 330, portrait: 170, square: 100 }),
    max: wide && !image ? 150 : 104,
    min: 40,
  });
  const lines = useFitAll()(perks, "body", {
    width: width - 56,
    max: pick({ landscape: image ? 40 : 50, portrait: 44, square: 32 }),
    min: smallest.label,
    maxLines: 1,
  });
  const small = fit(note, "body", { width, max: smallest.label + 4, min: smallest.label, maxLines: 1 });
  const space = gap(pick({ landscape: 36, portrait: 32, square: 18 }));
  const listHeight = lines.reduce((sum, { height }) => sum + height + space / 3, 0);
  const words = [name.height, listHeight, small.height].reduce((sum, part) => sum + (part && part + space), 0);
  const free = safe.height - (wide && !image ? 0 : words);
  const visualWidth = wide && !alone ? safe.width - width - 80 : safe.width;
  const offer = useOffer(
    given,
    image ? width : visualWidth - 140,
    image ? Math.min(440, wide ? free : free * 0.38) : Math.min(600, free - 190),
  );
  const visualHeight = Math.floor(wide ? safe.height : image ? free - offer.height - space : free);
  const seal = Math.round(Math.min(image || portrait ? 270 : 250, visualHeight * 0.55));
  const frame = image && !wide ? Math.min(visualWidth, visualHeight * 1.5 + 120) : visualWidth;
  const overhang = offer.badge ? 44 : 0;

  return (
    <SafeArea
      rtl={offer.rtl}
      style={{ flexDirection: wide ? "row" : "column", alignItems: "center", justifyContent: "space-between" }}
    >
      <div style={{ position: "relative", flex: "none", width: frame, height: visualHeight }}>
        {image ? (
          <Showcase src={image} fit={given.fit} width={frame} height={visualHeight} />
        ) : (
          <Reveal
            rtl={offer.rtl}
            style={{
              position: "absolute",
              inset: 0,
              top: overhang,
              bottom: wide ? overhang : 0,
              insetInlineEnd: overhang,
            }}
          >
            <Panel tone="accent" style={{ ...COLUMN, justifyContent: "end", height: "100%", padding: 48 }}>
              <Price offer={offer} onAccent />
            </Panel>
          </Reveal>
        )}
        <Sticker text={offer.badge} size={seal} room={frame} />
      </div>
      {!alone && (
        <div style={{ ...COLUMN, width, gap: space }}>
          <Text fit={name} at={0.05} />
          {image && <Price offer={offer} />}
          {lines.length > 0 && (
            <div style={{ ...COLUMN, gap: space / 3 }}>
              {lines.map((line, index) => (
                <div key={index} style={{ display: "flex", alignItems: "center", gap: 16 }}>
                  <Reveal at={STICK + 0.3 + index * 0.25} enter="pop" distance={0}>
                    <Icon name="check" size={Math.min(40, line.size)} color={colors.accentText} />
                  </Reveal>
                  <Text fit={line} at={STICK + 0.35 + index * 0.25} />
                </div>
              ))}
            </div>
          )}
          <Text fit={small} at={STICK + 0.4 + lines.length * 0.25} enter="fade" color={colors.muted} />
        </div>
      )}
    </SafeArea>
  );
}

function Label(given: Props): ReactElement {
  const { smallest } = useLayout();
  const { colors } = useStyle();
  const fit = useFit();
  const width = 640;
  const offer = useOffer(given, width, given.original === undefined ? 170 : 230);
  const name = fit(given.title, "label", { width, max: 40, min: smallest.label + 4, maxLines: 1 });
  const small = fit(given.note, "body", { width, max: smallest.label + 2, min: smallest.label, maxLines: 1 });
  const badge = fit(offer.badge, "label", { width, max: 48, min: smallest.label, maxLines: 1 });
  const { rtl } = offer;

  const height = [name.height, small.height].reduce((sum, part) => sum + (part && part + 12), offer.height);
  return (
    <SafeArea rtl={rtl} style={anchored(given.position, rtl)}>
      <div style={{ display: "flex", flexDirection: "column-reverse", alignItems: "end" }}>
        <Plate
          width={Math.max(offer.width, name.width, small.width)}
          height={height}
          padding={{ x: 44, y: 36 }}
          rtl={rtl}
        >
          <div style={{ ...COLUMN, gap: 12 }}>
            <Text fit={name} at={0.15} out={0.15} />
            <Price offer={offer} />
            <Text fit={small} at={STICK} out={0.15} enter="fade" color={colors.muted} />
          </div>
        </Plate>
        <Tag fit={badge} at={STICK - 0.3} out={0.1} style={{ marginBottom: -20, marginInlineEnd: 24 }} />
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
  props,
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
  component: (given) => (useVideoConfig().role === "scene" ? <Poster {...given} /> : <Label {...given} />),
});
