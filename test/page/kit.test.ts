import { afterAll, describe, expect, it } from "vitest";
import { psnr } from "../../scripts/psnr.ts";
import { findEmphasis } from "../../src/page/text/emphasis.ts";
import { shutdown } from "../../src/platform/process/shutdown.ts";
import { resolveVideo } from "../../src/project/resolve/resolve-video.ts";
import { renderStill } from "../../src/render/stills/still.ts";
import { folderWith, task } from "../support/project.ts";

afterAll(shutdown);

async function stills(manifest, frames) {
  const format = { width: 480, height: 270, fps: 30 };
  const video = await resolveVideo({ version: 1, format, ...manifest }, folderWith(), task);
  const pictures = [];
  for (const frame of frames) pictures.push(Buffer.from(await renderStill(video, frame, "layers", task)));
  return pictures;
}

const isEmpty = (picture) => picture.every((byte, index) => index % 4 < 3 || byte === 0);

describe("the kit", () => {
  it.each(["rise", "slide", "pop", "wipe", "fade", "blur"])(
    "starts and ends a %s overlay empty, and holds it still",
    async (enter) => {
      const style = { base: "bold", motion: { enter, bounce: 0.08 }, shape: { shadow: "glow" } };
      const props = { kicker: "New", title: "Made to last", emphasis: "last", subtitle: "Since 1921", reveal: "word" };
      const overlays = [{ type: "title-card", duration: 4, props }];
      const [first, early, late, last] = await stills({ style, overlays }, [0, 55, 90, 119]);
      expect([first, early, last].map(isEmpty)).toEqual([true, false, true]);
      expect(early.equals(late)).toBe(true);
    },
  );

  it("sets text cut into characters where it sets the whole line", async () => {
    const card = (reveal) => ({
      scenes: [{ type: "title-card", duration: 4, props: { title: "AVATAR To Way", reveal } }],
    });
    const [whole] = await stills(card("line"), [100]);
    const [cut] = await stills(card("character"), [100]);
    expect(psnr(whole, cut)).toBeGreaterThan(32);
  });

  it.each([
    ["Start with art", "art", "art"],
    ["We took\noff, at last", "TOOK OFF", "took\noff,"],
    ["Now in C++ (beta)", "c++ (beta)", "C++ (beta)"],
    ["Up 3.5 times", "3", "3"],
    ["تضاعفت الإيرادات", "إيراد", "الإيرادات"],
    ["Nothing here", "absent", ""],
  ])("finds the emphasis in %j", (text, emphasis, marked) => {
    expect(text.slice(...findEmphasis(text, emphasis))).toBe(marked);
  });
});
