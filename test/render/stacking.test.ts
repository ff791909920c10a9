import fc from "fast-check";
import { expect, test } from "vitest";
import { psnr } from "../../scripts/psnr.ts";
import { paintsOf } from "../../src/core/protocol/display-list.ts";
import { segmentAt } from "../../src/core/timeline/segments.ts";
import { resolveVideo } from "../../src/project/resolve/resolve-video.ts";
import { readFrames, withShot } from "../../src/render/frames/frames.ts";
import { gap, swatch } from "../support/media.ts";
import { folderWith, task } from "../support/project.ts";
import { sceneFile } from "../support/scenes.ts";

const FORMAT = { width: 320, height: 200 };
const FRAMES = [0, 1, 2, 3];
/** Set STACKING_RUNS and STACKING_SEED for a longer search. */
const RUNS = Number(process.env.STACKING_RUNS ?? 12);
const SEED = Number(process.env.STACKING_SEED ?? 1);

/** Draws a tree from its props. A node's `css` is inline or in a class, and `later` joins it from frame 2. */
const TREE = sceneFile(
  `const rules = [];
  const draw = (node, name) => {
    if (node.only !== undefined && node.only !== frame) return null;
    const css = [...node.css, ...(frame >= 2 ? node.later ?? [] : [])];
    if (node.byClass) rules.push("." + name + "{" + css.map((text) => text + " !important").join(";").replace(/((?:transform|opacity|filter|clip-path|visibility):[^;!]*)!important/g, "$1") + "}");
    if (node.pseudo) rules.push("." + name + node.pseudo);
    const pairs = css.flatMap((text) => text.split(";")).map((text) => text.split(":"));
    const style = node.byClass ? {} : Object.fromEntries(pairs.map(([key, value]) => [key.replace(/-(.)/g, (_, next) => next.toUpperCase()), value]));
    const children = [node.text, ...(node.children ?? []).map((child, index) => draw(child, name + index))];
    if (node.kind === "photo") return <Photo key={name} src="a.png" />;
    if (node.kind === "svg") return <svg key={name} className={name} style={style}><circle cx="20" cy="20" r={12 + frame} fill="gold" style={{ mixBlendMode: node.text ? "difference" : "normal" }} /></svg>;
    const pose = node.kind === "layer" ? [{}, { x: 7 * frame }, { y: 5 * frame, opacity: 1 - frame / 5 }, { clip: { right: 9 * frame } }][node.pose ?? 0] : {};
    const Tag = node.kind === "layer" ? Layer : "div";
    return <Tag key={name} className={name} style={style} {...pose}>{children}</Tag>;
  };
  const nodes = props.nodes.map((node, index) => draw(node, "n" + index));
  return <>{nodes}<style>{rules.join("") + "@keyframes fade { from { opacity: 0.2 } } @keyframes slide { to { transform: translateX(60px) } }"}</style></>;`,
  { props: "{ nodes: z.array(z.any()) }" },
);
const folder = folderWith({ "scenes/tree.tsx": TREE, "a.png": await swatch("#008080") });

const ORDINARY = [
  ...["-1", "0", "1", "2", "5"].flatMap((z) => [`z-index:${z}`, `z-index:${z}`]),
  "opacity:0.6",
  "opacity:0",
  "overflow:hidden",
  "overflow:hidden;border-radius:14px",
  "overflow:clip",
  "overflow-x:clip",
  "display:flex",
  "display:grid",
  "display:contents",
  "display:inline-block",
  "display:none",
  "isolation:isolate",
  "transform:translate(12px, 9px)",
  "transform:rotate(12deg)",
  "translate:10px 20px",
  "scale:1.25",
  "filter:hue-rotate(90deg)",
  "filter:drop-shadow(9px 9px 0 red) drop-shadow(9px 9px 0 blue)",
  "filter:blur(2px)",
  "clip-path:inset(8px)",
  "clip-path:ellipse(40% 30%)",
  "mask-image:linear-gradient(black, transparent)",
  "box-shadow:14px 14px 0 white",
  "outline:6px solid pink;outline-offset:-9px",
  "border:5px solid white",
  "visibility:hidden",
  "contain:paint",
  "animation:fade 0.05s both",
  "animation:slide 0.2s linear",
  "perspective:200px",
  "margin:-7.5px 3.25px",
  "color:cyan;font-size:30px",
  "text-shadow:20px 20px 0 black",
  "text-decoration:underline",
  "width:auto;height:auto",
  "padding:9px",
  "transform:perspective(200px) rotateY(30deg)",
];
const RARE = [
  "mix-blend-mode:difference",
  "backdrop-filter:invert(1)",
  "transform-style:preserve-3d;transform:rotateX(30deg)",
  "visibility:visible",
  "position:fixed",
  "position:sticky",
  "float:left",
  "order:-1",
  "columns:2",
  "display:inline",
  "display:list-item",
  "container-type:size",
  "overflow:auto",
  "zoom:1.5",
  "clip:rect(0, 50px, 50px, 0)",
  "background-clip:text",
  "display:table",
];
const PSEUDOS = ["::before", "::after"].flatMap((name) =>
  [
    "",
    "position:absolute;left:30px;top:10px",
    "position:absolute;left:-150px;z-index:3",
    "position:absolute;z-index:-1",
  ].map((css) => `${name}{content:"";display:block;width:60px;height:40px;background:orange;${css}}`),
);

const sometimes = (arbitrary, oneIn) =>
  fc.oneof({ arbitrary: fc.constant(undefined), weight: oneIn - 1 }, { arbitrary, weight: 1 });
const effect = fc.oneof(
  { arbitrary: fc.constantFrom(...ORDINARY), weight: 14 },
  { arbitrary: fc.constantFrom(...RARE), weight: 1 },
);
const box = fc
  .tuple(
    fc.constantFrom("absolute", "absolute", "relative", "static"),
    fc.array(fc.integer({ min: 0, max: 7 }), { minLength: 4, maxLength: 4 }),
    fc.constantFrom("red", "lime", "blue", "#ff0", "#f0f8", "transparent"),
  )
  .map(([position, [left, top, width, height], color]) => [
    `position:${position};left:${10 * left}px;top:${8 * top}px`,
    `width:${50 + 16 * width}px;height:${40 + 10 * height}px;background:${color}`,
  ]);

function nodes(depth) {
  const node = fc.record({
    kind: fc.constantFrom("div", "div", "div", "layer", "layer", "layer", "photo", "svg"),
    css: fc.tuple(box, fc.array(effect, { maxLength: 2 })).map((parts) => parts.flat()),
    later: sometimes(fc.tuple(effect), 4),
    byClass: fc.boolean(),
    pose: fc.nat(3),
    only: sometimes(fc.constantFrom(...FRAMES), 8),
    text: sometimes(fc.constant("Ag"), 4),
    pseudo: sometimes(fc.constantFrom(...PSEUDOS), 16),
    children: depth > 0 ? sometimes(nodes(depth - 1), 2) : fc.constant(undefined),
  });
  return fc.array(node, { minLength: depth, maxLength: depth + 2 });
}

function resolve(tree, list = "scenes") {
  const entries = [{ type: "tree", duration: "4f", props: JSON.parse(JSON.stringify({ nodes: tree })) }];
  const style = { colors: { background: "#202020", text: "#ffffff" }, backdrop: "plain" };
  return resolveVideo({ version: 1, format: FORMAT, style, [list]: entries }, folder, task);
}

function draw(video, capture) {
  return readFrames(video, segmentAt(video, 0, 4), { capture, frames: FRAMES }, task, (rgba) => Buffer.from(rgba));
}

test("every frame of a generated scene matches its plain screenshot", { timeout: 60_000 + 3000 * RUNS }, async () => {
  const failures = [];
  for (const [index, tree] of fc.sample(fc.noBias(nodes(2)), { seed: SEED, numRuns: RUNS }).entries()) {
    const video = await resolve(tree, index % 3 ? "scenes" : "overlays");
    const layered = await draw(video, "layers");
    const plain = await draw(video, "frames");
    const scores = FRAMES.map((frame) => Math.round(psnr(layered[frame], plain[frame])));
    if (Math.min(...scores) >= 40) continue;
    failures.push(`${index}: ${scores} dB: ${JSON.stringify(tree)}`);
  }
  expect(failures).toEqual([]);
});

test("a positioned title after a photo is above it, and the photo still bypasses the browser", async () => {
  const title = { kind: "div", css: ["position:absolute;width:50px;height:50px;background:lime;filter:saturate(1)"] };
  const video = await resolve([{ kind: "photo", css: [] }, title]);
  for (const capture of ["layers", "frames"]) {
    const [pixels] = await draw(video, capture);
    expect(gap([...pixels.subarray(0, 3)], [0, 255, 0]), capture).toBe(0);
    expect(gap([...pixels.subarray(400, 403)], [0, 128, 128]), capture).toBeLessThan(3);
  }
  const [{ displayList }] = await withShot(video, segmentAt(video, 0, 4), task, (page) =>
    page.call("list", { frame: 0, last: 0 }),
  );
  expect(Array.from(paintsOf(displayList), ({ kind }) => kind).slice(-2)).toEqual(["media", "raster"]);
});
