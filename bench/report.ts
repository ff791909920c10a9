import type { Typical } from "./measure.ts";

export function seconds(value: number): string {
  return `${value.toFixed(value < 2 ? 2 : 1)} s`;
}

/** The median, with the range if there was more than one run. */
export function time({ seconds: middle, least, most }: Typical<{ seconds: number }>): string {
  return least === most
    ? seconds(middle)
    : `${seconds(middle)} (${parseFloat(seconds(least))}–${parseFloat(seconds(most))})`;
}

export function ratio(one: number, other: number): string {
  return `${(one / other).toFixed(2)}×`;
}

export function share(part: number, whole: number): string {
  return `${Math.round((100 * part) / whole)}%`;
}

/** Starts a Markdown table. Returns the function that prints a row, so that a long run shows its results as they come. */
export function table(title: string, ...columns: string[]): (...cells: (string | number)[]) => void {
  const row = (...cells: (string | number)[]): void => console.log(`| ${cells.join(" | ")} |`);
  console.log(`\n## ${title}\n`);
  row(...columns);
  console.log(`|${"---|".repeat(columns.length)}`);
  return row;
}
