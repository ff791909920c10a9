import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { change, failure, fakeModel, KEY } from "../../support/fake-model.ts";
import { service } from "../../support/service.ts";
import { small, solid } from "./helpers.ts";

test("provider keys are leased in turn, rest after a 429, retire after a 401, and are never billed or shown", async () => {
  const nothing = () => change([]);
  const requests = await fakeModel([
    nothing(),
    failure(429, { code: "rate_limit_exceeded" }, { "retry-after": "50" }),
    nothing(),
    nothing(),
  ]);
  const { api, data } = await service({ prices: { inputTokens: 0.01 } });
  await api.put("video.json", small([solid("red")]));
  const revise = () => api.finish("revise_video", { video: ".", feedback: "Bluer" });
  const states = async () => (await api.get("/v1/provider-keys")).keys.map(({ status }) => status);
  expect((await revise()).usage).toMatchObject({
    price: 1,
    lines: expect.arrayContaining([{ unit: "outputTokens", amount: 10, price: 0 }]),
  });

  const wrong = "sk-wrong-0123456789";
  const added = [];
  for (const key of [wrong, KEY, KEY]) added.push(await api.post("/v1/provider-keys", { provider: "openai", key }));
  const own = await revise();
  expect([own.status, own.usage.price, await states(), requests.length]).toEqual([
    "completed",
    0,
    ["retired", "resting", "ready"],
    4,
  ]);
  await revise();
  expect(requests).toHaveLength(5);

  for (const { id } of added.slice(1)) await api.raw("DELETE", `/v1/provider-keys/${id}`);
  expect([(await revise()).error.code, requests.length]).toEqual(["model-auth", 5]);
  const stored = ["service.db", "service.db-wal"].map((name) => readFileSync(join(data, name), "latin1")).join();
  expect(stored + JSON.stringify(added)).not.toMatch(new RegExp(`${wrong}|${KEY}`));
});
