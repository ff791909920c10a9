import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { expect, test } from "vitest";
import { distributeFrames, trimToLength } from "../../src/generate/plan/assemble.ts";
import { findRequestedSeconds } from "../../src/generate/request/brief.ts";
import { generateVideo, getVideo } from "../../src/index.ts";
import { change, fakeModel, raw } from "../support/fake-model.ts";
import { noise } from "../support/media.ts";
import { cliJson } from "../support/processes.ts";
import { folderWith, problemsOf } from "../support/project.ts";
import { sceneFile } from "../support/scenes.ts";

const format = { width: 320, height: 180 };
const outlineScene = (type, more = {}) => ({
  type,
  content: `The ${type}.`,
  overlay: false,
  importance: 3,
  opensPart: false,
  ...more,
});
const REPORT = "# Harbour report\n\nFerries carried 1,240,000 people in 2025, up 12.5%.\n";

test("a model outlines from descriptions, then fills only the chosen schemas, at the length and format asked for", async () => {
  const folder = folderWith({ "report.md": REPORT, "assets/pier.png": await noise(16, 9).png().toBuffer() });
  const requests = await fakeModel([
    {
      title: "Harbour",
      beats: [outlineScene("title-card"), outlineScene("quote", { importance: 1 }), outlineScene("count-up")],
    },
    {
      beat1: { title: "A record 2025", kicker: "Up 12.5%" },
      beat2: { text: "This long quotation is the first thing to go when the video has to be made shorter than it is" },
      beat3: { value: 1.24, unit: "M", label: "riders on 37 routes" },
    },
  ]);
  const result = await generateVideo({
    brief: "A 9 second Reel, navy and gold",
    source: join(folder, "report.md"),
    output: join(folder, "video.json"),
  });
  expect(result).toMatchObject({
    planner: "model",
    usage: { requests: 2, inputTokens: 200, outputTokens: 20 },
    timeline: { width: 1080, height: 1920, duration: 9 },
  });
  expect(result.timeline.scenes.map(({ type }) => type)).toEqual(["title-card", "count-up"]);
  expect(result.findings).toMatchObject([
    { code: "unsourced-figure", scene: "count-up", message: expect.stringMatching(/shows 37,/) },
  ]);

  expect(requests[0].text).toMatch(
    /portrait.*about 9 seconds.*- bar-chart \(scene\).*assets\/pier\.png \(image, 16×9\).*1,240,000/s,
  );
  expect(JSON.stringify(requests[0].schema)).not.toContain("subtitle");
  expect(
    Object.values(requests[1].schema.properties).map(({ required }) =>
      required.filter((name) => /^(text|value|subtitle)$/.test(name)),
    ),
  ).toEqual([["subtitle"], ["text"], ["value"]]);
  expect(JSON.parse(readFileSync(result.video, "utf8")).scenes[0].props).toEqual({
    title: "A record 2025",
    kicker: "Up 12.5%",
  });
});

test("where no scene fits, the model writes one, and its mistake is healed", async () => {
  const code = `\`\`\`tsx\n${sceneFile(`return <h1 style={{ margin: 50 }}>{props.wrod.toUpperCase()}</h1>;`, { props: "{ word: z.string() }" })}\n\`\`\``;
  const requests = await fakeModel([
    { title: "Orbit", beats: [outlineScene("custom")] },
    { type: "quote", code, props: '{"word": "Hi"}' },
    change([], [{ type: "quote-2", find: "wrod", replace: "word" }]),
  ]);
  const { video, timeline, findings } = await generateVideo({ brief: "An orbit", format });
  expect(requests.map(({ name }) => name)).toEqual(["outline", "scene", "repair"]);
  expect([timeline.scenes[0].type, findings]).toEqual(["quote-2", []]);
  expect(readFileSync(join(video, "../scenes/quote-2.tsx"), "utf8")).toContain("props.word.toUpperCase()");
});

test("overlays alone make a transparent video", async () => {
  await fakeModel([
    { title: "Name", beats: [outlineScene("lower-third", { overlay: true })] },
    { beat1: { name: "Ada" } },
  ]);
  expect((await generateVideo({ brief: "A lower third for Ada", format })).timeline).toMatchObject({
    transparent: true,
    scenes: [],
    overlays: [{ start: 0 }],
  });
});

test("a failure saves nothing, and says what it cost", async () => {
  await fakeModel([{ title: "No", beats: [outlineScene("title-card")] }, raw({ refusal: "No." })]);
  const output = join(folderWith(), "video.json");
  expect(await problemsOf(generateVideo({ brief: "Anything", output }))).toMatchObject([
    { code: "model-refused" },
    { message: expect.stringContaining("2 requests used 200 input") },
  ]);
  expect(existsSync(output)).toBe(false);
});

test("with no model, rules plan a document, and say so", async () => {
  const cwd = folderWith({
    "notes.md": `${REPORT}\n## What changed\n\n- A new pier\n- Night sailings\n- One ticket for all boats\n`,
  });
  const result = await cliJson(
    ["generate", "notes.md", "-o", "story/video.json", "--format", JSON.stringify(format), "--duration", "16s"],
    { cwd },
  );
  expect(result).toMatchObject({
    video: join(cwd, "story/video.json"),
    planner: "rules",
    findings: [],
    timeline: { duration: 16 },
  });
  expect(result.notices[0]).toContain("No model is configured");
  expect(JSON.stringify((await getVideo({ video: result.video })).manifest.scenes)).toMatch(
    /Harbour report.*Night sailings/,
  );
});

test.each([
  ["a 30 second reel", 30],
  ["A 45s explainer about bees", 45],
  ["a one-minute product video", 60],
  ["half a minute long, calm", 30],
  ["launch teaser, 20 seconds, bold", 20],
  ["dinner is ready in 5 minutes", undefined],
  ["an 80s style intro", undefined],
  ["it's a second video for as many people", undefined],
])("the length of %j", (brief, seconds) => {
  expect(findRequestedSeconds(brief)).toBe(seconds);
});

test("trimming keeps what must stay, and the lengths add up to what was asked", () => {
  const plannedScenes = fc.array(
    fc.record({ weight: fc.constantFrom(0.2, 0.6, 1), seconds: fc.integer({ min: 2, max: 12 }) }),
    { minLength: 1, maxLength: 30 },
  );
  fc.assert(
    fc.property(plannedScenes, fc.integer({ min: 5, max: 120 }), (planned, target) => {
      const keep = trimToLength(
        planned.map(({ weight }) => ({ type: "quote", props: {}, weight })),
        planned.map(({ seconds }) => seconds),
        target,
      );
      const kept = planned.filter((_, index) => keep.has(index));
      const needed = kept.reduce((sum, { seconds }) => sum + seconds, 0);
      expect(planned.every(({ weight }, index) => weight < 1 || keep.has(index))).toBe(true);
      expect(needed * 0.85 <= target || kept.length === 1 || kept.every(({ weight }) => weight === 1)).toBe(true);
      const frames = distributeFrames(
        kept.map(({ seconds }) => seconds),
        target,
        30,
      );
      expect(frames.reduce((sum, count) => sum + count)).toBe(30 * Math.min(target, needed + 5 * kept.length));
    }),
  );
});

test("with no model, the points after a brief's colon become scenes", async () => {
  const brief =
    "A 15 second video for my bakery, Crumb & Co, warm and handmade: we sold 1,200 loaves in May, 1,900 in June and 3,100 in July; come by at 12 Mill Lane.";
  const { video, timeline } = await generateVideo({ brief, format });
  expect(timeline.duration).toBe(15);
  expect(JSON.stringify((await getVideo({ video })).manifest.scenes)).toMatch(
    /"Crumb & Co".*"May".*1200.*3100.*12 Mill Lane/,
  );
});
