import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { request } from "node:http";
import { describe, expect, test, vi } from "vitest";
import { editVideo, getPreferences, getVideo } from "../../../src/index.ts";
import { decode, ffmpeg, swatch } from "../../support/media.ts";
import { folderWith, project } from "../../support/project.ts";
import { customProject, sceneFile } from "../../support/scenes.ts";
import { sine, wav } from "../../support/sound.ts";
import { studioSession } from "./session.ts";

const session = studioSession();
const RED = [255, 0, 0];
const GREEN = [0, 255, 0];
const BLUE = [0, 0, 255];
const solid = (id, color, duration = 1) => ({ id, type: "solid", duration, props: { color } });
const fill = (color) => `<AbsoluteFill style={{ background: ${color} }} />`;
const soon = (look) => expect.poll(look, { timeout: 60_000 });
const manifestOf = async (video) => (await getVideo({ video })).manifest;

describe("playing", () => {
  test("keys move through it, sound plays with it, and a change to the file shows at the same place", async () => {
    const { video } = project(
      {
        scenes: [solid("a", "red"), solid("b", "lime", 60)],
        audio: [{ src: "tone.wav", duration: 2 }],
        markers: [{ id: "cue", at: 2 }],
      },
      { "tone.wav": wav(2, sine(440)) },
    );
    const { page, press, frame, shows, sees } = await session.open(video);
    await Promise.all([shows(RED), sees("tone.wav"), sees("cue")]);
    await press("Home", "ArrowDown", "ArrowRight", "ArrowRight", "ArrowLeft");
    expect(await frame()).toBe(31);
    await shows(GREEN);

    writeFileSync(video, readFileSync(video, "utf8").replace("lime", "blue"));
    await shows(BLUE);
    expect(await frame()).toBe(31);

    await press("l", "l");
    await sees("2×");
    await soon(() =>
      page.evaluate("sounds.filter((s) => !s.paused && s.currentTime > 1.1 && s.playbackRate === 2).length"),
    ).toBe(1);
    await press("k");
    const stopped = await frame();
    await press("j");
    await soon(frame).toBeLessThan(stopped);
    await press("k", "Home", "ArrowDown", "i", "ArrowRight", "ArrowRight", "o", "Space");
    const seen = new Set();
    await soon(async () => seen.add(await frame()).size).toBe(3);
    await press("Space");
    expect([...seen].sort()).toEqual([30, 31, 32]);
    expect(await page.evaluate("sounds.every((sound) => sound.paused)")).toBe(true);
  });

  test("photos, footage in any codec and HTML scenes show live", async () => {
    const html = `<link rel="stylesheet" href="a.css"><script>scenewright.onFrame(() => document.body.classList.add("on"))</script>`;
    const { video, folder, at } = project(
      {
        scenes: [
          { id: "photo", type: "image", duration: 1, props: { src: "a.png" } },
          { id: "plain", type: "footage", props: { src: "a.webm", trim: 0.5 } },
          { id: "prores", type: "footage", props: { src: "a.mov", trim: { end: 0.5 } } },
          { id: "page", type: "page", duration: 1 },
        ],
      },
      {
        "a.png": await swatch("red"),
        "scenes/page/index.html": html,
        "scenes/page/a.css": ".on { background: red }",
        "scenes/page/scene.json": { slots: {}, example: {} },
      },
    );
    const colors = "color=blue:64x36:d=0.5[a];color=lime:64x36:d=0.5[b];[a][b]concat";
    ffmpeg(["-filter_complex", colors, "-colorspace", "smpte170m", "a.webm"], folder);
    ffmpeg(["-i", "a.webm", "-c:v", "prores", "-colorspace", "smpte170m", "a.mov"], folder);
    const { click, shows } = await session.open(video);
    for (const [id, color] of Object.entries({ plain: GREEN, photo: RED, prores: BLUE, page: RED })) {
      await click(id);
      await shows(color);
    }
    writeFileSync(at("scenes/page/a.css"), ".on { background: lime }");
    await shows(GREEN);
  });

  test("compile and runtime errors show at their line, over the last good picture", async () => {
    const { video, at } = customProject(`return ${fill('"red"')};`);
    const { page, press, shows, sees, click } = await session.open(video);
    const write = (body) => writeFileSync(at("scenes/mine.tsx"), sceneFile(body));
    const corner = [0.01, 0.02];
    write(`return ${fill('"blue')};`);
    await sees("Unterminated string");
    await Promise.all([sees("scenes/mine.tsx:6:"), shows(RED, corner)]);

    write(`\n\nreturn ${fill('frame < 55 ? "lime" : tint')};`);
    await shows(GREEN, corner);
    await press("End");
    await sees("tint is not defined");
    await Promise.all([sees("scenes/mine.tsx:8:"), shows(GREEN, corner)]);

    // The editor marks the line, and saves only code that runs.
    await click("Code", "tab");
    await page.waitForSelector(".cm-lintRange-error");
    const retype = async (body) => {
      await page.click(".cm-content");
      await page.keyboard.press("a", { commands: ["SelectAll"] });
      await page.keyboard.sendCharacter(sceneFile(body));
      await click("Save");
    };
    await retype("return shade;");
    await sees("shade is not defined");
    expect(readFileSync(at("scenes/mine.tsx"), "utf8")).toContain("tint");
    await retype(`return ${fill('"blue"')};`);
    await shows(BLUE);
    expect(await page.$(".fault")).toBeNull();
  });
});

describe("changing", () => {
  const card = (props = {}) => ({ id: "intro", type: "title-card", props: { title: "Hello there", ...props } });

  test("the form edits through the tools, explains a bad value, and refuses a stale write", async () => {
    const { video } = project({ scenes: [card()] });
    const { type, press, click, sees } = await session.open(video);
    await type("Title", "<b>123</b>");
    await press("Enter");
    await soon(async () => (await manifestOf(video)).scenes[0].props).toEqual({ title: "<b>123</b>" });
    await type("Duration", "soon");
    await press("Enter");
    await sees("scenes[0].duration");
    await click("Discard mine");

    // The agent writes the file twice, by hand, the second time while the person types.
    const rewrite = (title) =>
      writeFileSync(video, JSON.stringify({ version: 1, format: "x", scenes: [card({ title })] }));
    rewrite("First");
    await sees("revision 3");
    await type("Title", "Mine");
    rewrite("The agent's");
    await press("Enter");
    await sees("changed while you were editing");
    expect((await manifestOf(video)).scenes[0].props.title).toBe("The agent's");
    await sees("revision 4");
    await click("Apply mine anyway");
    await sees("revision 5");
    expect((await manifestOf(video)).scenes[0].props.title).toBe("Mine");
    await click("Undo");
    await soon(async () => (await manifestOf(video)).scenes[0].props.title).toBe("The agent's");
  });

  test("a style, a scene from the bank, a format, a restore and a verdict", async () => {
    const { video } = project({ scenes: [card()] });
    vi.stubEnv("SCENEWRIGHT_HOME", folderWith());
    const { click, sees, type, press } = await session.open(video);
    await click("Style", "tab");
    await click("editorial");
    await sees("revision 2");
    await click("Bank", "tab");
    await click("bar-chart");
    await click("Add after intro");
    await sees("revision 3");
    await click("Remove Data 1");
    await sees("revision 4");
    await click("1:1");
    await sees("1080 × 1080");
    expect((await manifestOf(video)).format).toEqual({ width: 320, height: 180 });
    await click("Keep this format");
    await sees("revision 5");
    expect(await manifestOf(video)).toMatchObject({
      style: "editorial",
      format: "square",
      scenes: [{}, { type: "bar-chart", props: { data: { length: 3 } } }],
    });

    await click("History", "tab");
    await click("Restore revision 2");
    await sees("revision 6");
    await click("Approve");
    await type("Why", "Calm");
    await press("Enter");
    await sees("Approved.");
    expect(JSON.stringify(await getPreferences({ video }))).toContain("editorial");
    vi.unstubAllEnvs();
  });

  test("a click pins a note to its element, findings are drawn, and a render can be downloaded", async () => {
    const body = `return <><h1 style={{ position: "absolute", left: 40, top: 20, margin: 0 }}>{props.name}</h1><h2 style={{ position: "absolute", left: 40, top: 100, color: "#222" }}>Faint</h2></>;`;
    const { video, at } = customProject(body, { props: "{ name: z.string() }", values: { name: "Ada Lovelace" } });
    const { page, press, click, sees } = await session.open(video);
    const box = await (await page.$(".holder")).boundingBox();
    await press("Home", "ArrowRight", "ArrowRight", "ArrowRight");
    await page.mouse.click(box.x + 0.25 * box.width, box.y + 0.22 * box.height);
    await page.waitForSelector(".composer input:focus");
    await page.keyboard.type("Bigger");
    await press("Enter");
    await page.waitForSelector("button.pin");
    expect((await getVideo({ video })).notes).toEqual([
      {
        id: "note-1",
        text: "Bigger",
        at: 0.1,
        scene: "mine",
        element: "Ada Lovelace",
        prop: "props.name",
        point: { x: expect.closeTo(0.25, 1), y: expect.closeTo(0.22, 1) },
      },
    ]);
    await editVideo({ video, resolve: ["note-1"] });
    await page.waitForSelector("button.pin", { hidden: true });

    // Its name gains a count when the findings arrive.
    await page.click("#tab-Checks");
    await page.locator("aside .link").setTimeout(90_000).click();
    const mark = await (await page.waitForSelector(".finding")).boundingBox();
    expect([(mark.x - box.x) / box.width, (mark.y - box.y) / box.height]).toEqual([
      expect.closeTo(0.125, 1),
      expect.closeTo(0.7, 1),
    ]);

    await click("Render");
    await click("Start");
    await sees("Download");
    const download = await fetch(await page.$eval("a[download]", (link) => link.href));
    expect(Buffer.from(await download.arrayBuffer()).equals(readFileSync(at("out/video.mp4")))).toBe(true);
    expect(decode(at("out/video.mp4"))).toHaveLength(60);
  });
});

describe("guards", () => {
  function ask(path, headers, body = "{}") {
    const { port } = new URL(session.studio.url);
    return new Promise((resolve) => {
      request({ host: "127.0.0.1", port, path, method: "POST", headers }, (response) =>
        resolve(response.resume().statusCode),
      ).end(body);
    });
  }

  test("the API wants its token, its own host and its own origin", async () => {
    const { hash, port, origin } = new URL(session.studio.url);
    const authorization = `Bearer ${hash.split("=")[1]}`;
    const statuses = await Promise.all([
      ask("/api/setup", { authorization, origin }),
      ask("/api/setup", {}),
      ask("/api/setup", { authorization: "Bearer wrong" }),
      ask("/api/setup", { authorization, origin: `http://localhost:${port}` }),
      ask("/api/setup", { authorization, origin: "null" }),
      ask("/api/setup", { authorization, host: `rebound.example:${port}` }),
      ask("/api/setup", { authorization, host: `localhost:${port}` }),
      ask("/api/tools/register_server", { authorization }),
    ]);
    expect(statuses).toEqual([200, 401, 401, 403, 403, 403, 404, 404]);
  });

  test("a scene's frame reaches neither the page nor the API, nor files that the video does not name", async () => {
    const { video, at } = project({ scenes: [solid("a", "red")] }, { "secret.json": "{}" });
    const { page } = await session.open(video);
    const { hash, origin } = new URL(session.studio.url);
    const edit = JSON.stringify({ video, edits: [{ op: "set", title: "Taken" }] });
    // Even with the token, which it has no way to learn.
    const outcomes = await page.frames()[1].evaluate(`Promise.all([
      async () => parent.location.hash,
      () => fetch("${origin}/api/tools/edit_video", { method: "POST", headers: { authorization: "Bearer ${hash.split("=")[1]}" }, body: ${JSON.stringify(edit)} }),
      () => fetch("/api/setup", { method: "POST" }).then(({ status }) => status),
      () => fetch(location.href + "/asset/" + encodeURIComponent(${JSON.stringify(at("secret.json"))})).then(({ status }) => status),
    ].map((attempt) => attempt().catch(({ name }) => name)))`);
    expect(outcomes).toEqual(["SecurityError", "TypeError", 404, 404]);
    expect([(await manifestOf(video)).title, existsSync(at("out"))]).toEqual([undefined, false]);
  });
});
