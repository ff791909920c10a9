import type { CSSProperties, ReactElement, ReactNode } from "react";
import {
  Bar,
  Counter,
  defineScene,
  Easing,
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

const COUNT = Easing.bezier(0.2, 0.7, 0.2, 1);

interface FieldProps {
  height: number;
  padding: number;
  align: "start" | "center";
  children: ReactNode;
}

/** A number can be no wider than a portrait frame, so a field of the accent down from the top gives it its weight. */
function Field({ height, padding, align, children }: FieldProps): ReactElement {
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
    const { colors, fonts, shape } = useStyle();
    const motion = useMotion();
    const fit = useFit();
    const format = useNumberFormat([value, from], notation);
    const above = useKicker(kicker, safe.width, 40);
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
    const note = fit(source, "body", {
      width: safe.width,
      max: smallest.label + 6,
      min: smallest.label + 2,
      maxLines: 1,
    });
    const rtl = caption.rtl || above.fit.rtl;

    const font: Font = { ...fonts.display, leading: 1, case: "none" };
    const em = (text: string): number => measureText(text, font, 1, { tabular: true });
    const widest = [format(value), format(from, value)].reduce((one, other) => (em(other) > em(one) ? other : one));
    const unitScale = unit.trim().length > 2 ? 0.32 : 0.56;
    const unitGap = unit.startsWith(" ") ? 0.12 : 0.03;
    const space = gap(pick({ landscape: 36, portrait: 52, square: 32 }));
    const below = inRow
      ? Math.max(caption.height, tag.height * 1.5)
      : caption.height + (tag.height && tag.height * 1.5 + space);
    const lower = below + (note.height && note.height + space);
    const field = safe.height * (lower ? 0.6 : 0.7);
    const room = Math.min(
      portrait ? (field - above.height - 1.5 * space) / 1.1 : safe.height,
      safe.height * 0.96 - above.height - lower - 2 * space - (portrait ? 220 : 24),
    );
    const ideal = Math.min(720, room, safe.width / (em(widest) + (unit ? em(unit) * unitScale + unitGap : 0) + 0.02));
    const unitSize = Math.max(smallest.label, ideal * unitScale);
    const size = Math.min(ideal, (safe.width - em(unit) * unitSize) / (em(widest) + (unit ? unitGap : 0)));
    const figure = fit(widest, font, {
      width: safe.width,
      height: room,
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

    // A short number with nothing around it would be stranded at the side.
    const lone = !label && !kicker && !change && figure.width + suffix.width < safe.width * 0.6;
    const side = lone ? "center" : align;
    const counted = motion.progress(0, 1.7, COUNT);
    const share = unit.trim() === "%" && [value, from].every((percent) => percent >= 0 && percent <= 100);
    const tracked = share || !portrait;
    const filled = share ? (from + (value - from) * counted) / 100 : counted;
    const thickness = (share ? 24 : shape.stroke + 4) + (shape.panel === "outline" ? 3 * shape.stroke : 0);
    const upper = Math.round(Math.min(field, safe.height - lower - 2 * space - thickness));
    const number = (
      <div
        dir="ltr"
        style={{ display: "flex", alignItems: "baseline", gap: Math.round(size * unitGap), marginTop: space / 4 }}
      >
        <Counter
          fit={figure}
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
          <Field height={upper} padding={space} align={side}>
            <Text fit={above.fit} at={0} align={side} style={{ marginBottom: Math.round(size * 0.1) }} />
            {number}
          </Field>
        ) : (
          <>
            <Kicker kicker={above} />
            {number}
          </>
        )}
        <div
          style={{
            position: "relative",
            display: "flex",
            alignItems: "center",
            flex: "none",
            height: tracked ? thickness : 0,
            marginBlock: tracked ? space : space * 0.65,
          }}
        >
          {tracked && <Rule length={safe.width} weight={share ? thickness : 2} rtl={rtl} />}
          {tracked && (
            <Bar
              length={safe.width}
              thickness={thickness}
              grown={filled}
              direction={rtl ? "left" : "right"}
              style={{ position: "absolute" }}
            />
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
        <Text fit={note} at={1.2} enter="fade" align={align} color={colors.muted} style={{ marginTop: space }} />
      </SafeArea>
    );
  },
});
