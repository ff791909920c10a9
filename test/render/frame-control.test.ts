import { afterEach, expect, test, vi } from "vitest";
import { renderVideo } from "../../src/index.ts";
import { shutdown } from "../../src/platform/process/shutdown.ts";
import { findBrowser } from "../../src/render/browser/find-browser.ts";
import { FrameControl } from "../../src/render/browser/frame-control.ts";
import { decode } from "../support/media.ts";
import { task } from "../support/project.ts";
import { customProject } from "../support/scenes.ts";

afterEach(() => {
  vi.unstubAllEnvs();
  vi.restoreAllMocks();
});

const hasBeginFrame = process.platform === "linux" && (await findBrowser(task)).shell;

test.runIf(hasBeginFrame)("beginFrame and captureScreenshot give the same video", async () => {
  // Each frame waits for an animation frame, and has a layer of a new size.
  const { video, at } = customProject(
    `useEffect(() => { const handle = delayRender(); requestAnimationFrame(() => continueRender(handle)); }, [frame]);
    return <Layer rotate={frame} style={{ width: 30 + 40 * frame, height: 20 + 20 * frame, background: "linear-gradient(red, #00f8)" }}>{frame}</Layer>;`,
    { duration: "8f" },
  );
  const screenshots = vi.spyOn(FrameControl.prototype, "screenshot");
  const render = async (name) => {
    screenshots.mockClear();
    const frames = decode((await renderVideo({ video, output: at(name), cache: false })).output);
    await shutdown();
    return { frames: frames.map(({ data }) => data.toString("base64")), controlled: screenshots.mock.calls.length > 0 };
  };
  const first = await render("a.mov");
  vi.stubEnv("SCENEWRIGHT_BEGIN_FRAME", "0");
  const second = await render("b.mov");
  expect([first.controlled, second.controlled, new Set(first.frames).size]).toEqual([true, false, 8]);
  expect(second.frames.map((frame, index) => frame === first.frames[index])).not.toContain(false);
});
