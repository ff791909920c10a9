import { currentTenant } from "../../platform/process/tenant.ts";

/** Removes keys and passwords from a text. A provider's error message may quote the key, whole or in part. */
export function redact(text: string): string {
  const secrets = Object.entries(process.env).flatMap(([name, value = ""]) =>
    /_(KEY|TOKEN|SECRET)$/.test(name) && value.trim().length >= 8 ? value.trim() : [],
  );
  return [...secrets, ...(currentTenant()?.keys?.secrets() ?? [])]
    .reduce((rest, secret) => rest.replaceAll(secret, "[key]"), text)
    .replace(/\bsk-[\w*.-]{6,}|(?<=Bearer )\S+|(?<=:\/\/)[^/\s@]+(?=@)/g, "[key]");
}
