import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { expect, test, vi } from "vitest";
import { generateVideo } from "../../src/index.ts";
import { generateImage, imageSizeFor } from "../../src/providers/ai/generate-image.ts";
import { fakeImages, MODERATED } from "../support/fake-images.ts";
import { failure, fakeModel } from "../support/fake-model.ts";
import { ffmpeg, noise } from "../support/media.ts";
import { folderWith, problemsOf, task } from "../support/project.ts";

const small = { format: { width: 180, height: 320, fps: 10 }, voice: "espeak" };
const ART = {
  artDirection: "Gouache on rough paper, in slate blue and amber.",
  cast: [
    { name: "Mara", description: "A woman of sixty with a grey braid and a yellow oilskin." },
    { name: "Pip", description: "A small black dog with one white ear." },
  ],
};
const showing = (picture, ...cast) => ({ picture, cast });
const readJson = (path) => JSON.parse(readFileSync(path, "utf8"));

test("a topic fails at its third image, and going on pays only for the rest, and then for an edited line", async () => {
  const beats = [
    { narration: "Mara kept the light.", ...showing("Mara climbs the tower.", "Mara") },
    { narration: "Pip kept watch.", ...showing("Pip at the window, with Mara behind.", "Pip", "Mara") },
    { narration: "A storm came.", ...showing("Waves on black rocks.") },
    { narration: "All came home.", ...showing("Mara on the quay.", "Mara") },
  ];
  const images = fakeImages([undefined, undefined, failure(429, { type: "insufficient_quota" })]);
  const stranger = { title: "The keeper", ...ART, beats: [{ ...beats[0], cast: ["Maria"] }] };
  const chats = await fakeModel([stranger, { title: "The keeper", ...ART, beats }], images.routes);
  const order = { brief: "A 20 second narrated story about a lighthouse", ...small };

  const [cause, resume] = await problemsOf(generateVideo(order));
  expect([cause.code, resume.message]).toEqual(["model-quota", expect.stringContaining("2 images")]);
  expect(chats[0].text).toMatch(/about 5\d words/);
  expect(chats[1].text).toContain('"Maria" is not in the cast');
  const output = JSON.parse(/output (".*")/.exec(resume.hint)[1]);
  expect(existsSync(output)).toBe(false);

  const { story, findings } = await generateVideo({ ...order, output });
  expect([story, findings]).toMatchObject([{ imagesGenerated: 2, imagesReused: 2, linesSpoken: 4 }, []]);
  expect([chats.length, images.paid.length]).toEqual([2, 4]);
  for (const [index, { prompt, size }] of images.paid.entries()) {
    expect([size, prompt.includes(ART.artDirection)]).toEqual(["1024x1536", true]);
    const described = ART.cast.filter(({ description }) => prompt.includes(description));
    expect(described.map(({ name }) => name)).toEqual(beats[index].cast.toSorted());
  }
  const first = readJson(output);
  expect(first.captions).toBeTruthy();
  expect(first.scenes.map(({ type, narration }) => [type, narration])).toEqual(
    beats.map(({ narration }) => ["image", narration]),
  );
  expect(first.scenes.filter(({ props }, index) => props.motion === first.scenes[index - 1]?.props.motion)).toEqual([]);
  expect(new Set(first.scenes.flatMap(({ transition }) => transition ?? [])).size).toBeLessThanOrEqual(2);

  const edited = readJson(story.file);
  edited.beats[2].picture = "A mast in the lightning.";
  edited.beats[3].narration = "Every boat came home.";
  writeFileSync(story.file, JSON.stringify(edited));
  const own = first.scenes[0].props.src.replace(/png$/, "jpg");
  writeFileSync(join(dirname(output), own), await noise(64, 96).jpeg().toBuffer());
  const again = await generateVideo({ ...order, output, overwrite: true });
  expect(again.story).toMatchObject({ imagesGenerated: 1, imagesReused: 3, linesSpoken: 1 });
  expect(chats).toHaveLength(2);
  expect(readJson(output).scenes.slice(0, 2)).toEqual([
    { ...first.scenes[0], props: { ...first.scenes[0].props, src: own } },
    first.scenes[1],
  ]);
});

test("a script is never reworded, and a new line in it pays only for itself", async () => {
  const images = fakeImages([undefined, MODERATED]);
  const chats = await fakeModel(
    [
      { ...ART, pictures: { beat1: showing("Mara at the lamp.", "Mara"), beat2: showing("A wreck.") } },
      {
        artDirection: "Neon.",
        cast: [{ name: "Mara", description: "Young." }],
        pictures: { beat1: showing("Mara asleep.", "Mara") },
      },
    ],
    images.routes,
  );
  const output = join(folderWith(), "video.json");
  const script = "[A lamp]\nNARRATOR: Mara ain't never slept.\nThe ship broke.";
  const [refusal, resume] = await problemsOf(generateVideo({ script, output, ...small }));
  expect(refusal).toMatchObject({
    code: "image-refused",
    path: expect.stringMatching(/story\.json: beats\[1\]\.picture$/),
  });
  expect(chats[0].text).toContain("The author asks for: A lamp");

  const saved = readJson(resume.path);
  saved.beats[1].picture = "none";
  writeFileSync(resume.path, JSON.stringify(saved));
  await generateVideo({ script: `It was night.\n${script}`, output, ...small });
  expect(Object.keys(chats[1].schema.properties.pictures.properties)).toEqual(["beat1"]);
  expect(images.paid).toHaveLength(2);
  expect(images.paid[1].prompt).toMatch(/^Gouache.*Mara asleep.*grey braid/s);
  expect(readJson(output).scenes.map(({ type, narration }) => [type === "image", narration])).toEqual([
    [true, "It was night."],
    [true, "Mara ain't never slept."],
    [false, "The ship broke."],
  ]);
});

test("a story in version 1 opens as it stands, with the user's own picture and no request", async () => {
  const text = readFileSync("test/fixtures/version-1/story.json", "utf8");
  const folder = folderWith({ "story/story.json": text, "assets/sea.png": await noise(180, 320).png().toBuffer() });
  const images = fakeImages();
  const chats = await fakeModel([], images.routes);
  const { video, story } = await generateVideo({ mode: "story", output: folder, ...small });
  expect(readJson(video).scenes).toMatchObject([
    { narration: "Mara kept the light." },
    { type: "image", props: { src: "assets/sea.png" } },
    { type: "bullet-list", props: { title: "Her kit", items: ["Oil", "A wick"] } },
    { type: "quote", props: { author: "Mara" } },
  ]);
  expect([chats, images.paid, readFileSync(story.file, "utf8")]).toEqual([[], [], text]);
});

test.each([
  [{ brief: "A narrated story about a fox" }, "no-model", /Write the script yourself/],
  [{ mode: "story" }, "missing", /Give a script/],
  [{ script: "stroy.txt" }, "not-found", /path/],
  [{ script: "Hi.", mode: "scenes" }, "conflict", /mode/],
  [{ script: "Hi.", captions: "karoke" }, "unknown-value", /"karaoke"/],
  [{ script: "Hi.", render: "short.avi" }, "bad-output", /\.mp4/],
  [{ script: "Hi.", output: "a.mp4", render: "b.mp4" }, "conflict", /manifest/],
  [{ script: "![](gone.png)\nHi there." }, "asset-missing", /./],
  [{ brief: "A title card", captions: true }, "conflict", /narrate/],
])("%j is refused", async (input, code, hint) => {
  expect((await problemsOf(generateVideo(input)))[0]).toMatchObject({ code, hint: expect.stringMatching(hint) });
});

test.each([
  [{ version: 2, beats: [{ narration: "Hi." }] }, {}, /story\.json: version/],
  [{ version: 1, beats: [{ narration: "Hi.", cast: ["Bo"] }] }, {}, /story\.json: beats\[0\]\.cast/],
  [{ version: 1, beats: [{ narration: "Hi." }] }, { script: "Other words." }, /^output$/],
])("a story that a person wrote is checked, and kept: %j", async (story, input, path) => {
  const output = folderWith({ "story/story.json": story });
  expect((await problemsOf(generateVideo({ mode: "story", output, ...input })))[0].path).toMatch(path);
  expect(readJson(join(output, "story/story.json"))).toEqual(story);
});

test("the user's own assets are shown in place of generated images, and a clip is muted", async () => {
  const folder = folderWith({ "pier.png": await noise(180, 320).png().toBuffer() });
  ffmpeg(["-f", "lavfi", "-i", "testsrc2=s=180x320:d=1:r=10", "-f", "lavfi", "-i", "sine=d=1", "boat.mp4"], folder);
  const images = fakeImages();
  await fakeModel([], images.routes);
  const assets = ["boat.mp4", "pier.png"].map((name) => join(folder, name));
  const script = "# Ferries\nThe pier woke up early.\nWe sailed.";
  const { video, findings } = await generateVideo({ script, assets, output: folder, ...small });
  expect([images.paid, findings]).toEqual([[], []]);
  expect(readJson(video)).toMatchObject({
    scenes: [{ props: { src: "pier.png" } }, { type: "footage", props: { src: "boat.mp4", volume: 0 } }],
    overlays: [{ props: { title: "Ferries" }, end: "beat-1.end" }],
  });
});

test("a reply that is no image is not saved as one", async () => {
  const cut = (await noise(64, 64).png().toBuffer()).subarray(0, 2000);
  await fakeModel([], fakeImages([{ data: [{ b64_json: cut.toString("base64") }] }]).routes);
  const output = folderWith({ "story/story.json": { version: 1, beats: [{ narration: "Hi.", picture: "A hand." }] } });
  expect(await problemsOf(generateVideo({ mode: "story", output }))).toMatchObject([
    { message: expect.stringContaining("not a whole image") },
    { message: expect.stringContaining("0 images") },
  ]);
});

test("the image client retries what passes, and names the setting for what does not", async () => {
  const images = fakeImages([failure(503, {}, { "retry-after-ms": "1" }), undefined, { data: [{ url: "/a.png" }] }]);
  await fakeModel([], images.routes);
  const draw = (size = "1024x1024") => generateImage({ prompt: "A fox.", size, place: "here" }, task.signal);
  expect((await draw()).subarray(1, 4).toString()).toBe("PNG");
  expect((await problemsOf(draw()))[0].message).toContain("a link");
  expect((await problemsOf(draw("1080x1920")))[0].hint).toContain("SCENEWRIGHT_IMAGE_SIZE");
  vi.stubEnv("SCENEWRIGHT_IMAGE_MODEL", "gpt-image-1");
  expect(await problemsOf(draw())).toMatchObject([{ code: "model-not-found", path: "SCENEWRIGHT_IMAGE_MODEL" }]);
  expect([imageSizeFor({ width: 1920, height: 1080 }), imageSizeFor({ width: 1080, height: 1080 })]).toEqual([
    "1536x1024",
    "1024x1024",
  ]);
});
