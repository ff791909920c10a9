import { type ReactElement, useLayoutEffect, useRef } from "react";
import type * as ThreeModule from "three";
import { useLoaded } from "./loading/use-loaded.ts";

/**
 * The three.js module, which `ThreeCanvas` loads and passes to `build`.
 *
 * @example
 * const makeCube = (three: Three) => new three.Mesh(new three.BoxGeometry(), new three.MeshNormalMaterial());
 */
export type Three = typeof ThreeModule;

/**
 * What the `build` function of a `ThreeCanvas` returns.
 *
 * @example
 * const build = (three: Three): World<number> => {
 *   const camera = new three.PerspectiveCamera();
 *   return { scene: new three.Scene(), camera, pose: (distance) => camera.position.setZ(distance) };
 * };
 */
export interface World<State> {
  scene: ThreeModule.Scene;
  camera: ThreeModule.Camera;
  /** Positions everything for this state. It must not depend on the previous state. */
  pose: (state: State) => void;
}

/**
 * The props of `ThreeCanvas`.
 *
 * @example
 * const Turntable = (props: Omit<ThreeCanvasProps<number>, "state">) => (
 *   <ThreeCanvas {...props} state={2 * Math.PI * useProgress(0, "end")} />
 * );
 */
export interface ThreeCanvasProps<State> {
  width: number;
  height: number;
  /** Runs once. */
  build: (three: Three, renderer: ThreeModule.WebGLRenderer) => World<State>;
  /** What `pose` is given on this frame. */
  state: State;
}

/** WebGL runs on the CPU, so a larger canvas is drawn at this many pixels and scaled up. */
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

  // The renderer is created once, because a WebGL context and its shaders are slow to make.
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

/**
 * A transparent canvas on which three.js draws each frame.
 * Put it in a `Layer` of its own, because that layer is captured again on every frame.
 *
 * @example
 * const build = (three: Three): World<number> => {
 *   const cube = new three.Mesh(new three.BoxGeometry(), new three.MeshNormalMaterial());
 *   const camera = new three.PerspectiveCamera().translateZ(3);
 *   return { scene: new three.Scene().add(cube), camera, pose: (angle) => cube.rotation.set(0.5, angle, 0) };
 * };
 * return <Layer><ThreeCanvas width={600} height={600} build={build} state={useCurrentFrame() / 30} /></Layer>;
 */
export function ThreeCanvas<State>(props: ThreeCanvasProps<State>): ReactElement {
  const three = useLoaded("Loading three.js", "three", () => import("three"));
  const { width, height } = props;
  return three ? <Canvas key={`${width} ${height}`} {...props} three={three} /> : <div style={{ width, height }} />;
}
