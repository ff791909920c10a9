import { expect, test } from "vitest";
import { checkVideo, editVideo } from "../../../src/index.ts";
import { project } from "../../support/project.ts";
import { customProject, sceneFile } from "../../support/scenes.ts";

const files = (text = "Quick words rush past far faster than anyone reads") => ({
  "words.srt": `1\n00:00:00,000 --> 00:00:02,000\n${text}\n`,
});
const captions = (more = {}) => ({ src: "words.srt", ...more });
const findingsOf = async ({ video }) => (await checkVideo({ video })).findings;

async function expectMended(made, expected) {
  const findings = await findingsOf(made);
  expect(findings).toMatchObject([expected]);
  await editVideo({ video: made.video, edits: [findings[0].fix] });
  expect(await findingsOf(made)).toEqual([]);
}

test.each(["highlight", "box", "typing"])("%s captions alone are neither brief, blank nor unbacked", async (look) => {
  expect(await findingsOf(project({ captions: captions({ look }) }, files()))).toEqual([]);
});

test("a lower third keeps clear of the captions, at any scale of overlays", async () => {
  const overlays = [{ type: "lower-third", duration: 3, props: { name: "Ada Lovelace", role: "Engineer" } }];
  const style = { layout: { scale: 1.4 } };
  expect(await findingsOf(project({ style, overlays, captions: captions({ scale: 1.5 }) }, files()))).toEqual([]);
});

test("text under the captions is reported, and the fix moves them", async () => {
  const jsx = `return <div style={{ position: "absolute", left: 110, top: 150, fontSize: 16 }}>Small print</div>;`;
  await expectMended(customProject(jsx, { manifest: { captions: captions() }, files: files() }), {
    code: "text-overlap",
    severity: "error",
    scene: "mine",
    fix: { op: "set", captions: { position: "top" } },
  });
});

test("an overlay's plate under the captions is reported", async () => {
  const plate = sceneFile(
    `return <div style={{ position: "absolute", left: 140, top: 140, width: 30, height: 30, background: "red" }} />;`,
  );
  const scenes = [{ type: "solid", duration: 2, props: { color: "navy" } }];
  const manifest = { scenes, overlays: [{ type: "badge", duration: 2 }], captions: captions() };
  await expectMended(project(manifest, { ...files(), "scenes/badge.tsx": plate }), {
    code: "text-overlap",
    severity: "warning",
    scene: "badge",
  });
});

test("a character that no font has is reported in a caption too", async () => {
  expect(await findingsOf(project({ captions: captions() }, files("Odd a\u{10abcd}b")))).toMatchObject([
    { code: "missing-glyph", scene: "captions", message: expect.stringContaining('"Odd a') },
  ]);
});

test("a misspelt look has a fix", async () => {
  await expectMended(project({ captions: captions({ look: "karoke" }) }, files()), { code: "unknown-look" });
});
