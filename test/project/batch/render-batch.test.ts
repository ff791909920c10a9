import {
  cpSync,
  existsSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  rmSync,
  statSync,
  symlinkSync,
  writeFileSync,
} from "node:fs";
import { basename, join } from "node:path";
import pLimit from "p-limit";
import { expect, test } from "vitest";
import { renderBatch, renderVideo } from "../../../src/index.ts";
import { Journal } from "../../../src/project/batch/journal.ts";
import { EXPORTS, VARIABLES } from "../../media/tables/exports.ts";
import { connect } from "../../support/mcp.ts";
import { decode, describeFile, gap, readImage, swatch } from "../../support/media.ts";
import { cli } from "../../support/processes.ts";
import { folderWith, problemsOf, project } from "../../support/project.ts";
import { sceneFile } from "../../support/scenes.ts";

const solid = (color, more = {}) => ({ type: "solid", duration: "2f", props: { color }, ...more });
const tinted = (files = {}) =>
  project(
    { variables: { name: { type: "string" }, tint: { type: "color", default: "red" } }, scenes: [solid("{{tint}}")] },
    files,
  );
const statuses = ({ rows }) => rows.map(({ status }) => status);
const visible = (folder) => readdirSync(folder).filter((name) => name !== ".scenewright");

test("a spreadsheet gives the same videos however it was saved", async () => {
  const card = {
    type: "count-up",
    duration: "2f",
    props: { value: "{{amount}}", from: "{{amount}}", label: "{{name}}, {{code}}" },
  };
  const { video } = project({
    format: { width: 320, height: 180, fps: 1 },
    variables: VARIABLES,
    scenes: [card, solid("gold", { when: "vip" })],
  });
  const results = await pLimit(2).map(Object.values(EXPORTS), async ([name, content]) => {
    const folder = folderWith({ [name]: content });
    const { rows } = await renderBatch({
      video,
      rows: join(folder, name),
      outDir: join(folder, "out"),
      name: "{code}-{name}.mp4",
    });
    return rows.map(({ output }) => ({
      output,
      name: basename(output),
      bytes: readFileSync(output).toString("base64"),
    }));
  });
  const [clean] = results;
  expect(clean.map(({ name, output }) => [name, decode(output).length])).toEqual([
    ["007-Zoë-Müller.mp4", 4],
    ["010-José-Pepe-Jr.mp4", 2],
  ]);
  for (const [index, how] of Object.keys(EXPORTS).entries())
    expect(results[index], how).toMatchObject(clean.map(({ name, bytes }) => ({ name, bytes })));
});

test("from a shell, bad rows fail alone with their lines, and the exit status and the report show it", async () => {
  const rows = "Guests\n\nName,Tint\nAda,#4acbdd\n=cmd(),nope\nADA,blue\n../../up,\n,blue\n";
  const { video, at, folder } = tinted({ "rows.csv": rows });
  const args = [
    "batch",
    video,
    "rows.csv",
    "--out-dir",
    "sent",
    "--name",
    "{name}.mp4",
    "--jobs",
    "2",
    "--timings",
    "--report",
    "report.csv",
  ];
  const { status, stdout } = await cli(args, { cwd: folder });
  expect(status).toBe(1);
  expect(stdout).toMatch(
    /Line 5 failed: tint: "nope".*Line 6 failed: name: line 4 is written to.*Line 8 failed: name: this variable has no value/s,
  );
  expect(stdout).toMatch(/5 rows: 2 rendered, 3 failed.*A row took p50 [\d.]+ s, p90/s);
  expect(visible(at("sent"))).toEqual(["Ada.mp4", "up.mp4"]);
  expect(gap(decode(at("sent/Ada.mp4"))[0].at(9, 9), [0x4a, 0xcb, 0xdd])).toBeLessThanOrEqual(3);
  expect(readFileSync(at("report.csv"), "utf8").match(/^\d+,\d,\w+/gm)).toEqual([
    "4,1,completed",
    "5,2,failed",
    "6,3,failed",
    "7,4,completed",
    "8,5,failed",
  ]);
});

test("called again, it redoes only what is missing, damaged or changed", async () => {
  const { video, at } = tinted();
  const rows = ["a", "b", "c", "d"].map((name) => ({ name }));
  const run = (more = {}) => renderBatch({ video, rows, outDir: at("sent"), name: "{name}.png", ...more });
  const stop = new AbortController();
  const onProgress = () => existsSync(at("sent/a.png")) && stop.abort(new Error("Enough."));
  await renderBatch(
    {
      video,
      rows: [...rows, ...Array.from({ length: 300 }, (_, name) => ({ name }))],
      outDir: at("sent"),
      name: "{name}.png",
      jobs: 1,
    },
    { signal: stop.signal, onProgress },
  ).catch(() => undefined);
  expect(visible(at("sent")).length).toBeLessThan(300);
  expect(visible(at("sent")).filter((name) => !name.endsWith(".png"))).toEqual([]);
  expect(statuses(await run())[0]).toBe("skipped");

  const { mtimeMs } = statSync(at("sent/a.png"));
  rmSync(at("sent/b.png"));
  writeFileSync(at("sent/c.png"), "cut");
  rows[3].tint = "blue";
  expect(statuses(await run())).toEqual(["skipped", "completed", "completed", "completed"]);
  expect([statSync(at("sent/a.png")).mtimeMs, (await readImage(at("sent/d.png"))).at(0, 0)]).toEqual([
    mtimeMs,
    [0, 0, 255, 255],
  ]);
  expect(await run({ resume: false })).toMatchObject({ completed: 4 });
});

test("a journal of version 1 opens", async () => {
  const folder = folderWith({
    "a.mp4": "12345",
    ".scenewright/batch.jsonl": readFileSync("test/fixtures/version-1/batch.jsonl"),
  });
  const journal = await Journal.open(folder);
  expect([await journal.has([join(folder, "a.mp4")], "k1"), await journal.has([join(folder, "a.mp4")], "k2")]).toEqual([
    true,
    false,
  ]);
});

test("renders that run side by side draw a shared segment once", async () => {
  const { video, at } = project({
    variables: { tint: { type: "color" } },
    scenes: [solid("#123457"), solid("{{tint}}")],
  });
  const both = await Promise.all(
    ["#000001", "#000002"].map((tint) => renderVideo({ video, vars: { tint }, output: at(`${tint}.mp4`) })),
  );
  expect(both.map(({ segments }) => segments.cached).sort()).toEqual([0, 1]);
});

test("a dry run writes nothing, and its layout check finds the one name that does not fit", async () => {
  const body = `return <div style={{ margin: 40, width: 200, overflow: "hidden", whiteSpace: "nowrap", fontSize: 30 }}>{props.name}</div>;`;
  const scenes = [{ type: "tag", duration: 2, props: { name: "{{name}}" } }];
  const { video, at } = project(
    { variables: { name: { type: "string" } }, scenes },
    { "scenes/tag.tsx": sceneFile(body, { props: "{ name: z.string().max(40) }" }) },
  );
  const rows = ["Ada", "Bartholomew Featherstonehaugh", "x".repeat(41)].map((name) => ({ name }));
  const plain = await renderBatch({ video, rows, dryRun: true });
  expect(statuses(plain)).toEqual(["valid", "valid", "failed"]);
  expect(plain.rows[2].error).toMatch(/^scenes\[0\]\.props\.name: .*The value is from \{\{name\}\}/);
  expect((await renderBatch({ video, rows, dryRun: true, check: true })).rows).toMatchObject([
    { status: "valid" },
    { line: 2, code: "text-clipped" },
    { status: "failed" },
  ]);
  expect(existsSync(at("out"))).toBe(false);
});

test("an answer lists every failure that it can, and the report has every row", async () => {
  const rows = Array.from({ length: 1200 }, (_, index) => `n${index},${index === 1150 ? "nope" : "red"},x`);
  const { video, at } = tinted({ "rows.csv": `name,tint,note\n${rows.join("\n")}` });
  const result = await renderBatch({ video, rows: at("rows.csv"), dryRun: true, report: at("all.json") });
  expect([result.total, result.rows.length, result.rows.at(-1)]).toMatchObject([
    1200,
    1000,
    { line: 1152, status: "failed" },
  ]);
  expect(result.notices).toEqual([expect.stringContaining('The column "note" is no variable')]);
  expect(JSON.parse(readFileSync(at("all.json"), "utf8")).rows).toHaveLength(1200);
  expect(await renderBatch({ video, rows: [{ name: "a", note: "x" }], dryRun: true, strict: true })).toMatchObject({
    ok: false,
  });
});

test("images are found beside the rows, no output replaces an input, and no link leads one away", async () => {
  const { video, at } = project({
    variables: { photo: { type: "image" } },
    scenes: [{ type: "image", props: { src: "{{photo}}" } }],
  });
  const from = folderWith({
    "rows.csv": "photo,id,group\nme.png,one,a\nme.png,me,\nyou.png,two,a\nme.png,three,away\n",
    "me.png": await swatch("blue"),
  });
  mkdirSync(at("elsewhere"));
  symlinkSync(at("elsewhere"), join(from, "away"));
  const run = (name) => renderBatch({ video, rows: join(from, "rows.csv"), outDir: from, name });
  expect((await run("{id}.png")).rows.map(({ code }) => code)).toEqual([
    undefined,
    "output-is-input",
    "asset-missing",
    undefined,
  ]);
  expect((await readImage(join(from, "one.png"))).at(9, 9)).toEqual([0, 0, 255, 255]);
  expect((await run("{group}/{id}.png")).rows[3].code).toBe("bad-output");
  expect(readdirSync(at("elsewhere"))).toEqual([]);
});

test.each([
  [{ name: "{nmae}.mp4" }, "unknown-variable"],
  [{ name: "{name}.mp4", format: "webm" }, "conflict"],
  [{ name: "{name}.mp4", dpi: 300 }, "conflict"],
  [{ rows: [] }, "no-rows"],
  [{ rows: "/no/such.csv" }, "not-found"],
  [{ report: "report.txt" }, "bad-output"],
])("%j stops the whole batch before it starts", async (changes, code) => {
  const { video, at } = tinted();
  expect(await problemsOf(renderBatch({ video, rows: [{ name: "a" }], ...changes }))).toMatchObject([{ code }]);
  expect(existsSync(at("out"))).toBe(false);
});

test("a misnamed column is refused, so that no default goes out to everyone", async () => {
  const { video, at } = tinted({ "rows.csv": "name,tnit\nAda,blue\n" });
  const batch = (more) => renderBatch({ video, rows: at("rows.csv"), dryRun: true, ...more });
  expect(await problemsOf(batch())).toMatchObject([{ hint: expect.stringContaining('"tnit" to "tint"') }]);
  expect((await batch({ vars: { tint: "lime" } })).rows.length).toBe(1);
});

test("an empty cell that falls back on a sample name is pointed out", async () => {
  const { video } = project({ variables: { name: { type: "string", default: "Ada" } }, scenes: [solid("red")] });
  const { notices } = await renderBatch({ video, rows: [{ name: "Bo" }, { name: " " }, { name: null }], dryRun: true });
  expect(notices).toEqual(['Rows with an empty "name" get its default, "Ada". The first is line 2.']);
});

test("a problem in the template is reported once", async () => {
  const { video } = project({ variables: { name: { type: "string" } }, scenes: [solid("nope")] });
  expect(await problemsOf(renderBatch({ video, rows: [{ name: "a" }, { name: "b" }] }))).toMatchObject([
    { path: "scenes[0].props.color" },
  ]);
});

test("over MCP, each row's narration is spoken", async () => {
  const { video } = project({
    format: { width: 64, height: 36, fps: 5 },
    variables: { name: { type: "string" } },
    scenes: [{ type: "solid", narration: "Hello {{name}}.", props: { color: "red" } }],
  });
  const { finish } = await connect();
  const { rows } = await finish("render_batch", {
    video,
    rows: JSON.stringify([{ name: "Al" }, { name: "Maximiliana Montgomery-Featherstone" }]),
  });
  expect(describeFile(rows[0].output)).toContain("Audio: aac");
  expect(decode(rows[1].output).length).toBeGreaterThan(decode(rows[0].output).length + 3);
});

test("examples/invitations renders one video for each guest", async () => {
  const folder = folderWith();
  cpSync("examples/invitations", folder, { recursive: true });
  const video = join(folder, "video.json");
  writeFileSync(
    video,
    JSON.stringify({ ...JSON.parse(readFileSync(video, "utf8")), format: { width: 200, height: 200, fps: 2 } }),
  );
  const { ok, rows } = await renderBatch({
    video,
    rows: join(folder, "guests.csv"),
    name: "{table}-{name}.mp4",
    strict: true,
  });
  expect([ok, ...rows.map(({ output }) => basename(output))]).toEqual([
    true,
    "07-Ada-Okafor.mp4",
    "03-Zoë-Müller.mp4",
    "12-Dr.-José-Álvarez-Jr.mp4",
  ]);
  const [ada, zoe, jose] = rows.map(({ output }) => decode(output));
  expect([ada[6].data.equals(jose[6].data), ada.at(-1).data.equals(jose.at(-1).data), zoe.length > ada.length]).toEqual(
    [false, true, true],
  );
});
