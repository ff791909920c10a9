import type { Problem } from "../../core/errors/problem.ts";

/** One row of a table as it was written, or what is wrong with it. */
export interface RawRow {
  /** The line on which the row starts, from 1. */
  line: number;
  cells: unknown[];
  fault?: Omit<Problem, "path">;
}

/** A row with a header or key for each cell. */
export interface TableRow extends RawRow {
  keys: readonly string[];
}

/** Headers are compared without case, accents, spaces or punctuation. */
export function normalizeHeader(header: string): string {
  return header
    .normalize("NFKD")
    .toLowerCase()
    .replace(/(?<=\p{sc=Latin})\p{M}+|[^\p{L}\p{M}\p{N}]/gu, "");
}
