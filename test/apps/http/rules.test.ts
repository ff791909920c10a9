import fc from "fast-check";
import { expect, test, vi } from "vitest";
import { createRateLimiter, isLoopback } from "../../../src/apps/http/access.ts";
import { sendWebhooks } from "../../../src/apps/http/service/webhook-sender.ts";
import { Database } from "../../../src/apps/http/store/database.ts";
import { ProviderKeys } from "../../../src/apps/http/store/provider-keys.ts";
import { Vault } from "../../../src/apps/http/store/vault.ts";
import { addWebhook, listDeliveries, queueDeliveries } from "../../../src/apps/http/store/webhooks.ts";
import { isInside, userPath } from "../../../src/platform/files/locations.ts";
import { parseByteRange } from "../../../src/platform/net/file-response.ts";
import { startHttpServer } from "../../../src/platform/net/http-server.ts";
import { asTenant } from "../../../src/platform/process/tenant.ts";
import { folderWith } from "../../support/project.ts";

test("no path, however it is written, leaves its workspace", () => {
  const root = folderWith();
  const piece = fc.constantFrom("..", ".", "/", "\\", "~", "a", "file://", "%2e%2e", root, `${root}-other`, "\0");
  let inside = 0;
  fc.assert(
    fc.property(fc.array(piece, { maxLength: 8 }), (pieces) => {
      try {
        const path = asTenant({ id: "a", root }, () => userPath(pieces.join("")));
        inside++;
        return isInside(root, path);
      } catch (error) {
        return /^(outside-workspace|bad-path)$/.test(error.code);
      }
    }),
    { numRuns: 2000 },
  );
  expect(inside).toBeGreaterThan(300);
});

test("a range is the bytes that it names, within the file", () => {
  const size = fc.nat(20);
  const place = fc.option(fc.nat(25), { nil: "" });
  fc.assert(
    fc.property(size, place, place, (length, from, to) => {
      const all = Array.from({ length }, (_, index) => index);
      const unread = (from === "" && to === "") || (from !== "" && to !== "" && to < from);
      const wanted = unread
        ? all
        : all.filter((at) => (from === "" ? at >= length - to : at >= from && (to === "" || at <= to)));
      const range = parseByteRange(`bytes=${from}-${to}`, length);
      expect(range && all.slice(range.start, range.end)).toEqual(wanted.length > 0 || unread ? wanted : undefined);
    }),
  );
});

test("a caller gets a minute's worth at once and then the even rate, and its wait is enough", () => {
  fc.assert(
    fc.property(fc.integer({ min: 1, max: 20 }), fc.array(fc.nat(3000), { maxLength: 80 }), (perMinute, gaps) => {
      const waitFor = createRateLimiter(perMinute);
      let now = 0;
      let admitted = 0;
      let wait = 0;
      for (const pause of gaps) {
        now += pause;
        wait = waitFor("a", now);
        if (wait === 0) admitted++;
      }
      expect(admitted).toBeGreaterThanOrEqual(Math.min(perMinute, gaps.length));
      expect(admitted).toBeLessThanOrEqual(perMinute * (1 + now / 60_000));
      expect([waitFor("b", now), wait && waitFor("a", now + 1000 * wait + 1)]).toEqual([0, 0]);
    }),
  );
});

test("loopback is known by its address, and not by how a name starts", () => {
  expect(["localhost", "127.0.0.2", "::1", "[::1]"].every(isLoopback)).toBe(true);
  expect(["0.0.0.0", "::", "127.example.com", "localhost.example.com", ""].some(isLoopback)).toBe(false);
});

test("keys are leased least recently used first, and open only for their workspace and secret", () => {
  const db = new Database(folderWith());
  const vault = new Vault(db.folder);
  const keys = new ProviderKeys(db, vault, "space");
  for (const key of ["a", "b", "c"]) keys.add("elevenlabs", key);
  const lease = () => keys.lease("ELEVENLABS_API_KEY");
  expect([lease(), lease(), lease(), lease()].map(({ key }) => key)).toEqual(["a", "b", "c", "a"]);
  for (const seconds of [30, 10, 20]) lease().startCooldown(seconds);
  expect([lease(), keys.lease("OPENAI_API_KEY")]).toMatchObject([
    { key: "c", cooldownSeconds: expect.closeTo(10, -1) },
    undefined,
  ]);

  const sealed = vault.encrypt("key", "space");
  expect(() => vault.decrypt(sealed, "other")).toThrow("another secret");
  vi.stubEnv("SCENEWRIGHT_SECRET", "not the one in the file");
  expect(() => new Vault(db.folder).decrypt(sealed, "space")).toThrow("another secret");
  vi.unstubAllEnvs();
});

test("a webhook's address is checked again when it is called", async () => {
  const db = new Database(folderWith());
  const stop = new AbortController();
  const asked = vi.fn(() => new Response());
  const vault = new Vault(db.folder);
  const receiver = await startHttpServer(asked, "127.0.0.1", 0);
  const { id } = addWebhook(db, vault, "space", { url: `http://localhost:${receiver.port}`, events: ["job.failed"] });
  queueDeliveries(db, "space", "job.failed", {});
  await sendWebhooks(
    db,
    vault,
    { allowPrivateAddresses: false, webhookRetrySeconds: [] },
    () => stop.abort(),
    stop.signal,
  );
  await receiver.close();
  expect(listDeliveries(db, "space", id, { limit: 1 })).toMatchObject([
    { status: "failed", attempts: [{ error: expect.stringContaining("private") }] },
  ]);
  expect(asked).not.toHaveBeenCalled();
});
