import { categoriesOf } from "./categories.ts";
import { type DataColumn, isMeasure, isTotal, type MeasureColumn } from "./columns.ts";
import { sumOf } from "./series.ts";

export interface ColumnRoles {
  time?: DataColumn;
  /** No time has two rows. */
  oneRowEach: boolean;
  /** Numbers that name the rows. */
  axis?: MeasureColumn;
  /** Up to two columns of names or kinds. */
  categories: DataColumn[];
  /** Notes, and words that most rows lack. They are no categories. */
  remarks: DataColumn[];
  /** Every measure, with a total first. */
  ranked: MeasureColumn[];
  whole?: MeasureColumn;
  /** The measures that are no total. */
  parts: MeasureColumn[];
}

const REMARKS = /^(notes?|comments?|remarks?|memo|annotations?)$/i;

/** The category of each row that has one. */
export function presentCategories({ texts }: DataColumn): string[] {
  return categoriesOf(texts).filter((kind) => kind !== undefined);
}

/** The column that holds the sum of the others in every row. */
function findTotalColumn(measures: MeasureColumn[]): MeasureColumn | undefined {
  return measures.filter(isTotal).find((total) => {
    const parts = measures.filter((measure) => measure !== total);
    const holds = (value: number | null, row: number): boolean =>
      Math.abs(sumOf(parts.map(({ values }) => values[row] ?? null)) - (value ?? 0)) <= Math.abs(value ?? 0) / 100;
    return parts.length > 1 && total.values.every(holds);
  });
}

export function assignColumnRoles(columns: DataColumn[]): ColumnRoles {
  const rows = columns[0]?.texts.length ?? 0;
  const time = columns.find(({ moments }) => moments);
  const words = columns.filter(
    ({ moments, amounts, texts }) => !moments && !amounts && texts.some((text) => /\p{L}/u.test(text)),
  );
  const remarks = words.filter((column) => REMARKS.test(column.name) || presentCategories(column).length < rows / 2);
  const worded = words.filter((column) => !remarks.includes(column));
  const repeating = worded.filter((column) => {
    const named = presentCategories(column);
    const kinds = new Set(named).size;
    return kinds > 1 && kinds <= named.length * 0.7;
  });
  const oneRowEach = time !== undefined && new Set(time.texts).size === rows;
  const listed = oneRowEach ? [] : worded.slice(0, 1);
  const found = columns.filter(isMeasure);
  const categories = [...new Set([...(found.length > 0 ? listed : []), ...repeating])].slice(0, 2);
  // With no words or dates to go by, the first column of numbers names the rows.
  const axis = !time && categories.length === 0 && found.length > 1 ? found.shift() : undefined;
  const whole = findTotalColumn(found);
  const isSum = (measure: MeasureColumn): boolean => measure === whole || /^total$/i.test(measure.name);
  const parts = found.filter((measure) => !isSum(measure));
  const ranked = [...found.filter(isSum), ...parts];
  return { time, oneRowEach, axis, categories, remarks, ranked, whole, parts };
}
