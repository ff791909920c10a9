import { createHmac } from "node:crypto";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { text } from "node:stream/consumers";
import { Webhook } from "standardwebhooks";
import { expect, test } from "vitest";
import { service } from "../../support/service.ts";
import { loopbackServer } from "./helpers.ts";

test("webhooks are signed, tried again under the same id, recorded, and dropped when gone", async () => {
  const received = [];
  const answers = [500, 302, 204, 410];
  const url = await loopbackServer(async (incoming, response) => {
    received.push({ headers: incoming.headers, body: await text(incoming) });
    response.writeHead(answers.shift(), { location: "/elsewhere" }).end();
  });
  const {
    api,
    callers: [, other],
    data,
  } = await service({ allowPrivateAddresses: true, webhookRetrySeconds: [0, 0] }, ["acme", "other"]);
  const { id, secret } = await api.post("/v1/webhooks", { url });
  await other.finish("check_video", { video: "gone" });
  const { job } = await api.finish("check_video", { video: "gone" }, { "x-trace-id": "order 7" });
  const deliveries = async () => (await api.get(`/v1/webhooks/${id}/deliveries`)).deliveries;
  await expect
    .poll(deliveries, { timeout: 30_000 })
    .toMatchObject([{ status: "delivered", attempts: [{ status: 500 }, { status: 302 }, { status: 204 }] }]);
  for (const { body, headers } of received) {
    expect(new Webhook(secret).verify(body, headers)).toMatchObject({
      type: "job.failed",
      data: { job, trace: "order 7", error: { code: "video-not-found" } },
    });
    expect(headers["webhook-id"]).toBe(received[0].headers["webhook-id"]);
  }
  await expect(other.get(`/v1/webhooks/${id}/deliveries`)).rejects.toThrow("404");
  expect(readFileSync(join(data, "service.db-wal")).includes(secret)).toBe(false);

  await api.finish("check_video", { video: "gone" });
  await expect
    .poll(() => api.get("/v1/webhooks"), { timeout: 30_000 })
    .toMatchObject({ webhooks: [{ disabled: true }] });
  expect([(await deliveries())[0].status, received.length]).toEqual(["failed", 4]);
});

test("a signature is the HMAC of the id, the time and the body under the stored secret", async () => {
  const received = [];
  const url = await loopbackServer(async (incoming, response) => {
    received.push({ headers: incoming.headers, body: await text(incoming) });
    response.end();
  });
  const { api } = await service({ allowPrivateAddresses: true });
  const { secret } = await api.post("/v1/webhooks", { url });
  await api.finish("check_video", { video: "gône" });
  await expect.poll(() => received, { timeout: 30_000 }).toHaveLength(1);
  const [{ headers, body }] = received;
  const hmac = createHmac("sha256", Buffer.from(secret.replace("whsec_", ""), "base64"));
  hmac.update(`${headers["webhook-id"]}.${headers["webhook-timestamp"]}.${body}`);
  expect(headers["webhook-signature"]).toBe(`v1,${hmac.digest("base64")}`);
});
