import { createServer } from "node:http";
import sharp from "sharp";
import { expect, onTestFinished, test } from "vitest";
import { getVideo, previewVideo } from "../../src/index.ts";
import { ffmpeg, gap } from "../support/media.ts";
import { problemsOf, project } from "../support/project.ts";
import { sceneFile, still } from "../support/scenes.ts";

/** Colours that print can reach too. */
const CORNERS = [
  [200, 70, 60],
  [70, 160, 90],
  [70, 100, 160],
  [230, 210, 90],
];

function quarters(width, height) {
  const rects = CORNERS.map(
    (color, index) =>
      `<rect x="${(index % 2) * 8}" y="${(index >> 1) * 5}" width="8" height="5" fill="rgb(${color})"/>`,
  );
  return `<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="${height}" viewBox="0 0 16 10" preserveAspectRatio="none">${rects.join("")}</svg>`;
}
const upright = await sharp(Buffer.from(quarters(160, 90)))
  .removeAlpha()
  .png()
  .toBuffer();

/** The same file through the compositor, at frame 0, and through an image element, at frame 30. */
function shownTwice(name, bytes) {
  const scenes = ["image", "element"].map((type) => ({ type, duration: 1, props: { src: name } }));
  const element = sceneFile(`return <Img src={props.src} style={{ width: "100%", height: "100%" }} />;`, {
    props: "{ src: z.string() }",
  });
  return project({ scenes }, { [name]: bytes, "scenes/element.tsx": element }).video;
}

async function expectQuarters(name, bytes, tolerance = 3) {
  const video = shownTwice(name, bytes);
  for (const frame of [0, 30]) {
    const picture = await still(video, frame);
    for (const [index, color] of CORNERS.entries()) {
      expect(
        gap(picture.at(80 + (index % 2) * 160, 45 + (index >> 1) * 90), color),
        `frame ${frame}, corner ${index}`,
      ).toBeLessThanOrEqual(tolerance);
    }
  }
}

// How a camera would have stored the upright picture, for each EXIF orientation.
const STORED = [
  [0, false],
  [0, true],
  [180, false],
  [180, true],
  [270, true],
  [270, false],
  [90, true],
  [90, false],
];

test.each(STORED.map((way, index) => [index + 1, ...way]))(
  "EXIF orientation %i is upright",
  async (orientation, turn, mirror) => {
    const mirrored = await sharp(upright).flop(mirror).toBuffer();
    await expectQuarters(
      "a.jpg",
      await sharp(mirrored).rotate(turn).withMetadata({ orientation }).jpeg({ quality: 98 }).toBuffer(),
    );
  },
);

test("Display P3, CMYK and 16-bit photos keep their colours", async () => {
  await expectQuarters("p3.png", await sharp(upright).withIccProfile("p3").png().toBuffer());
  await expectQuarters("deep.png", await sharp(upright).toColourspace("rgb16").png().toBuffer());
  // The way into ink and back is lossy.
  await expectQuarters(
    "cmyk.jpg",
    await sharp(upright).withIccProfile("cmyk").toColourspace("cmyk").jpeg({ quality: 98 }).toBuffer(),
    20,
  );
});

test("a grey photo shows grey", async () => {
  const grey = await sharp({ create: { width: 9, height: 9, channels: 3, background: "#777" } })
    .toColourspace("b-w")
    .png()
    .toBuffer();
  expect((await still(shownTwice("a.png", grey), 0)).at(9, 9)).toEqual([119, 119, 119, 255]);
});

test("a 12000×8000 photo is there from frame 0", async () => {
  await expectQuarters(
    "huge.jpg",
    await sharp(upright)
      .resize(12000, 8000, { fit: "fill", kernel: "nearest" })
      .jpeg({ optimiseCoding: false })
      .toBuffer(),
  );
});

test("a tiny SVG is drawn sharp at the size of the frame", async () => {
  await expectQuarters("a.svg", quarters(16, 9));
  const picture = await still(shownTwice("a.svg", quarters(16, 9)), 0);
  expect([gap(picture.at(157, 40), CORNERS[0]), gap(picture.at(162, 40), CORNERS[1])]).toEqual([0, 0]);
});

test("an animated GIF follows the frame, and loops", async () => {
  const graph =
    "color=red:32x18:r=5:d=0.2[a];color=blue:32x18:r=5:d=0.2[b];[a][b]concat,split[c][d];[c]palettegen[p];[d][p]paletteuse";
  const video = shownTwice("a.gif", ffmpeg(["-lavfi", graph, "-f", "gif", "-"]));
  const isRed = async (frame) => (await still(video, frame)).at(160, 90)[0] > 200;
  for (const start of [0, 30])
    expect([await isRed(start), await isRed(start + 7), await isRed(start + 13)]).toEqual([true, false, true]);
});

test("contain shows the backdrop at the sides, and focus chooses what cover keeps", async () => {
  const scenes = [{ fit: "contain" }, { focus: { x: 1, y: 0.5 } }].map((props) => ({
    type: "image",
    duration: 1,
    props: { src: "a.png", ...props },
  }));
  const { video } = project({ format: { width: 90, height: 180 }, transparent: true, scenes }, { "a.png": upright });
  const contained = await still(video, 0);
  expect([contained.at(10, 10)[3], gap(contained.at(10, 75), CORNERS[0])]).toEqual([0, 0]);
  expect(gap((await still(video, 30)).at(10, 10), CORNERS[1])).toBe(0);
});

test("a file that is no image is refused at its place in the manifest", async () => {
  const { video } = project({ scenes: [{ type: "image", props: { src: "a.jpg" } }] }, { "a.jpg": "<html>" });
  expect(await problemsOf(previewVideo({ video }))).toMatchObject([
    { code: "asset-unreadable", path: "scenes[0].props.src" },
  ]);
});

test("a URL is fetched once, and a bad one is explained", async () => {
  const asked = [];
  const server = createServer((request, response) => {
    asked.push(request.url);
    if (request.url === "/huge") response.writeHead(200, { "content-length": 2 ** 40 }).write("x");
    else if (request.url === "/page") response.writeHead(200, { "content-type": "text/html" }).end("<html>");
    else response.writeHead(request.url === "/photo" ? 200 : 404).end(upright);
  });
  await new Promise((resolve) => server.listen(0, "127.0.0.1", resolve));
  onTestFinished(() => server.close().closeAllConnections());
  const showing = (...paths) =>
    project({
      scenes: paths.map((path) => ({
        type: "image",
        props: { src: `http://127.0.0.1:${server.address().port}${path}` },
      })),
    }).video;

  for (const video of [showing("/photo"), showing("/photo")])
    expect(gap((await still(video, 0)).at(9, 9), CORNERS[0])).toBe(0);
  expect(asked).toEqual(["/photo"]);
  const { problems } = await getVideo({ video: showing("/gone", "/page", "/huge") });
  expect(problems.map(({ message }) => /404|web page|over the limit/.exec(message)?.[0])).toEqual([
    "404",
    "web page",
    "over the limit",
  ]);
});
