import { fail } from "../../core/errors/problem.ts";
import { isObject, type JsonObject } from "../../core/json.ts";
import { detectDecimalMark, isAmbiguous, parseAmount, type TableCell } from "../../media/tables/amounts.ts";
import { cleanCell } from "../../media/tables/cell-value.ts";
import { parseTimeLabel } from "../../media/tables/dates.ts";
import { inferTable } from "../../media/tables/infer-table.ts";
import { parseJson } from "../../platform/files/read-text.ts";
import type { SourceDocument, VideoPlan } from "../plan/plan.ts";
import { buildPlan, isValidScene, quoteList, type SceneProposal, scene } from "../plan/proposal.ts";
import { capitalize, fitLabel, humanize, titleFromFileName } from "../text/shorten.ts";
import { type DataTable, parseColumns } from "./data/columns.ts";
import { proposeForData } from "./data/data-proposals.ts";
import { buildSeries, describeTimeSpan, rowKeys } from "./data/series.ts";
import { type LabelledAmount, proposeStats } from "./data/stat-proposals.ts";
import { proposeIntro, proposeOutro } from "./intro-outro.ts";

const MAX_COLUMNS = 60;
const MAX_KEYS = 60;
const MAX_DEPTH = 4;
const NOT_CONTENT = /^(\$.*|_.*|version|.*(_id|Id|_at|At)|id|url|.*[uU]rl|timestamp)$/;
const GENERIC = /^(value|count|total|amount|n|y)$/i;
const PERCENT = /^(percent(age)?|pct)$/i;
const BREAKDOWN = /\b(by|per|top|languages|genres|categories|countries|sources|channels|breakdown|shares?)\b/i;

function buildDataPlan(
  source: SourceDocument,
  title: string,
  subtitle: string | undefined,
  proposals: SceneProposal[],
  notices: string[],
): VideoPlan {
  if (!proposals.some(({ candidates }) => candidates.some(isValidScene))) {
    const hint = "Give a column of names or dates and a column of numbers, or an object of named figures.";
    fail("empty-source", source.name, "it holds no figures or short text that a scene could show.", hint);
  }
  const { owner, topic } = splitOwnerAndTopic(title);
  const end = { ...proposeOutro(owner ?? title, undefined, undefined, owner && fitLabel(topic, 100)), weight: 0.87 };
  return buildPlan(
    owner ? `${owner}: ${topic}` : title,
    [proposeIntro(topic, subtitle, owner), ...proposals, end],
    notices,
  );
}

/** Splits "Acme - sales 2026" into whose data it is and what it is about. "Jan - Mar" is a range, and is not split. */
function splitOwnerAndTopic(title: string): { owner?: string; topic: string } {
  const [, owner, topic] = /^(.{2,32}?)(?::| [-–—|]) (.{4,})$/.exec(title) ?? [];
  const isRange = [owner?.split(" ").at(-1), topic?.split(" ")[0]].every(
    (word = "") => parseTimeLabel(word) || /^\d+$/.test(word),
  );
  return owner && topic && !isRange && !parseTimeLabel(topic) ? { owner, topic: capitalize(topic) } : { topic: title };
}

function planTable(source: SourceDocument, title: string, table: DataTable, notices: string[]): VideoPlan {
  if (table.header.length > MAX_COLUMNS) notices.push(`Read only the first ${MAX_COLUMNS} columns.`);
  const columns = parseColumns({ ...table, subject: title, header: table.header.slice(0, MAX_COLUMNS) }, notices);
  const time = columns.find(({ timeLabels }) => timeLabels);
  const times = time ? buildSeries(rowKeys(time), { ...time, values: [] }).data : [];
  const span = describeTimeSpan(times) ?? times[0]?.name;
  return buildDataPlan(source, title, span, proposeForData(columns, splitOwnerAndTopic(title).topic, notices), notices);
}

export function planCsv(source: SourceDocument): VideoPlan {
  const table = inferTable(source.text, source.name);
  const notices: string[] = [];
  if (!table.hasHeader)
    notices.push(`${source.name} has no header, so its columns have no names. Add a first line that names them.`);
  if (table.footnotes.length > 0) notices.push(`Left out the lines beneath the table: ${quoteList(table.footnotes)}.`);
  return planTable(source, table.title ?? titleFromFileName(source.name), table, notices);
}

function toCell(value: unknown): TableCell {
  if (typeof value === "boolean") return value ? "Yes" : "No";
  return typeof value === "number" || typeof value === "string" ? cleanCell(value) : "";
}

/**
 * Turns a JSON list of objects or of arrays into a table. A column with a generic name, such as "value", takes the
 * list's name.
 */
function toTable(items: unknown[], name: string): DataTable | undefined {
  const records = items.filter(isObject).map((record) => {
    const entries = Object.entries(record).flatMap(([key, value]): [string, unknown][] =>
      isObject(value)
        ? Object.entries(value).map(([inner, item]) => [`${humanize(key)} ${inner}`, item])
        : [[key, value]],
    );
    return new Map(entries);
  });
  if (records.length > 0) {
    const keys = [...new Set(records.flatMap((record) => [...record.keys()]))].slice(0, MAX_COLUMNS + 1);
    const header = keys.map((key) =>
      !name ? key : GENERIC.test(key) ? name : PERCENT.test(key) ? `${name} (%)` : key,
    );
    return { header, rows: records.map((record) => keys.map((key) => toCell(record.get(key)))) };
  }
  const [first, ...rest] = items.filter(Array.isArray).map((row) => row.map(toCell));
  if (!first) return undefined;
  if (first.every((cell) => typeof cell === "string")) return { header: first, rows: rest };
  return {
    header: first.map((_, index) => (index === 0 ? "Item" : index === 1 ? name : `Value ${index}`)),
    rows: [first, ...rest],
  };
}

function proposeForList(items: unknown[], heading: string, notices: string[]): SceneProposal[] {
  const table = toTable(items, heading);
  if (table) {
    const proposals = proposeForData(parseColumns(table, notices), heading, notices).toSorted(
      (one, other) => other.weight - one.weight,
    );
    return proposals.slice(0, 2);
  }
  const lines = items.slice(0, 5).flatMap((item) => fitLabel(String(toCell(item)), 70) ?? []);
  if (lines.length < items.length) notices.push(`Only part of the list is shown in "${heading}".`);
  const data = items.slice(0, 400).map((value, index) => ({ label: String(index + 1), value }));
  const title = fitLabel(heading, 60);
  return [
    {
      candidates: [
        items.length > 2 && scene("line-chart", { title, data }),
        scene("bullet-list", { title, items: lines }),
      ],
      weight: 0.6,
    },
  ];
}

/** Proposals for a JSON object: its numbers first, then its texts, then its nested lists and objects. */
function proposeForObject(object: JsonObject, heading: string, depth: number, notices: string[]): SceneProposal[] {
  const all = Object.entries(object).filter(([key, value]) => !NOT_CONTENT.test(key) && value !== null);
  const numeric = all.length > 1 && all.every(([, value]) => typeof value === "number");
  if (numeric && (all.every(([key]) => parseTimeLabel(key)) || BREAKDOWN.test(heading)))
    return proposeForList(
      all.map(([label, value]) => ({ label, value })),
      heading || "Value",
      notices,
    );
  if (all.length > 1 && all.every(([key, value]) => parseTimeLabel(key) && isObject(value)))
    return proposeForList(
      all.map(([period, value]) => ({ period, ...(isObject(value) && value) })),
      heading,
      notices,
    );
  if (all.length > MAX_KEYS) notices.push(`Read only the first ${MAX_KEYS} keys of "${heading || "the file"}".`);

  const stats: LabelledAmount[] = [];
  const facts: { label: string; text: string }[] = [];
  const nested: SceneProposal[][] = [];
  for (const [key, value] of all.slice(0, MAX_KEYS)) {
    const label = humanize(key) || "Value";
    const cell = toCell(value);
    const isDate = parseTimeLabel(String(cell)) && (typeof cell === "string" || /year|since|founded/i.test(key));
    const amount = isDate ? undefined : parseAmount(cell, detectDecimalMark([cell]) ?? ".");
    const text = fitLabel(String(cell), 60);
    if (amount && isAmbiguous(cell))
      notices.push(`In "${label}", ${cell} was read as ${amount.value}. Write it as a JSON number to be sure.`);
    if (amount && / (percent|pct|percentage)$/i.test(label))
      stats.push({ ...amount, unit: "%", label: label.replace(/ \w+$/, "") });
    else if (amount) stats.push({ ...amount, label });
    else if (text && !/^https?:/.test(text)) facts.push({ label, text });
    else if (depth < MAX_DEPTH && Array.isArray(value)) nested.push(proposeForList(value, label, notices));
    else if (depth < MAX_DEPTH && isObject(value)) nested.push(proposeForObject(value, label, depth + 1, notices));
    else notices.push(`Left out ${quoteList([key])}, which is empty, too long or nested too deep.`);
  }
  if (facts.length > 5) notices.push(`Left out ${quoteList(facts.slice(5).map(({ label }) => label))}.`);
  const [fact] = facts;
  const candidates = [
    facts.length === 1 &&
      fact &&
      scene("title-card", { kicker: [heading, fact.label].filter(Boolean).join(": "), title: fact.text }),
    scene("bullet-list", {
      title: fitLabel(heading, 60),
      items: facts.slice(0, 5).map(({ label, text }) => `${label}: ${text}`),
    }),
  ];
  const inner = nested.flatMap((proposals, position) =>
    proposals.map((proposal) => ({ ...proposal, weight: proposal.weight * 0.95 ** (position + 1) })),
  );
  return [...proposeStats(stats, heading, 0.92), ...(fact ? [{ candidates, weight: 0.62 }] : []), ...inner];
}

export function planJson(source: SourceDocument): VideoPlan {
  const lines = source.text.trim().split("\n");
  const isJsonLines = lines.length > 1 && lines.every((line) => /^(\{.*\})?$/.test(line.trim()));
  const value = isJsonLines
    ? lines.flatMap((line, index) => (line.trim() ? [parseJson(line, `${source.name}, line ${index + 1}`)] : []))
    : parseJson(source.text, source.name);
  const notices: string[] = [];
  const fallback = titleFromFileName(source.name);
  if (!isObject(value)) {
    const items = Array.isArray(value) ? value : [];
    const table = toTable(items, "");
    return table
      ? planTable(source, fallback, table, notices)
      : buildDataPlan(source, fallback, undefined, proposeForList(items, fallback, notices), notices);
  }
  const firstKeyWithText = (keys: string[]): string | undefined => keys.find((key) => toCell(value[key]) !== "");
  const titleKey = firstKeyWithText(["title", "name", "user", "username"]);
  const subtitleKey = firstKeyWithText(["subtitle", "description", "period", "year"]);
  const subtitle = subtitleKey && fitLabel(String(toCell(value[subtitleKey])), 100);
  const rest = Object.fromEntries(Object.entries(value).filter(([key]) => key !== titleKey && key !== subtitleKey));
  return buildDataPlan(
    source,
    titleKey ? String(toCell(value[titleKey])) : fallback,
    subtitle,
    proposeForObject(rest, "", 0, notices),
    notices,
  );
}
