import { expect, test } from "vitest";
import { random } from "../../src/page/api/random.ts";
import { hashText } from "../../src/page/util/hash.ts";

const seeds = Array.from({ length: 20_000 }, (_, index) => `star-${index}`);

test("a seed always gives one number, and neighbouring seeds spread evenly", () => {
  expect(random(seeds[3])).toBe(random("star-3"));
  const tenths = Array(10).fill(0);
  for (const seed of seeds) tenths[Math.floor(random(seed) * 10)]++;
  expect(tenths).toHaveLength(10);
  for (const count of tenths) expect(Math.abs(count - 2000)).toBeLessThan(170);
});

test("texts that differ slightly hash apart", () => {
  expect(new Set(seeds.map(hashText)).size).toBe(seeds.length);
});
