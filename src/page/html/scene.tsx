import Handlebars from "handlebars";
import { type CSSProperties, type ReactElement, useLayoutEffect, useRef, useState } from "react";
import { flushSync } from "react-dom";
import type { JsonObject } from "../../core/json.ts";
import { type HtmlComposition, type HtmlSettings, scriptMarker } from "../../core/model/html-scene.ts";
import { mapImages } from "../../core/model/variables.ts";
import type { Clip, RenderConfig } from "../../core/timeline/shot.ts";
import { assetUrl } from "../api/assets.ts";
import { useCurrentFrame, useScene, useVideoConfig, type VideoConfig } from "../api/context.ts";
import type { SceneDefinition } from "../api/define.ts";
import { continueRender, delayRender } from "../api/delay-render.ts";
import { explainError, reportUncaughtProblem } from "../environment/errors.ts";
import { fontStack } from "../text/font.ts";
import { hashText } from "../util/hash.ts";
import { resourceUrl } from "../util/resource-url.ts";
import { CLIP_CSS, COMPOSITION_CSS } from "./composition-driver.ts";
import { htmlSceneDefinition } from "./definition.ts";
import type { PageSound } from "./media/media-element.ts";
import { PageSounds } from "./media/page-sounds.tsx";
import { HtmlScenePlayer } from "./player.ts";
import type { HtmlSceneContents } from "./scene-iframe.ts";
import { CHECKPOINT } from "./write-page.ts";

/** What Node compiles a scene's folder to. Stored player bundles hold such objects, so the keys must not change. */
interface CompiledHtmlScene {
  settings: HtmlSettings;
  composition?: HtmlComposition;
  /** A precompiled template, or plain text. */
  markup: TemplateSpecification | string;
  /** The `<script>` element for each marker in the markup. `deferred` are those that go after the markup. */
  scripts: string[];
  deferred: string[];
  /** The file names of the images in the scene's folder. */
  images: string[];
}

const LOAD_TIMEOUT_MS = 120_000;

/** The video's style as CSS custom properties, and defaults that any rule of the scene overrides. */
function defaultCss({ style, locale }: RenderConfig): string {
  const colors = Object.entries(style.colors).map(([name, color]) => `--${name}: ${color};`);
  const fonts = Object.entries(style.fonts).map(
    ([role, { family, weight }]) =>
      `--font-${role}: ${fontStack(family, locale).replaceAll("<", "")}; --weight-${role}: ${weight};`,
  );
  return `:where(html) { ${[...colors, ...fonts].join(" ")} --radius: ${style.shape.radius}px;
    color: var(--text); font-family: var(--font-body); text-rendering: geometricPrecision }
    :where(html, body) { margin: 0; height: 100% }
    html { overflow: hidden !important } * { caret-color: transparent !important; will-change: auto !important }
    [data-textless] * { -webkit-text-fill-color: transparent !important; transition: none !important }
    [data-textless] :is(text, tspan) { fill: none !important }`;
}

function buildContents(
  compiled: CompiledHtmlScene,
  given: JsonObject,
  clip: Clip,
  config: RenderConfig,
  videoConfig: VideoConfig,
): Omit<HtmlSceneContents, "onSounds"> {
  const { settings, composition, markup, scripts, deferred } = compiled;
  const base = resourceUrl(`/files/${clip.code}/`);
  const images = compiled.images.map((name) => base + name.split("/").map(encodeURIComponent).join("/"));
  const urlOf = (src: string): string => {
    const asset = clip.assets[src] ?? config.assets[src];
    if (asset) images.push(assetUrl(asset));
    return asset ? assetUrl(asset) : src;
  };
  const props = mapImages({ type: "object", fields: settings.slots }, given, urlOf);
  const helpers = { eq: (one: unknown, other: unknown): boolean => one === other };
  const rendered = typeof markup === "string" ? markup : Handlebars.template(markup)(props, { helpers });
  const body = scripts.reduce(
    (html, script, index) => html.replaceAll(scriptMarker(index), () => CHECKPOINT + script),
    rendered,
  );
  const css = defaultCss(config) + CLIP_CSS + (composition ? COMPOSITION_CSS : "");
  const head = `<!doctype html><html lang="${config.locale}"><base href="${base}"><style>${css}</style>`;
  const style = { ...config.style, logo: config.style.logo && urlOf(config.style.logo) };
  const globals = { ...videoConfig, ...pageSize(composition, videoConfig), props, style };
  const media = Object.fromEntries(
    Object.entries(clip.assets).filter(([, { kind }]) => kind === "video" || kind === "audio"),
  );
  return {
    media,
    html: head + body + deferred.map((script) => CHECKPOINT + script).join(""),
    images,
    composition,
    globals,
  };
}

function pageSize(composition: HtmlComposition | undefined, video: VideoConfig): { width: number; height: number } {
  return { width: composition?.width ?? video.width, height: composition?.height ?? video.height };
}

/** Fills the frame with the page, or centres a page of another size and scales it to fit. */
function fitPage(composition: HtmlComposition | undefined, video: VideoConfig): CSSProperties {
  const { width, height } = pageSize(composition, video);
  if (width === video.width && height === video.height) return { position: "absolute", inset: 0 };
  const scale = Math.min(video.width / width, video.height / height);
  const left = Math.round((video.width - scale * width) / 2);
  const top = Math.round((video.height - scale * height) / 2);
  return { position: "absolute", left, top, width, height, transform: `scale(${scale})`, transformOrigin: "0 0" };
}

/** Called by the script that Node compiles from an HTML scene's folder. */
export function htmlScene(compiled: CompiledHtmlScene): SceneDefinition {
  return htmlSceneDefinition(compiled.settings, (props): ReactElement => {
    const { clip, config } = useScene();
    const videoConfig = useVideoConfig();
    const frame = useCurrentFrame();
    const container = useRef<HTMLDivElement>(null);
    const player = useRef<HtmlScenePlayer>(undefined);
    const [sounds, setSounds] = useState<PageSound[]>([]);
    const onSounds = (playing: PageSound[]): void =>
      flushSync(() => setSounds((last) => (last.length + playing.length > 0 ? playing : last)));
    useLayoutEffect(() => () => player.current?.close(), [player]);
    useLayoutEffect(() => {
      if (!container.current || !clip) return;
      player.current ??= new HtmlScenePlayer(
        container.current,
        { ...buildContents(compiled, props, clip, config, videoConfig), onSounds },
        hashText(JSON.stringify([clip, config])),
      );
      const handle = delayRender("the page's files, and what it gave to waitFor", {
        timeoutInMilliseconds: LOAD_TIMEOUT_MS,
      });
      player.current
        .show(frame)
        .catch((error) => reportUncaughtProblem(explainError(error)))
        .finally(() => continueRender(handle));
    }, [frame]);
    return (
      <>
        <div ref={container} style={fitPage(compiled.composition, videoConfig)} />
        <PageSounds sounds={sounds} />
      </>
    );
  });
}
