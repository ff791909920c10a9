import { createHash } from "node:crypto";
import { z } from "zod";
import { fail } from "../../../core/errors/problem.ts";
import { suggest } from "../../../core/errors/suggest.ts";
import { newId, newSecret } from "../../../platform/net/secrets.ts";
import type { Database } from "./database.ts";

const apiKeySchema = z.object({
  name: z.string(),
  workspace: z.string(),
  created: z.number(),
  revoked: z.number().nullable(),
});

/** A key is 192 random bits, so a fast hash is safe. */
function hashOf(key: string): string {
  return createHash("sha256").update(key).digest("hex");
}

export function listKeys(db: Database): z.infer<typeof apiKeySchema>[] {
  return db.all(apiKeySchema, "SELECT * FROM api_keys ORDER BY rowid");
}

/** True from the first key on, so that revoking the last one does not open the server. */
export function hasKeys(db: Database): boolean {
  return db.get(z.unknown(), "SELECT 1 FROM api_keys LIMIT 1") !== undefined;
}

/**
 * Creates a key with a new workspace. With `replace`, an existing name keeps its workspace and its earlier key is
 * revoked.
 */
export function createKey(
  db: Database,
  name: string,
  replace: boolean,
): { name: string; workspace: string; key: string } {
  return db.durableTransaction(() => {
    const earlier = listKeys(db).find((key) => key.name === name);
    if (earlier && !replace)
      fail(
        "key-exists",
        "name",
        `"${name}" has a workspace already.`,
        "Choose another name, or add --replace for a new key to it.",
      );
    if (earlier) revokeKey(db, name);
    const workspace = earlier?.workspace ?? newId("space");
    const key = `swk_${newSecret()}`;
    db.run("INSERT INTO api_keys VALUES (?, ?, ?, ?, ?, NULL)", newId("key"), name, hashOf(key), workspace, Date.now());
    return { name, workspace, key };
  });
}

export function revokeKey(db: Database, name: string): void {
  const names = listKeys(db).map((key) => key.name);
  if (!names.includes(name))
    fail("not-found", "name", `there is no key "${name}".`, names.length > 0 ? suggest(name, names) : "Check --data.");
  db.run("UPDATE api_keys SET revoked = ? WHERE name = ? AND revoked IS NULL", Date.now(), name);
}

export function workspaceOfKey(db: Database, key: string): string | undefined {
  return db.get(apiKeySchema, "SELECT * FROM api_keys WHERE hash = ? AND revoked IS NULL", hashOf(key))?.workspace;
}
