import { expect, onTestFinished, test, vi } from "vitest";
import { defaultVoiceProvider, knownTranscriber } from "../../../src/providers/speech/adapters/choose-provider.ts";
import { KEY } from "../../support/fake-model.ts";
import { fakeOpenAiAudio, hear, openAiError } from "../../support/fake-speech.ts";
import { problemsOf } from "../../support/project.ts";
import { expectTimes, script } from "./lines.ts";

const TEXT = "Sales doubled, then fell. Nobody knew why.";
const speeches = ({ paid }) => paid.filter(({ path }) => path.endsWith("speech")).map(({ body }) => body);

test("the words are timed by transcribing the speech", async () => {
  const server = await fakeOpenAiAudio();
  const { speak, line } = script({ voice: { provider: "openai", name: "Nova", speed: 1.5, instructions: "Be warm." } });
  expect(await speak([TEXT])).toMatchObject({ spoken: 1, characters: TEXT.length, notices: [] });
  expect(speeches(server)).toMatchObject([{ voice: "nova", speed: 1.5, instructions: "Be warm." }]);
  const { words, sound, timing } = await line(TEXT);
  expect(timing).toBe("transcript");
  expectTimes(words, hear(sound.file.path), 10);
});

test("a server with MP3 alone and no transcription gets no other's key, and the words are fitted to the pauses", async () => {
  const chat = await fakeOpenAiAudio({ speaks: false, gives: undefined });
  const server = await fakeOpenAiAudio({ prefix: "SCENEWRIGHT_SPEECH", formats: ["mp3"] });
  const { speak, line } = script();
  const { notices } = await speak([TEXT]);
  expect(notices).toEqual([
    expect.stringContaining("SCENEWRIGHT_TRANSCRIPTION_MODEL"),
    expect.stringContaining("fitted"),
  ]);
  expect(JSON.stringify(server.requests)).not.toContain(KEY);
  expect(chat.paid).toEqual([]);
  const { words, sound, timing } = await line(TEXT);
  expect(timing).toBe("pauses");
  expectTimes(words, hear(sound.file.path), 80);
});

test("a text over 4,096 characters goes in parts", async () => {
  const server = await fakeOpenAiAudio({ gives: undefined, sound: { letter: 0.0005, edge: 0.1 } });
  const text = `${"Extraordinarily long, ".repeat(200)}indeed.`;
  const { speak, line } = script({ voice: "openai" });
  await speak([text]);
  expect(
    speeches(server)
      .map(({ input }) => input)
      .join(" "),
  ).toBe(text);
  expect((await line(text)).words.length).toBe(401);
});

test("each error names its setting, and none holds the key", async () => {
  const server = await fakeOpenAiAudio({ gives: undefined });
  const { speak } = script({ voice: "openai" });
  const problem = async (changes) => (await problemsOf(speak(["One."], changes)))[0];
  expect(await problem({ voice: { provider: "openai", name: "bob" } })).toMatchObject({
    code: "unknown-voice",
    path: "voice.name",
  });
  expect(await problem({ voice: { provider: "openai", model: "tts-1" } })).toMatchObject({
    code: "model-not-found",
    path: "voice.model",
  });
  server.next.push(openAiError(400, { message: "The model gpt-4o-mini-tts has been shut down." }));
  expect(await problem()).toMatchObject({ code: "model-not-found", path: "SCENEWRIGHT_SPEECH_MODEL" });
  server.next.push(openAiError(429, { type: "insufficient_quota" }));
  expect(await problem()).toMatchObject({ code: "model-quota" });
  server.speaks = false;
  expect((await problem()).hint).toContain("SCENEWRIGHT_SPEECH_BASE_URL");
  vi.stubEnv("OPENAI_API_KEY", "wrong-key-of-mine");
  expect(await problem()).toMatchObject({ path: "OPENAI_API_KEY", message: expect.not.stringContaining("of-mine") });
  expect(server.requests.length).toBe(6);

  vi.stubEnv("OPENAI_API_KEY", KEY);
  Object.assign(server, {
    speaks: true,
    next: [openAiError(429, { code: "rate_limit_exceeded" }, { "retry-after-ms": "1" })],
  });
  expect(await speak(["One."])).toMatchObject({ spoken: 1 });
});

function setDate(day) {
  vi.setSystemTime(day);
  onTestFinished(() => {
    vi.useRealTimers();
    vi.unstubAllEnvs();
  });
}

const LOCAL = "http://127.0.0.1:1/v1";

test.each([
  [{}, "espeak", undefined],
  [{ OPENAI_API_KEY: " " }, "espeak", undefined],
  [{ OPENAI_API_KEY: "k" }, "openai", "openai"],
  [{ OPENAI_API_KEY: "k", ELEVENLABS_API_KEY: "k" }, "elevenlabs", "elevenlabs"],
  [{ OPENAI_API_KEY: "k", OPENAI_BASE_URL: LOCAL }, "espeak", undefined],
  [{ OPENAI_BASE_URL: LOCAL, SCENEWRIGHT_SPEECH_MODEL: "kokoro" }, "openai", undefined],
  [{ ELEVENLABS_API_KEY: "k", SCENEWRIGHT_SPEECH_BASE_URL: LOCAL }, "openai", "elevenlabs"],
  [
    { ELEVENLABS_API_KEY: "k", SCENEWRIGHT_VOICE: "espeak", SCENEWRIGHT_TRANSCRIPTION_BASE_URL: LOCAL },
    "espeak",
    "openai",
  ],
])("with %j, the default voice is %s and the transcriber %s", (settings, voice, transcriber) => {
  for (const [name, value] of Object.entries(settings)) vi.stubEnv(name, value);
  setDate("2026-12-01");
  expect([defaultVoiceProvider(), knownTranscriber()]).toEqual([voice, transcriber]);
});

test("once OpenAI's speech models are retired, its key alone no longer chooses it", () => {
  vi.stubEnv("OPENAI_API_KEY", "k");
  setDate("2027-01-06");
  expect(defaultVoiceProvider()).toBe("espeak");
  vi.stubEnv("SCENEWRIGHT_SPEECH_MODEL", "a-later-one");
  expect(defaultVoiceProvider()).toBe("openai");
});
