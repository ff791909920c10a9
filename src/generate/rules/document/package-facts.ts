import { join } from "node:path";
import { z } from "zod";
import { LIMITS } from "../../../core/limits.ts";
import { parseJson, readText } from "../../../platform/files/read-text.ts";
import type { SourceDocument } from "../../plan/plan.ts";

const factsSchema = z.object({ name: z.string().optional(), description: z.string().optional() });

export type PackageFacts = z.output<typeof factsSchema>;

/** A changelog seldom names its product, but the package.json beside it does. */
export async function readPackageFacts({ name, folder }: SourceDocument): Promise<PackageFacts> {
  if (!/^(readme|change(log|s)|history)\./i.test(name)) return {};
  const path = join(folder, "package.json");
  return readText(path, LIMITS.sourceBytes)
    .then((text) => factsSchema.parse(parseJson(text, path)))
    .catch(() => ({}));
}
