import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { expect, test, vi } from "vitest";
import { transcribe } from "../../../src/providers/speech/transcription/transcribe.ts";
import {
  ELEVEN_KEY,
  elevenError,
  fakeElevenLabs,
  hear,
  refusal,
  samplesOf,
  say,
  VOICES,
} from "../../support/fake-speech.ts";
import { folderWith, problemsOf, task } from "../../support/project.ts";
import { expectTimes, script } from "./lines.ts";

const TEXT = "Sales doubled, then 𝒜pril came.";
const withVoice = (name, more = {}) => ({ voice: { provider: "elevenlabs", name, ...more } });
const NOW = { "retry-after": "0" };

test("character times become word times in the trimmed, levelled sound", async () => {
  const server = await fakeElevenLabs({ mp3: true, sound: { level: 0.03 } });
  const { speak, line } = script();
  expect(await speak([TEXT])).toMatchObject({ spoken: 1, characters: 31, notices: [] });
  const { words, sound, seconds, draft, timing } = await line(TEXT);
  const heard = hear(sound.file.path);
  expect([draft, timing]).toEqual([false, "voice"]);
  expectTimes(words, heard, 40);
  expect(heard[0].start + seconds - heard.at(-1).end).toBeLessThan(0.15);
  const peak = samplesOf(sound.file.path).reduce((most, value) => Math.max(most, value)) / 32768;
  expect(20 * Math.log10(peak / Math.SQRT2)).toBeCloseTo(-18, -0.4);
  // The account's own voice is on the second page.
  expect(server.paid[0].path).toContain(VOICES[2].voice_id);
});

test("a voice is found by its name or id, and an unknown one costs nothing", async () => {
  const server = await fakeElevenLabs();
  const { speak } = script();
  await speak(["One."], withVoice("sam", { speed: 1.1 }));
  expect(server.paid).toMatchObject([
    { path: expect.stringContaining("Stock"), body: { voice_settings: { speed: 1.1 } } },
  ]);
  expect(await speak(["One."], withVoice(VOICES[1].voice_id, { speed: 1.1 }))).toMatchObject({ cached: 1 });
  expect(await problemsOf(speak(["Two.", { text: "Three.", ...withVoice("Lina") }]))).toMatchObject([
    { code: "unknown-voice", path: "scenes[1].narration.voice.name", hint: 'Did you mean "Lena"?' },
  ]);
  expect(await problemsOf(speak(["Two."], withVoice("Ada", { speed: 2 })))).toMatchObject([{ path: "voice.speed" }]);
  expect(server.paid.length).toBe(1);

  server.unlisted = true;
  expect(await speak(["Two."], withVoice(VOICES[0].voice_id))).toMatchObject({ spoken: 1 });
  Object.assign(server, { unlisted: false, voices: [] });
  expect(await problemsOf(speak(["Four."]))).toMatchObject([
    { path: "ELEVENLABS_VOICE", message: expect.stringContaining("has no voices") },
  ]);
});

test.each([
  [["normalized_alignment"], "voice"],
  [[], "transcript"],
])("with only %j aligned, the times come from the %s", async (aligns, timing) => {
  await fakeElevenLabs({ aligns });
  const { speak, line } = script();
  await speak(["Sales doubled, then fell."]);
  const found = await line("Sales doubled, then fell.");
  expect(found.timing).toBe(timing);
  expectTimes(found.words, hear(found.sound.file.path), 20);
});

test("a long text is cut at sentences under the model's limit, and a part that was paid for is not paid again", async () => {
  const server = await fakeElevenLabs({ sound: { letter: 0.001, edge: 0.1 } });
  const text = Array.from(
    { length: 110 },
    (_, n) => `${"Extraordinarily ".repeat(3)}${"long".repeat(1 + (n > 55))}.`,
  ).join(" ");
  const { speak, line } = script(withVoice("Ada", { model: "eleven_v3" }));
  server.next.push(undefined, elevenError(401, "quota_exceeded"));
  expect(await problemsOf(speak([text]))).toMatchObject([{ code: "model-quota" }]);
  await speak([text]);
  const parts = server.paid.map(({ body }) => body.text);
  expect([parts.length, parts.join(" "), parts[0].at(-1)]).toEqual([2, text, "."]);
  const { words, seconds } = await line(text);
  expect(words.map((word) => word.text).join(" ")).toBe(text);
  expect(seconds * 1000 - words.at(-1).endMs).toBeLessThan(100);
});

test("two lines go at a time, and a busy server is tried again", async () => {
  const server = await fakeElevenLabs();
  const together = async () => {
    while (server.busiest < 2) await sleep(5);
  };
  server.next.push(together, elevenError(429, "system_busy", "Busy.", NOW), refusal(503, "Down", NOW));
  expect(await script().speak(["One.", "Two.", "Three.", "Four."])).toMatchObject({ spoken: 4 });
  expect([server.busiest, server.paid.length]).toEqual([2, 4]);
});

test.each([
  ["model-quota", "", [elevenError(401, "quota_exceeded", "You have 3 credits.")], /3 credits/],
  [
    "model-rate-limited",
    "",
    Array(4).fill(elevenError(429, "too_many_concurrent_requests", "Slow.", NOW)),
    /CONCURRENCY/,
  ],
  [
    "model-failed",
    "",
    [refusal(422, { detail: [{ loc: ["body", "text"], msg: "Too odd", type: "value" }] })],
    /body.text: Too odd/,
  ],
  ["unknown-voice", "voice.name", [elevenError(404, "voice_not_found")], /"Ada"/],
  [
    "unknown-voice",
    "voice.name",
    [elevenError(402, "payment_required", "Free users cannot use library voices.")],
    /library/,
  ],
  ["model-not-found", "ELEVENLABS_MODEL", [elevenError(400, "model_deprecated")], /eleven_multilingual_v2/],
  ["model-auth", "ELEVENLABS_API_KEY", [elevenError(401, "invalid_api_key", `Bad: ${ELEVEN_KEY}`)], /Bad: \[key\]/],
  ["model-failed", "ELEVENLABS_BASE_URL", [{ body: { hello: 1 } }], /could not be read/],
  ["model-failed", "ELEVENLABS_BASE_URL", [{ body: { audio_base64: btoa("<html>") } }], /not sound/],
])("%s at '%s' is explained, and only what can pass is tried again", async (code, path, replies, said) => {
  const server = await fakeElevenLabs();
  server.next.push(...replies);
  const [problem] = await problemsOf(script(withVoice("Ada")).speak(["One."]));
  expect([problem.code, problem.path, problem.message + problem.hint]).toEqual([
    code,
    path,
    expect.stringMatching(said),
  ]);
  expect(server.requests.filter(({ body }) => body).length).toBe(replies.length);
});

test("it transcribes, and a retired model's error names the setting", async () => {
  const server = await fakeElevenLabs();
  const { wav, words } = say("Nobody knew why.");
  const path = join(folderWith({ "me.wav": wav }), "me.wav");
  expectTimes((await transcribe(path, { place: "source", language: "en-GB" }, task)).words, words, 10);
  expect(server.paid[0].body.get("language_code")).toBe("en");
  vi.stubEnv("ELEVENLABS_TRANSCRIPTION_MODEL", "scribe_v1");
  expect(await problemsOf(transcribe(path, { place: "source" }, task))).toMatchObject([
    { code: "model-not-found", path: "ELEVENLABS_TRANSCRIPTION_MODEL" },
  ]);
});

test("a server that stalls, and one that is gone", async () => {
  const server = await fakeElevenLabs();
  const { speak } = script(withVoice("Ada"));
  await speak(["One."]);
  vi.stubEnv("SCENEWRIGHT_MODEL_TIMEOUT", "0.05");
  server.next.push(() => new Promise(() => undefined));
  expect(await problemsOf(speak(["One.", "Two."]))).toMatchObject([{ code: "model-timeout" }]);
  vi.stubEnv("SCENEWRIGHT_MODEL_TIMEOUT", "");
  server.stop();
  expect(await problemsOf(speak(["Two."]))).toMatchObject([{ code: "model-unreachable", path: "ELEVENLABS_BASE_URL" }]);
});
