import { isMissing } from "../../../media/tables/amounts.ts";

const SHORT_ANSWERS = new Map([
  ["y", "yes"],
  ["n", "no"],
]);

function normalizeCategory(text: string): string {
  return text
    .normalize("NFKC")
    .toLowerCase()
    .replace(/[.。]$/, "")
    .trim();
}

type RowCategories = readonly (string | undefined)[];

/** Planning asks for a column's categories many times. The key is its array of texts, which is never changed. */
const cache = new WeakMap<readonly string[], RowCategories>();

/**
 * Each cell's category, in its commonest spelling: "nord", "Nord." and "Ｎｏｒｄ" may all give "Nord". A missing value,
 * such as "N/A", has none.
 */
export function categoriesOf(texts: readonly string[]): RowCategories {
  const categories = cache.get(texts) ?? findCategories(texts);
  cache.set(texts, categories);
  return categories;
}

function findCategories(texts: readonly string[]): RowCategories {
  // Beside "EU" and "APAC", "NA" is a region.
  const hasCodes = texts.some((text) => text !== "NA" && /^[A-Z]{2,5}$/.test(text));
  const keys = texts.map((text) => {
    const key = normalizeCategory(text);
    return isMissing(key) && !(hasCodes && text === "NA") ? undefined : key;
  });
  const isYesNo = keys.every((key) => key === undefined || /^(y|yes|n|no)$/.test(key));
  const merged = keys.map((key) => (isYesNo && key ? (SHORT_ANSWERS.get(key) ?? key) : key));

  const counts = new Map<string, number>();
  for (const text of texts) counts.set(text, (counts.get(text) ?? 0) + 1);
  // Of spellings that are equally common, prefer one like "Nord", with only its first letter a capital.
  const scoreOf = (text: string): number => (counts.get(text) ?? 0) + (/^\p{Lu}\p{Ll}.*(?<!\.)$/u.test(text) ? 0.5 : 0);
  const spellings = new Map<string, string>();
  for (const [row, text] of texts.entries()) {
    const key = merged[row];
    if (key === undefined) continue;
    const best = spellings.get(key);
    if (best === undefined || scoreOf(text) > scoreOf(best)) spellings.set(key, text);
  }
  return merged.map((key) => (key === undefined ? undefined : spellings.get(key)));
}
