import type { CSSProperties, ReactElement, ReactNode } from "react";
import {
  defineScene,
  type FittedText,
  fileProp,
  headingProps,
  Img,
  isDark,
  isRightToLeft,
  mix,
  Panel,
  Reveal,
  Rule,
  readingTime,
  SafeArea,
  type Style,
  Text,
  textLength,
  useFit,
  useLayout,
  useLogoBox,
  useStyle,
  withAlpha,
  z,
} from "scenewright/scene";
import { Icon } from "scenewright/scene/icons";

const MOST_LETTERS = 340;

const props = z
  .object({
    title: z.string().min(1).max(90).describe("The event, or the guest's name. A newline forces a break."),
    emphasis: headingProps.emphasis,
    kicker: z.string().max(80).optional().describe('A line above the title, such as "Amelia, you are invited to".'),
    date: z.string().max(40).optional().describe('Shown as written, such as "Saturday 14 June".'),
    time: z.string().max(30).optional().describe('Shown as written, such as "7 pm till late".'),
    place: z.string().max(80).optional().describe("The venue or the address. A newline forces a break."),
    note: z.string().max(100).optional().describe("Small print, such as the dress code or how to reply."),
    logo: fileProp("image").optional().describe("The default is the style's logo."),
    layout: z
      .enum(["auto", "card", "ticket"])
      .default("auto")
      .describe("A centred, framed card, or a ticket with the date on its stub. auto takes the card in formal styles."),
  })
  .refine(
    ({ title, kicker, date, time, place, note }) =>
      textLength([title, kicker, date, time, place, note].join("")) <= MOST_LETTERS,
    `The card holds ${MOST_LETTERS} letters in all, and Chinese, Japanese and Korean letters count twice. Cut the note or the place.`,
  );

type Props = z.output<typeof props> & { rtl: boolean };

const COLUMN: CSSProperties = { display: "flex", flexDirection: "column", flex: "none" };
const ROW: CSSProperties = { display: "flex", alignItems: "center", flex: "none" };
/** The beats on which each part is due. */
const DUE = { title: 0.2, date: 0.8, details: 1.1, note: 1.6 };
const NOTCH = 30;
/** In em, how far the tails of letters hang below a tight line. */
const DESCENT = 0.1;

/** The height of a column of parts, of which the missing ones take no gap. */
function stacked(heights: number[], gap: number): number {
  return Math.max(0, heights.reduce((sum, height) => sum + (height && height + gap), 0) - gap);
}

/** Outgrows a box that is too low rather than set type too small to read. The title gives up the room. */
function useLegibleFit(): ReturnType<typeof useFit> {
  const fit = useFit();
  const least = useLayout().smallest.label;
  return (text, font, options) => {
    const fitted = fit(text, font, { min: least, ...options, max: Math.max(least, options.max) });
    return fitted.size >= least ? fitted : fit(text, font, { ...options, height: undefined, max: least, min: least });
  };
}

/** The share of their full size that everything but the title takes: less in a low frame, and with many words. */
function useScale({ title, kicker, date, time, place, note }: Props): number {
  const { safe, pick } = useLayout();
  const crowding = Math.max(0, textLength([title, kicker, date, time, place, note].join("")) - 140) / MOST_LETTERS;
  const room = safe.height / pick({ landscape: 888, portrait: 1180, square: 1100 });
  return Math.min(1.1, room) * (1 - 0.34 * crowding);
}

function Logo({ logo }: { logo: ReturnType<typeof useLogoBox> }): ReactNode {
  if (!logo) return null;
  return (
    <Reveal at={0.1} enter="fade" style={{ flex: "none" }}>
      <Img src={logo.src} style={{ display: "block", width: logo.width, height: logo.height }} />
    </Reveal>
  );
}

function Ornament({ width, height }: { width: number; height: number }): ReactElement {
  const { colors, shape } = useStyle();
  const rule = { length: Math.round(width / 2 - height * 1.5), weight: 2, color: colors.accent, at: DUE.date - 0.2 };
  return (
    <div dir="ltr" style={{ ...ROW, height, gap: height }}>
      <Rule {...rule} rtl />
      <Reveal at={DUE.date - 0.3} enter="fade" distance={0}>
        <svg width={height} height={height} viewBox="-10 -10 20 20" aria-hidden="true" style={{ display: "block" }}>
          <path
            d={shape.radius > 0 ? "M-9 9Q-10-10 9-9Q10 10-9 9" : "M0-10Q2-2 10 0Q2 2 0 10Q-2 2-10 0Q-2-2 0-10"}
            fill={colors.accent}
          />
        </svg>
      </Reveal>
      <Rule {...rule} />
    </div>
  );
}

function Card(given: Props): ReactElement {
  const { safe, orientation, pick } = useLayout();
  const { colors, shape } = useStyle();
  const fit = useLegibleFit();
  const scale = useScale(given);
  const px = (pixels: number): number => Math.round(pixels * scale);
  const margin = px(24);
  const width = safe.width - 2 * pick({ landscape: 130, portrait: 84, square: 76 });
  const gap = px(pick({ landscape: 32, portrait: 38, square: 30 }));

  const logo = useLogoBox(given.logo, { size: px(104), width: width * 0.4, height: px(76) });
  const kicker = fit(given.kicker, "label", { width, height: px(96), max: px(38), maxLines: 1 });
  const note = fit(given.note, "body", { width, height: px(84), max: px(32), maxLines: 1 });
  const count = [given.date, given.time, given.place].filter((text) => text?.trim()).length;
  const across = orientation === "landscape";
  const between = across ? 44 : px(12);
  const column = across ? (width - (count - 1) * (2 * between + 2)) / Math.max(1, count) : width;
  const date = fit(given.date, "display", { width: column, height: px(across ? 130 : 110), max: px(80) });
  const lesser = { width: column, height: px(across ? 150 : 104), max: px(44), min: px(38), maxLines: 2 };
  const size = Math.min(...[given.time, given.place].map((text) => fit(text, "body", lesser).size));
  const [time, place] = [given.time, given.place].map((text) => fit(text, "body", { ...lesser, max: size, min: size }));
  const details = [date, time, place].flatMap((detail) => (detail?.height ? [detail] : []));
  const heights = details.map(({ height }) => height);
  const detailsHeight = across ? Math.max(0, ...heights) : stacked(heights, between);
  const ornament = px(28);
  const others = stacked([logo?.height ?? 0, kicker.height, ornament, detailsHeight, note.height], gap);
  const title = fit(given.title, "display", {
    width,
    height: (safe.height - 2 * (margin + px(64)) - others - gap) / (1 + DESCENT),
    max: 380,
    min: 56,
    emphasis: given.emphasis,
  });

  // A ruled style has no panels, and on a light ground its surface is too grey for stationery.
  const paper = isDark(colors.background) ? colors.surface : mix(colors.background, "white", 0.6);
  const frame = (inset: number, weight: number): CSSProperties => ({
    position: "absolute",
    inset,
    border: `${weight}px solid ${colors.accent}`,
    borderRadius: Math.max(0, shape.radius - inset / 2),
  });
  return (
    <SafeArea rtl={given.rtl} style={{ alignItems: "center", justifyContent: "center" }}>
      <Reveal enter="fade" at={-0.1} style={{ position: "absolute", inset: 0 }}>
        <Panel
          style={{
            height: "100%",
            ...(shape.panel === "rule" && { background: paper, boxShadow: `0 0 0 1px ${withAlpha(colors.line, 0.6)}` }),
          }}
        />
        <div style={frame(margin, Math.max(2, shape.stroke))} />
        <div style={frame(margin + shape.stroke + 8, 1)} />
      </Reveal>
      <div style={{ ...COLUMN, position: "relative", alignItems: "center", gap }}>
        <Logo logo={logo} />
        <Text fit={kicker} at={0.1} align="center" color={colors.accentText} />
        <Text fit={title} at={DUE.title} align="center" style={{ marginBottom: Math.round(title.size * DESCENT) }} />
        <Ornament width={Math.min(width * 0.6, 560)} height={ornament} />
        {details.length > 0 && (
          <div style={{ ...ROW, flexDirection: across ? "row" : "column", gap: between }}>
            {details.map((detail, index) => (
              <div key={index} style={{ ...ROW, gap: between }}>
                {across && index > 0 && <Rule vertical length={detailsHeight} weight={2} at={DUE.date} />}
                <Text
                  fit={detail}
                  at={DUE.date + 0.2 * index}
                  align="center"
                  color={detail === date ? colors.accentText : colors.text}
                  style={{ width: Math.max(...details.map((one) => one.width)) }}
                />
              </div>
            ))}
          </div>
        )}
        <Text fit={note} at={DUE.note} enter="fade" align="center" color={colors.muted} />
      </div>
    </SafeArea>
  );
}

type Edge = "top" | "right" | "bottom" | "left";

/** One half of a ticket. The corners of its `seam` are punched out. */
function Paper(paper: { width: number; height: number; seam: Edge; fill: string; stub?: boolean }): ReactElement {
  const { width, height, seam, fill, stub } = paper;
  const { colors, shape } = useStyle();
  const corner = (...edges: Edge[]): { radius: number; arc: string } => {
    const radius = edges.includes(seam) ? NOTCH : Math.min(shape.radius, width / 2, height / 2);
    return { radius, arc: `A${radius} ${radius} 0 0 ${edges.includes(seam) ? 0 : 1} ` };
  };
  const [a, b] = [corner("top", "left"), corner("top", "right")];
  const [c, d] = [corner("bottom", "right"), corner("bottom", "left")];
  const outline = [
    `M0 ${a.radius}${a.arc}${a.radius} 0`,
    `H${width - b.radius}${b.arc}${width} ${b.radius}`,
    `V${height - c.radius}${c.arc}${width - c.radius} ${height}`,
    `H${d.radius}${d.arc}0 ${height - d.radius}Z`,
  ].join("");
  const perforation = {
    top: `M${NOTCH + 22} 0H${width - NOTCH - 12}`,
    bottom: "",
    left: `M0 ${NOTCH + 22}V${height - NOTCH - 12}`,
    right: `M${width} ${NOTCH + 22}V${height - NOTCH - 12}`,
  }[seam];
  const dark = isDark(colors.background);
  const inked = shape.panel !== "fill";
  const rim = inked ? (dark ? colors.accent : colors.text) : stub ? fill : mix(fill, colors.line, 0.6);
  const offset = 4 + shape.stroke;
  const filter = {
    none: undefined,
    soft: `drop-shadow(0 14px 20px ${withAlpha(dark ? "black" : colors.text, 0.18)})`,
    hard: `drop-shadow(${offset}px ${offset}px 0 ${rim})`,
    glow: `drop-shadow(0 0 16px ${withAlpha(colors.accent, 0.4)})`,
  }[shape.shadow];
  return (
    <svg
      width={width}
      height={height}
      aria-hidden="true"
      style={{ position: "absolute", inset: 0, overflow: "visible" }}
    >
      <path d={outline} fill={fill} stroke={rim} strokeWidth={inked ? shape.stroke : 2} style={{ filter }} />
      {stub && (
        <path d={perforation} stroke={colors.surface} strokeWidth={14} strokeDasharray="0 28" strokeLinecap="round" />
      )}
    </svg>
  );
}

function Detail({ icon, fit, at }: { icon: string; fit: FittedText; at: number }): ReactNode {
  if (fit.height === 0) return null;
  return (
    <div style={{ ...ROW, alignItems: "start", gap: Math.round(fit.size * 0.45) }}>
      <Reveal at={at} enter="fade" distance={0} style={{ ...ROW, height: fit.lineHeight }}>
        <Icon name={icon} size={fit.size} />
      </Reveal>
      <Text fit={fit} at={at} />
    </div>
  );
}

function Ticket(given: Props): ReactElement {
  const { safe, orientation, align, pick } = useLayout();
  const { colors } = useStyle();
  const fit = useLegibleFit();
  const scale = useScale(given);
  const px = (pixels: number): number => Math.round(pixels * scale);
  const { rtl } = given;
  const across = orientation === "landscape";
  const inset = { x: across ? 64 : 56, y: px(across ? 64 : 52) };
  const gap = px(28);

  const blank = ![given.date, given.time, given.place].some((text) => text?.trim());
  const stubWidth = across ? (blank ? 140 : Math.round(safe.width * 0.33)) : safe.width;
  const column = Math.max(stubWidth, 400) - 2 * inset.x;
  const lesser = { width: column - px(44) * 1.45, height: px(across ? 230 : 110), max: px(44), min: px(36) };
  const size = Math.min(...[given.time, given.place].map((text) => fit(text, "body", lesser).size));
  const detail = (text?: string): FittedText => fit(text, "body", { ...lesser, max: size, min: size });
  const [time, place] = [detail(given.time), detail(given.place)];
  const detailsHeight = stacked([time.height, place.height], gap / 2);
  const date = fit(given.date, "display", {
    width: column,
    height: across ? Math.min(px(340), safe.height - 2 * inset.y - detailsHeight - 3 * gap) : px(130),
    max: pick({ landscape: 168, portrait: 124, square: 96 }),
    min: 48,
  });
  const stubHeight = across ? safe.height : Math.max(110, stacked([date.height, detailsHeight], gap) + 2 * inset.y);

  const main = across
    ? { width: safe.width - stubWidth, height: safe.height }
    : { width: safe.width, height: safe.height - stubHeight };
  const width = main.width - 2 * inset.x;
  const logo = useLogoBox(given.logo, { size: px(112), width: width * 0.3, height: px(80) });
  // Beside the kicker, a logo takes no height from the title.
  const beside = logo && align === "start" ? logo.width + gap : 0;
  const kicker = fit(given.kicker, "label", { width: width - beside, height: px(104), max: px(42), min: px(34) });
  const note = fit(given.note, "body", { width, height: px(88), max: px(34), maxLines: 2 });
  const tops = [logo?.height ?? 0, kicker.height];
  const headHeight = beside ? Math.max(...tops) : stacked(tops, gap / 2);
  const title = fit(given.title, "display", {
    width,
    height: main.height - 2 * inset.y - stacked([headHeight, note.height, 1], gap * 1.5),
    max: 400,
    min: 56,
    emphasis: given.emphasis,
  });

  const [near, far]: [Edge, Edge] = across ? (rtl ? ["left", "right"] : ["right", "left"]) : ["bottom", "top"];
  const inside: CSSProperties = { ...COLUMN, position: "absolute", inset: `${inset.y}px ${inset.x}px`, gap };
  const ends = headHeight > 0 && note.height > 0 ? "space-between" : "center";
  return (
    <SafeArea rtl={rtl} style={{ flexDirection: across ? "row" : "column" }}>
      <div style={{ position: "relative", flex: "none", ...main }}>
        <Reveal at={-0.1} enter="fade" distance={0} style={{ position: "absolute", inset: 0 }}>
          <Paper {...main} seam={near} fill={colors.surface} />
        </Reveal>
        <div style={{ ...inside, alignItems: align, justifyContent: ends }}>
          {headHeight > 0 && (
            <div
              style={{
                ...ROW,
                alignSelf: "stretch",
                ...(beside
                  ? { justifyContent: "space-between" }
                  : { flexDirection: "column-reverse", alignItems: align, gap: gap / 2 }),
              }}
            >
              <Text fit={kicker} at={0.1} align={align} color={colors.accentText} />
              <Logo logo={logo} />
            </div>
          )}
          <Text fit={title} at={DUE.title} align={align} />
          <Text fit={note} at={DUE.note} enter="fade" align={align} color={colors.muted} />
        </div>
      </div>
      <div style={{ position: "relative", flex: "none", width: stubWidth, height: stubHeight, color: colors.onAccent }}>
        <Reveal
          at={DUE.date - 0.4}
          enter={across ? "slide" : "rise"}
          rtl={!rtl}
          style={{ position: "absolute", inset: 0 }}
        >
          <Paper width={stubWidth} height={stubHeight} seam={far} fill={colors.accent} stub />
        </Reveal>
        <div
          style={{
            ...inside,
            alignItems: "start",
            justifyContent: date.height && detailsHeight ? "space-between" : "center",
          }}
        >
          <Text fit={date} at={DUE.date} />
          {detailsHeight > 0 && (
            <div style={{ ...COLUMN, gap: gap / 2 }}>
              {across && date.height > 0 && (
                <Rule
                  length={column}
                  color={colors.onAccent}
                  rtl={rtl}
                  at={DUE.date}
                  style={{ marginBottom: gap / 2 }}
                />
              )}
              <Detail icon="clock" fit={time} at={DUE.details} />
              <Detail icon="map-pin" fit={place} at={DUE.details + 0.2} />
            </div>
          )}
        </div>
      </div>
    </SafeArea>
  );
}

/** Italics belong to stationery, and the styles without them to posters and tickets. */
function isFormal({ shape, fonts }: Style): boolean {
  return shape.emphasis === "italic" || Boolean(fonts.display.italic);
}

export default defineScene({
  description: "An invitation, set as a printed card or a ticket: the event with its date, time and place.",
  use: "A party, wedding, concert, launch, webinar or save-the-date. For one card a guest, put their name in the kicker.",
  avoid: "A programme of several events: use timeline. A headline alone: use title-card.",
  holds: "A title of 1 to 8 words, a date, a time, a place of two lines, and a note of up to 12 words.",
  keywords: [
    "invitation",
    "invite",
    "event",
    "party",
    "wedding",
    "birthday",
    "concert",
    "webinar",
    "meetup",
    "save the date",
    "rsvp",
    "ticket",
    "poster",
    "flyer",
    "venue",
    "place",
    "guest",
  ],
  role: "scene",
  artboard: true,
  props,
  example: {
    kicker: "Amelia, you are invited to",
    title: "The Midsummer Supper",
    emphasis: "Supper",
    date: "Saturday 20 June",
    time: "7 pm till late",
    place: "The Glasshouse, 12 Orchard Lane",
    note: "Please reply by 1 June",
  },
  duration: ({ kicker, title, date, time, place, note }) =>
    Math.max(4, 1.2 + readingTime(kicker, title, date, time, place, note)),
  component: (given) => {
    const formal = isFormal(useStyle());
    const Design = given.layout === "card" || (given.layout === "auto" && formal) ? Card : Ticket;
    return <Design {...given} rtl={isRightToLeft([given.title, given.kicker, given.place].join(" "))} />;
  },
});
