import type { ReactElement } from "react";
import {
  defineScene,
  Easing,
  type FittedText,
  fileProp,
  isCutOut,
  isRightToLeft,
  Kicker,
  Layer,
  Podium,
  Rule,
  readingTime,
  SafeArea,
  Showcase,
  showcaseProps,
  Tag,
  Text,
  useFit,
  useFitAll,
  useKicker,
  useLayout,
  useMotion,
  useStyle,
  z,
} from "scenewright/scene";

const productSchema = z.object({
  image: fileProp("image").describe("Best as a cut-out."),
  name: z.string().min(1).max(36),
  detail: z.string().max(70).optional().describe("One line about it."),
  price: z.string().max(16).optional().describe('Shown as written, such as "$179".'),
});

/** How long the carousel takes to move on by one product. */
const MAX_TURN_SECONDS = 0.8;
/** How the products on each side of the current one look. */
const NEIGHBOUR = { scale: 0.46, opacity: 0.45 };

function secondsFor({ name, detail, price }: z.output<typeof productSchema>): number {
  return 0.4 + readingTime(name, detail, price);
}

interface Slide {
  image: string;
  name: FittedText;
  detail: FittedText;
  price: FittedText;
  /** Of its text. */
  height: number;
}

/** Fits each product's text, with every name at one size. */
function useSlides(products: z.output<typeof productSchema>[], width: number, space: number): Slide[] {
  const { orientation, smallest, pick } = useLayout();
  const { fonts } = useStyle();
  const fitOne = useFit();
  const landscape = orientation === "landscape";
  const names = useFitAll()(
    products.map(({ name }) => name),
    "display",
    {
      width,
      height: pick({ landscape: 340, portrait: 170, square: 100 }),
      max: pick({ landscape: 168, portrait: 128, square: 92 }),
      min: 40,
    },
  );
  return products.flatMap((item, index) => {
    const name = names[index];
    const detail = fitOne(item.detail, "body", {
      width,
      max: smallest.body + (landscape ? 14 : 4),
      min: smallest.body,
      maxLines: landscape ? 2 : 1,
    });
    const price = fitOne(
      item.price,
      { ...fonts.display, case: "none" },
      {
        width: width - 140,
        max: pick({ landscape: 72, portrait: 64, square: 44 }),
        min: smallest.label,
        maxLines: 1,
      },
    );
    if (!name) return [];
    const height =
      name.height +
      (detail.height && detail.height + space) +
      (price.height && price.height + price.size / 2 + space * 1.4);
    return [{ image: item.image, name, detail, price, height }];
  });
}

/** A dash for each product, with the current one lit. `position` is its index, and a fraction during a turn. */
function Indicators({
  count,
  position,
  width,
  rtl,
}: {
  count: number;
  position: number;
  width: number;
  rtl: boolean;
}): ReactElement {
  const { colors, shape } = useStyle();
  const motion = useMotion();
  const length = Math.min(72, Math.floor(width / count) - 12);
  return (
    <div style={{ display: "flex", gap: 12 }}>
      {Array.from({ length: count }, (_, index) => (
        <div key={index} style={{ position: "relative" }}>
          <Rule length={length} weight={6} rtl={rtl} at={motion.stagger(index, count)} />
          <Layer
            opacity={Math.max(0, 1 - Math.abs(index - position)) * motion.enter(0)}
            style={{ position: "absolute", inset: 0, background: colors.accent, borderRadius: shape.radius }}
          />
        </div>
      ))}
    </div>
  );
}

interface StageProps {
  images: string[];
  fit: z.output<typeof showcaseProps.fit>;
  /** The index of the current product, and a fraction during a turn. */
  position: number;
  stageWidth: number;
  stageHeight: number;
  /** When the products beside the first come in. */
  neighboursAt: number;
  rtl: boolean;
}

/** The current product's picture, between its smaller and fainter neighbours. */
function Stage({ images, fit, position, stageWidth, stageHeight, neighboursAt, rtl }: StageProps): ReactElement {
  const { width: frameWidth, orientation } = useLayout();
  const motion = useMotion();
  const landscape = orientation === "landscape";
  const slideSpacing = landscape ? 660 : Math.max(stageWidth * 0.76, frameWidth * 0.44);
  return (
    <>
      {images.some((image) => isCutOut(image, fit)) && (
        <Podium
          width={stageWidth}
          height={stageHeight}
          grown={motion.land(0, 0.9) - 0.25 * Math.sin(Math.PI * (position % 1))}
        />
      )}
      {images.map((image, index) => {
        const offset = index - position;
        const distance = Math.min(1, Math.abs(offset));
        // In landscape a product leaves towards the text, so it fades out before it gets there.
        const leaving = landscape && offset < 0;
        const opacity = leaving
          ? Math.max(0, 1 - distance * 1.8)
          : (1 - (1 - NEIGHBOUR.opacity) * distance) * Math.min(1, 2 - Math.abs(offset));
        if (opacity <= 0) return null;
        return (
          <Layer
            key={index}
            x={(rtl ? -1 : 1) * offset * slideSpacing * (leaving ? 0.5 : 1)}
            scale={1 - (1 - NEIGHBOUR.scale) * distance}
            rotate={isCutOut(image, fit) ? offset * (rtl ? -8 : 8) : 0}
            opacity={opacity}
            style={{ position: "absolute", inset: 0 }}
          >
            <Showcase
              src={image}
              fit={fit}
              width={stageWidth}
              height={stageHeight}
              podium={false}
              at={index === 0 ? 0 : neighboursAt}
            />
          </Layer>
        );
      })}
    </>
  );
}

export default defineScene({
  description: "Products that slide through the spotlight one at a time, each with its name and price.",
  use: "A range, a collection, a gift guide or a menu.",
  avoid: "One product: use price-card or image-text. Two set against each other: use comparison.",
  holds: "3 to 5 products, each with a picture, a name and a line of up to 10 words.",
  keywords: [
    "products",
    "carousel",
    "collection",
    "catalogue",
    "range",
    "lineup",
    "showcase",
    "shop",
    "ecommerce",
    "gallery",
  ],
  role: "scene",
  artboard: true,
  props: z.object({
    products: z.array(productSchema).min(2).max(8).describe("In the order that they are shown."),
    title: z.string().max(32).optional().describe("A few words that stay above them, such as the collection's name."),
    ...showcaseProps,
  }),
  example: {
    title: "New this autumn",
    products: [
      { image: "product-headphones.svg", name: "Drift headphones", detail: "Sixty hours of quiet", price: "$179" },
      { image: "product-watch.svg", name: "Stride watch", detail: "Two weeks on a charge", price: "$249" },
      { image: "product-speaker.svg", name: "Tide speaker", detail: "Fills a room, fits a bag", price: "$99" },
      { image: "product-phone-coral.svg", name: "Halo One", detail: "Our best camera yet", price: "$699" },
    ],
  },
  duration: ({ products }) => products.reduce((sum, item) => sum + secondsFor(item), 0),
  moment: 0.42,
  component: ({ products, title, fit }) => {
    const { safe, orientation, gap, pick } = useLayout();
    const { colors } = useStyle();
    const motion = useMotion();
    const landscape = orientation === "landscape";
    const rtl = isRightToLeft(products.map(({ name }) => name).join(" "));
    const width = landscape ? 700 : safe.width;
    const align = landscape ? "start" : "center";
    const space = gap(pick({ landscape: 30, portrait: 24, square: 14 }));
    const kicker = useKicker(title, width);
    const slides = useSlides(products, width, space);
    const seconds = products.map(secondsFor);
    const totalSeconds = seconds.reduce((sum, part) => sum + part);
    const startOf = (index: number): number =>
      (motion.total * seconds.slice(0, index).reduce((sum, part) => sum + part, 0)) / totalSeconds;
    const turnSeconds = Math.min(MAX_TURN_SECONDS, motion.total / products.length / 2);
    const turned = (index: number): number =>
      index === 0
        ? 1
        : index === products.length
          ? 0
          : motion.progress(startOf(index) - turnSeconds / 2, turnSeconds, Easing.glide);
    const position = products.reduce((sum, _, index) => sum + turned(index), -1);

    const textHeight = Math.ceil(Math.max(...slides.map(({ height }) => height)));
    const top = landscape ? 0 : kicker.height && kicker.height + space;
    const stageHeight = landscape ? safe.height : safe.height - top - textHeight - 2 * space - 24;
    const stageWidth = Math.round(landscape ? 780 : Math.min(720, stageHeight * 1.1));
    const stageStart = landscape ? width + 50 : Math.round((safe.width - stageWidth) / 2);
    return (
      <SafeArea rtl={rtl} style={{ alignItems: align, justifyContent: "space-between" }}>
        <div>
          <Kicker kicker={kicker} />
        </div>
        <div
          style={{ position: "absolute", top, insetInlineStart: stageStart, width: stageWidth, height: stageHeight }}
        >
          <Stage
            images={products.map(({ image }) => image)}
            fit={fit}
            position={position}
            stageWidth={stageWidth}
            stageHeight={stageHeight}
            neighboursAt={Math.min(0.25, startOf(1) / 4)}
            rtl={rtl}
          />
        </div>
        {slides.map(({ name, detail, price }, index) => {
          const at = startOf(index);
          const faded = Math.min(1, 2 * turned(index + 1));
          if (motion.now < at || faded === 1) return null;
          const textBox = landscape
            ? { top: kicker.height, bottom: 24, justifyContent: "center" }
            : { top: top + stageHeight + space };
          return (
            <Layer
              key={index}
              opacity={1 - faded}
              x={(rtl ? 40 : -40) * faded}
              style={{
                position: "absolute",
                ...textBox,
                insetInlineStart: 0,
                width,
                display: "flex",
                flexDirection: "column",
                alignItems: align,
                gap: space,
              }}
            >
              <Text fit={name} at={at} align={align} />
              <Text fit={detail} at={at + 0.15} align={align} color={colors.muted} />
              <Tag fit={price} at={at + 0.3} style={{ marginTop: space * 0.4 }} />
            </Layer>
          );
        })}
        <Indicators count={slides.length} position={position} width={width} rtl={rtl} />
      </SafeArea>
    );
  },
});
