import { expect, test, vi } from "vitest";
import { fakeOpenAiAudio, say } from "../../support/fake-speech.ts";
import { problemsOf } from "../../support/project.ts";
import { expectTimes, script } from "./lines.ts";

const TEXT = "Sales doubled, then fell. Nobody knew why.";
const { wav, words: truth } = say(TEXT);
const src = "me.wav";

test("with only a chat server nothing is sent: the text is fitted to the pauses, and the silent ends go", async () => {
  const chat = await fakeOpenAiAudio({ speaks: false, gives: undefined });
  const { speak, line } = script({}, { [src]: wav });
  const { notices } = await speak([{ src, text: TEXT }, { src }]);
  expect(notices).toEqual([expect.stringContaining("fitted"), expect.stringMatching(/scenes\[1\].*no captions/)]);
  const { words, sound, seconds, timing, volume } = await line({ src, text: TEXT, volume: 2 });
  expect([timing, volume, chat.requests]).toEqual(["pauses", 2, []]);
  expect(sound.from).toBeCloseTo(0.42, 1);
  expect(seconds).toBeLessThan(truth.at(-1).end - truth[0].start + 0.3);
  expectTimes(words, truth, 80, -sound.from);
});

test("a transcript is made once, corrected by the text, and kept with the project for every trim", async () => {
  const server = await fakeOpenAiAudio({ prefix: "SCENEWRIGHT_TRANSCRIPTION" });
  const { speak, line } = script({}, { [src]: wav });
  const trim = { start: truth[4].start - 0.2 };
  expect(
    (
      await speak([
        { src, trim: { end: trim.start } },
        { src, trim },
      ])
    ).notices,
  ).toEqual([]);
  expect(server.paid.length).toBe(1);
  vi.unstubAllEnvs();
  const { words, timing } = await line({ src, trim, text: "Nobody new why!" });
  const corrected = truth.slice(4).map((one, index) => ({ ...one, word: ["Nobody", "new", "why!"][index] }));
  expect(timing).toBe("transcript");
  expectTimes(words, corrected, 10, -trim.start);
});

test("a file of words counts from the recording's start, and slips are errors", async () => {
  const srt = "1\n00:00:00,500 --> 00:00:01,200\nSales\n\n2\n00:00:02,600 --> 00:00:03,000\nNobody\n";
  const { line } = script({}, { [src]: wav, "me.srt": srt });
  const words = "me.srt";
  expect(await line({ src, words, trim: 2.5 })).toMatchObject({
    timing: "file",
    words: [{ text: "Nobody", startMs: 100 }],
  });
  const place = async (narration) => (await problemsOf(line(narration)))[0].path.replace("scenes[0].", "");
  expect(await place({ src, words, trim: 3.5 })).toBe("narration.words");
  expect(await place({ src, trim: 60 })).toBe("narration.trim");
  expect(await place({ src, text: "Hush.", trim: { end: 0.4 } })).toBe("narration.src");
  expect(await place({ src: "you.wav" })).toBe("narration.src");
  expect(await place({ text: "Hi.", trim: 1 })).toBe("narration.trim");
  expect(await place({ src, voice: "espeak" })).toBe("narration");
});
