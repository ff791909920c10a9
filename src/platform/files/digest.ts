import { createHash } from "node:crypto";
import { createReadStream } from "node:fs";

const LENGTH = 32;

export function digest(value: unknown): string {
  const data = typeof value === "string" || value instanceof Uint8Array ? value : JSON.stringify(value);
  return createHash("sha256").update(data).digest("hex").slice(0, LENGTH);
}

export async function digestFile(path: string): Promise<string> {
  const hash = createHash("sha256");
  for await (const chunk of createReadStream(path, { highWaterMark: 1 << 20 })) hash.update(chunk);
  return hash.digest("hex").slice(0, LENGTH);
}
