import type { Problem } from "../../core/errors/problem.ts";

/** One row of a sheet as it was written, or what is wrong with it. */
export interface RawRow {
  /** Where it starts, from 1. */
  line: number;
  cells: unknown[];
  fault?: Omit<Problem, "path">;
}

/** The same with a header or key for each cell. */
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
