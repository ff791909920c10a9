import { createHash, randomBytes, timingSafeEqual } from "node:crypto";

export function newSecret(): string {
  return randomBytes(24).toString("base64url");
}

/** Compares in constant time, so that timing does not reveal how close a guess was. */
export function isSameSecret(given: string | undefined, secret: string): boolean {
  const [one, other] = [given ?? "", secret].map((text) => createHash("sha256").update(text).digest());
  return Boolean(one && other && timingSafeEqual(one, other));
}

/** A random id, such as job-3f9a1c07d2b45e68. */
export function newId(kind: string): string {
  return `${kind}-${randomBytes(8).toString("hex")}`;
}
