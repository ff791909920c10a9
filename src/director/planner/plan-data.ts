import { parseJson } from "../../host/read-text.ts";
import { isObject, type JsonObject } from "../../manifest/json.ts";
import { fail } from "../../manifest/problem.ts";
import { amountOf, type Cell, isAmbiguous, provenMark } from "../../rows/amounts.ts";
import type { Plan, Source } from "../plan.ts";
import { closing, opening } from "./bookends.ts";
import { clean, columnsOf, type Grid } from "./columns.ts";
import { dataDrafts, type Stat, statDrafts } from "./data-drafts.ts";
import { arrange, type Draft, fits, listOf, scene } from "./draft.ts";
import { momentOf } from "./moments.ts";
import { readCsv } from "./read-csv.ts";
import { keysOf, seriesOf, spanOf } from "./series.ts";
import { capitalized, humanized, phrase, titleOfFile } from "./shorten.ts";

const MOST_COLUMNS = 60;
const MOST_KEYS = 60;
const DEEPEST = 4;
const NOT_CONTENT = /^(\$.*|_.*|version|.*(_id|Id|_at|At)|id|url|.*[uU]rl|timestamp)$/;
const GENERIC = /^(value|count|total|amount|n|y)$/i;
const PERCENT = /^(percent(age)?|pct)$/i;
const BREAKDOWN = /\b(by|per|top|languages|genres|categories|countries|sources|channels|breakdown|shares?)\b/i;

function finish(source: Source, title: string, subtitle: string | undefined, drafts: Draft[], notices: string[]): Plan {
  if (!drafts.some(({ options }) => options.some(fits))) {
    const hint = "Give a column of names or dates and a column of numbers, or an object of named figures.";
    fail("empty-source", source.name, "it holds no figures or short text that a scene could show.", hint);
  }
  const { owner, topic } = partsOf(title);
  const end = { ...closing(owner ?? title, undefined, undefined, owner && phrase(topic, 100)), weight: 0.87 };
  return arrange(owner ? `${owner}: ${topic}` : title, [opening(topic, subtitle, owner), ...drafts, end], notices);
}

/** "Acme - sales 2026" names whose data it is, and then what. "Jan - Mar" is a range. */
function partsOf(title: string): { owner?: string; topic: string } {
  const [, owner, topic] = /^(.{2,32}?)(?::| [-–—|]) (.{4,})$/.exec(title) ?? [];
  const ranges = [owner?.split(" ").at(-1), topic?.split(" ")[0]].every(
    (word = "") => momentOf(word) || /^\d+$/.test(word),
  );
  return owner && topic && !ranges && !momentOf(topic) ? { owner, topic: capitalized(topic) } : { topic: title };
}

function planGrid(source: Source, title: string, grid: Grid, notices: string[]): Plan {
  if (grid.header.length > MOST_COLUMNS) notices.push(`Read only the first ${MOST_COLUMNS} columns.`);
  const columns = columnsOf({ ...grid, subject: title, header: grid.header.slice(0, MOST_COLUMNS) }, notices);
  const time = columns.find(({ moments }) => moments);
  const times = time ? seriesOf(keysOf(time), { ...time, values: [] }).data : [];
  const span = spanOf(times) ?? times[0]?.name;
  return finish(source, title, span, dataDrafts(columns, partsOf(title).topic, notices), notices);
}

export function planCsv(source: Source): Plan {
  const notices: string[] = [];
  const grid = readCsv(source, notices);
  return planGrid(source, grid.title ?? titleOfFile(source.name), grid, notices);
}

function cellOf(value: unknown): Cell {
  if (typeof value === "boolean") return value ? "Yes" : "No";
  return typeof value === "number" || typeof value === "string" ? clean(value) : "";
}

/** Records or rows as a table. A column called "value" takes the name of the list. */
function gridOf(items: unknown[], name: string): Grid | undefined {
  const records = items.filter(isObject).map((record) => {
    const entries = Object.entries(record).flatMap(([key, value]): [string, unknown][] =>
      isObject(value)
        ? Object.entries(value).map(([inner, item]) => [`${humanized(key)} ${inner}`, item])
        : [[key, value]],
    );
    return new Map(entries);
  });
  if (records.length > 0) {
    const keys = [...new Set(records.flatMap((record) => [...record.keys()]))].slice(0, MOST_COLUMNS + 1);
    const header = keys.map((key) =>
      !name ? key : GENERIC.test(key) ? name : PERCENT.test(key) ? `${name} (%)` : key,
    );
    return { header, rows: records.map((record) => keys.map((key) => cellOf(record.get(key)))) };
  }
  const [first, ...rest] = items.filter(Array.isArray).map((row) => row.map(cellOf));
  if (!first) return undefined;
  if (first.every((cell) => typeof cell === "string")) return { header: first, rows: rest };
  return {
    header: first.map((_, index) => (index === 0 ? "Item" : index === 1 ? name : `Value ${index}`)),
    rows: [first, ...rest],
  };
}

function listDrafts(items: unknown[], heading: string, notices: string[]): Draft[] {
  const grid = gridOf(items, heading);
  if (grid) {
    const drafts = dataDrafts(columnsOf(grid, notices), heading, notices).toSorted(
      (one, other) => other.weight - one.weight,
    );
    return drafts.slice(0, 2);
  }
  const lines = items.slice(0, 5).flatMap((item) => phrase(String(cellOf(item)), 70) ?? []);
  if (lines.length < items.length) notices.push(`Only part of the list is shown in "${heading}".`);
  const data = items.slice(0, 400).map((value, index) => ({ label: String(index + 1), value }));
  const title = phrase(heading, 60);
  return [
    {
      options: [
        items.length > 2 && scene("line-chart", { title, data }),
        scene("bullet-list", { title, items: lines }),
      ],
      weight: 0.6,
    },
  ];
}

/** An object's own figures come first, then its words, then what nests in it. */
function objectDrafts(object: JsonObject, heading: string, depth: number, notices: string[]): Draft[] {
  const all = Object.entries(object).filter(([key, value]) => !NOT_CONTENT.test(key) && value !== null);
  const numeric = all.length > 1 && all.every(([, value]) => typeof value === "number");
  if (numeric && (all.every(([key]) => momentOf(key)) || BREAKDOWN.test(heading)))
    return listDrafts(
      all.map(([label, value]) => ({ label, value })),
      heading || "Value",
      notices,
    );
  if (all.length > 1 && all.every(([key, value]) => momentOf(key) && isObject(value)))
    return listDrafts(
      all.map(([period, value]) => ({ period, ...(isObject(value) && value) })),
      heading,
      notices,
    );
  if (all.length > MOST_KEYS) notices.push(`Read only the first ${MOST_KEYS} keys of "${heading || "the file"}".`);

  const stats: Stat[] = [];
  const facts: { label: string; text: string }[] = [];
  const nested: Draft[][] = [];
  for (const [key, value] of all.slice(0, MOST_KEYS)) {
    const [label, cell] = [humanized(key) || "Value", cellOf(value)];
    const dated = momentOf(String(cell)) && (typeof cell === "string" || /year|since|founded/i.test(key));
    const amount = dated ? undefined : amountOf(cell, provenMark([cell]) ?? ".");
    const text = phrase(String(cell), 60);
    if (amount && isAmbiguous(cell))
      notices.push(`In "${label}", ${cell} was read as ${amount.value}. Write it as a JSON number to be sure.`);
    if (amount && / (percent|pct|percentage)$/i.test(label))
      stats.push({ ...amount, unit: "%", label: label.replace(/ \w+$/, "") });
    else if (amount) stats.push({ ...amount, label });
    else if (text && !/^https?:/.test(text)) facts.push({ label, text });
    else if (depth < DEEPEST && Array.isArray(value)) nested.push(listDrafts(value, label, notices));
    else if (depth < DEEPEST && isObject(value)) nested.push(objectDrafts(value, label, depth + 1, notices));
    else notices.push(`Left out ${listOf([key])}, which is empty, too long or nested too deep.`);
  }
  if (facts.length > 5) notices.push(`Left out ${listOf(facts.slice(5).map(({ label }) => label))}.`);
  const [fact] = facts;
  const options = [
    facts.length === 1 &&
      fact &&
      scene("title-card", { kicker: [heading, fact.label].filter(Boolean).join(": "), title: fact.text }),
    scene("bullet-list", {
      title: phrase(heading, 60),
      items: facts.slice(0, 5).map(({ label, text }) => `${label}: ${text}`),
    }),
  ];
  const inner = nested.flatMap((drafts, place) =>
    drafts.map((draft) => ({ ...draft, weight: draft.weight * 0.95 ** (place + 1) })),
  );
  return [...statDrafts(stats, heading, 0.92), ...(fact ? [{ options, weight: 0.62 }] : []), ...inner];
}

export function planJson(source: Source): Plan {
  const lines = source.text.trim().split("\n");
  const lined = lines.length > 1 && lines.every((line) => /^(\{.*\})?$/.test(line.trim()));
  const value = lined
    ? lines.flatMap((line, index) => (line.trim() ? [parseJson(line, `${source.name}, line ${index + 1}`)] : []))
    : parseJson(source.text, source.name);
  const notices: string[] = [];
  const fallback = titleOfFile(source.name);
  if (!isObject(value)) {
    const items = Array.isArray(value) ? value : [];
    const grid = gridOf(items, "");
    return grid
      ? planGrid(source, fallback, grid, notices)
      : finish(source, fallback, undefined, listDrafts(items, fallback, notices), notices);
  }
  const worded = (keys: string[]): string | undefined => keys.find((key) => cellOf(value[key]) !== "");
  const [titleKey, subtitleKey] = [
    worded(["title", "name", "user", "username"]),
    worded(["subtitle", "description", "period", "year"]),
  ];
  const subtitle = subtitleKey && phrase(String(cellOf(value[subtitleKey])), 100);
  const rest = Object.fromEntries(Object.entries(value).filter(([key]) => key !== titleKey && key !== subtitleKey));
  return finish(
    source,
    titleKey ? String(cellOf(value[titleKey])) : fallback,
    subtitle,
    objectDrafts(rest, "", 0, notices),
    notices,
  );
}
