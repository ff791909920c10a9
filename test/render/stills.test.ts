import { readdirSync, readFileSync } from "node:fs";
import { basename } from "node:path";
import fc from "fast-check";
import { getDocument } from "pdfjs-dist/legacy/build/pdf.mjs";
import sharp from "sharp";
import { expect, test } from "vitest";
import { psnr } from "../../scripts/psnr.ts";
import { renderBatch, renderVideo } from "../../src/index.ts";
import { reduceToPalette } from "../../src/render/stills/dither.ts";
import { gap, noise, readImage } from "../support/media.ts";
import { problemsOf, project } from "../support/project.ts";
import { customProject, still } from "../support/scenes.ts";

const solid = (id, color) => ({ id, type: "solid", duration: 1, props: { color } });
const two = (more = {}) => project({ scenes: [solid("one", "#4acbdd"), solid("two", "#e0201c")], ...more });
const colorsOf = ({ data }) => new Set(new Uint32Array(Uint8Array.from(data).buffer));

test.each([
  ["a.png", "png"],
  ["a.JPEG", "jpeg"],
  ["a.webp", "webp"],
])("%s is one frame: the first scene's, or the one at a time", async (name, format) => {
  const { video, at } = two();
  expect(await renderVideo({ video, output: at(name) })).toMatchObject({ output: at(name), frames: 1, duration: 0 });
  expect(await sharp(readFileSync(at(name))).metadata()).toMatchObject({
    format,
    width: 320,
    height: 180,
    hasAlpha: false,
  });
  expect(gap((await readImage(readFileSync(at(name)))).at(9, 9), [0x4a, 0xcb, 0xdd])).toBeLessThanOrEqual(3);
  await renderVideo({ video, output: at(name), at: "two + 3f" });
  expect(gap((await readImage(readFileSync(at(name)))).at(9, 9), [0xe0, 0x20, 0x1c])).toBeLessThanOrEqual(3);
});

test("an image for each scene is numbered or named, in a render and in a batch", async () => {
  const { video, at } = two({ variables: { who: { type: "string", default: "" } } });
  const names = ({ outputs }) => outputs.map((path) => basename(path));
  expect(names(await renderVideo({ video, perScene: true }))).toEqual(["video-01.png", "video-02.png"]);
  expect(names(await renderVideo({ video, output: at("{scene}.jpg") }))).toEqual(["one.jpg", "two.jpg"]);
  const { rows } = await renderBatch({ video, rows: [{ who: "Ada" }], outDir: at("cards"), name: "{who}/{scene}.png" });
  expect(rows[0].outputs).toEqual([at("cards/Ada/one.png"), at("cards/Ada/two.png")]);
  expect((await readImage(at("cards/Ada/two.png"))).at(9, 9)).toEqual([0xe0, 0x20, 0x1c, 255]);
});

test("PNG and WebP keep alpha, and JPEG gets the backdrop and a notice", async () => {
  const { video, at } = customProject(`return <div style={{ height: 50, background: "#ffffff80" }} />;`, {
    manifest: { transparent: true },
  });
  for (const name of ["a.png", "a.webp"]) {
    const image = await readImage((await renderVideo({ video, output: at(name) })).output);
    expect([image.at(9, 9)[3], image.at(9, 99)[3]]).toEqual([128, 0]);
  }
  expect((await renderVideo({ video, output: at("a.jpg") })).notices.join()).toContain("JPG has no alpha");
  expect(gap((await readImage(at("a.jpg"))).at(9, 9), [128, 128, 128])).toBeLessThanOrEqual(3);
});

test("a higher dpi draws the same layout afresh, photos too, and states its density", async () => {
  const stripes = `return <><div style={{ height: 20, background: "repeating-linear-gradient(to right, white 0 0.5px, black 0 1px)" }} />
    <div style={{ position: "relative", width: 100, height: 100 }}><Photo src="a.png" /></div></>;`;
  const photo = await noise(400, 400).png().toBuffer();
  const { video, at } = customProject(stripes, { files: { "a.png": photo } });
  expect(await renderVideo({ video, output: at("big.png"), dpi: 384 })).toMatchObject({ width: 1280, height: 720 });
  expect(await sharp(at("big.png")).metadata()).toMatchObject({ density: 384 });
  const big = await readImage(at("big.png"));
  expect([0, 1, 2, 3].map((x) => big.at(x, 9)[0])).toEqual([255, 255, 0, 0]);
  expect(big.at(123, 80 + 77)).toEqual((await readImage(photo)).at(123, 77));
  expect((await still(video, 0)).width, "the page is as it was").toBe(320);
});

test("a PDF has a page for each scene, whose text is text and which looks like the still", async () => {
  const scenes = [
    { type: "title-card", props: { title: "Zoë’s year in review", subtitle: "Twelve months" } },
    { id: "list", type: "bullet-list", props: { title: "Three things", items: ["Ship early", "Listen", "Rest"] } },
  ];
  const { video, at } = project({ title: "A review", format: { width: 964, height: 542 }, style: "editorial", scenes });
  expect(await renderVideo({ video, output: at("a.pdf") })).toMatchObject({ frames: 2 });
  const pdf = await getDocument({ data: new Uint8Array(readFileSync(at("a.pdf"))) }).promise;
  const textOf = async (number) =>
    (await (await pdf.getPage(number)).getTextContent()).items
      .map(({ str, hasEOL }) => str + (hasEOL ? " " : ""))
      .join("");
  const text = [await textOf(1), await textOf(2)];
  expect(text.map((page) => page.replace(/\s+/g, " "))).toEqual([
    expect.stringMatching(/Zoë’s year in review.*Twelve months/),
    expect.stringMatching(/Three things.*Ship early/),
  ]);
  const { width, height } = (await pdf.getPage(2)).getViewport({ scale: 1 });
  expect([width, height, (await pdf.getMetadata()).info.Title]).toEqual([723, 406.5, "A review"]);

  const page = await pdf.getPage(2);
  const { canvas, context } = pdf.canvasFactory.create(964, 542);
  await page.render({ canvasContext: context, viewport: page.getViewport({ scale: 96 / 72 }) }).promise;
  const small = (image) => sharp(image).resize(120, 68, { fit: "fill" }).ensureAlpha().raw().toBuffer();
  const { output } = await renderVideo({ video, output: at("a.png"), at: "list" });
  expect(psnr(await small(canvas.toBuffer("image/png")), await small(output))).toBeGreaterThan(32);
});

test("a palette limits a PNG's colours, and dithering keeps its tones", async () => {
  const { video, at } = customProject(
    `return <AbsoluteFill style={{ background: "linear-gradient(to right, black, white)" }} />;`,
  );
  const render = async (options) =>
    readImage(readFileSync((await renderVideo({ video, output: at("a.png"), ...options })).output));
  const tone = (image) =>
    Array.from({ length: 180 * 8 }, (_, index) => image.at(76 + (index % 8), index >> 3)[0]).reduce(
      (sum, red) => sum + red,
    ) / 1440;
  const dithered = await render({ palette: "black, white" });
  expect([...colorsOf(dithered)].sort()).toEqual([0xff000000, 0xffffffff]);
  expect(Math.abs(tone(dithered) - 64)).toBeLessThan(4);
  expect(await sharp(readFileSync(at("a.png"))).metadata()).toMatchObject({ isPalette: true });
  expect(tone(await render({ palette: "black,white", dither: false }))).toBe(0);
  expect(colorsOf(await render({ palette: 4 })).size).toBe(4);
});

test("any flat grey dithers to its own mean", () => {
  fc.assert(
    fc.property(fc.nat(255), (grey) => {
      const rgba = Buffer.alloc(4 * 40 * 40, Buffer.from([grey, grey, grey, 255]));
      reduceToPalette(rgba, { width: 40, height: 40 }, ["black", "white"], true);
      const whites = rgba.filter((value, index) => index % 4 === 0 && value === 255).length;
      expect(Math.abs((255 * whites) / 1600 - grey)).toBeLessThan(6);
    }),
    { numRuns: 40 },
  );
});

test.each([
  [{ output: "a.mp4", at: 1 }, "at"],
  [{ output: "a.jpg", palette: 16 }, "palette"],
  [{ output: "a.png", palette: 5 }, "palette"],
  [{ output: "a.png", palette: "black,whiet" }, "palette"],
  [{ output: "a.png", at: 1, perScene: true }, "at"],
  [{ output: "a.png", at: "9s" }, "at"],
  [{ output: "a.png", dpi: 1200 }, "dpi"],
])("%j is refused, and nothing is written", async ({ output, ...options }, path) => {
  const { video, at, folder } = two({ format: "youtube" });
  expect(await problemsOf(renderVideo({ video, output: at(output), ...options }))).toMatchObject([{ path }]);
  expect(readdirSync(folder)).toEqual(["video.json"]);
});
