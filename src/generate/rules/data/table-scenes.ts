import { isValidScene, type SceneCandidate, scene } from "../../plan/proposal.ts";
import { fitLabel, textWidth } from "../../text/shorten.ts";
import { categoriesOf } from "./categories.ts";
import { categoryScenes, MAX_BARS, timeScenes } from "./chart-scenes.ts";
import { type DataColumn, isMeasure } from "./columns.ts";
import { buildSeries, rowKeys } from "./series.ts";

const MAX_ROWS = 6;

/**
 * A cell for the table scene. Integers are passed as numbers, which the scene groups and aligns. Other cells keep their
 * spelling.
 */
function displayCell({ texts, values }: DataColumn, row: number): string | number | null {
  const isIntegers = values && texts.every((text) => /^(0|-?[1-9]\d{0,6})?$/.test(text) && !/^(19|20)\d\d$/.test(text));
  return isIntegers ? (values[row] ?? null) : texts[row] || null;
}

/**
 * Scenes for the table's first rows, with as many columns as fit. `heading` is added to `shortened` if anything is left
 * out.
 */
export function tableScenes(columns: DataColumn[], heading: string, shortened: string[]): SceneCandidate[] {
  const [first, ...others] = columns.map((column) => ({ ...column, texts: column.texts.slice(0, MAX_ROWS) }));
  if (!first) return [];
  const title = fitLabel(heading, 60);
  const narrow = others
    .filter(({ name, texts }) => textWidth(name) <= 24 && texts.every((text) => textWidth(text) <= 32))
    .slice(0, 4);
  const wordy = others.find((column) => !narrow.includes(column));
  const tables = narrow.map((_, dropped) => {
    const shown = [first, ...narrow.slice(0, narrow.length - dropped)];
    const rows = first.texts.map((_text, row) => shown.map((column) => displayCell(column, row)));
    return { count: shown.length, table: scene("table", { title, columns: shown.map(({ name }) => name), rows }) };
  });
  const fitting = tables.find(({ table }) => isValidScene(table));
  const detail = wordy ?? others[0];
  const lines = first.texts.slice(0, 4).flatMap((text, row) => {
    const words = fitLabel(detail?.texts[row] ?? "", 60);
    return fitLabel(text, 60) ? [[fitLabel(text, 60), words].filter(Boolean).join(": ")] : [];
  });
  const events = first.texts.map((date, row) => ({ date, title: fitLabel(others[0]?.texts[row] ?? "", 40) }));
  const rowCount = columns[0]?.texts.length ?? 0;
  if (fitting ? fitting.count < columns.length || rowCount > MAX_ROWS : columns.length > 2 || rowCount > lines.length)
    shortened.push(heading);
  return [
    first.timeLabels !== undefined &&
      others.length === 1 &&
      !others[0]?.amounts &&
      scene("timeline", { title, events }),
    fitting?.table,
    scene("bullet-list", { title, items: lines }),
  ];
}

/**
 * Scenes for a table in a document: a chart if it has distinct labels or times and a measure to compare, and otherwise
 * a table.
 */
export function documentTableScenes(columns: DataColumn[], heading: string, shortened: string[]): SceneCandidate[] {
  const [labels] = columns;
  const measures = columns.slice(1).filter(isMeasure);
  const [measure] = measures;
  const distinct =
    labels &&
    new Set(labels.timeLabels ? labels.texts : categoriesOf(labels.texts).filter(Boolean)).size === labels.texts.length;
  const comparable = measure && !/^(default|value|min|max|limit)/i.test(measure.name);
  if (!labels || !distinct || !comparable || (measures.length > 1 && labels.texts.length <= MAX_ROWS))
    return tableScenes(columns, heading, shortened);
  const series = buildSeries(rowKeys(labels), measure);
  const charts = (labels.timeLabels ? timeScenes : categoryScenes)(series, heading || series.name).filter(isValidScene);
  if (charts.length === 0) return tableScenes(columns, heading, shortened);
  if (columns.length > 2 || (!labels.timeLabels && series.data.length > MAX_BARS)) shortened.push(heading);
  return [...charts, ...tableScenes(columns, heading, [])];
}
