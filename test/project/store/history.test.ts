import { cpSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { editVideo, getVideo } from "../../../src/index.ts";
import { changeVideo } from "../../../src/project/store/history.ts";
import { folderWith, problemsOf, project } from "../../support/project.ts";

const frozen = new URL("../../fixtures/version-1/", import.meta.url);

test("a save by hand during a change is not overwritten", async () => {
  const { video } = project({});
  const change = async () => {
    writeFileSync(video, "by hand");
    return { text: "by tool", summary: "" };
  };
  expect(await problemsOf(changeVideo(video, change))).toMatchObject([{ code: "stale-revision" }]);
  expect(readFileSync(video, "utf8")).toBe("by hand");
});

test("a version 1 manifest and its history open whole", async () => {
  const folder = folderWith({ "video.json": readFileSync(new URL("video.json", frozen)) });
  cpSync(new URL("history", frozen), join(folder, ".scenewright/history/video.json"), { recursive: true });
  const { video, revision, timeline, history, manifest, problems } = await getVideo({ video: folder });
  expect(problems).toBeUndefined();
  expect(manifest).toEqual(JSON.parse(readFileSync(video, "utf8")));
  expect(timeline).toEqual({
    width: 640,
    height: 360,
    fps: 25,
    duration: 5,
    frames: 125,
    transparent: false,
    scenes: [
      { id: "intro", type: "title-card", start: 0, duration: 3 },
      { id: "solid", type: "solid", start: 3, duration: 2, transition: "slide" },
    ],
    overlays: [{ id: "tint", type: "solid", start: 1, duration: 3 }],
    markers: [{ id: "cta", at: 4, label: "Subscribe" }],
  });
  expect(revision).toBe(2);
  expect(history).toEqual([
    { revision: 2, at: "2026-12-20T02:01:00.000Z", summary: "set title" },
    { revision: 1, at: "2026-12-20T02:00:00.000Z", summary: "created" },
  ]);
  await editVideo({ video, undo: true });
  expect((await getVideo({ video })).manifest).toEqual({ ...manifest, title: "Draft" });
});
