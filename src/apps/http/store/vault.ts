import { createCipheriv, createDecipheriv, randomBytes, scryptSync } from "node:crypto";
import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { fail } from "../../../core/errors/problem.ts";
import { newSecret } from "../../../platform/net/secrets.ts";
import { setting } from "../../../platform/process/setting.ts";

const MIN_SECRET_LENGTH = 16;

/** Encrypts stored secrets with AES-256-GCM. A value decrypts only for the `owner` that it was encrypted for. */
export class Vault {
  private readonly key: Buffer;

  constructor(folder: string) {
    const given = setting("SCENEWRIGHT_SECRET");
    const file = join(folder, "secret");
    if (given && given.length < MIN_SECRET_LENGTH)
      fail(
        "bad-setting",
        "SCENEWRIGHT_SECRET",
        `it is under ${MIN_SECRET_LENGTH} characters.`,
        "Make one with `openssl rand -base64 32`.",
      );
    if (!given && !existsSync(file)) writeFileSync(file, newSecret(), { mode: 0o600, flush: true });
    this.key = scryptSync(given ?? readFileSync(file, "utf8").trim(), "scenewright", 32);
  }

  encrypt(text: string, owner: string): string {
    const nonce = randomBytes(12);
    const cipher = createCipheriv("aes-256-gcm", this.key, nonce).setAAD(Buffer.from(owner));
    const body = Buffer.concat([cipher.update(text), cipher.final()]);
    return Buffer.concat([nonce, cipher.getAuthTag(), body]).toString("base64");
  }

  decrypt(encrypted: string, owner: string): string {
    const bytes = Buffer.from(encrypted, "base64");
    try {
      const cipher = createDecipheriv("aes-256-gcm", this.key, bytes.subarray(0, 12), { authTagLength: 16 });
      cipher.setAAD(Buffer.from(owner)).setAuthTag(bytes.subarray(12, 28));
      return Buffer.concat([cipher.update(bytes.subarray(28)), cipher.final()]).toString();
    } catch {
      return fail(
        "wrong-secret",
        "SCENEWRIGHT_SECRET",
        "what is stored was encrypted with another secret.",
        "Start the server with the earlier one.",
      );
    }
  }
}
