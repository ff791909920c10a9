import { expect, test } from "vitest";
import {
  FILE_FORMATS,
  formatOfExtension,
  IMAGE_FORMATS,
  listExtensions,
  OUTPUT_FORMATS,
  SOUND_FORMATS,
  VIDEO_FILE_FORMATS,
} from "../../src/core/output/formats/index.ts";

test.each(FILE_FORMATS)("%s holds a video or a still, and each of its extensions names it", (name) => {
  const { extensions, video, still } = OUTPUT_FORMATS[name];
  expect(video ?? still).not.toBeNull();
  expect(extensions[0]).toBe(name);
  for (const extension of extensions) expect(formatOfExtension(`.${extension.toUpperCase()}`)).toBe(name);
  // The files of a sequence are images of the same format, and a folder has no place for sound.
  if (video?.sequence) expect([still?.kind, video.audio]).toEqual(["image", null]);
});

test("the lists in messages follow from what each format can do", () => {
  expect(listExtensions(VIDEO_FILE_FORMATS)).toBe(".mp4, .webm, .mov or .gif");
  expect(listExtensions(SOUND_FORMATS)).toBe(".mp4, .webm or .mov");
  expect(listExtensions(IMAGE_FORMATS)).toBe(".png, .jpg or .webp");
  expect([".avi", "", ".constructor"].map(formatOfExtension)).toEqual([undefined, undefined, undefined]);
});
