import { expect, test } from "vitest";
import { createVideo, editVideo, getVideo } from "../../src/index.ts";
import { project } from "../support/project.ts";

const manifest = { version: 1, scenes: [{ id: "a", type: "title-card", props: { title: "123", subtitle: "[1]" } }] };
const edit = { op: "set", title: "123" };

test("a manifest sent as text is saved the same, and its text stays text", async () => {
  const { video } = project({});
  await createVideo({ video, manifest: JSON.stringify(manifest), overwrite: "True" });
  expect((await getVideo(JSON.stringify({ video }))).manifest).toEqual(manifest);
});

test.each([[[edit]], [edit], [JSON.stringify([edit])], [JSON.stringify(edit)], [[JSON.stringify(edit)]]])(
  "edits sent as %j apply",
  async (edits) => {
    const { video } = project(manifest);
    await editVideo({ video, edits, revision: "1", undo: null });
    expect((await getVideo({ video })).manifest.title).toBe("123");
  },
);
