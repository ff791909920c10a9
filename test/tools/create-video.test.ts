import { readdirSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { createVideo, editVideo, getVideo } from "../../src/index.ts";
import { folderWith, problemsOf } from "../support/project.ts";

const solid = { type: "solid", props: { color: "red" } };
const manifest = { version: 1, scenes: [solid] };
const problemsIn = (changes) => problemsOf(createVideo({ manifest: { ...manifest, ...changes } }));
const scene = (changes) => ({ scenes: [{ ...solid, ...changes }] });

test("every problem is reported at once, with its fix, and nothing is saved", async () => {
  const folder = folderWith();
  const broken = {
    version: 1,
    titel: "x",
    format: "youtub",
    style: "editoral",
    scenes: [{ type: "titel-card" }, { id: "intro", type: "title-card", transition: "slid", props: { titel: "Hi" } }],
    overlays: [{ ...solid, start: "intor + 1s" }],
  };
  const problems = await problemsOf(createVideo({ manifest: broken, video: join(folder, "new/video.json") }));
  const guesses = problems.map(({ path, hint }) => [path, /Did you mean "(.*?)"/.exec(hint)?.[1]]);
  expect(guesses.sort()).toEqual([
    ["format", "youtube"],
    ["overlays[0].start", "intro"],
    ["scenes[0].type", "title-card"],
    ["scenes[1].props.titel", "title"],
    ["scenes[1].transition", "slide"],
    ["style", "editorial"],
    ["titel", "title"],
  ]);
  expect(readdirSync(folder)).toEqual([]);
});

test.each([
  [{ version: undefined }, "version", "Add it: 1"],
  [{ version: "1" }, "version", "Write 1,"],
  [{ version: 2 }, "version", "newer release"],
  [{ format: "1920x1080" }, "format", "{width, height, fps}"],
  [{ format: { width: "640px", height: 360 } }, "format.width", "Write 640 with no quotes."],
  [{ transparent: "yes" }, "transparent", "no quotes"],
  [{ scenes: [] }, "scenes", "list_scenes"],
  [{ scenes: solid }, "scenes", "square brackets"],
  [{ scenes: undefined, scnes: [solid] }, "scnes", '"scenes"'],
  [{ scenes: [{ type: "solid", porps: solid.props }] }, "scenes[0].porps", '"props"'],
  [scene({ color: "red" }), "scenes[0].color", 'into "props"'],
  [scene({ start: 2 }), "scenes[0].start", '"overlays"'],
  [scene({ duration: null }), "scenes[0].duration", "leave the key out"],
  [{ ...scene({ duration: "9 sek" }), overlays: [{ ...solid, start: 8 }] }, "scenes[0].duration", '"1.5s"'],
])("the typo in %j is one problem", async (changes, path, words) => {
  expect(await problemsIn(changes)).toMatchObject([{ path, hint: expect.stringContaining(words) }]);
});

test("a video is replaced only on request, and can be had back", async () => {
  const video = join(folderWith(), "video.json");
  await createVideo({ video, manifest });
  const other = { ...manifest, title: "Other" };
  expect(await problemsOf(createVideo({ video, manifest: other }))).toMatchObject([{ code: "video-exists" }]);
  await createVideo({ video, manifest: other, overwrite: true });
  await editVideo({ video, undo: true });
  expect((await getVideo({ video })).manifest).toEqual(manifest);
});

test("videos of one title get a project each, and are listed", async () => {
  const create = () => createVideo({ manifest: { ...manifest, title: "हिंदी / Q3" } });
  const paths = (await Promise.all([create(), create()])).map(({ video }) => video);
  expect(paths.map((path) => path.split(/[\\/]/).at(-2)).sort()).toEqual(["हिंदी-q3", "हिंदी-q3-2"]);
  expect((await getVideo({})).videos.map(({ video }) => video)).toEqual(expect.arrayContaining(paths));
});

test.each([
  [{ overlays: [{ type: "quote", props: { text: "Hi" } }] }, "full-frame scene"],
  [{ scenes: undefined, overlays: [solid, solid, solid] }, "all begin together"],
])("%j is saved, with a notice of what was probably not meant", async (changes, words) => {
  const { notices } = await createVideo({ manifest: { ...manifest, ...changes } });
  expect(notices).toContainEqual(expect.stringContaining(words));
});
