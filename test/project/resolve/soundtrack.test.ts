import { readFileSync } from "node:fs";
import { beforeAll, expect, test } from "vitest";
import { editVideo, renderVideo } from "../../../src/index.ts";
import { resolveVideo } from "../../../src/project/resolve/resolve-video.ts";
import { alphasOf, decode, describeFile, ffmpeg } from "../../support/media.ts";
import { folderWith, problemsOf, project, task } from "../../support/project.ts";

const WORDS = ["zero", "one", "two", "three"].map((text, at) => ({ text, startMs: at * 1000, endMs: at * 1000 + 500 }));
const files = { "words.json": WORDS };
const solid = (duration, id) => ({ id, type: "solid", duration, props: { color: "#123456" } });
let folder = "";

beforeAll(() => {
  folder = folderWith(files);
  const tone = ["-f", "lavfi", "-i", "sine=d=4"];
  ffmpeg([...tone, "tone.wav"], folder);
  ffmpeg([...tone, "-f", "lavfi", "-i", "color=gray:64x36:r=30:d=4", "-c:a", "pcm_s16le", "clip.mov"], folder);
  for (const name of ["tone.wav", "clip.mov"]) files[name] = readFileSync(`${folder}/${name}`);
});

const resolve = (manifest) => resolveVideo({ version: 1, ...manifest }, folder, task);
const timesOf = ({ words }) => words.map(({ text, startMs }) => [text, startMs]);

test("a cue is placed more finely than frames, and ends with its file, its end or the video", async () => {
  const audio = [
    { start: "b + 12ms", trim: { start: "15f", end: "50%" }, rate: 2, fadeOut: "50%" },
    { loop: true, duck: true },
    { start: "end - 1s" },
    { end: "b", speech: false },
  ].map((cue) => ({ src: "tone.wav", ...cue }));
  const { cues } = await resolve({ scenes: [solid(2, "a"), solid(8, "b")], audio });
  expect(cues).toMatchObject([
    { id: "audio", sound: { start: 2.012, end: 2.762, from: 0.5, to: 2, fadeOut: 0.375, speech: true } },
    { id: "audio-2", sound: { start: 0, end: 10, duck: 12, speech: false } },
    { sound: { start: 9, end: 10 } },
    { sound: { end: 2, speech: false } },
  ]);
});

test("every wrong cue and caption setting is reported at once, at its place", async () => {
  const audio = [
    { src: "tome.wav" },
    { src: "words.json" },
    { src: "tone.wav", start: 5 },
    { src: "tone.wav", trim: 9 },
    { src: "tone.wav", end: 1, duration: 1 },
    { id: "a", src: "tone.wav" },
  ];
  const problems = await problemsOf(resolve({ scenes: [solid(2, "a")], audio, captions: "karoke" }));
  expect(problems.map(({ path, code }) => `${path} ${code}`).sort()).toEqual([
    "audio[0].src asset-missing",
    "audio[1].src asset-unreadable",
    "audio[2].start out-of-range",
    "audio[3].trim out-of-range",
    "audio[4] conflict",
    "audio[5].id duplicate-id",
    "captions.look unknown-look",
  ]);
});

test("captions follow their footage through trims, rates and cuts", async () => {
  const cut = (id, props) => ({ id, type: "footage", props: { src: "clip.mov", ...props } });
  const scenes = [solid(1), cut("talk", { trim: 2, rate: 2 }), cut("earlier", { trim: { end: 1 } })];
  expect(timesOf(await resolve({ scenes, captions: { src: "words.json", follows: "talk" } }))).toEqual([
    ["two", 1000],
    ["three", 1500],
    ["zero", 2000],
  ]);
  const shifted = await resolve({ scenes: [solid(1)], captions: { src: "words.json", offset: "-900ms" } });
  expect(timesOf(shifted)[0]).toEqual(["one", 100]);
  expect(shifted.notices).toEqual([expect.stringContaining("the video ends before")]);
});

test("a change to the sound alone renders no frame", async () => {
  const scenes = [{ id: "clip", type: "footage", duration: 0.5, props: { src: "clip.mov" } }];
  const { video } = project({ scenes }, files);
  expect(await renderVideo({ video })).toMatchObject({ sound: true, segments: { cached: 0 } });
  const edits = [
    { op: "add", audio: { src: "tone.wav" } },
    { op: "update", id: "audio", props: { volume: 0.2 }, start: 0.1 },
    { op: "update", id: "clip", props: { volume: 0.5 } },
    { op: "set", loudness: -16 },
  ];
  expect((await editVideo({ video, edits })).timeline.audio).toEqual([{ id: "audio", start: 0.1, duration: 0.4 }]);
  expect(await renderVideo({ video })).toMatchObject({ sound: true, segments: { total: 1, cached: 1 } });
  await editVideo({
    video,
    edits: [
      { op: "remove", id: "audio" },
      { op: "update", id: "clip", props: { volume: 0 } },
    ],
  });
  expect(describeFile((await renderVideo({ video })).output)).not.toContain("Audio:");
});

test("captions render alone with alpha, from a video or with no scenes at all", async () => {
  const captions = { src: "one.srt" };
  const more = { ...files, "one.srt": "1\n00:00:00,200 --> 00:00:00,800\nHello there\n" };
  const scenes = [{ type: "footage", duration: 1, props: { src: "clip.mov" } }];
  const reports = [
    await renderVideo({ video: project({ scenes, captions }, more).video, captions: "only" }),
    await renderVideo({ video: project({ captions }, more).video }),
  ];
  for (const { output, format, sound } of reports) {
    const frames = decode(output).map((frame) => Math.max(...new Set(alphasOf(frame))));
    expect([format, sound, frames[5] < 8, frames[12] > 240]).toEqual(["webm", false, true, true]);
  }
  expect(reports[0].frames).toBe(30);
});
