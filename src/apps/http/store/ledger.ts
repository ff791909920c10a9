import { z } from "zod";
import { USAGE_UNITS, type Usage } from "../../../platform/process/tenant.ts";
import type { Database } from "./database.ts";

/** The operator's prices, from the service's settings. */
interface Pricing {
  currency: string;
  prices: Record<string, number | undefined>;
  margin: number;
}

const lineSchema = z.object({ unit: z.enum(USAGE_UNITS), amount: z.number(), price: z.number() });

export const billSchema = z.object({
  currency: z.string(),
  price: z.number().describe("With the margin."),
  lines: z.array(lineSchema),
});

/**
 * Usage is priced when it is recorded, so a later change of prices does not affect it. What a tenant's own key paid for
 * is free.
 */
export function recordUsage(
  db: Database,
  { prices, margin }: Pricing,
  workspace: string,
  job: string,
  usage: Usage,
  ownKey: boolean,
): void {
  const sql = `INSERT INTO ledger VALUES (?, ?, ?, ?, ?, ?)
    ON CONFLICT DO UPDATE SET amount = amount + excluded.amount, price = price + excluded.price`;
  for (const [unit, amount] of Object.entries(usage)) {
    const price = ownKey ? 0 : amount * (prices[unit] ?? 0) * (1 + margin);
    db.run(sql, workspace, job, new Date().toISOString().slice(0, 10), unit, amount, price);
  }
}

/** Totals one job, or a range of UTC days that includes both ends. */
export function billFor(
  db: Database,
  { currency }: Pricing,
  workspace: string,
  part: { job?: string; from?: string; to?: string },
): z.infer<typeof billSchema> {
  const [where, ...values] = part.job
    ? ["job = ?", part.job]
    : ["day BETWEEN ? AND ?", part.from ?? "0", part.to ?? "9"];
  const sql = `SELECT unit, round(sum(amount), 3) AS amount, round(sum(price), 9) AS price FROM ledger WHERE workspace = ? AND ${where} GROUP BY unit`;
  const lines = db.all(lineSchema, sql, workspace, ...values);
  return { currency, price: Number(lines.reduce((sum, { price }) => sum + price, 0).toFixed(9)), lines };
}
