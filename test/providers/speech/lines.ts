import { expect } from "vitest";
import { findLine } from "../../../src/providers/speech/narration/find-line.ts";
import { speakMissing } from "../../../src/providers/speech/narration/speak-missing.ts";
import { folderWith, task } from "../../support/project.ts";

/** A project whose narration can be spoken and looked up, again and again. */
export function script(settings = {}, files = {}) {
  const folder = folderWith(files);
  const speak = (narrations, changes = {}, given = task) => {
    const scenes = narrations.map((narration) => ({ type: "solid", narration }));
    return speakMissing({ version: 1, ...settings, ...changes, scenes }, folder, given);
  };
  const line = (narration, changes = {}) =>
    findLine(
      narration,
      { locale: "en-US", fps: 30, folder, place: "scenes[0].narration", ...settings, ...changes },
      task,
    );
  return { folder, speak, line };
}

/** `truth` is in seconds, as the fake says and hears words. */
export function expectTimes(words, truth, ms, shift = 0) {
  expect(words.map(({ text }) => text)).toEqual(truth.map(({ word }) => word));
  for (const [index, { word, start, end }] of truth.entries()) {
    expect(Math.abs(words[index].startMs - (start + shift) * 1000), `the start of ${word}`).toBeLessThan(ms);
    expect(Math.abs(words[index].endMs - (end + shift) * 1000), `the end of ${word}`).toBeLessThan(ms);
  }
}
