import type { PlayerBundle } from "../../core/protocol/player-bundle.ts";
import type { Asset } from "../../core/timeline/shot.ts";
import { assetUrl } from "../api/assets.ts";
import type { MediaSource } from "../api/media.tsx";
import { showMedia } from "../stage/images.ts";
import { waitForEvent } from "../util/wait-for-event.ts";

/** A playing `<video>` seeks again if it drifts further than this from the scene's time. */
const MAX_DRIFT_SECONDS = 0.2;
/**
 * While playing, footage that the browser cannot decode is requested from Node at this share of its resolution, so that
 * Node keeps up.
 */
const PLAYBACK_DENSITY = 0.4;

/** Shows photos and footage in a player, with `<img>` and `<video>`. In a render, the compositor draws them instead. */
export class LiveMedia {
  /**
   * The elements are kept from one shot to the next, so that footage plays on smoothly when an overlay starts or ends.
   */
  private videos = new Map<string, HTMLVideoElement>();
  private readonly unplayable = new Set<string>();

  async show(
    stage: Element,
    { bundle, rate, isNewShot }: { bundle: PlayerBundle; rate: number; isNewShot: boolean },
  ): Promise<void> {
    const kept = new Map<string, HTMLVideoElement>();
    const assets = [bundle.config, ...Object.values(bundle.clips)].flatMap((owner) => Object.values(owner.assets));
    const moves: (() => void)[] = [];
    for (const image of stage.querySelectorAll<HTMLImageElement>("img[data-media]")) {
      const source: MediaSource = JSON.parse(image.dataset.media ?? "{}");
      const asset = assets.find(({ id }) => id === source.asset);
      if (!asset) continue;
      if (asset.kind === "image") {
        await showPhoto(image, source, asset);
        continue;
      }
      let key = `${asset.id} ${source.origin}`;
      while (kept.has(key)) key += "+";
      const video = source.cutout ? undefined : await this.videoFor(key, asset);
      if (!video) {
        if (bundle.base) await showMedia([image], rate === 0 ? 1 : PLAYBACK_DENSITY);
        continue;
      }
      kept.set(key, video);
      await syncVideo(video, source, (rate * bundle.config.fps) / source.fps, isNewShot);
      moves.push(() => {
        video.style.cssText = image.style.cssText;
        applyFit(video, image, source, asset);
        if (video.previousSibling !== image) image.after(video);
      });
    }
    for (const move of moves) move();
    for (const [key, video] of this.videos) {
      if (kept.has(key)) continue;
      video.remove();
      video.removeAttribute("src");
      video.load();
    }
    this.videos = kept;
  }

  private async videoFor(key: string, asset: Asset): Promise<HTMLVideoElement | undefined> {
    if (this.videos.has(key) || this.unplayable.has(asset.id)) return this.videos.get(key);
    const video = Object.assign(document.createElement("video"), { muted: true, playsInline: true, preload: "auto" });
    video.src = assetUrl(asset);
    await waitForEvent(video, "loadeddata", "error");
    // If the browser can decode only the file's sound, it loads without an error but has no picture.
    if (!video.error && video.videoWidth > 0) return video;
    this.unplayable.add(asset.id);
    return undefined;
  }
}

async function showPhoto(image: HTMLImageElement, source: MediaSource, asset: Asset): Promise<void> {
  applyFit(image, image, source, asset);
  const src = assetUrl(asset, source.frame);
  if (image.src === src) return;
  image.src = src;
  await image.decode();
}

/**
 * Applies `fit` and `focus` as CSS. `focus` is the point to centre, but `object-position` is a share of the spare room,
 * so it is converted.
 */
function applyFit(element: HTMLElement, box: HTMLElement, { fit, focus }: MediaSource, asset: Asset): void {
  const wider = asset.width / asset.height / (box.offsetWidth / box.offsetHeight);
  const share = (centre: number, times: number): number =>
    fit === "cover" && times > 1.001 ? 100 * Math.min(1, Math.max(0, (centre * times - 0.5) / (times - 1))) : 50;
  element.style.objectFit = fit;
  element.style.objectPosition = `${share(focus.x, wider)}% ${share(focus.y, 1 / wider)}%`;
}

async function syncVideo(
  video: HTMLVideoElement,
  source: MediaSource,
  speed: number,
  isNewShot: boolean,
): Promise<void> {
  const seconds = Math.min(video.duration - 0.001, (source.origin ?? 0) + (source.frame + 0.45) / source.fps);
  const last = video.dataset.frame;
  video.dataset.frame = String(source.frame);
  // At its end, or in a transition, a clip stays on one frame while the player runs on.
  const playing = speed > 0 && speed <= 16 && (isNewShot || last !== video.dataset.frame);
  if (!playing) video.pause();
  if (Math.abs(video.currentTime - seconds) > (playing ? MAX_DRIFT_SECONDS * Math.max(1, speed) : 0.002)) {
    video.currentTime = seconds;
    await waitForEvent(video, "seeked", "error");
  }
  if (!playing) return;
  video.playbackRate = speed;
  if (video.paused && !video.ended) video.play().catch(() => undefined);
}
