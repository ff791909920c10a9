import { animatedImageType } from "../../../core/model/animated-image.ts";
import type { SceneWindow } from "../window/scene-window.ts";
import type { ShadowRoots } from "../window/shadow-roots.ts";
import type { ImageAnimation } from "./image-animation.ts";
import { openRasterAnimation } from "./raster-animation.ts";
import { openSvgAnimation } from "./svg-animation.ts";

const CSS_URL = /url\(\s*(?:"((?:[^"\\]|\\.)*)"|'([^']*)'|([^\s"')]*))\s*\)/g;
/** A page may make a new data URL on every frame, so the list of those that do not move is emptied at this size. */
const MAX_STILL_URLS = 200;

interface OpenImage {
  animation: ImageAnimation;
  /** The latest still for each second at which the image is started. Holding the element keeps the still loaded. */
  stills: Map<number, { key: unknown; image: HTMLImageElement }>;
}

/** One name for all the ways to write the URL of a file. */
function fileKey(url: string): string {
  return url.startsWith("http") ? unescape(new URL(url).pathname) : (url.split("#", 1)[0] ?? url);
}

/** Makes animated images follow the frame, by showing a still of each in its place: in elements, and in CSS. */
export class AnimatedImages {
  private readonly files: Map<string, string>;
  private readonly open = new Map<string, OpenImage>();
  private readonly still = new Set<string>();
  /** The URL that each still stands for. */
  private readonly originals = new Map<string, string>();
  private readonly covered = new WeakSet<HTMLImageElement>();
  private time = 0;
  private changed = false;

  constructor(
    private readonly view: SceneWindow,
    private readonly roots: ShadowRoots,
    /** The URLs of the scene's image files. */
    files: string[],
    /** The second at which an element's images start. */
    private readonly startOf: (element: Element) => number,
  ) {
    this.files = new Map(files.map((url) => [fileKey(new URL(url, document.baseURI).href), url]));
  }

  async show(time: number): Promise<void> {
    const { view, roots } = this;
    const { baseURI } = view.document;
    this.time = time;
    this.changed = false;
    for (const { styleSheets, adoptedStyleSheets } of roots.all())
      for (const sheet of [...styleSheets, ...adoptedStyleSheets])
        for (const [style, base] of this.stylesWithUrls(sheet, baseURI)) await this.showInStyle(style, base, 0);
    for (const element of roots.query('[style*="url(" i]'))
      if (element instanceof view.HTMLElement || element instanceof view.SVGElement)
        await this.showInStyle(element.style, baseURI, this.startOf(element));
    for (const image of roots.query("img")) {
      // `content` replaces the picture and leaves `src` alone, so the page gets no further load events.
      const still = await this.stillOf(image.currentSrc, baseURI, this.startOf(image));
      if (still) this.covered.add(image);
      if (still || this.covered.delete(image)) image.style.content = still ? `url("${still}")` : "";
    }
    for (const image of roots.query("image")) {
      const still = await this.stillOf(image.href.baseVal, baseURI, this.startOf(image));
      if (still && still !== image.href.baseVal) image.href.baseVal = still;
    }
    if (this.changed) this.skipCrossFades();
  }

  close(): void {
    for (const { animation, stills } of this.open.values()) {
      animation.close();
      for (const { image } of stills.values()) URL.revokeObjectURL(image.src);
    }
  }

  private *stylesWithUrls(parent: CSSStyleSheet | CSSRule, outer: string): Generator<[CSSStyleDeclaration, string]> {
    const { view } = this;
    const base = (parent instanceof view.CSSStyleSheet && parent.href) || outer;
    const style: unknown = Reflect.get(parent, "style");
    if (style instanceof view.CSSStyleDeclaration && style.cssText.includes("url(")) yield [style, base];
    if (parent instanceof view.CSSImportRule && parent.styleSheet) yield* this.stylesWithUrls(parent.styleSheet, base);
    for (const rule of Reflect.get(parent, "cssRules") ?? [])
      if (!(rule instanceof view.CSSFontFaceRule)) yield* this.stylesWithUrls(rule, base);
  }

  private async showInStyle(style: CSSStyleDeclaration, base: string, start: number): Promise<void> {
    // The longhands of a shorthand that holds `var()` read as empty.
    const shorthands = ["background", "mask"].filter((name) => !style.getPropertyValue(`${name}-image`));
    for (const name of [...style, ...shorthands]) {
      const written = style.getPropertyValue(name);
      let value = written;
      for (const [whole, escaped, quoted, bare] of written.matchAll(CSS_URL)) {
        const still = await this.stillOf(escaped?.replace(/\\(["\\])/g, "$1") ?? quoted ?? bare ?? "", base, start);
        if (still) value = value.replace(whole, () => `url("${still}")`);
      }
      if (value !== written) style.setProperty(name, value, style.getPropertyPriority(name));
    }
  }

  /** The URL of a still to show now in place of an image, or undefined if the image does not move. */
  private async stillOf(written: string, base: string, start: number): Promise<string | undefined> {
    const url = written.startsWith("#") ? null : URL.parse(written, base);
    if (!url) return undefined;
    const key = fileKey(url.href);
    const open = await this.openImage(this.originals.get(key) ?? key);
    if (!open) return undefined;
    const wanted = await open.animation.stillAt(Math.max(0, this.time - start));
    const last = open.stills.get(start);
    if (last && last.key === wanted.key) return last.image.src + url.hash;

    const image = Object.assign(new this.view.Image(), { src: URL.createObjectURL(await wanted.file()) });
    await image.decode();
    open.stills.set(start, { key: wanted.key, image });
    this.originals.set(image.src, this.originals.get(key) ?? key);
    if (last) URL.revokeObjectURL(last.image.src);
    this.changed = true;
    return image.src + url.hash;
  }

  private async openImage(key: string): Promise<OpenImage | undefined> {
    if (this.open.has(key) || this.still.has(key)) return this.open.get(key);
    const file = this.files.get(key);
    if (!file && !/^(data|blob):/.test(key)) return undefined;
    const animation = await fetch(file?.startsWith("blob:") === false ? `${file}?animation` : key)
      .then(async (response) => {
        const bytes = new Uint8Array(await response.arrayBuffer());
        const type = animatedImageType(bytes);
        if (type === undefined) return undefined;
        return type === "image/svg+xml" ? openSvgAnimation(bytes) : openRasterAnimation(bytes, type);
      })
      // The page may have revoked the URL, or the file may be broken. The browser then shows what it can.
      .catch(() => undefined);
    if (this.still.size > MAX_STILL_URLS + this.files.size) this.still.clear();
    if (animation) this.open.set(key, { animation, stills: new Map() });
    else this.still.add(key);
    return this.open.get(key);
  }

  /** Under `transition: all`, the browser would fade from each still to the next. */
  private skipCrossFades(): void {
    const { CSSTransition, KeyframeEffect } = this.view;
    for (const animation of this.roots.all().flatMap((root) => root.getAnimations()))
      if (animation instanceof CSSTransition && animation.effect instanceof KeyframeEffect)
        if (JSON.stringify(animation.effect.getKeyframes()).includes("blob:")) animation.cancel();
  }
}
