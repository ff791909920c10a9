import { readFileSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { expect, test } from "vitest";
import { gap, swatch } from "../../support/media.ts";
import { problemsOf } from "../../support/project.ts";
import { customProject, still } from "../../support/scenes.ts";

const fontFile = (name) =>
  readFileSync(
    createRequire(import.meta.url).resolve(`@fontsource-variable/${name}/files/${name}-latin-wght-normal.woff2`),
  );

const BODY = `const { fonts, logo } = useStyle();
  return <AbsoluteFill>
    <div style={fontStyle(fonts.display, 56)}>Brand</div>
    <Img src={logo} style={{ position: "absolute", left: 260, top: 120, width: 40, height: 40 }} />
  </AbsoluteFill>;`;

async function branded(display, font = fontFile("fredoka")) {
  return customProject(BODY, {
    top: 'import { fontStyle, useStyle } from "scenewright/scene";',
    manifest: { style: { logo: "logo.png", fonts: { display } } },
    files: { "brand.woff2": font, "logo.png": await swatch("#ff0000") },
  });
}

test("a brand's font and logo are drawn, and follow their files' bytes", async () => {
  const { video, at } = await branded("brand.woff2");
  const first = await still(video, 0);
  const bundled = await still((await branded({ family: "Fredoka", tracking: -0.01 })).video, 0);
  expect(first.data.equals(bundled.data), "the file draws as the same font does when bundled").toBe(true);
  expect(gap(first.at(280, 140), [255, 0, 0])).toBeLessThan(3);

  writeFileSync(at("brand.woff2"), fontFile("manrope"));
  expect((await still(video, 0)).data.equals(first.data)).toBe(false);
  writeFileSync(at("logo.png"), await swatch("#0000ff"));
  expect(gap((await still(video, 0)).at(280, 140), [0, 0, 255])).toBeLessThan(3);
});

test.each([
  ["text", "not a font"],
  ["empty", ""],
  ["cut short", fontFile("fredoka").subarray(0, 2000)],
])("a font file that is %s is refused", async (_, bytes) => {
  const { video } = await branded({ src: "brand.woff2" }, bytes);
  expect(await problemsOf(still(video, 0))).toMatchObject([
    { code: "asset-unreadable", path: "style.fonts.display.src" },
  ]);
});
