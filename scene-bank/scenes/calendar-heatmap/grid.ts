import { type Band, bandOf } from "scenewright/scene/calendar";

/** The calendar's layout. Its months are cut into one to three bands, and each band is one run of weeks. */
export interface Grid {
  bands: Band[];
  /** The weeks in the longest band. */
  weeks: number;
  /** Whether weeks are rows, as on a wall calendar. Otherwise they are columns. */
  weeksAreRows: boolean;
  /** The space beside the cells, for the names of months or weekdays. */
  labelWidth: number;
  cellWidth: number;
  cellHeight: number;
}

interface GridOptions {
  firstMonth: number;
  monthCount: number;
  /** The day on which a week starts: 1 is Monday and 7 is Sunday. */
  weekStart: number;
  width: number;
  height: number;
  weeksAreRows: boolean;
}

export const HEADER_HEIGHT = 48;
export const BAND_GAP = 28;
const MONTH_LABEL_WIDTH = 116;
const WEEKDAY_LABEL_WIDTH = 48;
/** One more band has to make a cell's area this many times as large. */
const MIN_GAIN_PER_BAND = 1.15;

function gridWithBands(maxBands: number, options: GridOptions): Grid {
  const { firstMonth, monthCount, weekStart, width, height, weeksAreRows } = options;
  const monthsPerBand = Math.ceil(monthCount / maxBands);
  const bands = Array.from({ length: Math.ceil(monthCount / monthsPerBand) }, (_, index) => {
    const monthsBefore = index * monthsPerBand;
    return bandOf(firstMonth + monthsBefore, Math.min(monthsPerBand, monthCount - monthsBefore), weekStart);
  });
  const weeks = Math.max(...bands.map((band) => band.weeks));
  const labelWidth = weeksAreRows ? MONTH_LABEL_WIDTH : WEEKDAY_LABEL_WIDTH;
  const gaps = (bands.length - 1) * BAND_GAP;
  const maxWidth = weeksAreRows ? ((width - gaps) / bands.length - labelWidth) / 7 : (width - labelWidth) / weeks;
  const maxHeight = weeksAreRows
    ? (height - HEADER_HEIGHT) / weeks
    : ((height - gaps) / bands.length - HEADER_HEIGHT) / 7;
  // A cell may be stretched, but only so far.
  const cellWidth = Math.floor(Math.min(maxWidth, maxHeight * 2.4));
  const cellHeight = Math.floor(Math.min(maxHeight, maxWidth * 1.25));
  return { bands, weeks, weeksAreRows, labelWidth, cellWidth, cellHeight };
}

/** Cuts the months into the number of bands that gives the largest cells. */
export function layOutGrid(options: GridOptions): Grid {
  const score = ({ cellWidth, cellHeight, bands }: Grid): number =>
    (cellWidth * cellHeight) / MIN_GAIN_PER_BAND ** bands.length;
  const grids = [1, 2, 3].map((maxBands) => gridWithBands(maxBands, options));
  return grids.reduce((best, grid) => (score(grid) > score(best) ? grid : best));
}

export function gridWidth({ bands, weeks, weeksAreRows, labelWidth, cellWidth }: Grid): number {
  return weeksAreRows
    ? bands.length * (labelWidth + 7 * cellWidth + BAND_GAP) - BAND_GAP
    : labelWidth + weeks * cellWidth;
}
