import type { CSSProperties, ReactElement, ReactNode } from "react";
import {
  Easing,
  fontStyle,
  Layer,
  Text,
  useFitAll,
  useLayout,
  useMotion,
  useNumberFormat,
  useStyle,
  useVideoConfig,
} from "scenewright/scene";
import { type Band, isoDate, writeDate } from "scenewright/scene/calendar";
import { HIGHLIGHT_AT } from "./footer.tsx";
import { type Grid, HEADER_HEIGHT } from "./grid.ts";
import type { ColorScale } from "./shades.ts";

function cellStyle(grid: Grid, { week, weekday }: { week: number; weekday: number }, radius: number): CSSProperties {
  const { cellWidth, cellHeight, weeksAreRows } = grid;
  const cellSize = Math.min(cellWidth, cellHeight);
  const gap = Math.max(2, Math.round(cellSize * 0.11));
  return {
    position: "absolute",
    insetInlineStart: (weeksAreRows ? weekday : week) * cellWidth,
    top: (weeksAreRows ? week : weekday) * cellHeight,
    width: cellWidth - gap,
    height: cellHeight - gap,
    borderRadius: (cellSize * Math.min(radius, 40)) / 90,
    display: "grid",
    placeItems: "center",
  };
}

/** Each weekday's initial, unless the cells are too small for them. */
function WeekdayLabels({ band, grid }: { band: Band; grid: Grid }): ReactNode {
  const { shape } = useStyle();
  const { smallest } = useLayout();
  const { locale } = useVideoConfig();
  const fitAll = useFitAll();
  const { cellWidth, cellHeight, labelWidth, weeksAreRows } = grid;
  if ((weeksAreRows ? cellWidth : cellHeight) < 36) return null;
  const days = band.days.slice(0, 7);
  const initials = fitAll(
    days.map(({ date }) => writeDate(date, locale, { weekday: "narrow" })),
    "body",
    { width: weeksAreRows ? cellWidth : labelWidth, max: smallest.label, min: 1, maxLines: 1 },
  );
  const position = weeksAreRows
    ? { top: -HEADER_HEIGHT, height: HEADER_HEIGHT }
    : { insetInlineStart: -labelWidth, width: labelWidth, justifyItems: "start" };
  return days.map(({ weekday }, index) => (
    <div key={index} style={{ ...cellStyle(grid, { week: 0, weekday }, shape.radius), ...position }}>
      {initials[index] && <Text fit={initials[index]} />}
    </div>
  ));
}

function MonthLabels({ band, grid }: { band: Band; grid: Grid }): ReactNode {
  const { colors, shape, fonts } = useStyle();
  const { smallest } = useLayout();
  const { locale } = useVideoConfig();
  const fitAll = useFitAll();
  const { cellWidth, cellHeight, labelWidth, weeksAreRows } = grid;
  const month = !weeksAreRows && cellWidth > 54 ? "long" : "short";
  const names = fitAll(
    band.months.map(({ date }) => writeDate(date, locale, { month })),
    { ...fonts.label, tracking: 0 },
    {
      width: weeksAreRows ? labelWidth - 10 : cellWidth * 3.9,
      max: smallest.label + (Math.min(cellWidth, cellHeight) > 44 ? 6 : 0),
      min: 1,
      maxLines: 1,
    },
  );
  const position = weeksAreRows ? { insetInlineStart: -labelWidth } : { top: -HEADER_HEIGHT, height: HEADER_HEIGHT };
  return band.months.map(({ week }, index) => (
    <div
      key={index}
      style={{
        ...cellStyle(grid, { week, weekday: 0 }, shape.radius),
        display: "flex",
        alignItems: "center",
        ...position,
      }}
    >
      {names[index] && <Text fit={names[index]} color={colors.text} />}
    </div>
  ));
}

/** A clip that uncovers the weeks in order, behind a slanted edge. `progress` goes from 0 to 1. */
function wipeClip(progress: number, weeksAreRows: boolean, rtl: boolean): string {
  // Both lengths are percentages: `across` of a week, and `along` of the run of weeks.
  const edgePoint = (across: number): string => {
    const along = 120 * progress - across / 5;
    const x = weeksAreRows ? across : along;
    const y = weeksAreRows ? along : across;
    return `${(rtl ? 100 - x : x).toFixed(1)}% ${y.toFixed(1)}%`;
  };
  const startX = rtl ? "100%" : "0%";
  const endX = rtl ? "0%" : "100%";
  const lastCorner = weeksAreRows ? `${endX} 0%` : `${startX} 100%`;
  return `polygon(${startX} 0%, ${edgePoint(0)}, ${edgePoint(100)}, ${lastCorner})`;
}

interface WeeksProps {
  band: Band;
  grid: Grid;
  colorScale: ColorScale;
  highlightedDate: string;
  at: number;
  rtl: boolean;
}

/** One band of the calendar: empty cells with their labels, the coloured cells that wipe over them, and the ring. */
export function Weeks({ band, grid, colorScale, highlightedDate, at, rtl }: WeeksProps): ReactElement {
  const { colors, shape, fonts } = useStyle();
  const { smallest } = useLayout();
  const motion = useMotion();
  const formatDay = useNumberFormat([1]);
  const { cellWidth, cellHeight, weeksAreRows, labelWidth, weeks } = grid;
  const cellSize = Math.min(cellWidth, cellHeight);
  const width = (weeksAreRows ? 7 : weeks) * cellWidth;
  const height = (weeksAreRows ? weeks : 7) * cellHeight;
  const cells: CSSProperties = {
    position: "absolute",
    insetInlineStart: labelWidth,
    top: HEADER_HEIGHT,
    width,
    height,
  };
  const showDayNumbers = cellWidth > 60 && cellHeight > 46;
  const dayFont = fontStyle(fonts.body, Math.max(smallest.label, Math.round(cellSize * 0.32)));
  const wiped = motion.progress(at + 0.3, 1.6, Easing.inOut(Easing.sin));
  const highlightedDay = band.days.find(({ date }) => isoDate(date) === highlightedDate);
  const ringed = motion.land(HIGHLIGHT_AT);
  return (
    <div style={{ position: "relative", width: labelWidth + width, height: HEADER_HEIGHT + height, flex: "none" }}>
      <Layer opacity={motion.enter(0)} style={{ ...cells, color: colors.muted }}>
        {band.days.map((day, index) => (
          <div key={index} style={{ ...cellStyle(grid, day, shape.radius), background: colorScale.empty.fill }} />
        ))}
        <WeekdayLabels band={band} grid={grid} />
        <MonthLabels band={band} grid={grid} />
      </Layer>
      <Layer
        opacity={Math.ceil(wiped)}
        clip={wiped < 1 && wipeClip(wiped, weeksAreRows, rtl)}
        style={{ ...cells, ...dayFont, lineHeight: 1 }}
      >
        {band.days.map((day, index) => {
          const { fill, textColor } = colorScale.shadeOf(isoDate(day.date));
          return (
            <div key={index} style={{ ...cellStyle(grid, day, shape.radius), background: fill, color: textColor }}>
              {showDayNumbers && formatDay(day.date.getUTCDate())}
            </div>
          );
        })}
      </Layer>
      {highlightedDay && (
        <div style={cells}>
          <Layer
            scale={2.4 - 1.4 * ringed}
            opacity={Math.min(1, ringed)}
            style={{
              ...cellStyle(grid, highlightedDay, shape.radius),
              boxShadow: `0 0 0 2px ${colors.background}, 0 0 0 ${Math.round(5 + cellSize * 0.03)}px ${colors.text}`,
            }}
          />
        </div>
      )}
    </div>
  );
}
