import { playbackOf, playedLength } from "../../../core/model/html-timing.ts";
import type { MediaRequest } from "../../../core/protocol/display-list.ts";
import type { Asset } from "../../../core/timeline/shot.ts";
import { resourceUrl } from "../../util/resource-url.ts";
import type { SceneWindow } from "../window/scene-window.ts";

/** A file of footage or sound in the scene's folder. */
export interface MediaFile {
  name: string;
  asset: Asset;
}

/** A sound that plays at the current frame. */
export interface PageSound {
  src: string;
  /** The frame of the scene at which the file is at `from` seconds. */
  origin: number;
  from: number;
  rate: number;
  loop: boolean;
  volume: number;
}

/** What a media element needs from its page. */
export interface MediaHost {
  view: SceneWindow;
  fps: number;
  frame: () => number;
  /** The frames in which an element's clip runs. `end` is the first frame after them. */
  framesOf: (element: Element) => { start: number; end: number };
  /** Holds the frame until the element's picture has loaded, and then sends it these events. */
  announce: (media: MediaElement, events: string[]) => void;
}

const HAVE_ENOUGH_DATA = 4;
const MAX_VOLUME = 10;

/** Pictures load one at a time, because elements that play the same file may share a decoder in Node. */
let lastLoad = Promise.resolve();

/**
 * Plays a `<video>` or an `<audio>` by the scene's frame. The browser never loads the file, and may lack its codec:
 * Node decodes each frame, which is shown as the element's poster, and mixes the sound.
 */
export class MediaElement {
  /** The frame of footage that it shows, for drawing on a canvas. */
  picture: HTMLImageElement | undefined;
  private pictureIndex = -1;
  private readonly from: number;
  private rate: number;
  private volume: number;
  /** The frame at which the file is at `from`. Until a script moves it, that is the start of the element's clip. */
  private origin: number | undefined;
  /** While it is paused, the seconds of the file that have played. */
  private pausedAt: number | undefined;
  private hadEnded = false;
  private wasConnected = false;
  private readonly attribute: (name: string) => string | undefined;

  constructor(
    readonly element: HTMLMediaElement,
    private readonly file: MediaFile,
    private readonly src: string,
    private readonly host: MediaHost,
  ) {
    this.attribute = (name) => (name === "src" ? src : (element.getAttribute(name) ?? undefined));
    const { from, rate, volume } = playbackOf(this.attribute);
    this.from = from;
    this.rate = rate * element.playbackRate;
    this.volume = volume * element.volume;
    // The attribute has no effect on an element that a script made or copied.
    element.muted ||= element.defaultMuted;
    // The browser's controls would show a file that has not loaded.
    element.controls = false;
    this.standIn();
    const { width, height } = file.asset;
    // An empty poster gives the element the footage's size until a picture is needed.
    const empty = `<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="${height}"/>`;
    if (this.hasPicture) element.setAttribute("poster", `data:image/svg+xml,${encodeURIComponent(empty)}`);
  }

  /** For how many seconds it plays, unless it loops or is cut short. */
  get naturalLength(): number | undefined {
    return playedLength(this.attribute, this.file.asset.seconds);
  }

  pause(): void {
    this.pausedAt = this.played;
  }

  /** Stops it at its start. */
  rewind(): void {
    this.pausedAt = 0;
  }

  play(): void {
    const played = this.ended ? 0 : this.pausedAt;
    this.pausedAt = undefined;
    if (played !== undefined) this.moveTo(played);
  }

  /** Sends the events that time has brought. */
  tick(): void {
    const { ended, hadEnded } = this;
    this.hadEnded = ended;
    if (this.pausedAt === undefined && !hadEnded && this.played > 0) this.send(["timeupdate"]);
    if (ended && !hadEnded) this.send(["ended"]);
  }

  send(events: string[]): void {
    for (const name of events) this.element.dispatchEvent(new this.host.view.Event(name));
  }

  sound(): PageSound | undefined {
    const { element, file, from, rate } = this;
    const { start, end } = this.host.framesOf(element);
    const origin = this.origin ?? start;
    const isAudible = file.asset.kind === "audio" || file.asset.audible;
    // Removing an element from the page stops it. One that was never in the page plays on.
    this.wasConnected ||= element.isConnected;
    if (this.wasConnected && !element.isConnected) return undefined;
    if (!isAudible || element.muted || this.pausedAt !== undefined) return undefined;
    if (this.host.frame() < start || this.host.frame() >= end) return undefined;
    const volume = Math.min(MAX_VOLUME, this.volume);
    return { src: file.name, origin, from, rate, loop: element.loop, volume };
  }

  /** Shows the frame of footage that belongs to the current time. */
  loadPicture(): Promise<void> {
    const loaded = lastLoad.then(() => (this.hasPicture ? this.fetchPicture() : undefined));
    lastLoad = loaded.catch(() => undefined);
    return loaded;
  }

  close(): void {
    if (this.picture) URL.revokeObjectURL(this.picture.src);
  }

  private get hasPicture(): boolean {
    return this.element.localName === "video" && this.file.asset.kind === "video";
  }

  private get length(): number {
    return this.file.asset.seconds - this.from;
  }

  /** The seconds of the file that have played, counting every loop. */
  private get played(): number {
    const { frame, fps, framesOf } = this.host;
    return this.pausedAt ?? (Math.max(0, frame() - (this.origin ?? framesOf(this.element).start)) / fps) * this.rate;
  }

  /** Seconds after `from`. */
  private get position(): number {
    const { played, length } = this;
    return this.element.loop ? Math.max(0, ((played + 1e-6) % length) - 1e-6) : Math.min(played, length);
  }

  private get ended(): boolean {
    return !this.element.loop && this.played > this.length - 1e-6;
  }

  private moveTo(played: number): void {
    if (this.pausedAt === undefined) this.origin = this.host.frame() - (played / this.rate) * this.host.fps;
    else this.pausedAt = played;
  }

  private async fetchPicture(): Promise<void> {
    const { id, width, height } = this.file.asset;
    const fps = this.host.fps / this.rate;
    const frame = Math.min(Math.floor(this.position * fps + 1e-3), Math.max(0, Math.round(this.length * fps) - 1));
    if (frame === this.pictureIndex) return;
    const focus = { x: 0.5, y: 0.5 };
    const request: MediaRequest = { asset: id, width, height, fit: "fill", focus, frame, fps, origin: this.from };
    const response = await fetch(resourceUrl(`/media?${encodeURIComponent(JSON.stringify(request))}`));
    const picture = Object.assign(new this.host.view.Image(), { src: URL.createObjectURL(await response.blob()) });
    await picture.decode();
    this.close();
    this.picture = picture;
    this.pictureIndex = frame;
    this.element.setAttribute("poster", picture.src);
  }

  /** Answers the page's scripts as an element that had loaded the file would. */
  private standIn(): void {
    const { element, host } = this;
    const { seconds, width, height } = this.file.asset;
    const define = (name: string, get: () => unknown, set?: (value: unknown) => void): void =>
      void Object.defineProperty(element, name, { get, set, configurable: true });
    const facts = { duration: seconds, videoWidth: width, videoHeight: height, readyState: HAVE_ENOUGH_DATA };
    for (const [name, value] of Object.entries({ ...facts, currentSrc: this.src })) define(name, () => value);
    define("paused", () => this.pausedAt !== undefined || this.ended);
    define("ended", () => this.ended);
    define(
      "src",
      () => this.src,
      (value) => element.setAttribute("src", String(value)),
    );
    define(
      "volume",
      () => this.volume,
      (value) => {
        this.volume = Number(value);
      },
    );
    define(
      "currentTime",
      () => this.from + this.position,
      (value) => {
        const position = Math.max(0, Number(value) - this.from);
        // A script that sets the time on every frame must not cut the sound into pieces.
        if (this.pausedAt !== undefined || Math.abs(position - this.position) > 1e-3) this.moveTo(position);
        host.announce(this, ["seeking", "timeupdate", "seeked"]);
      },
    );
    define(
      "playbackRate",
      () => this.rate,
      (value) => {
        const { played } = this;
        this.rate = Math.min(4, Math.max(0.25, Number(value)));
        this.pictureIndex = -1;
        if (played > 0) this.moveTo(played);
      },
    );
    const { requestAnimationFrame, cancelAnimationFrame } = host.view;
    Object.assign(element, {
      load: () => undefined,
      pause: () => {
        this.pause();
        host.announce(this, ["pause"]);
      },
      requestVideoFrameCallback: (callback: (now: number, metadata: object) => void) =>
        requestAnimationFrame((now) => callback(now, { mediaTime: element.currentTime, width, height })),
      cancelVideoFrameCallback: cancelAnimationFrame,
    });
  }
}
