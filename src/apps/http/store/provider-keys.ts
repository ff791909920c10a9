import { z } from "zod";
import { fail } from "../../../core/errors/problem.ts";
import { newId } from "../../../platform/net/secrets.ts";
import type { KeyRing } from "../../../platform/process/tenant.ts";
import { SPEECH_PROVIDERS } from "../../../providers/speech/adapters/index.ts";
import type { Database } from "./database.ts";
import type { Vault } from "./vault.ts";

const MAX_KEYS = 40;

export const providerKeySchema = z.object({
  id: z.string(),
  provider: z.enum(["openai", "elevenlabs"]),
  ending: z.string().describe("Its last four characters."),
  status: z.enum(["ready", "resting", "retired"]),
});

const rowSchema = providerKeySchema
  .omit({ status: true })
  .extend({ sealed: z.string(), rests_until: z.number(), retired: z.number().nullable() });

function providerOf(variable: string): string | undefined {
  return providerKeySchema.shape.provider.options.find((name) => SPEECH_PROVIDERS[name].keyVariable === variable);
}

/** One tenant's own API keys for the providers. They are used in turn, least recently used first. */
export class ProviderKeys implements KeyRing {
  constructor(
    private readonly db: Database,
    private readonly vault: Vault,
    private readonly workspace: string,
  ) {}

  list(): z.infer<typeof providerKeySchema>[] {
    return this.rows("rowid").map(({ id, provider, ending, retired, rests_until }) => ({
      id,
      provider,
      ending,
      status: retired ? "retired" : rests_until > Date.now() ? "resting" : "ready",
    }));
  }

  add(provider: z.infer<typeof providerKeySchema>["provider"], key: string): z.infer<typeof providerKeySchema> {
    if (this.list().length >= MAX_KEYS)
      fail("too-many", "", `a workspace holds ${MAX_KEYS} keys at most.`, "Delete one.");
    const id = newId("provider");
    const ending = key.slice(-4);
    const sql = "INSERT INTO provider_keys (id, workspace, provider, sealed, ending) VALUES (?, ?, ?, ?, ?)";
    this.db.run(sql, id, this.workspace, provider, this.vault.encrypt(key, this.workspace), ending);
    return { id, provider, ending, status: "ready" };
  }

  remove(id: string): void {
    if (this.db.run("DELETE FROM provider_keys WHERE id = ? AND workspace = ?", id, this.workspace) === 0)
      fail("not-found", "id", `there is no key "${id}".`, "GET /v1/provider-keys lists them.");
  }

  has(variable: string): boolean {
    const owner = providerOf(variable);
    return owner !== undefined && this.list().some(({ provider }) => provider === owner);
  }

  lease(variable: string): ReturnType<KeyRing["lease"]> {
    const own = this.rows("turn, rowid").filter(({ provider }) => provider === providerOf(variable));
    if (own.length === 0) return undefined;
    const live = own.filter(({ retired }) => !retired);
    const now = Date.now();
    // There is no fallback to the operator's key, since the tenant would be billed for it.
    const { id, sealed, rests_until } =
      live.find((key) => key.rests_until <= now) ??
      live.sort((one, other) => one.rests_until - other.rests_until)[0] ??
      fail(
        "model-auth",
        variable,
        "the provider has refused every key of this workspace.",
        "Add one with POST /v1/provider-keys.",
      );
    const set = (change: string, value: string | number): void =>
      void this.db.run(`UPDATE provider_keys SET ${change} WHERE id = ?`, value, id);
    set("turn = (SELECT max(turn) + 1 FROM provider_keys WHERE workspace = ?)", this.workspace);
    return {
      key: this.vault.decrypt(sealed, this.workspace),
      cooldownSeconds: Math.max(0, rests_until - now) / 1000,
      startCooldown: (seconds) => set("rests_until = ?", Math.round(Date.now() + 1000 * seconds)),
      retire: () => set("retired = ?", Date.now()),
    };
  }

  secrets(): string[] {
    return this.rows("rowid").map(({ sealed }) => this.vault.decrypt(sealed, this.workspace));
  }

  private rows(order: string): z.infer<typeof rowSchema>[] {
    return this.db.all(rowSchema, `SELECT * FROM provider_keys WHERE workspace = ? ORDER BY ${order}`, this.workspace);
  }
}
