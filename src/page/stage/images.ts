import type { Box } from "../../core/geometry.ts";
import type { MediaRequest } from "../../core/protocol/display-list.ts";
import { PAGE_ORIGIN } from "../../core/protocol/page-api.ts";
import type { MediaSource } from "../api/media.tsx";
import { resourceUrl } from "../util/resource-url.ts";

const MAX_MEDIA_SIDE = 8192;
const CSS_URL = new RegExp(`${PAGE_ORIGIN}/asset/[\\w?=]+`, "g");

/** What to ask Node for, to fill a `Photo` or `Video` element of this size in pixels. */
export function mediaRequest(element: HTMLElement, { width, height }: Pick<Box, "width" | "height">): MediaRequest {
  const { detail, ...source }: MediaSource = JSON.parse(element.dataset.media ?? "{}");
  const scale = Math.min(detail, MAX_MEDIA_SIDE / Math.max(width, height, 1));
  const pixels = (length: number): number => Math.max(1, Math.round(length * scale));
  return { ...source, width: pixels(width), height: pixels(height) };
}

/**
 * Loads photos and footage into their `img` elements, for when the browser has to draw them in place of the compositor.
 */
export async function showMedia(elements: Iterable<HTMLImageElement>, density = 1): Promise<void> {
  for (const element of elements) {
    const style = getComputedStyle(element);
    const side = (length: string): number =>
      Math.round((Number.parseFloat(length) || 0) * element.currentCSSZoom * density);
    const request = mediaRequest(element, { width: side(style.width), height: side(style.height) });
    const src = resourceUrl(`/media?${encodeURIComponent(JSON.stringify(request))}`);
    if (element.src === src) continue;
    element.src = src;
    await element.decode();
  }
}

/** References to these images are kept so that the browser keeps them decoded. */
const preloaded = new Map<string, HTMLImageElement>();
const decoded = new WeakMap<HTMLImageElement, string>();

/** Waits for every image under `root`, in elements and in CSS. Returns the first that cannot be shown. */
export async function loadImages(root: Element): Promise<HTMLImageElement | undefined> {
  const referrers = root.querySelectorAll('style, image, [style*="/asset/"]');
  const urls = [...referrers].flatMap(
    (referrer) =>
      `${referrer.getAttribute("style")} ${referrer.getAttribute("href")} ${referrer.localName === "style" ? referrer.textContent : ""}`.match(
        CSS_URL,
      ) ?? [],
  );
  for (const url of urls.filter((candidate) => !preloaded.has(candidate))) {
    const image = Object.assign(new Image(), { src: url });
    preloaded.set(url, image);
    // The URL may be a font's. It then fails to decode, which is not an error.
    await image.decode().catch(() => undefined);
  }
  for (const image of root.querySelectorAll<HTMLImageElement>("img[src]:not([data-media])")) {
    if (decoded.get(image) === image.src) continue;
    await image.decode().catch(() => undefined);
    if (image.isConnected && image.naturalWidth === 0) return image;
    decoded.set(image, image.src);
  }
  return undefined;
}
