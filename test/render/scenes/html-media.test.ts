import { expect, test } from "vitest";
import { renderVideo } from "../../../src/index.ts";
import { barWidths, framesOf, pageProject } from "../../support/html-scenes.ts";
import { ffmpeg } from "../../support/media.ts";
import { problemsOf } from "../../support/project.ts";
import { still } from "../../support/scenes.ts";
import { during, hear, sine, wav } from "../../support/sound.ts";

/** Half a second of H.264 with a tone. It shows a white bar that is 20 pixels wide, and grows by 20 on each frame. */
function addFootage({ at }) {
  const picture = "color=black:320x10:r=10:d=0.5,geq='if(lt(X,20+20*N),235,16)':128:128";
  ffmpeg(
    ["-f", "lavfi", "-i", picture, "-f", "lavfi", "-i", "sine=d=0.5", "-crf", "1", "-c:a", "pcm_s16le", "bar.mov"],
    at("scenes/page"),
  );
}

test("a video follows the frame, by its attributes and by the page's scripts", async () => {
  const html = `<style>video, canvas { display: block }</style>
    <video src="bar.mov" muted controls></video>
    <video data-start="0.2" data-duration="0.3" data-media-start="0.1" muted><source src="bar.mov"></video>
    <video src="bar.mov" data-media-start="0.2" loop muted></video>
    <video src="bar.mov" data-start="0" data-playback-rate="2" muted></video>
    <video id="scrubbed" src="bar.mov" muted></video>
    <script>
      scrubbed.pause();
      scenewright.onFrame(({ time }) => { scrubbed.currentTime = scrubbed.duration - 0.1 - time; });
    </script>`;
  const made = pageProject(html, { entry: { duration: "6f" } });
  addFootage(made);
  const frames = await framesOf(made);
  expect([0, 1, 2, 3, 4].map((row) => barWidths(frames, row))).toEqual([
    [20, 40, 60, 80, 100, 100],
    [0, 0, 40, 60, 80, 0],
    [60, 80, 100, 60, 80, 100],
    [20, 60, 100, 0, 0, 0],
    [100, 80, 60, 40, 20, 20],
  ]);
  expect((await still(made.video, 3)).data.equals(frames[3].data)).toBe(true);
});

test("a video that a script makes can be drawn on a canvas", async () => {
  const html = `<canvas id="canvas" width="320" height="10" style="display: block"></canvas><script>
    const video = Object.assign(document.createElement("video"), { src: "bar.mov", muted: true });
    setTimeout(() => video.play(), 100);
    scenewright.onFrame(({ frame }) => frame > 0 && canvas.getContext("2d").drawImage(video, 0, 0));
  </script>`;
  const made = pageProject(html, { entry: { duration: "4f" } });
  addFootage(made);
  expect(barWidths(await framesOf(made), 0)).toEqual([0, 20, 40, 60]);
});

test("a page's sounds reach the mix, each in its time and at its volume", async () => {
  const html = `<div data-composition-id="main" data-duration="2">
      <video src="bar.mov" data-start="0" data-duration="0.2"></video><video src="bar.mov" muted loop></video>
      <audio id="cut" src="late.wav" data-start="0.4" data-duration="0.2" data-media-start="0.2" data-volume="0.5"></audio>
      <audio id="looped" src="late.wav" data-start="cut" data-duration="1.2" loop></audio>
    </div><script>setTimeout(() => { looped.volume = 0.25; }, 1200);</script>`;
  const made = pageProject(html, { files: { "late.wav": wav(0.6, during([[0.2, 0.6]], sine(440, 0.4))) } });
  addFootage(made);
  const sound = hear((await renderVideo({ video: made.video })).output);
  const peaks = Array.from({ length: 10 }, (_, step) => sound.peak(0.2 * step + 0.06, 0.2 * step + 0.14));
  expect(peaks[0]).toBeGreaterThan(0.03);
  expect(peaks.slice(1).map((peak) => Math.round((4 * peak) / peaks[4]))).toEqual([0, 2, 0, 4, 4, 0, 1, 1, 0]);
});

test("a video that cannot be played is an error", async () => {
  const late = pageProject('\n<video src="bar.mov" data-media-start="9"></video>');
  addFootage(late);
  expect(await problemsOf(still(late.video, 0))).toMatchObject([{ code: "scene-compile", source: { line: 2 } }]);
  const unnamed = pageProject('<video id="clip"></video><script>clip.src = ["bar", "mov"].join(".");</script>');
  addFootage(unnamed);
  expect(await problemsOf(still(unnamed.video, 0))).toMatchObject([
    { message: expect.stringContaining("cannot play") },
  ]);
});
