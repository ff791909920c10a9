import type { CSSProperties, ReactElement } from "react";
import {
  isDark,
  mix,
  Panel,
  Reveal,
  Rule,
  SafeArea,
  Text,
  useLayout,
  useLogoBox,
  useStyle,
  withAlpha,
} from "scenewright/scene";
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

/** How far descenders hang below a tight line, in em. */
const DESCENT = 0.1;

/** A leaf or a star between two rules. */
function Ornament({ width, height }: { width: number; height: number }): ReactElement {
  const { colors, shape } = useStyle();
  const rule = {
    length: Math.round(width / 2 - height * 1.5),
    weight: 2,
    color: colors.accent,
    at: ENTER_AT.date - 0.2,
  };
  return (
    <div dir="ltr" style={{ ...ROW, height, gap: height }}>
      <Rule {...rule} rtl />
      <Reveal at={ENTER_AT.date - 0.3} enter="fade" distance={0}>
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

/** The paper, with a double border `margin` inside its edge. */
function CardPaper({ margin }: { margin: number }): ReactElement {
  const { colors, shape } = useStyle();
  // A ruled style has no panels, and on a light background its surface is too grey for stationery.
  const paper = isDark(colors.background) ? colors.surface : mix(colors.background, "white", 0.6);
  const border = (inset: number, weight: number): CSSProperties => ({
    position: "absolute",
    inset,
    border: `${weight}px solid ${colors.accent}`,
    borderRadius: Math.max(0, shape.radius - inset / 2),
  });
  return (
    <Reveal enter="fade" at={-0.1} style={{ position: "absolute", inset: 0 }}>
      <Panel
        style={{
          height: "100%",
          ...(shape.panel === "rule" && { background: paper, boxShadow: `0 0 0 1px ${withAlpha(colors.line, 0.6)}` }),
        }}
      />
      <div style={border(margin, Math.max(2, shape.stroke))} />
      <div style={border(margin + shape.stroke + 8, 1)} />
    </Reveal>
  );
}

/** The formal design: everything is centred inside a border. */
export function Card(props: DesignProps): ReactElement {
  const { safe, orientation, pick } = useLayout();
  const { colors } = useStyle();
  const fit = useLegibleFit();
  const px = useScaledPixels(props);
  const margin = px(24);
  const width = safe.width - 2 * pick({ landscape: 130, portrait: 84, square: 76 });
  const gap = px(pick({ landscape: 32, portrait: 38, square: 30 }));

  const logo = useLogoBox(props.logo, { size: px(104), width: width * 0.4, height: px(76) });
  const kicker = fit(props.kicker, "label", { width, height: px(96), max: px(38), maxLines: 1 });
  const note = fit(props.note, "body", { width, height: px(84), max: px(32), maxLines: 1 });

  const detailCount = [props.date, props.time, props.place].filter((text) => text?.trim()).length;
  const landscape = orientation === "landscape";
  const detailGap = landscape ? 44 : px(12);
  const detailWidth = landscape ? (width - (detailCount - 1) * (2 * detailGap + 2)) / Math.max(1, detailCount) : width;
  const date = fit(props.date, "display", { width: detailWidth, height: px(landscape ? 130 : 110), max: px(80) });
  const { time, place } = useTimeAndPlace(props, {
    width: detailWidth,
    height: px(landscape ? 150 : 104),
    max: px(44),
    min: px(38),
    maxLines: 2,
  });
  const details = [date, time, place].filter(({ height }) => height > 0);
  const heights = details.map(({ height }) => height);
  const detailsHeight = landscape ? Math.max(0, ...heights) : stackHeight(heights, detailGap);

  // The title gets the height that the other parts leave.
  const ornamentHeight = px(28);
  const otherHeight = stackHeight([logo?.height ?? 0, kicker.height, ornamentHeight, detailsHeight, note.height], gap);
  const title = fit(props.title, "display", {
    width,
    height: (safe.height - 2 * (margin + px(64)) - otherHeight - gap) / (1 + DESCENT),
    max: 380,
    min: 56,
    emphasis: props.emphasis,
  });

  return (
    <SafeArea rtl={props.rtl} style={{ alignItems: "center", justifyContent: "center" }}>
      <CardPaper margin={margin} />
      <div style={{ ...COLUMN, position: "relative", alignItems: "center", gap }}>
        <Logo logo={logo} />
        <Text fit={kicker} at={0.1} align="center" color={colors.accentText} />
        <Text
          fit={title}
          at={ENTER_AT.title}
          align="center"
          style={{ marginBottom: Math.round(title.size * DESCENT) }}
        />
        <Ornament width={Math.min(width * 0.6, 560)} height={ornamentHeight} />
        {details.length > 0 && (
          <div style={{ ...ROW, flexDirection: landscape ? "row" : "column", gap: detailGap }}>
            {details.map((detail, index) => (
              <div key={index} style={{ ...ROW, gap: detailGap }}>
                {landscape && index > 0 && <Rule vertical length={detailsHeight} weight={2} at={ENTER_AT.date} />}
                <Text
                  fit={detail}
                  at={ENTER_AT.date + 0.2 * index}
                  align="center"
                  color={detail === date ? colors.accentText : colors.text}
                  style={{ width: Math.max(...details.map((one) => one.width)) }}
                />
              </div>
            ))}
          </div>
        )}
        <Text fit={note} at={ENTER_AT.note} enter="fade" align="center" color={colors.muted} />
      </div>
    </SafeArea>
  );
}
