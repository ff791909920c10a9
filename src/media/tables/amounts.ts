export type TableCell = string | number;
export type DecimalMark = "." | ",";

export interface Amount {
  value: number;
  prefix?: string;
  unit?: string;
}

const MISSING = /^(|[-–—?.]|n\/?a|#n\/a|null|none|nan|nil|tbd|#(div\/0!|value!|ref!))$/i;
const AMOUNT =
  /^([-−–+(]?) ?([A-Z]{0,2}\p{Sc}|USD|EUR|GBP|CHF|JPY)? ?([-−(]?)(\d[\d.,'’ ]*\d|\d|[.,]\d+)(e[-+]?\d{1,2})?\)?( ?(?:[%×+]|\p{Sc}|°[CF]?|\p{L}{1,6}(?:\/\p{L}{1,3})?))?\)?(-?)$/iu;
const DIGIT_PATTERNS: Record<DecimalMark, RegExp> = {
  ".": /^(\d*|[1-9]\d{0,2}([,'’ ]\d{3})+|[1-9]\d?(,\d\d)+,\d{3})(\.\d+)?$/,
  ",": /^(\d*|[1-9]\d{0,2}([.'’ ]\d{3})+)(,\d+)?$/,
};
const SCALES = new Map(Object.entries({ k: 1e3, K: 1e3, M: 1e6, bn: 1e9 }));

export function isMissing(cell: TableCell): boolean {
  return typeof cell === "string" && MISSING.test(cell);
}

export function parseAmount(cell: TableCell, mark: DecimalMark): Amount | undefined {
  if (typeof cell === "number") return Number.isFinite(cell) ? { value: cell } : undefined;
  const [, outer = "", currency, inner = "", digits, exponent = "", suffix, trailing] =
    (cell.length < 40 && AMOUNT.exec(cell)) || [];
  if (!digits || !DIGIT_PATTERNS[mark].test(digits) || /^(st|nd|rd|th|am|pm)$/i.test(suffix?.trim() ?? ""))
    return undefined;
  const plain = digits.replace(mark === "." ? /[^\d.]/g : /[^\d,]/g, "").replace(",", ".");
  const scale = SCALES.get(suffix ?? "") ?? (currency && suffix === "B" ? 1e9 : undefined);
  const magnitude = scale ? Number((Number(plain + exponent) * scale).toPrecision(15)) : Number(plain + exponent);
  const unit = scale ? undefined : suffix?.replace(/^ (?=%)/, "");
  return {
    value: /[-−–(]/.test(outer + inner + trailing) ? -magnitude : magnitude,
    prefix: currency?.replace(/\p{L}$/u, "$& "),
    unit,
  };
}

/** The decimal mark that most cells prove: "1,5" can be read one way only, and "1,500" two. */
export function detectDecimalMark(cells: TableCell[]): DecimalMark | undefined {
  const pointLead = cells.reduce<number>(
    (sum, cell) => sum + (parseAmount(cell, ".") ? 1 : 0) - (parseAmount(cell, ",") ? 1 : 0),
    0,
  );
  return pointLead === 0 ? undefined : pointLead > 0 ? "." : ",";
}

export function isAmbiguous(cell: TableCell): boolean {
  const dot = parseAmount(cell, ".");
  const comma = parseAmount(cell, ",");
  return dot !== undefined && comma !== undefined && dot.value !== comma.value;
}

export function formatAmount({ value, prefix = "", unit = "" }: Amount): string {
  const digits = Math.abs(value).toLocaleString(
    "en",
    Math.abs(value) < 1 ? { maximumSignificantDigits: 3 } : { maximumFractionDigits: 2 },
  );
  return `${value < 0 ? "−" : ""}${prefix}${digits}${unit}`;
}
