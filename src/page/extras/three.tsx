import { type ReactElement, useLayoutEffect, useRef } from "react";
import type * as ThreeModule from "three";
import { useLoaded } from "./loading/use-loaded.ts";

export type Three = typeof ThreeModule;

export interface World<State> {
  scene: ThreeModule.Scene;
  camera: ThreeModule.Camera;
  /** Puts everything where it is in this state, whatever state came before. */
  pose: (state: State) => void;
}

export interface ThreeCanvasProps<State> {
  width: number;
  height: number;
  /** Runs once. */
  build: (three: Three, renderer: ThreeModule.WebGLRenderer) => World<State>;
  /** What `pose` is given on this frame. */
  state: State;
}

/** WebGL is drawn by the processor, so a larger canvas is drawn at this many pixels and enlarged. */
const MAX_PIXELS = 1920 * 1080;

function Canvas<State>({
  three,
  width,
  height,
  build,
  state,
}: ThreeCanvasProps<State> & { three: Three }): ReactElement {
  const element = useRef<HTMLCanvasElement>(null);
  const draw = useRef<(state: State) => void>(undefined);

  // A context and its shaders cost too much to make twice.
  useLayoutEffect(() => {
    const canvas = element.current;
    if (!canvas) return;
    // The screenshot is taken after the frame has been presented, when the buffer would otherwise be cleared.
    const renderer = new three.WebGLRenderer({ canvas, alpha: true, antialias: true, preserveDrawingBuffer: true });
    const density = Math.min(canvas.currentCSSZoom, Math.sqrt(MAX_PIXELS / (width * height)));
    renderer.setSize(Math.ceil(width * density), Math.ceil(height * density), false);
    const { scene, camera, pose } = build(three, renderer);
    draw.current = (now) => {
      pose(now);
      renderer.render(scene, camera);
    };
    return () => {
      renderer.dispose();
      // This frees every buffer and texture at once, and a page may hold only sixteen contexts.
      renderer.forceContextLoss();
    };
  }, []);

  useLayoutEffect(() => draw.current?.(state));
  return <canvas ref={element} style={{ display: "block", width, height }} />;
}

/** A transparent canvas on which three.js draws each frame. Give it a `Layer` of its own. */
export function ThreeCanvas<State>(props: ThreeCanvasProps<State>): ReactElement {
  const three = useLoaded("Loading three.js", "three", () => import("three"));
  const { width, height } = props;
  return three ? <Canvas key={`${width} ${height}`} {...props} three={three} /> : <div style={{ width, height }} />;
}
