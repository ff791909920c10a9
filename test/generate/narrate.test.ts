import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { generateVideo, reviseVideo } from "../../src/index.ts";
import { change, fakeModel } from "../support/fake-model.ts";
import { ffmpeg } from "../support/media.ts";
import { folderWith, problemsOf, project } from "../support/project.ts";

const format = { width: 180, height: 320, fps: 10 };
const readJson = (path) => JSON.parse(readFileSync(path, "utf8"));
const REPORT = `# Harbour report

The ferries had their best year since the bridge opened.

## Passengers

The boats carried 1,240,000 people last year. Most of them travelled before nine in the morning. The evening boats were half empty all winter.

## What changed

- A new pier
- Night sailings
- One ticket

## Next year

We will order two electric boats, which the council has agreed to pay for. The first arrives in the spring. Crews start their training in the autumn.
`;

test("with no model, a report is narrated in its own sentences, and more time takes more of them", async () => {
  const source = join(folderWith({ "report.md": REPORT }), "report.md");
  const said = [];
  for (const duration of [15, 32]) {
    const result = await generateVideo({ brief: "Turn this report into a narrated short", source, format, duration });
    const { scenes, captions } = readJson(result.video);
    expect([Boolean(captions), result.findings]).toEqual([true, []]);
    expect(scenes.filter((scene) => "duration" in scene || !scene.narration)).toEqual([]);
    expect(Math.abs(result.timeline.duration / duration - 1)).toBeLessThan(0.15);
    said.push(scenes.map(({ narration }) => narration).join(" "));
  }
  expect(said[0]).toContain("The boats carried 1,240,000 people last year.");
  expect(said[1]).toMatch(/A new pier\. Night sailings\. One ticket\..*which the council has agreed to pay for/);
});

test("a model narrates to a count of words, and its words are kept when the voice fails", async () => {
  const outline = {
    title: "Harbour",
    beats: [{ type: "title-card", content: "", overlay: false, importance: 3, opensPart: false }],
  };
  const line = "The ferries had their best year, with 77 more boats in service.";
  const replies = () => [outline, { beat1: { title: "A record year" } }, { scene1: "Ferries." }, { scene1: line }];
  const requests = await fakeModel([...replies(), ...replies()]);
  const order = { brief: "The ferries' best year", narrate: true, duration: 5, format };

  const { video, findings } = await generateVideo({ ...order, voice: "espeak", captions: "pop" });
  expect(requests[2].text).toMatch(/scene1 \(title-card, 1\d words\)/);
  expect(requests[3].text).toContain("This draft has 1 words");
  expect(readJson(video)).toMatchObject({ voice: "espeak", captions: "pop", scenes: [{ narration: line }] });
  expect(findings).toMatchObject([{ code: "unsourced-figure", message: expect.stringContaining("says 77") }]);

  const saved = (await problemsOf(generateVideo({ ...order, voice: "elevenlabs" }))).at(-1);
  expect([saved.code, readJson(saved.path).scenes[0].narration]).toEqual(["video-saved", line]);
});

test("a revision changes narration, voice, audio and captions with the edits that its prompt shows", async () => {
  const scenes = [{ id: "intro", type: "title-card", narration: "Hello.", props: { title: "Hi" } }];
  const { video, at } = project({ scenes }, { "assets/.keep": "" });
  ffmpeg(["-f", "lavfi", "-i", "sine=d=3", at("assets/music.mp3")]);
  const shown = readFileSync("prompts/state.md", "utf8").match(
    /\{"op":"\w+",(?:"id":"intro",)?"(?:narration|voice|captions|audio|loudness)".*?\}(?= )/g,
  );
  const requests = await fakeModel([change(shown.map((edit) => JSON.parse(edit)))]);
  const { attempts } = await reviseVideo({ video, feedback: "Say more, faster, over music, with captions" });
  expect(attempts).toHaveLength(1);
  expect(requests[0].text).toMatch(/Caption look karaoke.*Sound files: assets\/music\.mp3/s);
  expect(readJson(video)).toMatchObject({
    scenes: [{ narration: "What the voice says." }],
    voice: { speed: 1.1 },
    captions: { look: "pop" },
    audio: [{ id: "music", duck: true }],
    loudness: -14,
  });
});
