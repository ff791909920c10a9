import { readdirSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { afterEach, beforeEach, expect, test, vi } from "vitest";
import { editVideo, renderVideo } from "../../src/index.ts";
import { cacheSize } from "../../src/platform/cache/prune.ts";
import { cacheFolder } from "../../src/platform/files/locations.ts";
import { findBrowser } from "../../src/render/browser/find-browser.ts";
import { decode } from "../support/media.ts";
import { folderWith, project, task } from "../support/project.ts";

const card = (id, more = {}) => ({ id, type: "title-card", duration: "8f", props: { title: id }, ...more });
const pixels = (path) => Buffer.concat(decode(path).map(({ data }) => data));

beforeEach(async () => {
  // The browser is found first, so that it is not unpacked again into each test's own cache.
  await findBrowser(task);
  vi.stubEnv("SCENEWRIGHT_CACHE", folderWith());
});
afterEach(() => vi.unstubAllEnvs());

test("an edit renders only what it touches, and gives the same frames as a cold render", async () => {
  const { video, at } = project({ scenes: [card("one"), card("two", { transition: "fade" }), card("three")] });
  expect((await renderVideo({ video })).segments).toEqual({ total: 4, cached: 0 });
  expect((await renderVideo({ video })).segments).toEqual({ total: 4, cached: 4 });

  await editVideo({ video, edits: [{ op: "add", scene: card("zero"), before: "one" }] });
  expect((await renderVideo({ video })).segments).toEqual({ total: 5, cached: 4 });
  await editVideo({ video, edits: [{ op: "update", id: "one", props: { title: "Changed" } }] });
  const warm = await renderVideo({ video, output: at("warm.mp4") });
  expect(warm.segments, "the scene and the fade out of it").toEqual({ total: 5, cached: 3 });
  const cold = await renderVideo({ video, output: at("cold.mp4"), cache: false });
  expect(cold.segments.cached).toBe(0);
  expect(pixels(warm.output).equals(pixels(cold.output))).toBe(true);
});

test("a damaged entry is rendered again", async () => {
  const { video } = project({ scenes: [card("one"), card("two")] });
  const before = pixels((await renderVideo({ video })).output);
  const entry = join(
    cacheFolder("segments"),
    readdirSync(cacheFolder("segments")).find((name) => !name.endsWith(".sum")),
  );
  writeFileSync(entry, Buffer.alloc(statSync(entry).size, 7));
  const again = await renderVideo({ video });
  expect(again.segments).toEqual({ total: 2, cached: 1 });
  expect(pixels(again.output).equals(before)).toBe(true);
});

test("the cache keeps to its cap", async () => {
  const { video } = project({ scenes: [card("one"), card("two"), card("three")] });
  await renderVideo({ video });
  const cap = (await cacheSize()) / 2;
  vi.stubEnv("SCENEWRIGHT_CACHE_MB", String(cap / 1024 / 1024));
  expect(decode((await renderVideo({ video })).output)).toHaveLength(24);
  expect(await cacheSize()).toBeLessThanOrEqual(cap);
  expect(await cacheSize()).toBeGreaterThan(0);
});
