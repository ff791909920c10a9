import type { CSSProperties, ReactElement, ReactNode } from "react";
import { type FittedText, Reveal, Rule, SafeArea, Text, useLayout, useLogoBox, useStyle } from "scenewright/scene";
import { Icon } from "scenewright/scene/icons";
import {
  COLUMN,
  ENTER_AT,
  Logo,
  ROW,
  stackHeight,
  useLegibleFit,
  useScaledPixels,
  useTimeAndPlace,
} from "./common.tsx";
import type { DesignProps } from "./props.ts";
import { type Edge, TicketPaper } from "./ticket-paper.tsx";

function IconLine({ icon, fit, at }: { icon: string; fit: FittedText; at: number }): ReactNode {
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

interface Stub {
  width: number;
  height: number;
  textWidth: number;
  date: FittedText;
  time: FittedText;
  place: FittedText;
  /** Of the time and the place together. */
  detailsHeight: number;
}

interface TicketSpacing {
  landscape: boolean;
  padding: { x: number; y: number };
  gap: number;
  /** The style of the column that fills each half, inside its padding. */
  content: CSSProperties;
}

function useTicketSpacing(props: DesignProps): TicketSpacing {
  const px = useScaledPixels(props);
  const landscape = useLayout().orientation === "landscape";
  const padding = { x: landscape ? 64 : 56, y: px(landscape ? 64 : 52) };
  const gap = px(28);

  const content: CSSProperties = { ...COLUMN, position: "absolute", inset: `${padding.y}px ${padding.x}px`, gap };
  return { landscape, padding, gap, content };
}

function useStub(props: DesignProps): Stub {
  const { safe, pick } = useLayout();
  const { landscape, padding, gap } = useTicketSpacing(props);
  const fit = useLegibleFit();
  const px = useScaledPixels(props);
  const noDetails = ![props.date, props.time, props.place].some((text) => text?.trim());
  const stubWidth = landscape ? (noDetails ? 140 : Math.round(safe.width * 0.33)) : safe.width;
  const textWidth = Math.max(stubWidth, 400) - 2 * padding.x;
  const { time, place } = useTimeAndPlace(props, {
    width: textWidth - px(44) * 1.45,
    height: px(landscape ? 230 : 110),
    max: px(44),
    min: px(36),
  });
  const detailsHeight = stackHeight([time.height, place.height], gap / 2);
  const date = fit(props.date, "display", {
    width: textWidth,
    height: landscape ? Math.min(px(340), safe.height - 2 * padding.y - detailsHeight - 3 * gap) : px(130),
    max: pick({ landscape: 168, portrait: 124, square: 96 }),
    min: 48,
  });
  const stubHeight = landscape
    ? safe.height
    : Math.max(110, stackHeight([date.height, detailsHeight], gap) + 2 * padding.y);

  return { width: stubWidth, height: stubHeight, textWidth, date, time, place, detailsHeight };
}

/** The half in the accent colour, with the date, the time and the place. */
function TicketStub({ props, stub }: { props: DesignProps; stub: Stub }): ReactElement {
  const { colors } = useStyle();
  const { landscape, gap, content } = useTicketSpacing(props);
  const { rtl } = props;
  const { width, height, textWidth, date, time, place, detailsHeight } = stub;
  const stubSeam: Edge = landscape ? (rtl ? "right" : "left") : "top";
  return (
    <div style={{ position: "relative", flex: "none", width, height, color: colors.onAccent }}>
      <Reveal
        at={ENTER_AT.date - 0.4}
        enter={landscape ? "slide" : "rise"}
        rtl={!rtl}
        style={{ position: "absolute", inset: 0 }}
      >
        <TicketPaper width={width} height={height} seam={stubSeam} fill={colors.accent} stub />
      </Reveal>
      <div
        style={{
          ...content,
          alignItems: "start",
          justifyContent: date.height && detailsHeight ? "space-between" : "center",
        }}
      >
        <Text fit={date} at={ENTER_AT.date} />
        {detailsHeight > 0 && (
          <div style={{ ...COLUMN, gap: gap / 2 }}>
            {landscape && date.height > 0 && (
              <Rule
                length={textWidth}
                color={colors.onAccent}
                rtl={rtl}
                at={ENTER_AT.date}
                style={{ marginBottom: gap / 2 }}
              />
            )}
            <IconLine icon="clock" fit={time} at={ENTER_AT.details} />
            <IconLine icon="map-pin" fit={place} at={ENTER_AT.details + 0.2} />
          </div>
        )}
      </div>
    </div>
  );
}

/** The larger half, with the kicker, the logo, the title and the note. */
function TicketBody({ props, size }: { props: DesignProps; size: { width: number; height: number } }): ReactElement {
  const { align } = useLayout();
  const { colors } = useStyle();
  const { landscape, padding, gap, content } = useTicketSpacing(props);
  const fit = useLegibleFit();
  const px = useScaledPixels(props);
  const width = size.width - 2 * padding.x;
  const logo = useLogoBox(props.logo, { size: px(112), width: width * 0.3, height: px(80) });
  // Beside the kicker, a logo takes no height from the title.
  const logoSpace = logo && align === "start" ? logo.width + gap : 0;
  const kicker = fit(props.kicker, "label", { width: width - logoSpace, height: px(104), max: px(42), min: px(34) });
  const note = fit(props.note, "body", { width, height: px(88), max: px(34), maxLines: 2 });
  const headerHeights = [logo?.height ?? 0, kicker.height];
  const headerHeight = logoSpace ? Math.max(...headerHeights) : stackHeight(headerHeights, gap / 2);
  const title = fit(props.title, "display", {
    width,
    height: size.height - 2 * padding.y - stackHeight([headerHeight, note.height, 1], gap * 1.5),
    max: 400,
    min: 56,
    emphasis: props.emphasis,
  });

  const mainSeam: Edge = landscape ? (props.rtl ? "left" : "right") : "bottom";
  const justifyContent = headerHeight > 0 && note.height > 0 ? "space-between" : "center";
  return (
    <div style={{ position: "relative", flex: "none", ...size }}>
      <Reveal at={-0.1} enter="fade" distance={0} style={{ position: "absolute", inset: 0 }}>
        <TicketPaper {...size} seam={mainSeam} fill={colors.surface} />
      </Reveal>
      <div style={{ ...content, alignItems: align, justifyContent }}>
        {headerHeight > 0 && (
          <div
            style={{
              ...ROW,
              alignSelf: "stretch",
              ...(logoSpace
                ? { justifyContent: "space-between" }
                : { flexDirection: "column-reverse", alignItems: align, gap: gap / 2 }),
            }}
          >
            <Text fit={kicker} at={0.1} align={align} color={colors.accentText} />
            <Logo logo={logo} />
          </div>
        )}
        <Text fit={title} at={ENTER_AT.title} align={align} />
        <Text fit={note} at={ENTER_AT.note} enter="fade" align={align} color={colors.muted} />
      </div>
    </div>
  );
}

/** The informal design: a ticket whose stub is at the side in landscape, and otherwise at the bottom. */
export function Ticket(props: DesignProps): ReactElement {
  const { safe, orientation } = useLayout();
  const landscape = orientation === "landscape";
  const stub = useStub(props);
  const size = landscape
    ? { width: safe.width - stub.width, height: safe.height }
    : { width: safe.width, height: safe.height - stub.height };
  return (
    <SafeArea rtl={props.rtl} style={{ flexDirection: landscape ? "row" : "column" }}>
      <TicketBody props={props} size={size} />
      <TicketStub props={props} stub={stub} />
    </SafeArea>
  );
}
