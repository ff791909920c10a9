import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { expect, test, vi } from "vitest";
import { editVideo, getVideo, reviseVideo } from "../../src/index.ts";
import { ScenePage } from "../../src/render/browser/scene-page.ts";
import { change, failure, fakeModel } from "../support/fake-model.ts";
import { readImage } from "../support/media.ts";
import { descendantsOf, eventually } from "../support/processes.ts";
import { problemsOf, project } from "../support/project.ts";
import { customProject, slowProject, still } from "../support/scenes.ts";

const card = () => project({ scenes: [{ id: "intro", type: "title-card", props: { title: "Hello" } }] });
const retitle = (props) => change([{ op: "update", id: "intro", props }]);
const box = () =>
  customProject(`return <div style={{ margin: 40, width: 99, height: 99, background: "red" }} />;`, { duration: 1 });
const patch = (find, replace) => change([], [{ type: "mine", find, replace }]);

test("feedback that works at the first try is one request and one step of history", async () => {
  const { video } = card();
  const requests = await fakeModel([retitle({ title: "Welcome" })]);
  const { attempts, usage } = await reviseVideo({ video, feedback: "Say {{welcome}}" });
  expect([attempts.length, attempts[0].error, usage.requests]).toEqual([1, undefined, 1]);
  expect(requests[0].text).toMatch(/Feedback: Say \{\{welcome\}\}.*"id":"intro".*title-card: \{"type":"object"/s);
  expect((await getVideo({ video })).manifest.scenes[0].props).toEqual({ title: "Welcome" });
  await editVideo({ video, undo: true });
  expect((await getVideo({ video })).manifest.scenes[0].props).toEqual({ title: "Hello" });
});

test("code that fails to compile and then to run is mended at the third try, from the exact errors", async () => {
  const { video, at } = box();
  const requests = await fakeModel([
    patch('"red"', 'frame > 20 ? tint : "blue'),
    patch('"blue', '"blue"'),
    patch("tint", '"blue"'),
  ]);
  const { attempts, notices } = await reviseVideo({ video, feedback: "Make it blue" });
  expect(attempts.map(({ error }) => error?.split("\n")[0])).toEqual([
    expect.stringMatching(/mine\.tsx:6:\d+: Unterminated string/),
    expect.stringContaining("at its frame 21: tint is not defined"),
    undefined,
  ]);
  expect(requests.map(({ name }) => name)).toEqual(["revision", "repair", "repair"]);
  expect(requests[2].text).toContain(attempts[1].error);
  expect(requests[2].text).not.toContain("Make it blue");
  expect((await still(video, 25)).at(80, 80)).toEqual([0, 0, 255, 255]);
  expect(readFileSync(/is in (.*)\.$/.exec(notices[0])[1], "utf8")).toContain('"red"');
  expect(readdirSync(at("scenes"))).toEqual(["mine.tsx"]);
});

test("after three repairs it rolls back, and shows every attempt and the cost", async () => {
  const { video, at, folder } = box();
  const before = [video, at("scenes/mine.tsx")].map((path) => readFileSync(path, "utf8"));
  const wrong = [
    patch("margin: 40", "margin: 40, marginLeft: nope"),
    patch("no such text", ""),
    change([{ op: "remove", id: "ghost" }]),
    patch("nope", "nope2"),
  ];
  const requests = await fakeModel([...wrong, patch("nope2", "1")]);
  const problems = await problemsOf(reviseVideo({ video, feedback: "Move it" }));
  expect(problems.map(({ code }) => code)).toEqual([
    "healing-failed",
    "attempt",
    "attempt",
    "attempt",
    "attempt",
    "tokens-used",
  ]);
  expect(problems.slice(1, 5).map(({ hint }) => /nope2? is not defined|not in the code|"ghost"/.exec(hint)[0])).toEqual(
    ["nope is not defined", "not in the code", '"ghost"', "nope2 is not defined"],
  );
  expect([requests.length, requests[2].text.includes("None of your last change was applied")]).toEqual([4, true]);
  expect([video, at("scenes/mine.tsx")].map((path) => readFileSync(path, "utf8"))).toEqual(before);
  expect(readdirSync(folder)).toEqual(["scenes", "video.json"]);
});

test.runIf(process.platform === "linux")("the model is not paid to repair a browser that died", async () => {
  const { video } = slowProject(100);
  const requests = await fakeModel([change([{ op: "set", title: "New" }]), change([]), change([]), change([])]);
  const calls = vi.spyOn(ScenePage.prototype, "call");
  let killed = Promise.resolve();
  const onProgress = ({ message }) => {
    if (message !== "Checking attempt 1") return;
    const renderers = () => descendantsOf(process.pid).filter(({ command }) => command.includes("--type=renderer"));
    killed = eventually(() => calls.mock.calls.some(([method]) => method === "run")).then(() => {
      for (const { pid } of renderers()) process.kill(pid, "SIGKILL");
    });
  };
  const problems = await problemsOf(reviseVideo({ video, feedback: "Name it" }, { onProgress }));
  await killed;
  calls.mockRestore();
  expect([problems[0].code, requests.length]).toEqual(["browser-died", 1]);
});

test("a fault that the check finds is repaired, unless it was there before", async () => {
  const third = (id) => ({ id, type: "lower-third", duration: 3, props: { name: "Ada Lovelace" } });
  const { video } = project({ overlays: [third("one")] });
  const requests = await fakeModel([
    change([{ op: "add", overlay: third("two") }]),
    change([{ op: "update", id: "two", start: 3 }]),
    change([{ op: "set", title: "Both" }]),
  ]);
  expect((await reviseVideo({ video, feedback: "Add another" })).findings).toEqual([]);
  expect(requests[1].text).toMatch(/overlaps.*This edit mends it/s);
  await editVideo({ video, edits: [{ op: "update", id: "two", start: 0 }] });
  expect(await reviseVideo({ video, feedback: "Name it" })).toMatchObject({
    attempts: [{ summary: "A change." }],
    findings: [{ code: "text-overlap" }],
  });
});

test("the model sees the frame in question, and then the result for one critique", async () => {
  const { video } = card();
  const requests = await fakeModel([
    retitle({ title: "One" }),
    retitle({ title: "Two" }),
    retitle({ title: "Three" }),
    failure(401, {}),
  ]);
  await reviseVideo({ video, feedback: "This bit", at: "1s", critique: true });
  expect(requests.map(({ name }) => name)).toEqual(["revision", "critique"]);
  expect(requests[0].text).toContain("at 1 s, which shows intro");
  for (const { body } of requests)
    expect(
      await readImage(Buffer.from(body.messages[1].content[1].image_url.url.split(",")[1], "base64")),
    ).toMatchObject({ width: 320 });
  expect((await getVideo({ video })).manifest.scenes[0].props.title).toBe("Two");
  expect((await reviseVideo({ video, feedback: "Again", critique: true })).notices.join()).toContain(
    "The critique was dropped",
  );
  expect((await getVideo({ video })).manifest.scenes[0].props.title).toBe("Three");
});

test("an edit made while the model thinks is not overwritten", async () => {
  const { video } = card();
  await fakeModel([retitle({ title: "Theirs" })]);
  const mine = readFileSync(video, "utf8").replace("Hello", "Mine");
  const onProgress = () => writeFileSync(video, mine);
  expect(await problemsOf(reviseVideo({ video, feedback: "Change it" }, { onProgress }))).toMatchObject([
    { code: "stale-revision" },
  ]);
  expect(readFileSync(video, "utf8")).toBe(mine);
});

test("with no model, the calling agent is told how to do it", async () => {
  const [{ code, hint }] = await problemsOf(reviseVideo({ video: card().video, feedback: "Bigger" }));
  expect([code, hint]).toEqual(["no-model", expect.stringMatching(/edit_video.*"id":"intro".*intro \(title\)/s)]);
});
