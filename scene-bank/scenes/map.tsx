import { type CSSProperties, type ReactElement, type ReactNode, useMemo } from "react";
import {
  Connector,
  defineScene,
  Easing,
  type FittedText,
  isRightToLeft,
  Layer,
  type Layout,
  mix,
  Page,
  Plate,
  type Point,
  pageProps,
  plateSize,
  pointAlong,
  readingTime,
  Text,
  textLength,
  useFit,
  useLayout,
  useMotion,
  usePage,
  useStyle,
  useVideoConfig,
  withAlpha,
  z,
} from "scenewright/scene";
import { fitMap, isCountry, type MapView, placeLabels } from "scenewright/scene/geo";

const MAX_LABEL_LETTERS = 130;
const SCALE_BAR_HEIGHT = 56;

const labelPadding = ({ size }: FittedText): { x: number; y: number } => ({
  x: Math.round(size * 0.5),
  y: Math.round(size * 0.22),
});

/** The points of one leg of the route. It bows upwards, as a flight does. */
function routeLeg([ax, ay]: Point, [bx, by]: Point): Point[] {
  const length = Math.hypot(bx - ax, by - ay) || 1;
  const bow = (Math.min(90, length * 0.14) / length) * (bx < ax ? -1 : 1);
  return Array.from({ length: 33 }, (_, index) => {
    const t = index / 32;
    const lift = bow * 4 * (index / 32) * (1 - index / 32);
    return [ax + (bx - ax) * t + (by - ay) * lift, ay + (by - ay) * t - (bx - ax) * lift];
  });
}

function BaseMap({ view, origin, hasPins }: { view: MapView; origin: string; hasPins: boolean }): ReactElement {
  const { width, height } = useLayout();
  const { colors } = useStyle();
  const motion = useMotion();
  const cover: CSSProperties = { position: "absolute", left: 0, top: 0, width, height };
  const land = mix(colors.background, colors.line, 0.62);
  return (
    <Layer
      scale={1.12 - 0.12 * motion.enter(0, 1.1)}
      origin={origin}
      style={{ ...cover, background: colors.background }}
    >
      <svg width={width} height={height} fill="none" strokeLinejoin="round" style={cover}>
        <path d={view.graticule} stroke={view.closeUp ? colors.line : land} strokeWidth={view.closeUp ? 2 : 1} />
        <path d={view.land} fill={land} stroke={colors.line} strokeWidth={1.5} />
        <path d={view.borders} stroke={colors.background} strokeWidth={1.5} />
      </svg>
      {view.countries && (
        <Layer opacity={motion.enter(0.4, 1)} style={cover}>
          <svg width={width} height={height} strokeLinejoin="round" style={cover}>
            <path
              d={view.countries}
              fill={hasPins ? mix(land, colors.accent, 0.4) : colors.accent}
              stroke={hasPins ? mix(land, colors.accent, 0.75) : colors.background}
              strokeWidth={1.5}
            />
          </svg>
        </Layer>
      )}
    </Layer>
  );
}

function Pin({ point: [x, y], highlighted, at }: { point: Point; highlighted: boolean; at: number }): ReactElement {
  const { colors } = useStyle();
  const motion = useMotion();
  const circle = (radius: number): CSSProperties => ({
    position: "absolute",
    left: Math.round(x) - radius,
    top: Math.round(y) - radius,
    width: 2 * radius,
    height: 2 * radius,
    borderRadius: "50%",
    boxSizing: "border-box",
  });
  const ripple = motion.enter(at, 1.4);
  return (
    <>
      <Layer
        scale={ripple}
        opacity={highlighted ? 1 - 0.75 * ripple : 1 - ripple}
        style={{ ...circle(highlighted ? 58 : 48), background: colors.accent }}
      />
      <Layer
        scale={motion.land(at, 0.5)}
        style={{
          ...circle(highlighted ? 20 : 15),
          background: highlighted ? colors.accent : colors.text,
          border: `4px solid ${colors.background}`,
        }}
      />
    </>
  );
}

/** Shown on a close-up, which has no coasts to give a sense of its size. */
function ScaleBar({ metresPerPixel }: { metresPerPixel: number }): ReactElement {
  const { colors } = useStyle();
  const { smallest } = useLayout();
  const { locale } = useVideoConfig();
  const powerOfTen = 10 ** Math.floor(Math.log10(metresPerPixel * 320));
  const metres = powerOfTen * ([5, 2].find((multiple) => multiple * powerOfTen <= metresPerPixel * 320) ?? 1);
  const text =
    metres < 1000
      ? metres.toLocaleString(locale, { style: "unit", unit: "meter" })
      : (metres / 1000).toLocaleString(locale, { style: "unit", unit: "kilometer" });
  return (
    <div style={{ display: "flex", alignItems: "center", gap: 16, marginTop: "auto" }}>
      <div
        style={{
          width: Math.round(metres / metresPerPixel),
          height: 10,
          border: `solid ${colors.muted}`,
          borderWidth: "0 3px 3px",
        }}
      />
      <Text fit={useFit()(text, "body", { width: 400, max: smallest.label + 2 })} color={colors.muted} />
    </div>
  );
}

/** Fades the map out behind the heading or the footnote. `solid` is the height that is all but hidden. */
function EdgeFade({ edge, solid }: { edge: "top" | "bottom"; solid: number }): ReactElement {
  const { width } = useLayout();
  const { colors } = useStyle();
  return (
    <Layer
      style={{
        position: "absolute",
        left: 0,
        [edge]: 0,
        width,
        height: solid + 120,
        background: `linear-gradient(to ${edge}, ${withAlpha(colors.background, 0)}, ${withAlpha(colors.background, 0.96)} 120px, ${colors.background})`,
      }}
    />
  );
}

/** A leg of the route, drawn behind a travelling dot between two times. */
function Leg({ points, departAt, arriveAt }: { points: Point[]; departAt: number; arriveAt: number }): ReactElement {
  const { colors, shape } = useStyle();
  const motion = useMotion();
  const seconds = Math.max(0.05, (arriveAt - departAt) * 0.9);
  const drawn = motion.progress(arriveAt - seconds, seconds, Easing.inOut(Easing.sin));
  const [x, y] = pointAlong(points, drawn);
  const weight = Math.min(8, shape.stroke + 4);
  return (
    <div>
      <Connector points={points} drawn={drawn} color={colors.accentText} weight={weight} bend={40} />
      <Layer
        x={x}
        y={y}
        subpixel
        opacity={drawn > 0 && drawn < 1 ? 1 : 0}
        style={{
          position: "absolute",
          left: -11,
          top: -11,
          width: 22,
          height: 22,
          borderRadius: "50%",
          background: colors.accentText,
        }}
      />
    </div>
  );
}

function PinLabel({ label, highlighted, at }: { label: FittedText; highlighted: boolean; at: number }): ReactNode {
  const { shape } = useStyle();
  if (label.height === 0) return null;
  // At this size, a ruled plate would be little but its rule.
  const plainTone = shape.panel === "rule" ? "inverse" : "surface";
  return (
    <Plate
      width={label.width}
      height={label.height}
      padding={labelPadding(label)}
      tone={highlighted ? "accent" : plainTone}
      rtl={label.rtl}
      at={at + 0.1}
    >
      <Text fit={label} at={at + 0.2} />
    </Plate>
  );
}

type Box = Layout["safe"];

/** Labels get smaller as there are more letters to fit into `area`. */
function usePinLabels(texts: (string | undefined)[], highlightIndex: number, area: Box): FittedText[] {
  const { smallest } = useLayout();
  const fit = useFit();
  const letters = texts.reduce((sum, text) => sum + textLength(text) + 3, 0);
  const maxSize = texts.length > 1 ? smallest.label + 14 : 48;
  const sizeForArea = Math.sqrt((area.width * area.height) / (letters || 1)) / 3;
  const size = Math.max(smallest.label, Math.min(maxSize, sizeForArea));
  return texts.map((text, index) =>
    fit(text, "label", {
      width: area.width * 0.8,
      max: size * (index === highlightIndex ? 1.35 : 1),
      min: 1,
      maxLines: 1,
    }),
  );
}

/** Places each label within `area`, clear of the others and of the route. */
function useLabelBoxes(
  labels: FittedText[],
  view: MapView,
  legs: Point[][],
  area: Box,
): ReturnType<typeof placeLabels> {
  const style = useStyle();
  const labelSizes = labels.map(({ width, height }) => `${width} ${height}`).join();
  // `labels` and `area` are new objects on every frame. When they really change, so does `labelSizes` or `view`.
  return useMemo(() => {
    const plates = labels.map((label, index) => {
      const { width, height } = label.height > 0 ? plateSize(style, { ...label, padding: labelPadding(label) }) : label;
      return { point: view.points[index] ?? [0, 0], width, height };
    });
    return placeLabels(plates, { ...area, height: area.height - (view.closeUp ? SCALE_BAR_HEIGHT : 0) }, legs.flat());
  }, [view, legs, labelSizes]);
}

export default defineScene({
  description:
    "A full-frame map fitted to its places, with labelled pins, a route that draws on, or countries in the accent.",
  use: "Where things are, or a journey, from a region to the world. Places within one city are drawn on a plain grid with a scale.",
  avoid: "Streets or directions: use image with your own map. Values by country: use ranked-bars.",
  holds: "1 to 6 places with names of one or two words.",
  keywords: [
    "map",
    "world",
    "location",
    "route",
    "travel",
    "journey",
    "flight",
    "cities",
    "countries",
    "pins",
    "geography",
    "offices",
  ],
  role: "scene",
  artboard: true,
  props: z
    .object({
      ...pageProps,
      places: z
        .array(
          z.object({
            label: z.string().max(24).optional(),
            lat: z.number().min(-90).max(90).describe("Degrees north."),
            lon: z.number().min(-180).max(180).describe("Degrees east."),
          }),
        )
        .max(12)
        .default([])
        .describe("The pins, in order."),
      route: z.boolean().default(false).describe("Joins the places in order."),
      countries: z
        .array(
          z
            .string()
            .max(48)
            .refine(
              isCountry,
              'The map has no such country. Give its English name or two-letter ISO code, such as "Japan" or "JP"',
            ),
        )
        .max(60)
        .optional()
        .describe("Countries to fill, by English name or two-letter ISO code."),
      highlight: z
        .string()
        .max(24)
        .optional()
        .describe("The label of the place that matters. The default is a route's last, or else the first."),
    })
    .refine(({ places }) => places.reduce((sum, { label }) => sum + textLength(label), 0) <= MAX_LABEL_LETTERS, {
      path: ["places"],
      message: `The labels would hide the map. Cut them to ${MAX_LABEL_LETTERS} letters in all, or leave some pins unlabelled`,
    }),
  example: {
    title: "Five cities by night train",
    emphasis: "night train",
    places: [
      { label: "Lisbon", lat: 38.72, lon: -9.14 },
      { label: "Barcelona", lat: 41.39, lon: 2.17 },
      { label: "Paris", lat: 48.86, lon: 2.35 },
      { label: "Vienna", lat: 48.21, lon: 16.37 },
      { label: "Istanbul", lat: 41.01, lon: 28.98 },
    ],
    route: true,
  },
  duration: ({ title, subtitle, places }) =>
    2 + places.length * 0.3 + readingTime(title, subtitle, ...places.map(({ label }) => label)),
  moment: 0.9,
  component: ({ places, route, countries, highlight, ...text }) => {
    const { width, height, safe } = useLayout();
    const { colors } = useStyle();
    const motion = useMotion();
    const page = usePage(text, { rtl: isRightToLeft(places.map(({ label }) => label).join(" ")) });
    const area = { ...page.body, x: safe.x, y: safe.y + page.body.y };
    const inset = places.length > 0 ? { x: area.width * 0.1, y: Math.max(64, area.height * 0.14) } : { x: 0, y: 40 };
    const box = {
      x: area.x + inset.x,
      y: area.y + inset.y,
      width: area.width - 2 * inset.x,
      height: area.height - 2 * inset.y,
    };
    const view = fitMap({ places, countries, route, width, height, box });
    const namedIndex = places.findIndex(
      ({ label }) => highlight && label?.trim().toLowerCase() === highlight.trim().toLowerCase(),
    );
    const highlightIndex = namedIndex >= 0 ? namedIndex : route ? places.length - 1 : 0;

    const labels = usePinLabels(
      places.map(({ label }) => label),
      highlightIndex,
      area,
    );
    const legs = useMemo(
      () => (route ? view.points.slice(1).map((to, index) => routeLeg(view.points[index] ?? to, to)) : []),
      [route, view],
    );
    const boxes = useLabelBoxes(labels, view, legs, area);
    const arrivalAt = (index: number): number =>
      motion.spread(index, places.length, {
        from: 0.7,
        until: route ? 0.72 : 0.5,
        says: places.map(({ label }) => label ?? ""),
      });

    return (
      <>
        <BaseMap
          view={view}
          origin={`${box.x + box.width / 2}px ${box.y + box.height / 2}px`}
          hasPins={places.length > 0}
        />
        {page.heading.height > 0 && <EdgeFade edge="top" solid={safe.y + page.heading.height - 24} />}
        {page.source.height > 0 && (
          <EdgeFade edge="bottom" solid={height - safe.y - safe.height + page.source.height - 20} />
        )}
        {legs.map((points, index) => (
          <Leg key={index} points={points} departAt={arrivalAt(index)} arriveAt={arrivalAt(index + 1)} />
        ))}
        {view.points.map((point, index) => {
          const anchor = places[index]?.label && boxes[index]?.anchor;
          return (
            anchor && (
              <Connector
                key={index}
                points={[point, anchor]}
                drawn={motion.enter(arrivalAt(index))}
                color={colors.text}
                weight={2}
              />
            )
          );
        })}
        {view.points.map((point, index) => (
          <Pin key={index} point={point} highlighted={index === highlightIndex} at={arrivalAt(index)} />
        ))}
        {labels.map((label, index) => (
          <div key={index} style={{ position: "absolute", left: boxes[index]?.x, top: boxes[index]?.y }}>
            <PinLabel label={label} highlighted={index === highlightIndex} at={arrivalAt(index)} />
          </div>
        ))}
        <Layer style={{ position: "absolute", left: 0, top: 0, width, height }}>
          <Page page={page}>{view.closeUp && <ScaleBar metresPerPixel={view.metresPerPixel} />}</Page>
        </Layer>
      </>
    );
  },
});
