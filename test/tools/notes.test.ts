import { readFileSync, writeFileSync } from "node:fs";
import { expect, test } from "vitest";
import { editVideo, getVideo, noteVideo, reviseVideo, writeScene } from "../../src/index.ts";
import { change, fakeModel } from "../support/fake-model.ts";
import { problemsOf, project } from "../support/project.ts";
import { customProject, sceneFile } from "../support/scenes.ts";

const card = (id, title) => ({ id, type: "title-card", duration: 2, props: { title } });
const two = (files?) => project({ scenes: [card("one", "First"), card("two", "Second")] }, files);

test("a note moves with its scene, outlives it, and is resolved with an edit or not at all", async () => {
  const { video } = two();
  await Promise.all([
    noteVideo({ video, text: "Shorter", at: 2.5, element: "SECOND" }),
    noteVideo({ video, text: "Calmer", at: 2.5 }),
  ]);
  await editVideo({ video, edits: [{ op: "update", id: "one", duration: 5 }] });
  const { notes, next } = await getVideo({ video });
  const note = notes.find(({ text }) => text === "Shorter");
  expect([notes.length, note, next]).toMatchObject([
    2,
    { at: 5.5, scene: "two", prop: "props.title" },
    expect.stringContaining("resolve"),
  ]);

  const edits = [{ op: "remove", id: "two" }];
  expect(await problemsOf(editVideo({ video, edits, resolve: ["note-9"] }))).toMatchObject([{ code: "unknown-id" }]);
  await problemsOf(editVideo({ video, edits: [{ op: "remove", id: "three" }], resolve: [note.id] }));
  expect(await getVideo({ video })).toMatchObject({ revision: 2, notes: { length: 2 } });
  await editVideo({ video, edits, resolve: [note.id] });
  expect((await getVideo({ video })).notes).toMatchObject([{ text: "Calmer", at: 2.5 }]);
});

test("revise_video with no feedback acts on the open notes", async () => {
  const { video } = two();
  const requests = await fakeModel([change([{ op: "update", id: "two", props: { title: "Two" } }])]);
  expect(await problemsOf(reviseVideo({ video }))).toMatchObject([{ code: "missing" }]);
  await noteVideo({ video, text: "Shorter", at: 3.5, element: "Second" });
  expect(await reviseVideo({ video })).toMatchObject({ resolved: ["note-1"] });
  expect(requests[0].text).toContain('in two on "Second" (props.title): Shorter');
  expect((await getVideo({ video })).notes).toBeUndefined();
});

test("notes of version 1 open, and a file that cannot be read is reported and kept", async () => {
  const path = ".scenewright/notes/video.json";
  const { video, at } = two({ [path]: readFileSync("test/fixtures/version-1/notes.json") });
  expect((await getVideo({ video })).notes).toEqual([
    {
      id: "note-2",
      text: "Bigger",
      at: 2.5,
      scene: "two",
      element: "Second",
      prop: "props.title",
      point: { x: 0.5, y: 0.4 },
    },
  ]);
  writeFileSync(at(path), "{");
  expect((await getVideo({ video })).notices).toEqual([expect.stringContaining("damaged")]);
  expect(await problemsOf(noteVideo({ video, text: "More" }))).toMatchObject([{ code: "notes-unreadable" }]);
  expect(readFileSync(at(path), "utf8")).toBe("{");
});

test("code is not saved over a scene that has changed meanwhile", async () => {
  const { video, at } = customProject("return <h1>Theirs</h1>;");
  const code = sceneFile("return <h1>Mine</h1>;").replace("example: {},", "example: {}, duration: () => 0.1,");
  expect(await problemsOf(writeScene({ video, type: "mine", code, replaces: "what I saw" }))).toMatchObject([
    { code: "stale-revision" },
  ]);
  expect(readFileSync(at("scenes/mine.tsx"), "utf8")).toContain("Theirs");
});
