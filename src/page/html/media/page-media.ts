import type { Asset } from "../../../core/timeline/shot.ts";
import { nextTask } from "../../util/next-task.ts";
import { intercept } from "../window/intercept.ts";
import type { SceneWindow } from "../window/scene-window.ts";
import type { ShadowRoots } from "../window/shadow-roots.ts";
import { MediaElement, type MediaFile, type MediaHost, type PageSound } from "./media-element.ts";

const LOAD_EVENTS = ["durationchange", "loadedmetadata", "loadeddata", "canplay", "canplaythrough"];
const READS_PIXELS = /drawImage|createPattern|createImageBitmap|tex(Sub)?Image2D/;

interface PageMediaOptions {
  html: string;
  /** The footage and sound that the page may play, by name. */
  files: Record<string, Asset>;
  fps: number;
  /** The seconds in which an element's clip runs. */
  spanOf: (element: Element) => { start: number; end: number };
  /** Holds the frame until the work ends. */
  track: (work: Promise<unknown>) => void;
}

/** Takes over a page's `<video>` and `<audio>` elements. */
export class PageMedia {
  private readonly elements = new Map<Element, MediaElement>();
  private readonly host: MediaHost;
  /** True if scripts may draw footage on a canvas. They then need its picture on every frame, before they run. */
  private readonly isSampled: boolean;
  private frame = 0;

  constructor(
    private readonly view: SceneWindow,
    private readonly roots: ShadowRoots,
    private readonly options: PageMediaOptions,
  ) {
    const { html, files, fps, spanOf, track } = options;
    this.isSampled = Object.values(files).some(({ kind }) => kind === "video") && READS_PIXELS.test(html);
    const toFrame = (seconds: number): number => Math.ceil(seconds * fps - 1e-4);
    this.host = {
      view,
      fps,
      frame: () => this.frame,
      framesOf: (element) => {
        const { start, end } = spanOf(element);
        return { start: toFrame(start), end: toFrame(end) };
      },
      announce: (media, events) => {
        const ready = this.isSampled ? nextTask().then(() => media.loadPicture()) : nextTask();
        track(ready.then(() => media.send(events)));
      },
    };
    intercept(view.HTMLMediaElement.prototype, "play", (call, _, element) => {
      if (!(element instanceof view.HTMLMediaElement)) return call();
      const media = this.adopt(element, false);
      if (!media) return call();
      media.play();
      this.host.announce(media, ["play", "playing"]);
      return view.Promise.resolve();
    });
    if (this.isSampled) this.offerPictures();
  }

  /** Takes over the elements that are new in the page. Those of its markup play even with no `autoplay`. */
  takeOver(areMarkup = false): void {
    const { view, roots } = this;
    for (const element of roots.query("video, audio"))
      if (element instanceof view.HTMLMediaElement) this.adopt(element, areMarkup);
  }

  naturalLength(element: Element): number | undefined {
    return this.elements.get(element)?.naturalLength;
  }

  /** Call it before the frame's timers and scripts run. */
  async moveTo(frame: number): Promise<void> {
    this.frame = frame;
    for (const media of this.elements.values()) media.tick();
    if (this.isSampled) await this.show();
  }

  /** Loads the picture of each video that can be seen. */
  async show(): Promise<void> {
    const showing = [...this.elements.values()].filter(
      ({ element }) => this.isSampled || element.checkVisibility({ visibilityProperty: true }),
    );
    for (const media of showing) await media.loadPicture();
    // A poster is taken up in a task of its own.
    if (showing.length > 0) await nextTask();
  }

  sounds(): PageSound[] {
    return [...this.elements.values()].flatMap((media) => media.sound() ?? []);
  }

  close(): void {
    for (const media of this.elements.values()) media.close();
  }

  private adopt(element: HTMLMediaElement, isMarkup: boolean): MediaElement | undefined {
    const known = this.elements.get(element);
    const sources = [element, ...element.querySelectorAll("source")].filter((source) => source.getAttribute("src"));
    if (sources.length === 0) return known;
    const urls = sources.map((source) => new URL(source.getAttribute("src") ?? "", element.baseURI));
    const url = urls.find((candidate) => this.fileAt(candidate));
    const file = url && this.fileAt(url);
    if (!file) {
      const named = sources[0]?.getAttribute("src")?.slice(0, 100);
      throw new Error(
        `<${element.localName}> cannot play "${named}". It plays a file of the scene's folder, whose name is written out in the markup or in a script.`,
      );
    }
    for (const source of sources) source.removeAttribute("src");
    // With no source left, this stops the browser's own attempt to load the file.
    this.view.HTMLMediaElement.prototype.load.call(element);
    known?.close();
    if (known) for (const name of ["volume", "playbackRate"]) Reflect.deleteProperty(element, name);
    const media = new MediaElement(element, file, url.href, this.host);
    this.elements.set(element, media);
    if (!isMarkup && !element.hasAttribute("data-start")) {
      media.rewind();
      if (element.autoplay) media.play();
    }
    this.host.announce(media, element.paused ? LOAD_EVENTS : [...LOAD_EVENTS, "play", "playing"]);
    return media;
  }

  private fileAt({ pathname }: URL): MediaFile | undefined {
    const name = decodeURIComponent(pathname.split("/").slice(3).join("/")).normalize("NFC");
    const { files } = this.options;
    const asset = Object.hasOwn(files, name) ? files[name] : undefined;
    return asset && { name, asset };
  }

  /** Hands a video's picture to the calls that would read its pixels. */
  private offerPictures(): void {
    const { view } = this;
    const canvases = [view.CanvasRenderingContext2D, view.OffscreenCanvasRenderingContext2D];
    const readers: [owners: object[], methods: string[]][] = [
      [canvases.map(({ prototype }) => prototype), ["drawImage", "createPattern"]],
      [
        [view.WebGLRenderingContext.prototype, view.WebGL2RenderingContext.prototype],
        ["texImage2D", "texSubImage2D"],
      ],
      [[view], ["createImageBitmap"]],
    ];
    const pictureOf = (value: unknown): unknown =>
      (value instanceof view.HTMLVideoElement && this.elements.get(value)?.picture) || value;
    for (const [owners, methods] of readers)
      for (const owner of owners)
        for (const method of methods) intercept(owner, method, (call, values) => call(...values.map(pictureOf)));
  }
}
