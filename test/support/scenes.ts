import { previewVideo } from "../../src/index.ts";
import { readImage } from "./media.ts";
import { project } from "./project.ts";

/** A custom scene's file. `body` is that of its component, in which `frame` and `props` are known. */
export function sceneFile(body, { top = "", props = "{}" } = {}) {
  return `import React, { useEffect, useLayoutEffect, useMemo, useRef, useState } from "react";
import { AbsoluteFill, cancelRender, continueRender, defineScene, delayRender, Img, interpolate, Layer, Loop, Photo,
  Sequence, Series, spring, staticFile, useCurrentFrame, useTime, useVideoConfig, Video, z } from "scenewright/scene";
${top}
export default defineScene({ description: "A test.", props: z.object(${props}), example: {},
  component: (props) => { const frame = useCurrentFrame(); ${body} } });`;
}

/** A project whose only scene is custom, on black. */
export function customProject(body, { manifest = {}, files = {}, duration = 2, values = {}, ...options } = {}) {
  const style = { colors: { background: "#000000", text: "#ffffff" }, backdrop: "plain" };
  const scenes = [{ type: "mine", duration, props: values }];
  return project({ style, scenes, ...manifest }, { "scenes/mine.tsx": sceneFile(body, options), ...files });
}

/** One frame, with its alpha. */
export async function still(video, frame, options = {}) {
  return readImage((await previewVideo({ video, at: `${frame}f`, over: "none", check: false, ...options })).output);
}

/** A scene that takes `seconds` to get past its frame 5 without using the processor. */
export function slowProject(seconds, options = {}) {
  const wait = `useEffect(() => { if (frame === 5) { const handle = delayRender("slow", { timeoutInMilliseconds: 120000 });
    setTimeout(() => continueRender(handle), ${seconds * 1000}); } }, [frame]);`;
  return customProject(`${wait} return <h1>{frame}</h1>;`, { duration: 1, ...options });
}
