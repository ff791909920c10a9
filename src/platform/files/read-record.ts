import { readFile } from "node:fs/promises";
import type { z } from "zod";

/** Reads a stored JSON record. Returns undefined if the file is missing, damaged or of a later version. */
export async function readRecord<Value>(path: string, schema: z.ZodType<Value>): Promise<Value | undefined> {
  try {
    return schema.parse(JSON.parse(await readFile(path, "utf8")));
  } catch {
    return undefined;
  }
}
