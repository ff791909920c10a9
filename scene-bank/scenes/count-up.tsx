import type { CSSProperties, ReactElement, ReactNode } from "react";
import {
  Bar,
  Counter,
  defineScene,
  Easing,
  type FittedText,
  type Font,
  Kicker,
  Layer,
  measureText,
  numberFormatProps,
  pageProps,
  Rule,
  readingTime,
  SafeArea,
  Tag,
  Text,
  useFit,
  useKicker,
  useLayout,
  useMotion,
  useNumberFormat,
  useStyle,
  z,
} from "scenewright/scene";

const COUNT_EASING = Easing.bezier(0.2, 0.7, 0.2, 1);

interface AccentBlockProps {
  height: number;
  padding: number;
  align: "start" | "center";
  children: ReactNode;
}

/** A portrait frame limits the number's width, so a block of the accent from the top of the frame gives it weight. */
function AccentBlock({ height, padding, align, children }: AccentBlockProps): ReactElement {
  const { safe, width } = useLayout();
  const { colors, shape } = useStyle();
  const arrived = useMotion().enter(0, 0.9);
  const corner = 2 * shape.radius;
  const fill: CSSProperties = { position: "absolute", left: -safe.x, top: -safe.y, width, height: safe.y + height };
  const column: CSSProperties = { display: "flex", flexDirection: "column", justifyContent: "end", alignItems: align };
  return (
    <>
      <Layer
        y={-padding * (1 - arrived)}
        style={{ ...fill, background: colors.accent, borderRadius: `0 0 ${corner}px ${corner}px` }}
      />
      <Layer
        style={{
          ...column,
          flex: "none",
          boxSizing: "border-box",
          height,
          paddingBottom: padding * 1.25,
          color: colors.onAccent,
        }}
      >
        {children}
      </Layer>
    </>
  );
}

interface FittedNumber {
  digits: FittedText;
  suffix: FittedText;
  /** The font size that was asked of the digits. */
  size: number;
  /** Between the digits and the unit, in em. */
  unitGap: number;
}

/** Fits a number and its smaller unit on one line. `texts` are its first and last values, and the wider one counts. */
function useFittedNumber(texts: string[], unit: string, maxHeight: number): FittedNumber {
  const { safe, smallest } = useLayout();
  const { fonts } = useStyle();
  const fit = useFit();
  const font: Font = { ...fonts.display, leading: 1, case: "none" };
  const widthInEm = (text: string): number => measureText(text, font, 1, { tabular: true });
  const widestText = texts.reduce((one, other) => (widthInEm(other) > widthInEm(one) ? other : one));
  const unitScale = unit.trim().length > 2 ? 0.32 : 0.56;
  const unitGap = unit.startsWith(" ") ? 0.12 : 0.03;
  const totalEm = widthInEm(widestText) + (unit ? widthInEm(unit) * unitScale + unitGap : 0) + 0.02;
  const idealSize = Math.min(720, maxHeight, safe.width / totalEm);
  // The unit never gets too small to read, so the digits may have to shrink for it.
  const unitSize = Math.max(smallest.label, idealSize * unitScale);
  const size = Math.min(
    idealSize,
    (safe.width - widthInEm(unit) * unitSize) / (widthInEm(widestText) + (unit ? unitGap : 0)),
  );
  const digits = fit(widestText, font, {
    width: safe.width,
    height: maxHeight,
    max: size,
    min: 1,
    maxLines: 1,
    tabular: true,
  });
  const suffix = fit(unit.trim().replaceAll(" ", "\u00a0"), font, {
    width: safe.width,
    max: unitSize,
    min: 1,
  });

  return { digits, suffix, size, unitGap };
}

interface TrackProps {
  /** From 0 to 1. */
  filled: number;
  thickness: number;
  /** The thickness of the part that is not filled. */
  emptyThickness: number;
  rtl: boolean;
}

/** The line beneath the number, which fills as it counts. */
function Track({ filled, thickness, emptyThickness, rtl }: TrackProps): ReactElement {
  const { width } = useLayout().safe;
  return (
    <>
      <Rule length={width} weight={emptyThickness} rtl={rtl} />
      <Bar
        length={width}
        thickness={thickness}
        grown={filled}
        direction={rtl ? "left" : "right"}
        style={{ position: "absolute" }}
      />
    </>
  );
}

export default defineScene({
  description: "One huge number that counts up to its value, with what it measures.",
  use: "The single figure that the viewer should remember. A percentage also fills a track.",
  avoid: "Figures to compare: use bar-chart. A trend: use line-chart.",
  holds: "One number and a label of up to 10 words.",
  keywords: ["number", "counter", "statistic", "stat", "kpi", "metric", "figure", "milestone", "percentage", "total"],
  role: "scene",
  artboard: true,
  props: z.object({
    value: z.number().describe("The figure that it ends on."),
    label: z.string().max(100).optional().describe("What the figure measures."),
    from: z.number().default(0).describe("The figure that it starts on."),
    ...numberFormatProps,
    kicker: pageProps.kicker.describe("A few words above the number."),
    change: z.string().max(32).optional().describe('A comparison on a tag, such as "+38% on last year".'),
    source: pageProps.source,
  }),
  example: {
    value: 128400,
    prefix: "$",
    label: "Monthly recurring revenue",
    kicker: "September",
    change: "+38% on last year",
  },
  duration: ({ label, change, kicker }) => Math.max(3.5, 1.6 + readingTime(label, change, kicker)),
  component: ({ value, from, label, kicker, change, source, unit = "", ...notation }) => {
    const { safe, align, orientation, portrait, smallest, gap, pick } = useLayout();
    const { colors, shape } = useStyle();
    const motion = useMotion();
    const fit = useFit();
    const format = useNumberFormat([value, from], notation);
    const fittedKicker = useKicker(kicker, safe.width, 40);
    const tag = fit(change, "label", {
      width: pick({ landscape: 520, portrait: 820, square: 820 }),
      max: 44,
      min: smallest.label,
      maxLines: 1,
    });
    const inRow = orientation === "landscape" && align === "start";
    const labelWidth = safe.width - (inRow && tag.height ? tag.width + 140 : 0);
    const caption = fit(label, portrait ? "display" : "body", {
      width: labelWidth,
      height: safe.height * (portrait ? 0.3 : 0.22),
      max: pick({ landscape: 72, portrait: 112, square: 64 }),
      min: smallest.body + 12,
      maxLines: pick({ landscape: 1, portrait: 4, square: 2 }),
    });
    const footnote = fit(source, "body", {
      width: safe.width,
      max: smallest.label + 6,
      min: smallest.label + 2,
      maxLines: 1,
    });
    const rtl = caption.rtl || fittedKicker.fit.rtl;

    // The number gets the height that the text around it leaves.
    const space = gap(pick({ landscape: 36, portrait: 52, square: 32 }));
    const captionHeight = inRow
      ? Math.max(caption.height, tag.height * 1.5)
      : caption.height + (tag.height && tag.height * 1.5 + space);
    const lowerHeight = captionHeight + (footnote.height && footnote.height + space);
    const maxBlockHeight = safe.height * (lowerHeight ? 0.6 : 0.7);
    const maxNumberHeight = Math.min(
      portrait ? (maxBlockHeight - fittedKicker.height - 1.5 * space) / 1.1 : safe.height,
      safe.height * 0.96 - fittedKicker.height - lowerHeight - 2 * space - (portrait ? 220 : 24),
    );
    const { digits, suffix, size, unitGap } = useFittedNumber(
      [format(value), format(from, value)],
      unit,
      maxNumberHeight,
    );

    // A short number with nothing around it would be stranded at the side.
    const alone = !label && !kicker && !change && digits.width + suffix.width < safe.width * 0.6;
    const side = alone ? "center" : align;
    const counted = motion.progress(0, 1.7, COUNT_EASING);
    const isPercentage = unit.trim() === "%" && [value, from].every((percent) => percent >= 0 && percent <= 100);
    const hasTrack = isPercentage || !portrait;
    const filled = isPercentage ? (from + (value - from) * counted) / 100 : counted;
    const thickness = (isPercentage ? 24 : shape.stroke + 4) + (shape.panel === "outline" ? 3 * shape.stroke : 0);
    const blockHeight = Math.round(Math.min(maxBlockHeight, safe.height - lowerHeight - 2 * space - thickness));
    const number = (
      <div
        dir="ltr"
        style={{ display: "flex", alignItems: "baseline", gap: Math.round(size * unitGap), marginTop: space / 4 }}
      >
        <Counter
          fit={digits}
          value={value}
          from={from}
          counted={counted}
          format={format}
          align={unit || rtl ? "end" : align}
        />
        <Text fit={suffix} at={0.12} color={portrait ? colors.onAccent : colors.accentText} />
      </div>
    );
    return (
      <SafeArea rtl={rtl} style={{ justifyContent: portrait ? "start" : "center", alignItems: side }}>
        {portrait ? (
          <AccentBlock height={blockHeight} padding={space} align={side}>
            <Text fit={fittedKicker.fit} at={0} align={side} style={{ marginBottom: Math.round(size * 0.1) }} />
            {number}
          </AccentBlock>
        ) : (
          <>
            <Kicker kicker={fittedKicker} />
            {number}
          </>
        )}
        <div
          style={{
            position: "relative",
            display: "flex",
            alignItems: "center",
            flex: "none",
            height: hasTrack ? thickness : 0,
            marginBlock: hasTrack ? space : space * 0.65,
          }}
        >
          {hasTrack && (
            <Track filled={filled} thickness={thickness} emptyThickness={isPercentage ? thickness : 2} rtl={rtl} />
          )}
        </div>
        <div
          style={{
            display: "flex",
            flexDirection: inRow ? "row" : "column",
            justifyContent: "space-between",
            alignItems: inRow ? "center" : align,
            gap: space,
            width: safe.width,
          }}
        >
          <Text fit={caption} at={0.3} align={align} />
          <Tag fit={tag} at={1.1} />
        </div>
        <Text fit={footnote} at={1.2} enter="fade" align={align} color={colors.muted} style={{ marginTop: space }} />
      </SafeArea>
    );
  },
});
