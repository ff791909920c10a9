import { join } from "node:path";
import { expect, test, vi } from "vitest";
import { transcribe } from "../../../src/providers/speech/transcription/transcribe.ts";
import { fakeOpenAiAudio, openAiError, say } from "../../support/fake-speech.ts";
import { FFMPEGS, ffmpeg } from "../../support/media.ts";
import { folderWith, problemsOf, task } from "../../support/project.ts";
import { expectTimes } from "./lines.ts";

const { wav, words: truth } = say("Sales doubled, then fell. Nobody knew why. Prices rose again, slowly. Thanks.");
const folder = folderWith({ "-هنا é #1 100%.wav": wav, "plain.wav": wav, "notes.txt": "No sound." });
const path = join(folder, "-هنا é #1 100%.wav");
const place = "source";

test.each([
  ["words", 10, []],
  ["segments", 80, [expect.stringContaining("only phrases")]],
  ["text", 80, [expect.stringContaining("fitted to the pauses")]],
])("a model that gives %s yields punctuated words within %i ms", async (gives, ms, notices) => {
  await fakeOpenAiAudio({ gives });
  const result = await transcribe(path, { place, language: "en-GB" }, task);
  expectTimes(result.words, truth, ms);
  expect(result.notices).toEqual(notices);
});

test("a part of a file keeps the file's times, and the same content is never sent twice", async () => {
  const server = await fakeOpenAiAudio();
  const options = { place, part: { from: truth[4].start - 0.1, to: truth[6].end + 0.1 } };
  const results = await Promise.all([path, join(folder, "plain.wav")].map((one) => transcribe(one, options, task)));
  for (const { words } of results) expectTimes(words, truth.slice(4, 7), 10);
  expect(server.paid.length).toBe(1);
});

test("silence is not sent, and each fault names its place", async () => {
  const problem = async (file, options) => (await problemsOf(transcribe(file, { place, ...options }, task)))[0];
  expect(await problem(path)).toMatchObject({
    code: "no-transcriber",
    hint: expect.stringContaining("ELEVENLABS_API_KEY"),
  });
  const server = await fakeOpenAiAudio();
  expect(await transcribe(path, { place, part: { from: 0, to: 0.4 } }, task)).toMatchObject({
    words: [],
    notices: [expect.stringContaining("No speech")],
  });
  expect(server.requests).toEqual([]);
  expect(await problem(path, { provider: "elevenlabs" })).toMatchObject({ path: "ELEVENLABS_API_KEY" });
  expect(await problem(join(folder, "notes.txt"))).toMatchObject({ code: "asset-unreadable", path: place });
  expect(await problem(join(folder, "gone.wav"))).toMatchObject({ code: "not-found", path: place });
  expect(await problem(path, { model: "whisper-0" })).toMatchObject({ code: "model-not-found", path: "model" });
});

test.each(FFMPEGS)(
  "long footage whose sound starts late is cut at pauses, and resumes after a failure: %s",
  async (binary) => {
    const clip = join(folder, "clip.mkv");
    const inputs = ["-f", "lavfi", "-i", "color=s=16x16:r=2:d=9", "-itsoffset", "1", "-i", "plain.wav"];
    ffmpeg([...inputs, "-ac", "2", "-c:v", "mpeg4", "-c:a", "flac", clip], folder);
    const server = await fakeOpenAiAudio();
    vi.stubEnv("SCENEWRIGHT_TRANSCRIPTION_SECONDS", "4");
    vi.stubEnv("SCENEWRIGHT_FFMPEG", binary);
    // A process looks for its ffmpeg once. This test is last, since errors are of a new class after the reset.
    vi.resetModules();
    const { transcribe } = await import("../../../src/providers/speech/transcription/transcribe.ts");
    server.next.push(undefined, openAiError(429, { type: "insufficient_quota" }));
    await expect(transcribe(clip, { place }, task)).rejects.toMatchObject({ code: "model-quota" });
    expectTimes((await transcribe(clip, { place }, task)).words, truth, 10, 1);
    expect([server.paid.length, server.requests.length]).toEqual([3, 4]);
  },
);
