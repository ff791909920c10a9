import Handlebars from "handlebars";
import { type ReactElement, useLayoutEffect, useRef } from "react";
import { type HtmlSettings, scriptMarker } from "../../manifest/html-scene.ts";
import type { JsonObject } from "../../manifest/json.ts";
import type { Clip, Look } from "../../manifest/shot.ts";
import { mapImages } from "../../manifest/variables.ts";
import { addressOf } from "../addresses.ts";
import { assetUrl } from "../assets.ts";
import { useCurrentFrame, useScene, useVideoConfig, type VideoConfig } from "../context.ts";
import type { SceneDefinition } from "../define.ts";
import { continueRender, delayRender } from "../delay-render.ts";
import { fontStack } from "../font.ts";
import { hashText } from "../hash.ts";
import { explainThrown, noteFault } from "../page/faults.ts";
import { definitionOf } from "./definition.ts";
import type { Contents } from "./guest.ts";
import { Player } from "./player.ts";

/** What Node compiles a scene's folder to. */
interface Compiled {
  settings: HtmlSettings;
  /** A precompiled template, or plain text. */
  markup: TemplateSpecification | string;
  /** The element for each marker in the markup, and those that go after it. */
  scripts: string[];
  deferred: string[];
  /** The names of its own images. */
  images: string[];
}

const WAIT_MILLISECONDS = 120_000;

/** The video's style as custom properties, under defaults that any rule of the scene outweighs. */
function defaults({ style, locale }: Look): string {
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

function contentsOf(compiled: Compiled, given: JsonObject, clip: Clip, look: Look, config: VideoConfig): Contents {
  const { settings, markup, scripts, deferred } = compiled;
  const base = addressOf(`/files/${clip.code}/`);
  const images = compiled.images.map((name) => base + name.split("/").map(encodeURIComponent).join("/"));
  const urlOf = (src: string): string => {
    const asset = clip.assets[src] ?? look.assets[src];
    if (asset) images.push(assetUrl(asset));
    return asset ? assetUrl(asset) : src;
  };
  const props = mapImages({ type: "object", fields: settings.slots }, given, urlOf);
  const helpers = { eq: (one: unknown, other: unknown): boolean => one === other };
  const filled = typeof markup === "string" ? markup : Handlebars.template(markup)(props, { helpers });
  const body = scripts.reduce((html, script, index) => html.replaceAll(scriptMarker(index), () => script), filled);
  const head = `<!doctype html><html lang="${look.locale}"><base href="${base}"><style>${defaults(look)}</style>`;
  const style = { ...look.style, logo: look.style.logo && urlOf(look.style.logo) };
  return { html: head + body + deferred.join(""), images, facts: { ...config, props, style } };
}

export function htmlScene(compiled: Compiled): SceneDefinition {
  return definitionOf(compiled.settings, (props): ReactElement => {
    const [{ clip, look }, config, frame] = [useScene(), useVideoConfig(), useCurrentFrame()];
    const [holder, player] = [useRef<HTMLDivElement>(null), useRef<Player>(undefined)];
    useLayoutEffect(() => () => player.current?.close(), [player]);
    useLayoutEffect(() => {
      if (!holder.current || !clip) return;
      player.current ??= new Player(
        holder.current,
        contentsOf(compiled, props, clip, look, config),
        hashText(JSON.stringify([clip, look])),
      );
      const handle = delayRender("the page's files, and what it gave to waitFor", {
        timeoutInMilliseconds: WAIT_MILLISECONDS,
      });
      player.current
        .show(frame)
        .catch((error) => noteFault(explainThrown(error)))
        .finally(() => continueRender(handle));
    }, [frame]);
    return <div ref={holder} style={{ position: "absolute", inset: 0 }} />;
  });
}
