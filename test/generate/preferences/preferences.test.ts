import { cpSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { afterEach, beforeEach, expect, test, vi } from "vitest";
import { pinPreference } from "../../../src/generate/preferences/record.ts";
import {
  createVideo,
  editVideo,
  generateVideo,
  getPreferences,
  getVideo,
  inferStyle,
  recordFeedback,
} from "../../../src/index.ts";
import { cli } from "../../support/processes.ts";
import { folderWith, problemsOf } from "../../support/project.ts";

beforeEach(() => vi.stubEnv("SCENEWRIGHT_HOME", folderWith()));
afterEach(() => vi.unstubAllEnvs());

const scenes = ["One", "Two"].map((title) => ({ type: "title-card", props: { title } }));
const accent = (color) => ({ op: "set", style: { colors: { accent: color } } });
const values = async (video?) =>
  Object.fromEntries((await getPreferences({ video })).preferences.map(({ key, value }) => [key, value]));

async function giveFeedback(edits, { manifest = {}, verdict = "approve", notes = undefined } = {}) {
  const { video } = await createVideo({ manifest: { version: 1, scenes, ...manifest } });
  if (edits.length > 0) await editVideo({ video, edits });
  return { video, ...(await recordFeedback({ video, verdict, notes })) };
}

test("what the user changed is learned, shown with its evidence, and applied to what is left unsaid", async () => {
  const { video, learned } = await giveFeedback(
    [
      {
        op: "set",
        format: "square",
        style: {
          colors: { accent: "#ff5a1f" },
          fonts: { display: "Fraunces" },
          motion: { pace: 1.4 },
          layout: { scale: 1.1 },
        },
      },
      { op: "update", id: "title-card-2", transition: "wipe" },
    ],
    { notes: "Warmer is better." },
  );
  const expected = {
    format: "square",
    transition: "wipe",
    "style.colors.accent": "#ff5a1f",
    "style.fonts.display.family": "Fraunces",
    "style.motion.pace": 1.4,
    "style.layout.scale": 1.1,
  };
  expect([await values(), learned.length]).toEqual([expected, 6]);
  expect(await getPreferences({})).toMatchObject({
    preferences: expect.arrayContaining([
      expect.objectContaining({
        key: "format",
        evidence: [expect.objectContaining({ video, how: "changed", from: "youtube" })],
      }),
    ]),
    notes: [{ notes: "Warmer is better." }],
  });

  const next = await createVideo({ manifest: { version: 1, scenes } });
  expect((await getVideo({ video: next.video })).manifest).toMatchObject({
    format: "square",
    style: { colors: { accent: "#ff5a1f" } },
    scenes: [{}, { transition: "wipe" }],
  });
  expect(next.profile).toHaveLength(6);
  const inferred = await inferStyle({ description: "for my review" });
  expect([inferred.style.colors.accent, inferred.profile.join()]).toEqual([
    "#ff5a1f",
    expect.stringContaining("style.colors.accent = #ff5a1f (global, chosen in 1"),
  ]);
  const generated = await generateVideo({
    brief: "# Hello\n\nA short line of text.\n\n## More\n\n- One\n- Two",
    format: { width: 160, height: 90 },
  });
  expect([generated.timeline.scenes[1].transition, generated.profile.join()]).toEqual([
    "wipe",
    expect.stringContaining("#ff5a1f"),
  ]);
});

test("an explicit request always wins", async () => {
  await giveFeedback([accent("#ff5a1f"), { op: "set", format: "square", style: { motion: { pace: 1.4 } } }]);
  const worded = (await inferStyle({ description: "accent #00aaff, slow" })).style;
  expect([worded.colors.accent, worded.motion.pace < 1]).toEqual(["#00aaff", true]);
  const premium = (await inferStyle({ description: "premium" })).style;
  expect(premium.colors).toEqual((await inferStyle({ description: "premium", profile: false })).style.colors);
  const manifest = { version: 1, format: "x", style: { colors: { accent: "#00aaff" }, motion: { pace: 0.8 } }, scenes };
  const created = await createVideo({ manifest });
  expect([created.profile, (await getVideo({ video: created.video })).manifest]).toEqual([undefined, manifest]);
});

test("one odd video does not overturn a habit, and a change of heart does", async () => {
  await giveFeedback([accent("#ff5a1f")]);
  await giveFeedback([]);
  await giveFeedback([accent("#00aaff")]);
  expect(await values()).toEqual({
    format: "youtube",
    transition: "cut",
    "style.colors.accent": "#ff5a1f",
  });
  await giveFeedback([accent("#00aaff")]);
  expect((await values())["style.colors.accent"]).toBe("#00aaff");
});

test("an approved style is the next starting point, until another is approved", async () => {
  await giveFeedback([], { manifest: { style: "neon" } });
  expect([await values(), (await inferStyle({ description: "a lower third" })).style.base]).toEqual([
    { "style.base": "neon" },
    "neon",
  ]);
  await giveFeedback([], { manifest: { style: "luxe" } });
  await giveFeedback([], { manifest: { style: "luxe" } });
  await giveFeedback([], { manifest: { style: "playful" } });
  expect((await values())["style.base"]).toBe("luxe");
});

test("rejections wear a preference down", async () => {
  await giveFeedback([accent("#ff5a1f")]);
  await giveFeedback([], { verdict: "reject" });
  expect((await giveFeedback([], { verdict: "reject" })).dropped).toEqual(["style.colors.accent"]);
});

test("a generated video keeps the format and the style that were asked for", async () => {
  await giveFeedback([accent("#ff5a1f"), { op: "set", format: "square" }]);
  const { video } = await generateVideo({
    brief: "# Hello\n\nA short line of text.",
    format: { width: 160, height: 90 },
    style: { colors: { accent: "#00aaff" } },
  });
  expect((await getVideo({ video })).manifest).toMatchObject({
    format: { width: 160, height: 90 },
    style: { colors: { accent: "#00aaff" } },
  });
});

test("swapped scenes and a scene's own choices are learned", async () => {
  const third = {
    version: 1,
    scenes: undefined,
    overlays: [{ id: "name", type: "lower-third", props: { name: "Ada" } }],
  };
  await giveFeedback([{ op: "update", id: "name", type: "lower-third-line" }], { manifest: third });
  await giveFeedback([
    { op: "update", id: "title-card", props: { reveal: "word" } },
    { op: "remove", id: "title-card-2" },
  ]);
  expect(await values()).toMatchObject({ "scene.lower-third": "lower-third-line", "props.title-card.reveal": "word" });
  const { timeline } = await generateVideo({
    brief: "A lower third for Ada Lovelace, Mathematician",
    format: { width: 320, height: 180 },
  });
  expect(timeline.overlays).toMatchObject([{ type: "lower-third-line" }]);
});

test("approving twice counts once, and a project's profile beats the global one", async () => {
  const first = await giveFeedback([accent("#ff5a1f")]);
  await recordFeedback({ video: first.video, verdict: "approve" });
  await giveFeedback([accent("#00aaff")]);
  expect([(await values())["style.colors.accent"], (await values(first.video))["style.colors.accent"]]).toEqual([
    "#00aaff",
    "#ff5a1f",
  ]);
});

test("a preference is pinned against evidence, and forgotten with it", async () => {
  await getPreferences({ pin: "style.motion.pace=0.8" });
  await giveFeedback([{ op: "set", style: { motion: { pace: 1.5 } } }]);
  expect(await values()).toEqual({ "style.motion.pace": 0.8 });
  await getPreferences({ forget: "style.motion.pace" });
  expect(await values()).toEqual({});
  expect(await problemsOf(getPreferences({ pin: "style.motion.pase=1" }))).toMatchObject([
    { hint: 'Did you mean "style.motion.pace"?' },
  ]);
  expect(await problemsOf(getPreferences({ pin: "style.motion.pace=9" }))).toMatchObject([{ code: "out-of-range" }]);
});

test("the commands approve, reject and preferences", async () => {
  const { video } = await createVideo({ manifest: { version: 1, scenes } });
  await editVideo({ video, edits: [accent("#ff5a1f")] });
  expect((await cli(["approve", video])).stdout).toContain("Learned: style.colors.accent = #ff5a1f");
  await cli(["reject", video, "--notes", "Too loud"]);
  expect((await cli(["preferences"])).stdout).toMatch(/#ff5a1f +global +changed.*reject: Too loud/s);
});

test("a version 1 profile opens whole, and a damaged one is reported and left alone", async () => {
  const path = join(process.env.SCENEWRIGHT_HOME, "profile.json");
  cpSync("test/fixtures/version-1/profile.json", path);
  expect(await values()).toEqual({ format: "reel", "style.colors.accent": "#ff5a1f" });
  writeFileSync(path, '{"version": 1, "evidence": [{}]}');
  expect((await problemsOf(giveFeedback([])))[0].path).toContain(path);
  expect(readFileSync(path, "utf8")).toBe('{"version": 1, "evidence": [{}]}');
});

test("the captions' look and the voice are learned, and fill only videos that have captions or narration", async () => {
  const narrated = [{ ...scenes[0], narration: "Hello there." }];
  const voice = { provider: "espeak", name: "en-gb" };
  await giveFeedback([{ op: "set", voice, captions: { look: "pop", position: "top" } }], {
    manifest: { scenes: narrated },
  });
  await giveFeedback([]);
  expect(await values()).toEqual({ "captions.look": "pop", "captions.position": "top", voice: "espeak:en-gb" });

  const filled = async (manifest) => {
    const { video } = await createVideo({ manifest: { version: 1, ...manifest } });
    const saved = JSON.parse(readFileSync(video, "utf8"));
    return [saved.captions, saved.voice];
  };
  expect(await filled({ scenes: narrated, captions: true })).toEqual([{ look: "pop", position: "top" }, voice]);
  expect(await filled({ scenes: narrated, captions: "box", voice: "espeak" })).toEqual([
    { look: "box", position: "top" },
    "espeak",
  ]);
  expect(await filled({ scenes, captions: false })).toEqual([false, undefined]);
});

test("a pinned voice must name a provider", async () => {
  await pinPreference("voice", "openai:alloy");
  expect(await values()).toEqual({ voice: "openai:alloy" });
  expect(await problemsOf(pinPreference("voice", "alloy"))).toMatchObject([{ code: "unknown-value" }]);
});
