import { readFileSync, truncateSync, writeFileSync } from "node:fs";
import fc from "fast-check";
import { expect, test } from "vitest";
import { LIMITS } from "../../src/core/limits.ts";
import { createVideo, getVideo, ScenewrightError } from "../../src/index.ts";
import { resolveVideo } from "../../src/project/resolve/resolve-video.ts";
import { folderWith, problemsOf, project, task } from "../support/project.ts";

const solid = { type: "solid", duration: "1f", props: { color: "red" } };
const many = (count, item) => Array.from({ length: count }, () => item);
const nested = (depth) => (depth === 0 ? 1 : [nested(depth - 1)]);

test.each([
  ["format.width", { format: { width: LIMITS.side + 2, height: 16 } }],
  ["format.fps", { format: { width: 16, height: 16, fps: LIMITS.fps + 1 } }],
  ["scenes", { scenes: [{ ...solid, duration: LIMITS.seconds + 1 }] }],
  ["scenes", { scenes: many(LIMITS.scenes + 1, solid) }],
  ["overlays", { overlays: many(LIMITS.overlays + 1, solid) }],
  ["scenes[0].narration", { scenes: [{ ...solid, narration: "a".repeat(LIMITS.narrationCharacters + 1) }] }],
  ["scenes[0].props", { scenes: [{ ...solid, props: { color: many(LIMITS.propValues, 1) } }] }],
  ["", { scenes: [{ ...solid, props: { color: nested(LIMITS.nesting) } }] }],
])("just past a limit, %j is refused in one problem", async (path, changes) => {
  const problems = await problemsOf(createVideo({ manifest: { version: 1, scenes: [solid], ...changes } }));
  expect(problems).toMatchObject([{ path: expect.stringContaining(path), message: expect.stringMatching(/\d/) }]);
});

test("a file past its limit is refused by its size alone", async () => {
  const { video, at } = project({ scenes: [{ type: "image", props: { src: "huge.png" } }] }, { "huge.png": "" });
  truncateSync(at("huge.png"), 4 * LIMITS.fileBytes);
  expect(
    await problemsOf(createVideo({ manifest: JSON.parse(readFileSync(video, "utf8")), video: at("b.json") })),
  ).toMatchObject([{ path: "scenes[0].props.src" }]);
  truncateSync(video, 1000 * LIMITS.manifestBytes);
  expect(await problemsOf(getVideo({ video }))).toMatchObject([{ code: "too-large" }]);
});

const RICH = {
  version: 1,
  format: { width: 640, height: 360, fps: 24 },
  locale: "de-DE",
  style: { base: "editorial", colors: { accent: "#c33" }, motion: { pace: 1 } },
  variables: { name: { type: "string", default: "Ada" }, vip: { type: "boolean", default: true } },
  captions: { look: "pop", scale: 1 },
  scenes: [
    { id: "intro", type: "title-card", props: { title: "Hi {{name}}" }, narration: "Hello there." },
    {
      type: "bar-chart",
      when: "vip",
      duration: "4s",
      transition: { type: "slide", duration: "6f" },
      props: {
        title: "Shops",
        data: [
          { label: "a", value: 1 },
          { label: "b", value: 2 },
        ],
      },
    },
  ],
  overlays: [{ type: "lower-third", start: "intro + 0.5s", end: "end - 1s", props: { name: "Ada" } }],
  markers: [{ id: "half", at: "50%" }],
};
const pathsIn = (value, path = []) => [
  ...(path.length > 0 ? [path] : []),
  ...Object.entries(typeof value === "object" ? value : {}).flatMap(([key, inner]) => pathsIn(inner, [...path, key])),
];
const odd = fc.oneof(
  fc.jsonValue({ maxDepth: 2 }),
  fc.constantFrom(
    undefined,
    "",
    "__proto__",
    "constructor",
    "{{name}}",
    "{{",
    "end",
    "intro",
    "half",
    -1,
    0,
    1e21,
    1e-9,
  ),
);

function expectExplained(error) {
  if (!(error instanceof ScenewrightError)) throw error;
  for (const { code, message, hint } of error.problems) {
    expect(code).not.toMatch(/internal|unexpected/);
    expect(`${message} ${hint}`).not.toMatch(/Cannot read|is not a function|\[object Object\]/);
  }
}

test("whatever stands at any place of a manifest, it resolves or is explained", async () => {
  const folder = folderWith();
  expect((await resolveVideo(RICH, folder, task)).timeline.scenes.length).toBe(2);
  const changes = fc.array(fc.tuple(fc.constantFrom(...pathsIn(RICH)), odd), { minLength: 1, maxLength: 2 });
  await fc.assert(
    fc.asyncProperty(changes, async (list) => {
      const manifest = structuredClone(RICH);
      for (const [path, value] of list.sort(([one], [other]) => other.length - one.length))
        path.slice(0, -1).reduce((at, key) => at[key], manifest)[path.at(-1)] = value;
      const resolved = await resolveVideo(JSON.parse(JSON.stringify(manifest)), folder, task).catch(expectExplained);
      if (resolved) expect(Number.isInteger(resolved.timeline.frames) && resolved.timeline.frames > 0).toBe(true);
    }),
    { seed: 10, numRuns: 400 },
  );
});

test("whatever bytes of its file are damaged, a manifest opens or is explained", async () => {
  const { video } = project(RICH);
  const clean = readFileSync(video);
  const damage = fc.record({ at: fc.nat(clean.length), cut: fc.nat(6), bytes: fc.uint8Array({ maxLength: 4 }) });
  await fc.assert(
    fc.asyncProperty(damage, async ({ at, cut, bytes }) => {
      writeFileSync(video, Buffer.concat([clean.subarray(0, at), bytes, clean.subarray(at + cut)]));
      await getVideo({ video }).catch(expectExplained);
    }),
    { seed: 10, numRuns: 200 },
  );
});
