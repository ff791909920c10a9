import { categoriesOf } from "./categories.ts";
import { type DataColumn, isMeasure, isTotal, type MeasureColumn } from "./columns.ts";
import { sumOf } from "./series.ts";

export interface ColumnRoles {
  time?: DataColumn;
  /** Whether each row has a different time. */
  hasUniqueTimes: boolean;
  /** A column of numbers that labels the rows, in a table with no words or dates. */
  labelColumn?: MeasureColumn;
  /** Up to two columns of names or categories. */
  categories: DataColumn[];
  /** Columns of notes, and text columns that are empty in most rows. They are not used as categories. */
  remarks: DataColumn[];
  /** Every measure, with the totals first. */
  rankedMeasures: MeasureColumn[];
  totalColumn?: MeasureColumn;
  /** The measures that are not totals. */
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
    const equalsSum = (value: number | null, row: number): boolean =>
      Math.abs(sumOf(parts.map(({ values }) => values[row] ?? null)) - (value ?? 0)) <= Math.abs(value ?? 0) / 100;
    return parts.length > 1 && total.values.every(equalsSum);
  });
}

export function assignColumnRoles(columns: DataColumn[]): ColumnRoles {
  const rows = columns[0]?.texts.length ?? 0;
  const time = columns.find(({ timeLabels }) => timeLabels);
  const textColumns = columns.filter(
    ({ timeLabels, amounts, texts }) => !timeLabels && !amounts && texts.some((text) => /\p{L}/u.test(text)),
  );
  const remarks = textColumns.filter(
    (column) => REMARKS.test(column.name) || presentCategories(column).length < rows / 2,
  );
  const nameColumns = textColumns.filter((column) => !remarks.includes(column));
  const repeating = nameColumns.filter((column) => {
    const values = presentCategories(column);
    const distinctCount = new Set(values).size;
    return distinctCount > 1 && distinctCount <= values.length * 0.7;
  });
  const hasUniqueTimes = time !== undefined && new Set(time.texts).size === rows;
  const firstNames = hasUniqueTimes ? [] : nameColumns.slice(0, 1);
  const measures = columns.filter(isMeasure);
  const categories = [...new Set([...(measures.length > 0 ? firstNames : []), ...repeating])].slice(0, 2);
  // With no words or dates, the first column of numbers labels the rows.
  const labelColumn = !time && categories.length === 0 && measures.length > 1 ? measures.shift() : undefined;
  const totalColumn = findTotalColumn(measures);
  const isSum = (measure: MeasureColumn): boolean => measure === totalColumn || /^total$/i.test(measure.name);
  const parts = measures.filter((measure) => !isSum(measure));
  const rankedMeasures = [...measures.filter(isSum), ...parts];
  return { time, hasUniqueTimes, labelColumn, categories, remarks, rankedMeasures, totalColumn, parts };
}
