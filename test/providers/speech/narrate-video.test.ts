import { readFileSync, writeFileSync } from "node:fs";
import { expect, test } from "vitest";
import { editVideo, narrateVideo } from "../../../src/index.ts";
import { fakeElevenLabs, fakeOpenAiAudio, say, VOICES } from "../../support/fake-speech.ts";
import { cli } from "../../support/processes.ts";
import { problemsOf, project } from "../../support/project.ts";

const TEXTS = ["Sales doubled, then fell", "Nobody knew why. Prices rose again.", "Thanks."];
const scene = (id, narration, duration?) => ({ id, type: "solid", props: { color: "red" }, narration, duration });
const read = (video) => JSON.parse(readFileSync(video, "utf8").replace("// Mine\n", ""));

test("it speaks, pins the voice and frees the durations that do not suit, as one revision", async () => {
  await fakeElevenLabs();
  const scenes = [
    scene("short", TEXTS[0], 1),
    scene("right", TEXTS[1], 3.5),
    scene("mute", undefined, 9),
    scene("long", TEXTS[2], 9),
  ];
  const { video } = project({ scenes });
  const original = `// Mine\n${readFileSync(video, "utf8")}`;
  writeFileSync(video, original);
  const first = await narrateVideo({ video });
  expect(first.scenes).toMatchObject([
    { id: "short", words: 4, voice: "elevenlabs Ada", timing: "voice", cached: false, draft: false, characters: 24 },
    { id: "right" },
    { id: "long" },
  ]);
  expect(first.characters).toBe(TEXTS.join("").length);
  expect(first.notices).toEqual([expect.stringContaining("Ada"), expect.stringContaining("short (1 s), long (9 s)")]);
  expect(first.timeline.scenes[0].duration - first.scenes[0].seconds).toBeCloseTo(0.5, 0);
  expect(read(video).scenes.map(({ duration }) => duration)).toEqual([undefined, 3.5, 9, undefined]);
  expect(read(video).voice).toEqual({ provider: "elevenlabs", name: VOICES[2].voice_id });
  expect(readFileSync(video, "utf8")).toContain("// Mine");
  expect(await narrateVideo({ video })).toMatchObject({
    revision: first.revision,
    characters: 0,
    scenes: Array(3).fill({ cached: true }),
  });

  await editVideo({ video, undo: true });
  expect(readFileSync(video, "utf8")).toBe(original);
  const kept = await narrateVideo({ video, keepDurations: true });
  expect(kept.timeline.scenes.map(({ duration }) => duration)).toEqual([1, 3.5, 9, 9]);
});

test("an edit that lands while it speaks is kept, and spoken too", async () => {
  const server = await fakeElevenLabs();
  const { video } = project({ scenes: [scene("a", "One.")] });
  server.next.push(
    async () => void (await editVideo({ video, edits: [{ op: "add", scene: scene("b", "Three."), before: "a" }] })),
  );
  expect(await narrateVideo({ video })).toMatchObject({
    characters: 10,
    scenes: [
      { id: "b", characters: 6 },
      { id: "a", characters: 4 },
    ],
  });
});

test.each(["pauses", "transcript"])("one recording is split among the scenes by its %s", async (timing) => {
  if (timing === "transcript") await fakeOpenAiAudio({ prefix: "SCENEWRIGHT_TRANSCRIPTION" });
  const { wav, words } = say(`${TEXTS[0]}. ${TEXTS[1]} ${TEXTS[2]}`);
  const { video, at } = project(
    { scenes: [scene("a", TEXTS[0]), scene("mute"), scene("b", TEXTS[1]), scene("c", TEXTS[2])] },
    { "me.wav": wav },
  );
  const { scenes } = await narrateVideo({ video, recording: at("me.wav") });
  expect(scenes).toMatchObject([4, 6, 1].map((count) => ({ words: count, timing, voice: "recording" })));
  const narrations = read(video).scenes.flatMap(({ narration }) => narration ?? []);
  const expected = [
    [0, 3],
    [4, 9],
    [10, 10],
  ].map(([first, last], index) => ({
    text: TEXTS[index],
    src: "me.wav",
    trim: { start: expect.closeTo(words[first].start - 0.08, 1), end: expect.closeTo(words[last].end + 0.15, 1) },
  }));
  expect(narrations).toEqual(expected);
});

test("it lists a provider's voices", async () => {
  const ids = async (input) => (await narrateVideo({ list: true, ...input })).voices.map(({ id }) => id);
  expect(await ids()).toEqual(expect.arrayContaining(["en-us", "de"]));
  const eleven = await fakeElevenLabs();
  const local = await fakeOpenAiAudio({ voices: ["af_bella"] });
  expect(await ids()).toEqual(VOICES.map(({ voice_id }) => voice_id));
  expect(await ids({ video: project({ voice: "openai" }).video })).toEqual(["af_bella"]);
  [eleven.voices, local.voices] = [[], undefined];
  expect(await ids({ voice: "openai" })).toContain("nova");
  expect(await narrateVideo({ list: true })).toMatchObject({
    voices: [],
    notices: [expect.stringContaining("no voices")],
  });
});

test("a fault costs nothing and changes nothing", async () => {
  const server = await fakeElevenLabs();
  const { video } = project({ scenes: [scene("a", "One.")] });
  const before = readFileSync(video, "utf8");
  const problem = async (input) => (await problemsOf(narrateVideo({ video, ...input })))[0];
  expect(await problem({ voice: "elevnlabs" })).toMatchObject({
    path: "voice",
    hint: expect.stringContaining("elevenlabs"),
  });
  expect(await problem({ voice: { provider: "elevenlabs", name: "Bob" } })).toMatchObject({ code: "unknown-voice" });
  expect(await problem({ recording: "gone.wav" })).toMatchObject({ code: "asset-missing" });
  expect(await problem({ video: project({ scenes: [scene("a")] }).video })).toMatchObject({ code: "no-narration" });
  expect(await problem({ video: project({ scenes: [scene("a", "One."), { type: "titel" }] }).video })).toMatchObject({
    code: "unknown-scene",
  });
  expect([server.paid, readFileSync(video, "utf8")]).toEqual([[], before]);
});

test("two commands at once pay for each line once", async () => {
  const server = await fakeOpenAiAudio({ prefix: "SCENEWRIGHT_SPEECH" });
  const { video } = project({ scenes: [scene("a", "One."), scene("b", "Two.")] });
  const ran = await Promise.all([cli(["narrate", video]), cli(["narrate", video])]);
  expect(ran).toMatchObject(Array(2).fill({ status: 0, stdout: expect.stringMatching(/a .* 1 words +openai alloy/) }));
  expect(server.paid.map(({ body }) => body.input).sort()).toEqual(["One.", "Two."]);
});
