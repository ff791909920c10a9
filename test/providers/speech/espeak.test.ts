import { existsSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { findEspeak } from "../../../src/providers/speech/adapters/espeak-process.ts";
import { bursts, samplesOf } from "../../support/fake-speech.ts";
import { descendantsOf, eventually } from "../../support/processes.ts";
import { folderWith, problemsOf, task } from "../../support/project.ts";
import { script } from "./lines.ts";

const engines = () => descendantsOf(process.pid).filter(({ command }) => command.includes("eSpeakNGWorker"));

test("each word starts within 50 ms of its sound, and is only ever text", async () => {
  // A pause follows each mark, and a silent closure comes before each p, t and k, so the sound shows the words.
  const hard = "Well, so 🎉, $1,234.50; U.S.A; naïve, my 👨‍👩‍👧, R&D, 1999; Привет, 5%, done.";
  const german = { text: "Über, 1.000, Äpfel, schön.", voice: { provider: "espeak", name: "de" } };
  const marked = ['one <break time="9s"/> two', "one \u00019999B two", "[[h@l'oU]]", "hello"];
  const joined = "Put 42 cups in the 🎉 tent for a party of 3.5% café people";
  const { speak, line } = script();
  const running = new Set();
  const progress = () => engines().map(({ pid }) => running.add(pid));
  const report = await speak([hard, german, joined, ...marked], {}, { ...task, progress });
  expect(report).toMatchObject({ spoken: 7, characters: 0, notices: [expect.stringMatching(/7 lines.*draft/)] });
  expect(running.size).toBe(1);
  expect(await eventually(() => engines().length === 0)).toBe(true);

  for (const narration of [hard, german]) {
    const { words, sound, seconds, draft } = await line(narration);
    const heard = bursts(samplesOf(sound.file.path), 0.14);
    expect([draft, words.map(({ text }) => text).join(" ")]).toEqual([true, narration.text ?? narration]);
    const closing = words.filter(({ text }) => /[,;.]$/.test(text));
    const opening = words.filter((_, index) => index === 0 || closing.includes(words[index - 1]));
    expect(heard.length).toBe(closing.length);
    for (const [index, { start, end }] of heard.entries()) {
      expect(Math.abs(opening[index].startMs - start * 1000), opening[index].text).toBeLessThan(50);
      expect(Math.abs(closing[index].endMs - end * 1000), closing[index].text).toBeLessThan(80);
    }
    expect(heard[0].start + seconds - heard.at(-1).end).toBeLessThan(0.15);
  }

  const phrase = await line(joined);
  const onsets = bursts(samplesOf(phrase.sound.file.path), 0.025).map(({ start }) => start * 1000);
  for (const { text, startMs } of phrase.words.filter((word) => /^[ptc][^h]/i.test(word.text)))
    expect(Math.min(...onsets.map((onset) => Math.abs(onset - startMs))), text).toBeLessThan(30);
  // The engine reports one word for "in the", and one for "for a".
  for (const { text, startMs, endMs } of phrase.words) expect(endMs - startMs, text).toBeGreaterThan(40);

  const [tag, command, codes, hello] = await Promise.all(marked.map((text) => line(text)));
  expect(tag.seconds).toBeLessThan(5);
  expect(tag.words[1].endMs - tag.words[1].startMs).toBeGreaterThan(200);
  expect(command.words.map(({ text }) => text)).toEqual(["one", "9999B", "two"]);
  expect(codes.seconds).toBeGreaterThan(hello.seconds * 1.5);
});

test("the locale picks the language, also one without spaces, and one that it lacks is an error", async () => {
  const { speak, line } = script({ locale: "zh-CN" });
  const text = "你好，世界。";
  await speak([text]);
  const { words, sound } = await line(text);
  const heard = bursts(samplesOf(sound.file.path), 0.14);
  expect(words).toMatchObject([{ text: "你好，" }, { text: "世界。", joined: true }]);
  expect(Math.abs(words[1].startMs - heard[1].start * 1000)).toBeLessThan(50);
  expect((await line(text, { locale: "ja" })).sound).toBeUndefined();
  expect(await problemsOf(speak([text], { locale: "zu" }))).toMatchObject([{ code: "unknown-voice", path: "locale" }]);
});

test("a cancelled call ends the engine", async () => {
  const stop = new AbortController();
  const given = { signal: stop.signal, progress: () => setImmediate(() => stop.abort(new Error("Stopped."))) };
  await expect(script().speak(["word ".repeat(2000)], {}, given)).rejects.toThrow("Stopped.");
  expect(await eventually(() => engines().length === 0)).toBe(true);
});

test("a line that is not spoken has estimates, and looking it up writes nothing", async () => {
  const { folder, line } = script();
  const { sound, words, seconds } = await line("Sales doubled in the spring.");
  expect([sound, words.length, existsSync(join(folder, ".scenewright"))]).toEqual([undefined, 5, false]);
  expect(seconds).toBeCloseTo(1.8, 0);
  expect([await line(" \n"), await line({ text: "…" })]).toEqual([undefined, undefined]);
});

test("without the package, the error says how to get a voice", async () => {
  const [{ code, hint }] = await problemsOf(() => findEspeak(join(folderWith(), "elsewhere.js")));
  expect([code, hint]).toEqual(["no-voice", expect.stringMatching(/npm install @echogarden.*ELEVENLABS_API_KEY/)]);
});
