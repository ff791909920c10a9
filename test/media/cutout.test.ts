import { readdirSync, statSync, writeFileSync } from "node:fs";
import sharp from "sharp";
import { expect, test } from "vitest";
import { editVideo, getVideo } from "../../src/index.ts";
import { cacheFolder } from "../../src/platform/files/locations.ts";
import { ffmpeg, gap, swatch } from "../support/media.ts";
import { problemsOf, project } from "../support/project.ts";
import { still } from "../support/scenes.ts";

const SKIN = [0xe0, 0xac, 0x88];
const SHIRT = [0x58, 0x30, 0x2c];
const PERSON = `<path d="M70 180c0-44 30-62 90-62s90 18 90 62z" fill="#58302c"/><path d="M146 96h28v26a14 12 0 0 1-28 0z" fill="#cc9674"/>
  <ellipse cx="160" cy="68" rx="29" ry="37" fill="#e0ac88"/><path d="M128 66q-2-42 32-42t32 42q-8-24-32-24t-32 24z" fill="#2a1c14"/>
  <g fill="#221a18"><ellipse cx="148" cy="66" rx="4" ry="2.5"/><ellipse cx="172" cy="66" rx="4" ry="2.5"/></g>
  <path d="M150 88q10 7 20 0M160 68l-3 11h6" fill="none" stroke="#a05a48" stroke-width="2"/>`;

/** A drawn person before a wall that is in shadow on its left. */
async function filmPerson(wall, props, manifest = {}) {
  const made = project({ scenes: [{ id: "clip", type: "footage", props: { src: "a.mp4", ...props } }], ...manifest });
  const shadow =
    '<linearGradient id="s"><stop stop-opacity=".35"/><stop offset=".6" stop-opacity="0"/></linearGradient>';
  const svg = `<svg xmlns="http://www.w3.org/2000/svg" width="320" height="180">${shadow}<path d="M0 0h320v180H0z" fill="${wall}"/>
    <path d="M0 0h320v180H0z" fill="url(#s)"/>${PERSON}</svg>`;
  await sharp(Buffer.from(svg)).toFile(made.at("a.png"));
  ffmpeg(
    ["-loop", "1", "-i", "a.png", "-t", "0.2", "-r", "30", "-pix_fmt", "yuv420p", "-crf", "8", "a.mp4"],
    made.folder,
  );
  return made;
}

function expectSubjectOn(picture, ground) {
  for (const x of [10, 80, 240, 310]) expect(gap(picture.at(x, 40), ground), `x ${x}`).toBeLessThanOrEqual(4);
  expect(gap(picture.at(142, 78), SKIN)).toBeLessThanOrEqual(8);
  expect(gap(picture.at(160, 160), SHIRT)).toBeLessThanOrEqual(8);
}

test.each([
  ["#20b040", { background: { color: "#ff00ff" } }],
  ["#1848d0", { cutout: "screen", background: { image: "b.png" } }],
  ["#20b040", { cutout: "#00ff00", background: { video: "b.mp4" } }],
])("a screen of %s and its shadow give way to %j", async (wall, props) => {
  const { video, folder, at } = await filmPerson(wall, props);
  writeFileSync(at("b.png"), await swatch("#ff00ff"));
  ffmpeg(["-f", "lavfi", "-i", "color=0xff00ff:64x36:d=0.1", "b.mp4"], folder);
  expectSubjectOn(await still(video, 4), [255, 0, 255]);
});

test("with nothing behind it, a cut-out has alpha and its edge keeps under a fifth of the green", async () => {
  const { video } = await filmPerson("#20b040", { cutout: "screen" }, { transparent: true });
  const { at, data } = await still(video, 0);
  expect([at(10, 40)[3], at(142, 78)[3]]).toEqual([0, 255]);
  for (let index = 0; index < data.length; index += 4) {
    const [red, green, blue, alpha] = data.subarray(index, index + 4);
    expect(((green - Math.max(red, blue)) * alpha) / 255).toBeLessThan(112 / 5);
  }
});

test("before a plain wall the person is found, and the mask serves the next background", async () => {
  const { video } = await filmPerson("#c8c4bc", { background: { color: "#ff00ff" } });
  const masks = () => readdirSync(cacheFolder("masks")).map((name) => [name, statSync(cacheFolder("masks", name)).ino]);
  expectSubjectOn(await still(video, 0), [255, 0, 255]);
  const made = masks();
  await editVideo({ video, edits: [{ op: "update", id: "clip", props: { background: { color: "#0000ff" } } }] });
  expectSubjectOn(await still(video, 0), [0, 0, 255]);
  expect([made.length, masks()]).toEqual([1, made]);
});

test("a cutout that cannot work says what to use", async () => {
  const wrong = await filmPerson("#c8c4bc", { cutout: "wall" });
  expect((await getVideo({ video: wrong.video })).problems).toMatchObject([{ path: "scenes[0].props.cutout" }]);
  const { video } = await filmPerson("#c8c4bc", { cutout: "screen" });
  expect(await problemsOf(still(video, 0))).toMatchObject([
    { code: "bad-cutout", hint: expect.stringContaining("person") },
  ]);
});
