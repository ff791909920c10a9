import { expect, test, vi } from "vitest";
import { getVideo, renderVideo } from "../../../src/index.ts";
import { Surface } from "../../../src/render/browser/surface.ts";
import { decode } from "../../support/media.ts";
import { problemsOf, project } from "../../support/project.ts";
import { customProject, still } from "../../support/scenes.ts";
import { during, hear, lufsOf, sine, wav } from "../../support/sound.ts";

const format = { width: 32, height: 32 };
/** 500 Hz, 1000 Hz and 1500 Hz, for a second each. */
const files = {
  "steps.wav": wav(3, (time) => sine(500 * Math.ceil(time))(time)),
  "bed.wav": wav(0.5, sine(200, 0.1)),
  "late.wav": wav(2, during([[1.5, 2]], sine(300))),
};

test("cues trim, fade, loop, change rate and duck, and the whole has its loudness", async () => {
  const audio = [
    { src: "bed.wav", loop: true, duck: 20, fadeOut: 0.5 },
    { src: "steps.wav", start: "second + 200ms", trim: { start: 1 }, rate: 2, fadeIn: 0.2 },
  ];
  const solid = { type: "solid", props: { color: "#000000" } };
  const scenes = [
    { ...solid, duration: 0.8 },
    { ...solid, id: "second", duration: 3.7 },
  ];
  const { video } = project({ format, scenes, audio, loudness: -20 }, files);
  const { output } = await renderVideo({ video });
  const { level } = hear(output);
  const gain = level(200, 0.1, 0.7) / 0.1;
  const at = (hertz, time) => level(hertz, time - 0.04, time + 0.04) / gain;
  expect(Math.abs(lufsOf(output) + 20)).toBeLessThanOrEqual(0.5);
  const near = (values) => values.map((value) => expect.closeTo(value, 2));
  expect([at(1000, 0.9), at(1000, 1.1), at(1000, 1.35), at(1500, 1.75), at(1500, 2.1)]).toEqual(
    near([0, 0.125, 0.25, 0.25, 0]),
  );
  expect([at(200, 1.5), at(200, 3.8), at(200, 4.25)]).toEqual(near([0.01, 0.1, 0.05]));

  const part = hear((await renderVideo({ video, range: "1.6s..1.9s" })).output);
  expect(part.level(1500, 0.05, 0.25)).toBeCloseTo(0.25 * gain, 2);
});

test("a missing sound is an error", async () => {
  const { video } = project({
    format,
    scenes: [{ type: "solid", props: { color: "red" } }],
    audio: [{ src: "no.wav" }],
  });
  expect(await problemsOf(renderVideo({ video }))).toMatchObject([{ code: "asset-missing", path: "audio[0].src" }]);
});

test("an <Audio> is shifted and cut by its Sequence, and follows its volume", async () => {
  const { video } = customProject(
    `return <Sequence from={6}><Sequence from={3} durationInFrames={12}>
      <Audio src={staticFile("steps.wav")} trim={{ start: 1 }} volume={(frame) => (frame < 6 ? 1 : 0.5)} />
    </Sequence></Sequence>;`,
    { top: `import { Audio } from "scenewright/scene";`, duration: 1, files, manifest: { format } },
  );
  const { left, level } = hear((await renderVideo({ video, format: "mov" })).output);
  expect(left.findIndex(Boolean) / 48_000).toBeCloseTo(0.3, 3);
  expect(left.findLastIndex(Boolean) / 48_000).toBeCloseTo(0.7, 3);
  expect([level(1000, 0.31, 0.46), level(1000, 0.51, 0.69)]).toEqual([
    expect.closeTo(0.25, 3),
    expect.closeTo(0.125, 3),
  ]);
});

test("useAudioData has its values on the first frame that is drawn", async () => {
  const { video } = customProject(
    `const { amplitude } = useAudioData(staticFile("late.wav"));
    return <AbsoluteFill style={{ background: "rgb(" + 255 * amplitude(frame) + "," + 255 * amplitude(frame - 10) + ",0)" }} />;`,
    { top: `import { useAudioData } from "scenewright/scene";`, files },
  );
  expect((await still(video, 50)).at(5, 5)).toEqual([255, 0, 0, 255]);
});

test.each(["bars", "wave", "ring"])(
  "an audiogram's %s move with the part that it plays, with few captures",
  async (form) => {
    const props = { src: "late.wav", title: "Late", form, trim: { start: 0.5 } };
    const style = { colors: { background: "#000000", text: "#ffffff", accent: "#ff0000" }, backdrop: "plain" };
    const { video } = project(
      { format: { width: 320, height: 180, fps: 12 }, style, scenes: [{ type: "audiogram", props }] },
      files,
    );
    const captures = vi.spyOn(Surface.prototype, "screenshot");
    const { output, frames } = await renderVideo({ video });
    expect(frames).toBe(18);
    expect(captures.mock.calls.length).toBeLessThanOrEqual(4);
    captures.mockRestore();
    const { peak, level } = hear(output);
    expect([peak(0, 0.95), level(300, 1.05, 1.45)]).toEqual([expect.closeTo(0, 2), expect.closeTo(0.25, 2)]);
    const reds = decode(output).map(({ data }) =>
      data.reduce((sum, value, at) => (at % 4 ? sum : sum + value - data[at + 1]), 0),
    );
    expect(reds[16]).toBeGreaterThan(reds[10] * 1.05);
    expect(reds[10]).toBeLessThan(reds[9] * 1.05);
  },
);

test("an audiogram's trim outside its file is reported", async () => {
  const { video } = project(
    { scenes: [{ type: "audiogram", props: { src: "late.wav", title: "A", trim: 9 } }] },
    files,
  );
  expect((await getVideo({ video })).problems).toMatchObject([{ message: expect.stringContaining("lasts 2.00 s") }]);
});
