import { isAbsolute, join } from "node:path";
import { expect, test } from "vitest";
import { connect } from "../../support/mcp.ts";
import { alphasOf, decode, gap, readImage } from "../../support/media.ts";
import { folderWith } from "../../support/project.ts";

const rgb = (hex) => [...Buffer.from(hex.slice(1), "hex")];

function pixelsNear({ data }, color) {
  let count = 0;
  for (let at = 0; at < data.length; at += 4) if (data[at + 3] > 240 && gap(data.subarray(at), color) < 24) count++;
  return count;
}

test.each(["v1", "v2"])(
  "the %s client goes from a style description to an alpha WebM and an MP4",
  async (generation) => {
    const { client, raw, call, finish } = await connect(generation);
    expect(client.getInstructions()).toContain("infer_style");
    if (generation === "v2") expect(client.getNegotiatedProtocolVersion()).toBe("2026-07-28");

    const { style } = await call("infer_style", { description: "a lower third for my review, yellow and black, fast" });
    const { example } = await call("list_scenes", { type: "lower-third" });
    const overlays = [{ type: "lower-third", duration: 2, props: { ...example, name: `Ada of ${generation}` } }];
    const { video, timeline } = await call("create_video", {
      manifest: { version: 1, format: { width: 640, height: 360, fps: 15 }, style, overlays },
    });
    expect(isAbsolute(video)).toBe(true);
    expect(timeline).toMatchObject({ transparent: true, frames: 30, overlays: [{ id: "lower-third" }] });

    const look = async () => {
      let reply = await raw("preview_video", { video });
      while (reply.structuredContent?.status === "running")
        reply = await raw("get_job", { job: reply.structuredContent.job });
      return readImage(Buffer.from(reply.content.find(({ type }) => type === "image").data, "base64"));
    };
    expect(pixelsNear(await look(), rgb(style.colors.accent))).toBeGreaterThan(100);
    await call("edit_video", { video, edits: [{ op: "set", style: { colors: { accent: "#ff3d81" } } }] });
    const edited = await look();
    expect([pixelsNear(edited, rgb(style.colors.accent)), pixelsNear(edited, rgb("#ff3d81")) > 100]).toEqual([0, true]);

    const progress = [];
    const webm = await finish("render_video", { video }, { onprogress: (update) => progress.push(update.progress) });
    expect(webm).toMatchObject({ output: expect.stringMatching(/\.webm$/), frames: 30, alpha: true });
    expect(progress.length).toBeGreaterThan(0);
    expect(progress).toEqual([...new Set(progress)].sort((a, b) => a - b));
    const frames = decode(webm.output);
    expect(frames).toHaveLength(30);
    for (const end of [frames[0], frames[29]]) expect(alphasOf(end).every((alpha) => alpha < 8)).toBe(true);
    expect(pixelsNear(frames[16], rgb("#ff3d81"))).toBeGreaterThan(50);
    expect(frames[16].at(600, 20)[3]).toBe(0);

    await call("edit_video", {
      video,
      edits: [{ op: "add", scene: { type: "solid", duration: 3, props: { color: "#4acbdd" } } }],
    });
    const mp4 = await finish("render_video", { video, output: join(folderWith(), "review.mp4") });
    const film = decode(mp4.output);
    expect(film).toHaveLength(45);
    expect(gap(film[16].at(600, 20), rgb("#4acbdd"))).toBeLessThanOrEqual(3);
    expect([pixelsNear(film[16], rgb("#ff3d81")) > 50, pixelsNear(film[40], rgb("#ff3d81"))]).toEqual([true, 0]);
  },
);
