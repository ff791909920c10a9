import { readdirSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { expect, test } from "vitest";
import { editVideo, getVideo } from "../../src/index.ts";
import { folderWith, problemsOf, project } from "../support/project.ts";

const solid = (id) => ({ id, type: "solid", props: { color: "red" } });
const start = () => project({ title: "0", scenes: [solid("a"), solid("b")] });
const retitle = (video, title, more) => editVideo({ video, edits: [{ op: "set", title }], ...more });
const read = (path) => readFileSync(path, "utf8");
const titleOf = (video) => JSON.parse(read(video)).title;
const everythingIn = (folder) =>
  readdirSync(folder, { recursive: true })
    .sort()
    .map((name) => [name, statSync(join(folder, name)).isFile() && read(join(folder, name))]);

const good = { op: "set", title: "new" };

test.each([
  [{ edits: [good, { op: "remove", id: "zz" }] }, "edits[1].id", "a, b"],
  [{ edits: [good, { op: "update", id: "a", props: { color: 5 } }] }, "scenes[0].props.color", "quotes"],
  [{ edits: [{ op: "remove", id: "a", props: {} }] }, "edits[0].props", "op, id"],
  [{ edits: [{ op: "updat", id: "a" }] }, "edits[0].op", 'Did you mean "update"?'],
  [{ edits: [{ id: "a" }] }, "edits[0].op", '"update" or "add"'],
  [{ edits: [{ op: "update", id: "a", title: "x" }] }, "edits[0].title", 'into "props"'],
  [{ edits: [good], revision: 7 }, "revision", "get_video"],
  [{ edits: [good], undo: true }, "", "For example"],
  [{ undo: true }, "undo", "history"],
  [{ restore: 9 }, "restore", "history"],
])("%j fails and changes nothing on disk", async (call, path, words) => {
  const { video, folder } = start();
  const before = everythingIn(folder);
  const problems = await problemsOf(editVideo({ video, ...call }));
  expect(problems).toMatchObject([{ path, hint: expect.stringContaining(words) }]);
  expect(everythingIn(folder)).toEqual(before);
});

test("undo goes back step by step through edits, hand edits and restores", async () => {
  const steps = fc.array(fc.constantFrom("edit", "hand", "undo", "restore"), { minLength: 4, maxLength: 8 });
  await fc.assert(
    fc.asyncProperty(steps, async (actions) => {
      const { video } = start();
      const texts = [read(video)];
      for (const [index, action] of actions.entries()) {
        if (action === "undo" && texts.length > 1) {
          await editVideo({ video, undo: true });
          texts.pop();
          expect(read(video)).toBe(texts.at(-1));
        } else if (action === "restore" && read(video) !== texts[0]) {
          await editVideo({ video, restore: 1 });
          texts.push(texts[0]);
        } else {
          if (action === "hand" && index > 0) {
            texts.push(`${read(video)}// by hand\n`);
            writeFileSync(video, texts.at(-1));
          }
          await retitle(video, `edit ${index}`);
          texts.push(read(video));
        }
      }
      for (const text of texts.toReversed().slice(1)) {
        await editVideo({ video, undo: true });
        expect(read(video)).toBe(text);
      }
      expect(await problemsOf(editVideo({ video, undo: true }))).toMatchObject([{ code: "nothing-to-undo" }]);
    }),
    { numRuns: 12 },
  );
});

test("a hand edit makes the last revision stale, and shows in the history", async () => {
  const { video } = start();
  const { revision } = await retitle(video, "1");
  writeFileSync(video, read(video).replace('"1"', '"hand"'));
  expect(await problemsOf(retitle(video, "2", { revision }))).toMatchObject([{ code: "stale-revision" }]);
  const summaries = (await getVideo({ video })).history.map(({ summary }) => summary);
  expect(summaries).toEqual(["changed outside Scenewright", "set title", "as found"]);
});

test("undo mends a file that was broken by hand, and refuses to return to it", async () => {
  const { video } = start();
  await retitle(video, "1");
  writeFileSync(video, "{ broken");
  await editVideo({ video, undo: true });
  expect(titleOf(video)).toBe("1");
  const problems = await problemsOf(editVideo({ video, restore: 3 }));
  expect(problems).toMatchObject([{ code: "unsound-revision" }, { code: "bad-json" }]);
});

test("comments, tabs, trailing commas and CRLF survive", async () => {
  const file = (...scenes) =>
    ["// top", "{", '\t"version": 1,', '\t"scenes": [', ...scenes, "\t],", "}", ""].join("\r\n");
  const line = (id, color, note) => `\t\t{ ${id}"type": "solid", "props": { "color": "${color}" } }, // ${note}`;
  const folder = folderWith({
    "video.json": file(line("", "red", "one"), line("", "tan", "two"), line("", "blue", "three")),
  });
  const { video } = await editVideo({
    video: folder,
    edits: [
      { op: "remove", id: "solid-2" },
      { op: "move", id: "solid-3", before: "solid" },
      { op: "update", id: "solid", props: { color: "gold" } },
    ],
  });
  expect(read(video)).toBe(file(line('"id": "solid-3", ', "blue", "three"), line('"id": "solid", ', "gold", "one")));
});

test("concurrent edits all land", async () => {
  const { video } = start();
  const add = (id) => editVideo({ video, edits: [{ op: "add", scene: solid(id) }] });
  const saved = await Promise.all(["c", "d", "e"].map(add));
  expect(saved.map(({ revision }) => revision).sort()).toEqual([2, 3, 4]);
  const { scenes } = JSON.parse(read(video));
  expect(scenes.map(({ id }) => id).sort()).toEqual(["a", "b", "c", "d", "e"]);
});
