import { expect, test } from "vitest";
import { barWidths, framesOf, GSAP, pageProject } from "../../support/html-scenes.ts";
import { problemsOf } from "../../support/project.ts";
import { still } from "../../support/scenes.ts";

test("a page in HyperFrames' form runs with no scene.json, scaled to the video", async () => {
  const bar = (row, more) => `<p style="top: ${20 * row}px" ${more}></p>`;
  const html = `<script src="https://cdn.example/gsap@3/gsap.min.js"></script>
    <style>p { position: absolute; margin: 0; height: 20px; width: 100px; background: white; visibility: visible }
      .grow { animation: grow 1s linear both } @keyframes grow { from { width: 0 } to { width: 200px } }</style>
    <div data-composition-id="main" data-width="640" data-height="360" data-duration="0.6">
      ${bar(0, 'id="tween"')}${bar(1, 'id="called"')}
      <section id="first" data-start="0.1" data-duration="0.2">${bar(2, "")}</section>
      ${bar(3, 'class="grow" data-start="first - 0.1" data-duration="0.3"')}
      <div data-composition-id="inner" data-start="0.2">${bar(4, 'id="nested" data-start="0.1"')}</div>
      ${bar(5, 'id="set"')}<span hidden>{{not a slot</span>
    </div>
    <script>
      const counter = { n: 0 };
      const onUpdate = () => { called.style.width = counter.n + "px"; };
      __timelines.main = gsap.timeline({ paused: true, defaults: { ease: "none", duration: 1 } })
        .set("#set", { width: 40 }, 0).to("#tween", { width: 300 }, 0).to(counter, { n: 400, onUpdate }, 0);
      __timelines.inner = gsap.timeline({ paused: true }).to("#nested", { width: 300, duration: 1, ease: "none" });
    </script>`;
  const frames = await framesOf(pageProject(html, { files: GSAP }));
  expect([0, 1, 2, 3, 4, 5].map((row) => barWidths(frames, row))).toEqual([
    [50, 60, 70, 80, 90, 100],
    [0, 20, 40, 60, 80, 100],
    [0, 50, 50, 0, 0, 0],
    [0, 0, 0, 10, 20, 0],
    [0, 0, 0, 60, 70, 80],
    [20, 20, 20, 20, 20, 20],
  ]);
});

test("a root with a length that is no number is refused at its line", async () => {
  const { video } = pageProject('\n<div data-composition-id="main" data-duration="long"></div>');
  expect(await problemsOf(still(video, 0))).toMatchObject([{ code: "scene-compile", source: { line: 2 } }]);
});
