import { copyFileSync, existsSync, readdirSync, readFileSync, symlinkSync } from "node:fs";
import { createServer } from "node:http";
import { join } from "node:path";
import { buffer } from "node:stream/consumers";
import { afterEach, beforeAll, describe, expect, onTestFinished, test, vi } from "vitest";
import { readCaptions } from "../../../src/media/captions/read-captions.ts";
import { resolveVideo } from "../../../src/project/resolve/resolve-video.ts";
import { editVideo } from "../../../src/tools/edit-video.ts";
import { invoke, invokeWithin } from "../../../src/tools/framework/invoke.ts";
import { makeCaptions } from "../../../src/tools/make-captions.ts";
import { ffmpeg } from "../../support/media.ts";
import { folderWith, problemsOf, project, task } from "../../support/project.ts";
import { rows, spoken, texts } from "./words.ts";

const SRT = "1\n00:00:00,500 --> 00:00:01,500\nHello their.\n\n2\n00:00:02,000 --> 00:00:03,000\nGood buy.\n";
const SCRIPT = "Hello there. Good night.";
const SOLID = { type: "solid", duration: 4, props: { color: "#000" } };
const captions = (input) => invoke(makeCaptions, input);
const json = (path) => JSON.parse(readFileSync(path, "utf8"));
const resolvedWords = async ({ video, folder }) => (await resolveVideo(json(video), folder, task)).words;

/** Footage with sound from 0.5 to 1.5 s and from 2 to 3 s. */
let clip = "";
beforeAll(() => {
  clip = join(folderWith(), "my clip.mov");
  const sound = "aevalsrc='0.5*sin(2000*t)*(between(t,0.5,1.5)+between(t,2,3))':d=3.5";
  ffmpeg(["-f", "lavfi", "-i", "color=s=64x96:r=10:d=3.5", "-f", "lavfi", "-i", sound, "-c:a", "pcm_s16le", clip]);
});
afterEach(() => vi.unstubAllEnvs());

test("subtitles become words and pages, corrected by a script's file, and are written out", async () => {
  const { at } = project({}, { "talk.dat": SRT, "script.txt": SCRIPT });
  const result = await captions({ source: at("talk.dat"), script: at("script.txt"), output: at("out/talk.VTT") });
  expect(texts(result.words)).toEqual(SCRIPT.split(" "));
  expect(rows(result.pages)).toEqual([
    ["Hello there.", 500, 1500],
    ["Good night.", 2000, 3000],
  ]);
  expect(readFileSync(result.output, "utf8")).toMatch(/^WEBVTT\n\n00:00:00.500 --> 00:00:01.500\nHello there.\n/);
  expect((await captions({ source: at("talk.dat"), maxWords: 1 })).pages).toHaveLength(4);
});

test("a script that is another recording's, or that leaves words out, is reported", async () => {
  const source = project({}, { "a.srt": SRT }).at("a.srt");
  expect((await captions({ source, script: "Something else entirely" })).notices).toEqual([
    expect.stringContaining("only 0 of its 3"),
  ]);
  expect((await captions({ source, script: "Hello their." })).notices).toEqual([
    expect.stringContaining('"Good" at 2.0 s'),
  ]);
});

test("slips are refused, and nothing is written", async () => {
  const { at, video, folder } = project({ scenes: [SOLID] }, { "a.srt": SRT });
  symlinkSync(at("a.srt"), at("link.srt"));
  for (const [input, code] of [
    [{ output: at("link.srt") }, "output-is-input"],
    [{ output: video }, "output-is-input"],
    [{ output: at("a.mp4") }, "bad-path"],
    [{ source: at("b.srt") }, "asset-missing"],
    [{ script: at("gone.txt") }, "not-found"],
    [{ look: "popp", video }, "unknown-look"],
    [{ format: "reel" }, "conflict"],
    [{ video: at("new/video.json") }, "video-not-found"],
    [{ source: video }, "no-words"],
    [{ source: clip, video: at("new/video.json") }, "no-transcriber"],
    [{ source: clip, script: SCRIPT, provider: "elevenlabs" }, "no-transcriber"],
  ]) {
    expect(await problemsOf(captions({ source: at("a.srt"), ...input })), code).toMatchObject([{ code }]);
  }
  expect(readdirSync(folder).sort()).toEqual(["a.srt", "link.srt", "video.json"]);
  expect(readFileSync(at("a.srt"), "utf8")).toBe(SRT);
});

test("a recording is transcribed with the given model and language, and a script corrects it", async () => {
  const bodies = [];
  const words = [
    { word: "hello", start: 0.6, end: 0.9 },
    { word: "their", start: 1, end: 1.4 },
  ];
  const server = createServer(async (request, response) => {
    bodies.push((await buffer(request)).toString("latin1"));
    response.setHeader("content-type", "application/json").end(JSON.stringify({ text: "hello their", words }));
  });
  await new Promise((resolve) => server.listen(0, "127.0.0.1", resolve));
  onTestFinished(() => void server.close());
  vi.stubEnv("SCENEWRIGHT_TRANSCRIPTION_BASE_URL", `http://127.0.0.1:${server.address().port}/v1`);
  const result = await captions({ source: clip, script: "Hello there!", model: "small", language: "en-GB" });
  expect(rows(result.words)).toEqual([
    ["Hello", 600, 900],
    ["there!", 1000, 1400],
  ]);
  expect(bodies).toEqual([expect.stringMatching(/^(?=.*"model"\s+small\s)(?=.*"language"\s+en\s)/s)]);
});

describe("with video", () => {
  test("raw footage and a script become a captioned reel, with times that are called approximate", async () => {
    const folder = folderWith();
    const video = join(folder, "video.json");
    const result = await captions({ source: clip, script: SCRIPT, video, format: "reel", look: "pop" });
    expect(result).toMatchObject({
      video,
      revision: 1,
      notices: expect.arrayContaining([expect.stringContaining("approximate")]),
    });
    expect(json(video)).toMatchObject({
      format: "reel",
      scenes: [{ type: "footage" }],
      captions: { look: "pop", follows: "footage" },
    });
    const words = await resolvedWords({ video, folder });
    expect(words[0].startMs).toBeCloseTo(500, -2);
    expect(words[2].startMs).toBeCloseTo(2000, -2);
  });

  test("a format that crops much of the footage says so", async () => {
    const { notices } = await captions({ source: clip, script: SCRIPT, video: `${folderWith()}/`, format: "youtube" });
    expect(notices).toContainEqual(expect.stringMatching(/crops 63% .*"focus"/));
  });

  test("a new video takes its footage's size and rate", async () => {
    const { video } = await captions({ source: clip, script: SCRIPT, video: `${folderWith()}/` });
    expect(json(video).format).toEqual({ width: 64, height: 96, fps: 10 });
  });

  test.each([
    { scenes: [SOLID, { type: "footage", props: { src: "clip.mov", trim: 1.75 } }] },
    { scenes: [SOLID, SOLID], audio: [{ src: "./clip.mov", start: 4, trim: 1.75 }] },
  ])(
    "the captions follow what plays the recording, and the manifest gives them in its own time (%#)",
    async (manifest) => {
      const { at, video } = project(manifest);
      copyFileSync(clip, at("clip.mov"));
      await captions({ source: at("clip.mov"), script: SCRIPT, video });
      const { pages } = await captions({ source: video });
      expect(texts(pages)).toEqual(["Good night."]);
      expect(pages[0].startMs).toBeCloseTo(4250, -2);
    },
  );

  test("each call is one revision, which keeps the other settings and can be undone", async () => {
    const made = project({ scenes: [SOLID], captions: { look: "box", position: "top" } }, { "a.srt": SRT });
    const input = { source: made.at("a.srt"), video: made.video };
    const first = await captions(input);
    expect((await captions({ ...input, script: SCRIPT })).revision).toBe(first.revision + 1);
    expect(json(made.video).captions).toMatchObject({ look: "box", position: "top" });
    expect(texts(await resolvedWords(made))).toContain("night.");
    await invoke(editVideo, { video: made.video, undo: true });
    expect(texts(await resolvedWords(made))).toContain("buy.");
  });

  test("a video's own narration is shown without being frozen in a file", async () => {
    const { video, at } = project({ scenes: [{ ...SOLID, narration: SCRIPT }] });
    expect(texts((await captions({ source: video, video, look: "pop" })).words)).toEqual(SCRIPT.split(" "));
    expect(json(video).captions).toEqual({ look: "pop" });
    expect(existsSync(at("captions"))).toBe(false);
  });

  test("a video with a problem is left as it was", async () => {
    const { video, at } = project({ scenes: [{ type: "no-such-scene" }] }, { "a.srt": SRT });
    await problemsOf(captions({ source: at("a.srt"), video }));
    expect(json(video).captions).toBeUndefined();
    expect(readdirSync(at("captions"))).toEqual([]);
  });
});

test("a caller with a time limit gets the first pages and a file, and any other gets every word", async () => {
  const source = project({}, { "long.json": spoken("So it goes on. ".repeat(500)) }).at("long.json");
  expect((await captions({ source })).words).toHaveLength(2000);
  const { result } = await invokeWithin(120, makeCaptions, { source }, {});
  expect(JSON.stringify(result).length).toBeLessThan(20_000);
  expect(result).toMatchObject({ total: { words: 2000, pages: 500 }, words: { 0: { text: "So" } } });
  const [, whole] = /All are in (.*)\.$/.exec(result.notices[0]);
  expect((await readCaptions(whole, "source")).words).toHaveLength(2000);
});
