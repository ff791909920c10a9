import type { Span } from "../../core/model/time.ts";

export interface PlayheadPosition {
  frame: number;
  /** The playback speed. 0 is paused, and a negative rate plays backwards. */
  rate: number;
  /** The frames that repeat. */
  loop?: Span;
  muted: boolean;
}

/**
 * The picture follows the audio's clock. If the audio is further behind than this, it has only just loaded or the
 * playhead was moved, so the audio is made to catch up instead.
 */
const MAX_DRIFT_SECONDS = 0.25;

/** A player's clock. It also plays the sound. */
export class Playhead {
  position: PlayheadPosition = { frame: 0, rate: 0, muted: false };
  frames = 1;
  fps = 30;
  onEnded: (() => void) | undefined;
  /** The position as a fractional frame. */
  private exactFrame = 0;
  private animationFrame = 0;
  private sound: { url: string; audio: HTMLAudioElement } | undefined;
  private readonly listeners = new Set<() => void>();

  readonly subscribe = (listener: () => void): (() => void) => {
    this.listeners.add(listener);
    return () => this.listeners.delete(listener);
  };

  /** Switches to a new or changed video, and stays at the same second. */
  load({ frames, fps }: { frames: number; fps: number }, url?: string): void {
    const { loop } = this.position;
    const frame = Math.round((this.position.frame * fps) / this.fps);
    const keptLoop =
      loop && fps === this.fps && loop.start < frames - 1 ? { ...loop, end: Math.min(loop.end, frames) } : undefined;
    Object.assign(this, { frames, fps });
    if (url !== this.sound?.url) {
      this.sound?.audio.pause();
      this.sound = url ? { url, audio: Object.assign(new Audio(url), { preload: "auto" }) } : undefined;
    }
    this.set({ loop: keptLoop });
    this.seek(frame);
  }

  seek(frame: number): void {
    this.exactFrame = Math.min(this.frames - 1, Math.max(0, Math.round(frame)));
    if (this.sound) this.sound.audio.currentTime = this.exactFrame / this.fps;
    this.set({ frame: this.exactFrame });
  }

  play(rate = 1): void {
    const { frame, loop } = this.position;
    const { start, end } = loop ?? { start: 0, end: this.frames };
    const atEnd = frame < start || frame >= end || frame === (rate > 0 ? end - 1 : start);
    this.seek(atEnd ? (rate > 0 ? start : end - 1) : frame);
    this.set({ rate });
    cancelAnimationFrame(this.animationFrame);
    this.animationFrame = requestAnimationFrame((now) => this.tick(now, now));
  }

  pause(): void {
    cancelAnimationFrame(this.animationFrame);
    this.set({ rate: 0 });
  }

  toggle(): void {
    if (this.position.rate === 0) this.play();
    else this.pause();
  }

  set(change: Partial<PlayheadPosition>): void {
    this.position = { ...this.position, ...change };
    const { audio } = this.sound ?? {};
    if (audio) {
      audio.muted = this.position.muted;
      if (this.position.rate <= 0) audio.pause();
      else if (audio.playbackRate !== this.position.rate) audio.playbackRate = this.position.rate;
    }
    for (const listener of this.listeners) listener();
  }

  private tick(before: number, now: number): void {
    const { rate, loop } = this.position;
    this.exactFrame += ((now - before) / 1000) * this.fps * rate;
    if (rate > 0) this.followSound();
    const { start, end } = loop ?? { start: 0, end: this.frames };
    this.animationFrame = requestAnimationFrame((next) => this.tick(now, next));
    if (rate > 0 ? this.exactFrame < end : this.exactFrame >= start) {
      const frame = Math.max(0, Math.min(end - 1, Math.floor(this.exactFrame)));
      if (frame !== this.position.frame) this.set({ frame });
    } else if (loop) {
      this.seek(rate > 0 ? start : end - 1);
    } else {
      this.pause();
      this.seek(this.exactFrame);
      if (rate > 0) this.onEnded?.();
    }
  }

  private followSound(): void {
    const { audio } = this.sound ?? {};
    if (!audio || audio.readyState < audio.HAVE_FUTURE_DATA || audio.seeking || audio.ended) return;
    const audioSeconds = audio.currentTime;
    const pictureSeconds = this.exactFrame / this.fps;
    if (audio.paused) {
      audio.currentTime = pictureSeconds;
      // A browser refuses to play sound until the user has clicked the page.
      audio.play().catch(() => undefined);
    } else if (
      Math.abs(audioSeconds - pictureSeconds) > MAX_DRIFT_SECONDS * this.position.rate &&
      audioSeconds < pictureSeconds
    ) {
      audio.currentTime = pictureSeconds;
    } else {
      this.exactFrame = Math.max(this.position.frame, audioSeconds * this.fps);
    }
  }
}

/** Formats seconds as minutes, seconds and tenths: 65.3 gives "1:05.3". */
export function formatClockTime(seconds: number): string {
  const tenths = Math.floor(seconds * 10 + 1e-6);
  return `${Math.floor(tenths / 600)}:${((tenths % 600) / 10).toFixed(1).padStart(4, "0")}`;
}
