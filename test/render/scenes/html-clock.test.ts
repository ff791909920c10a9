import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { barWidths, framesOf, GSAP, pageProject } from "../../support/html-scenes.ts";
import { ffmpeg } from "../../support/media.ts";
import { still } from "../../support/scenes.ts";

const GROWS = [20, 40, 60, 80, 100];
const svg = (content) =>
  `<svg xmlns="http://www.w3.org/2000/svg" width="320" height="10" fill="white">${content}</svg>`;
const SMIL = svg('<rect height="10"><animate attributeName="width" from="20" to="220" dur="1s"/></rect>');
const rowsOf = (frames, count) => Array.from({ length: count }, (_, row) => barWidths(frames, row));

test("shadow roots, and a timeline driven as the guide says, follow the frame", async () => {
  const [, line] = /`(scenewright\.onFrame\([^`]*timeline[^`]*)`/.exec(
    readFileSync("docs/guides/html-scenes.md", "utf8"),
  );
  const inner = `<style>* { display: block } style { display: none } @keyframes grow { from { width: 20px } to { width: 220px } }</style>
    <div style="height: 10px; background: white; animation: grow 1s linear"></div>${SMIL}`;
  const html = `<div id="opened"></div><div id="shut"></div><div><template shadowrootmode="closed">${inner}</template></div>
    <div id="called" style="height: 10px; background: white"></div><script src="gsap.min.js"></script>
    <script>
      opened.attachShadow({ mode: "open" }).innerHTML = shut.attachShadow({ mode: "closed" }).innerHTML = \`${inner}\`;
      const bar = { width: 20 };
      const onUpdate = () => { called.style.width = bar.width + "px"; };
      const timeline = gsap.timeline({ paused: true }).to(bar, { width: 220, duration: 1, ease: "none", onUpdate });
      ${line}
    </script>`;
  const frames = await framesOf(pageProject(html, { files: GSAP, entry: { duration: "5f" } }));
  expect(rowsOf(frames, 7)).toEqual(Array(7).fill(GROWS));
});

test("animated images follow the frame, in elements and in CSS", async () => {
  const files = {
    "smil.svg": SMIL,
    "css.svg": svg(`<style>rect { animation: a 1s linear } @keyframes a { to { transform: scaleX(11) } }</style>
      <rect width="20" height="10"/>`),
    "motion.svg": svg('<rect x="-300" width="320" height="10"><animateMotion path="M0 0H200" dur="1s"/></rect>'),
    "chain.svg":
      svg(`<path d="M0 0H20V10H0z"><animate id="a" attributeName="d" to="M0 0H60V10H0z" dur="0.2s" fill="freeze"/>
      <animateTransform attributeName="transform" type="scale" from="1 1" to="2 1" begin="a.end" dur="0.3s"/></path>`),
    "css/look.css":
      "#ruled::before { content: ''; display: block; height: 10px; background: url(../a.gif); transition: all 1s }",
  };
  const images = ["a.gif", "a.webp", "a.png", "smil.svg", "css.svg", "motion.svg", "chain.svg"];
  const html = `<link rel="stylesheet" href="css/look.css"><style>img, svg, div { display: block; height: 10px }</style>
    ${[...images, `data:image/svg+xml,${encodeURIComponent(SMIL)}`].map((src) => `<img src="${src}">`).join("")}
    <div id="ruled"></div><div style="background: url(smil.svg) var(--none, no-repeat)"></div>
    ${svg('<image href="a.gif"/>')}<img src="once.gif">`;
  const made = pageProject(html, { files, entry: { duration: "5f" } });
  const source = [
    "-f",
    "lavfi",
    "-i",
    "color=black:320x10:r=10:d=0.5,format=gbrp,geq=r='255*lt(X,20+20*N)':g='255*lt(X,20+20*N)':b='255*lt(X,20+20*N)'",
  ];
  const outputs = ["a.gif", "-lossless", "1", "a.webp", "-f", "apng", "a.png", "-t", "0.2", "-loop", "-1", "once.gif"];
  ffmpeg([...source, ...outputs], made.at("scenes/page"));
  const frames = await framesOf(made);
  expect(rowsOf(frames, 12)).toEqual([...Array(11).fill(GROWS), [20, 40, 40, 40, 40]]);
  expect((await still(made.video, 3)).data.equals(frames[3].data)).toBe(true);
});
