import { cpSync, readdirSync, truncateSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import fc from "fast-check";
import { expect, test, vi } from "vitest";
import { splitText } from "../../../src/providers/speech/narration/split-text.ts";
import { elevenError, fakeElevenLabs, VOICES } from "../../support/fake-speech.ts";
import { problemsOf, task } from "../../support/project.ts";
import { script } from "./lines.ts";

const paidTexts = ({ paid }) => paid.map(({ body }) => body.text);

test("an edit pays for the changed line alone, in the voice of the others", async () => {
  const server = await fakeElevenLabs();
  const { speak } = script();
  expect(await speak(["One more.", "Café.", "One more."])).toMatchObject({ spoken: 2, cached: 1, characters: 14 });
  server.voices = [{ voice_id: "NewNewNewNewNewNe004", name: "New", category: "cloned" }, ...VOICES];
  expect(await speak(["Three.", " One  more.", "Cafe\u0301."])).toMatchObject({ spoken: 1, cached: 2, characters: 6 });
  expect(new Set(server.paid.map(({ path }) => path)).size).toBe(1);
});

test("a take is by text and voice: a setting replaces it, and a scene's own voice does not become the default's", async () => {
  const server = await fakeElevenLabs();
  const { speak, line } = script();
  await speak(["One."]);
  await speak([{ text: "One.", voice: { provider: "elevenlabs", name: "Lena" } }]);
  expect((await line("One.")).voice.name).toBe("Ada");
  vi.stubEnv("ELEVENLABS_VOICE", "Lena");
  expect(await speak(["One."])).toMatchObject({ characters: 0 });
  expect((await line("One.")).voice.name).toBe("Lena");
  vi.stubEnv("ELEVENLABS_MODEL", "eleven_flash_v2_5");
  expect(await speak(["One."])).toMatchObject({ characters: 4 });
  expect(server.paid.at(-1).body.model_id).toBe("eleven_flash_v2_5");
});

test("a copy of the project needs no key, and a key replaces a draft", async () => {
  const server = await fakeElevenLabs();
  const made = script();
  const copy = script();
  const key = process.env.ELEVENLABS_API_KEY;
  await made.speak(["One."]);
  cpSync(made.folder, copy.folder, { recursive: true });
  vi.stubEnv("ELEVENLABS_API_KEY", "");
  for (const voice of [undefined, "elevenlabs", { provider: "elevenlabs", name: VOICES[2].voice_id }])
    expect(await copy.speak(["One."], { voice })).toMatchObject({ cached: 1, notices: [] });
  expect(await problemsOf(copy.speak(["One.", "Two."], { voice: "elevenlabs" }))).toMatchObject([
    { code: "no-voice", path: "voice", message: expect.stringContaining("ELEVENLABS_API_KEY") },
  ]);
  expect((await copy.speak(["One.", "Two."])).notices.join()).toMatch(/one line is eSpeak.*mixes voices/);

  vi.stubEnv("ELEVENLABS_API_KEY", key);
  expect(await copy.line("Two.")).toMatchObject({ draft: true, sound: {} });
  await copy.speak(["One.", "Two."]);
  expect([paidTexts(server), (await copy.line("Two.")).draft]).toEqual([["One.", "Two."], false]);
});

test("a failure or a cancel midway loses nothing that was paid for", async () => {
  const server = await fakeElevenLabs();
  vi.stubEnv("ELEVENLABS_CONCURRENCY", "1");
  const { speak } = script();
  const lines = ["One.", "Two.", "Three."];
  server.next.push(undefined, elevenError(401, "quota_exceeded"));
  expect((await problemsOf(speak(lines)))[0].hint).toContain("1 of 3");
  const stop = new AbortController();
  const progress = ({ fraction }) => fraction > 0 && stop.abort(new Error("Stopped."));
  await expect(speak(lines, {}, { ...task, signal: stop.signal, progress })).rejects.toThrow("Stopped.");
  expect(await speak(lines)).toMatchObject({ spoken: 1, cached: 2 });
  expect(paidTexts(server)).toEqual(lines);
});

test("a damaged sound or record is spoken again", async () => {
  await fakeElevenLabs();
  const { speak, line } = script();
  await speak(["One."]);
  const { path } = (await line("One.")).sound.file;
  const record = join(
    dirname(path),
    readdirSync(dirname(path)).find((name) => name.endsWith(".json")),
  );
  for (const damaged of [path, record]) {
    truncateSync(damaged, 100);
    expect((await line("One.")).sound).toBeUndefined();
    expect(await speak(["One."])).toMatchObject({ spoken: 1 });
  }
  expect((await line("One.")).sound.file.path).toBe(path);
});

test("where the project cannot be written, speech is kept in the cache", async () => {
  await fakeElevenLabs();
  const { folder, speak, line } = script();
  // Permissions would not stop root.
  writeFileSync(join(folder, ".scenewright"), "");
  expect((await speak(["One."])).notices).toEqual([expect.stringContaining("cannot be written")]);
  expect((await line("One.")).sound.file.path).toContain(process.env.SCENEWRIGHT_CACHE);
  expect(await speak(["One."])).toMatchObject({ cached: 1 });
});

test("speech of format version 1 is read", async () => {
  const { folder, line } = script();
  const frozen = new URL("../../fixtures/version-1/speech", import.meta.url);
  cpSync(frozen, join(folder, ".scenewright", "speech"), { recursive: true });
  const spoken = await line("Hi.", { voice: { provider: "elevenlabs", name: "Ada" } });
  expect(spoken).toMatchObject({ words: [{ text: "Hi.", startMs: 30, endMs: 150 }], seconds: 0.21, timing: "voice" });
  expect(await line({ src: spoken.sound.file.path, trim: 0 })).toMatchObject({
    words: [{ text: "Hi." }],
    timing: "transcript",
  });
});

test("any text splits into whole characters under the limit, and loses none", () => {
  const texts = fc.array(fc.constantFrom("word", " ", ". ", "\n", "🎉", "語", "。", ", "), {
    minLength: 1,
    maxLength: 80,
  });
  fc.assert(
    fc.property(texts, fc.integer({ min: 8, max: 40 }), (pieces, most) => {
      const text = `a${pieces.join("")}z`;
      const parts = splitText(text, most);
      expect(parts.filter((part) => !part || part.length > most || /\p{Cs}/u.test(part))).toEqual([]);
      expect(parts.join("").replace(/\s/g, "")).toBe(text.replace(/\s/g, ""));
    }),
  );
});
