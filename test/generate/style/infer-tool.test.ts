import { join, relative } from "node:path";
import sharp from "sharp";
import { describe, expect, it } from "vitest";
import { isDark } from "../../../src/core/color.ts";
import { inferStyle } from "../../../src/index.ts";
import { noise } from "../../support/media.ts";
import { folderWith, problemsOf } from "../../support/project.ts";

const box = (x, y, width, height, fill) =>
  `<rect x="${x}" y="${y}" width="${width}" height="${height}" fill="${fill}"/>`;
const fileOf = (bytes) => join(folderWith({ "picture.png": bytes }), "picture.png");
const draw = (...shapes) =>
  sharp(Buffer.from(`<svg xmlns="http://www.w3.org/2000/svg" width="800" height="500">${shapes.join("")}</svg>`)).png();
const picture = async (...shapes) => fileOf(await draw(...shapes).toBuffer());
const colorsOf = async (image, description) => (await inferStyle({ image, description })).style.colors;

describe("an image", () => {
  it("gives a small brand colour, and a background on which a black wordmark shows", async () => {
    const colors = await colorsOf(await picture(box(100, 200, 500, 100, "#111"), box(620, 270, 30, 30, "#e4002b")));
    expect(colors.accent).toBe("#e4002b");
    expect(isDark(colors.background)).toBe(false);
  });

  it("ignores a logo's matte", async () => {
    const colors = await colorsOf(await picture(box(0, 0, 800, 500, "#fff"), box(300, 150, 200, 200, "#1db954")));
    expect(colors.accent).toBe("#1db954");
    expect(colors.background).not.toBe("#ffffff");
  });

  it.each(["#ffffff", "#1e1b2e"])("takes the background %s from a screenshot", async (background) => {
    const page = [box(0, 0, 800, 40, "#888"), box(40, 440, 700, 12, "#888"), box(40, 200, 120, 40, "#635bff")];
    const colors = await colorsOf(await picture(box(0, 0, 800, 500, background), ...page));
    expect(colors).toMatchObject({ background, accent: "#635bff" });
  });

  it("gives way to words", async () => {
    const image = await picture(box(0, 0, 800, 500, "#1e1b2e"), box(300, 150, 200, 200, "#1db954"));
    expect(await colorsOf(image, "accent #ff5a1f")).toMatchObject({ background: "#1e1b2e", accent: "#ff5a1f" });
    expect(await colorsOf(image, "white background")).toMatchObject({ background: "#ffffff", accent: "#1db954" });
  });

  it("says when it has no colour", async () => {
    const grey = await draw(box(0, 0, 400, 500, "#777"))
      .toColourspace("b-w")
      .toBuffer();
    for (const image of [await picture(), fileOf(grey)]) {
      expect((await inferStyle({ image })).notices).toEqual([expect.stringContaining("no brand colour")]);
    }
  });
});

describe("style.logo", () => {
  const logoOf = async (image) => (await inferStyle({ image })).style.logo;

  it.each(["none", "#ffffff", "#1e1b2e", "#e4002b"])("is the absolute path of a mark on %s", async (background) => {
    const image = await picture(box(0, 0, 800, 500, background), box(300, 150, 200, 200, "#1db954"));
    expect(await logoOf(relative(process.cwd(), image))).toBe(image);
  });

  it("is an app's icon, which fills all but its corners", async () => {
    const icon = '<rect width="200" height="200" rx="44" fill="#0fb5a6"/><circle cx="100" cy="100" r="40"/>';
    const image = fileOf(
      await sharp(Buffer.from(`<svg width="200" height="200">${icon}</svg>`))
        .png()
        .toBuffer(),
    );
    expect(await logoOf(image)).toBe(image);
  });

  it("is not a screenshot, a photo or a blank", async () => {
    const page = [box(0, 0, 800, 500, "#fff"), box(30, 20, 740, 40, "#888"), box(40, 440, 120, 40, "#635bff")];
    const photo = fileOf(await noise(300, 300).png().toBuffer());
    const landscape = await picture(box(0, 0, 800, 500, "#9cf"), box(0, 350, 800, 150, "#271"));
    for (const image of [await picture(...page), photo, landscape, await picture(), await picture(page[0])])
      expect(await logoOf(image)).toBeUndefined();
  });
});

describe("bad input", () => {
  it("names the argument", async () => {
    const whole = await draw(box(0, 0, 400, 500, "red")).toBuffer();
    const cases = [
      [{ image: fileOf("") }, "asset-unreadable", "image"],
      [{ image: fileOf("not a picture") }, "asset-unreadable", "image"],
      [{ image: fileOf(whole.subarray(0, whole.length / 2)) }, "asset-unreadable", "image"],
      [{ image: join(folderWith(), "absent.png") }, "asset-missing", "image"],
      [{ description: "calm", base: "editorail" }, "unknown-style", "base"],
      [{}, "missing", "description"],
    ];
    for (const [input, code, path] of cases)
      expect(await problemsOf(inferStyle(input))).toMatchObject([{ code, path }]);
  });
});
