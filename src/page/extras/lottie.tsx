import type { AnimationItem, LottiePlayer } from "lottie-web";
import { type CSSProperties, type ReactElement, useLayoutEffect, useRef } from "react";
import { staticFile, useCurrentFrame, useVideoConfig, z } from "scenewright/scene";
import { useLoaded } from "./loading/use-loaded.ts";

const ASPECTS = { contain: "xMidYMid meet", cover: "xMidYMid slice", fill: "none" };

const animationSchema = z
  .looseObject({
    fr: z.number().positive(),
    ip: z.number(),
    op: z.number(),
    w: z.number().positive(),
    h: z.number().positive(),
    layers: z.array(z.looseObject({})),
    assets: z.array(z.looseObject({ p: z.string().optional() })).default([]),
    fonts: z.object({ list: z.array(z.looseObject({})) }).optional(),
  })
  .refine(({ ip, op }) => op > ip, { path: ["op"] });

async function readAnimation(url: string, src: string): Promise<z.output<typeof animationSchema>> {
  const notLottie = (why: string): Error =>
    new Error(`"${src}" is not a Lottie animation: ${why}. Export it as Lottie JSON, or unzip a .lottie file.`);
  const json: unknown = await (await fetch(url)).json().catch(() => Promise.reject(notLottie("it is not JSON")));
  const { data, error } = animationSchema.safeParse(json);
  if (!data) throw notLottie(`it has no valid "${error.issues[0]?.path.join(".") || "layers"}"`);

  for (const { p: source } of data.assets) {
    if (source === undefined) continue;
    if (!source.startsWith("data:")) {
      throw new Error(`"${src}" needs the separate file "${source}". Export it with its images embedded.`);
    }
    if (source.startsWith("data:image/")) await Object.assign(new Image(), { src: source }).decode();
  }
  // Drop the fonts' URLs. The player would wait for them for ever, as the page has no network and its clock stands
  // still.
  for (const font of data.fonts?.list ?? []) font.fPath = "";
  return data;
}

/** The package's types describe an ES module, and its file is CommonJS. */
function playerOf(exported: LottiePlayer | { default: LottiePlayer }): LottiePlayer {
  return "default" in exported ? exported.default : exported;
}

interface LottieInstance {
  animation: AnimationItem;
  element: HTMLElement;
}

async function openPlayer(url: string, src: string, fit: keyof typeof ASPECTS): Promise<LottieInstance> {
  // The light player evaluates no expressions, so a file cannot run code.
  const [library, animationData] = await Promise.all([
    import("lottie-web/build/player/lottie_light.js"),
    readAnimation(url, src),
  ]);
  const element = document.createElement("div");
  element.style.cssText = "position: absolute; inset: 0";
  const lottie = playerOf(library.default);
  const animation = lottie.loadAnimation({
    container: element,
    renderer: "svg",
    autoplay: false,
    loop: false,
    animationData,
    rendererSettings: { preserveAspectRatio: ASPECTS[fit] },
  });
  await new Promise<void>((resolve, reject) => {
    animation.addEventListener("DOMLoaded", () => resolve());
    // The player reports an error in the layers before a listener can be added. But with no fonts to wait for, a valid
    // file has loaded by the next timer, so one that has not is broken.
    const unplayable = new Error(`"${src}" has layers that cannot be played. Export it again as Lottie JSON.`);
    if (!animationData.fonts?.list.length) setTimeout(() => reject(unplayable));
  });
  return { animation, element };
}

/**
 * The props of `Lottie`.
 *
 * @example
 * const Spinner = (props: Omit<LottieProps, "src">) => <Lottie src="spinner.json" loop {...props} />;
 */
export interface LottieProps {
  src: string;
  fit?: keyof typeof ASPECTS;
  /** Repeats the animation. By default its last frame holds. */
  loop?: boolean;
  /** "fit" plays it once over the scene or the nearest `Sequence`. */
  speed?: number | "fit";
  style?: CSSProperties;
}

/**
 * Shows a Lottie JSON file at the current frame, filling the nearest positioned parent.
 *
 * @example
 * return <Lottie src="confetti.json" fit="cover" speed="fit" />;
 */
export function Lottie({ src, fit = "contain", loop = false, speed = 1, style }: LottieProps): ReactElement {
  const frame = useCurrentFrame();
  const { fps, durationInFrames } = useVideoConfig();
  const container = useRef<HTMLDivElement>(null);
  const url = staticFile(src);
  const player = useLoaded(`Loading ${src}`, `${url} ${fit}`, () => openPlayer(url, src, fit));

  useLayoutEffect(() => {
    if (!player) return;
    container.current?.replaceChildren(player.element);
    return () => player.animation.destroy();
  }, [player]);

  useLayoutEffect(() => {
    if (!player) return;
    const { totalFrames, frameRate } = player.animation;
    const last = Math.max(0, totalFrames - 1);
    const played =
      speed === "fit" ? (last * frame) / Math.max(1, durationInFrames - 1) : (frame * speed * frameRate) / fps;
    player.animation.goToAndStop(loop ? played % totalFrames : Math.min(played, last), true);
  }, [player, frame, fps, durationInFrames, speed, loop]);

  return <div ref={container} aria-hidden="true" style={{ position: "absolute", inset: 0, ...style }} />;
}
