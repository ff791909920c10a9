import type { Span } from "../../core/model/time.ts";

export interface PlayheadPosition {
  frame: number;
  /** 0 is paused, and below 0 is backwards. */
  rate: number;
  /** The frames that repeat. */
  loop?: Span;
  muted: boolean;
}

/** The sound leads the picture. Further apart than this, it has only just loaded or the head was moved. */
const MAX_DRIFT_SECONDS = 0.25;

/** The clock of a player, and its sound. */
export class Playhead {
  position: PlayheadPosition = { frame: 0, rate: 0, muted: false };
  frames = 1;
  fps = 30;
  onEnded: (() => void) | undefined;
  private exact = 0;
  private request = 0;
  private sound: { url: string; audio: HTMLAudioElement } | undefined;
  private readonly listeners = new Set<() => void>();

  readonly subscribe = (listener: () => void): (() => void) => {
    this.listeners.add(listener);
    return () => this.listeners.delete(listener);
  };

  /** Takes a new or changed video, and keeps its place in time. */
  load({ frames, fps }: { frames: number; fps: number }, url?: string): void {
    const { loop } = this.position;
    const frame = Math.round((this.position.frame * fps) / this.fps);
    const kept =
      loop && fps === this.fps && loop.start < frames - 1 ? { ...loop, end: Math.min(loop.end, frames) } : undefined;
    Object.assign(this, { frames, fps });
    if (url !== this.sound?.url) {
      this.sound?.audio.pause();
      this.sound = url ? { url, audio: Object.assign(new Audio(url), { preload: "auto" }) } : undefined;
    }
    this.set({ loop: kept });
    this.seek(frame);
  }

  seek(frame: number): void {
    this.exact = Math.min(this.frames - 1, Math.max(0, Math.round(frame)));
    if (this.sound) this.sound.audio.currentTime = this.exact / this.fps;
    this.set({ frame: this.exact });
  }

  play(rate = 1): void {
    const { frame, loop } = this.position;
    const { start, end } = loop ?? { start: 0, end: this.frames };
    const spent = frame < start || frame >= end || frame === (rate > 0 ? end - 1 : start);
    this.seek(spent ? (rate > 0 ? start : end - 1) : frame);
    this.set({ rate });
    cancelAnimationFrame(this.request);
    this.request = requestAnimationFrame((now) => this.tick(now, now));
  }

  pause(): void {
    cancelAnimationFrame(this.request);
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
    this.exact += ((now - before) / 1000) * this.fps * rate;
    if (rate > 0) this.followSound();
    const { start, end } = loop ?? { start: 0, end: this.frames };
    this.request = requestAnimationFrame((next) => this.tick(now, next));
    if (rate > 0 ? this.exact < end : this.exact >= start) {
      const frame = Math.max(0, Math.min(end - 1, Math.floor(this.exact)));
      if (frame !== this.position.frame) this.set({ frame });
    } else if (loop) {
      this.seek(rate > 0 ? start : end - 1);
    } else {
      this.pause();
      this.seek(this.exact);
      if (rate > 0) this.onEnded?.();
    }
  }

  private followSound(): void {
    const { audio } = this.sound ?? {};
    if (!audio || audio.readyState < audio.HAVE_FUTURE_DATA || audio.seeking || audio.ended) return;
    const heard = audio.currentTime;
    const wanted = this.exact / this.fps;
    if (audio.paused) {
      audio.currentTime = wanted;
      // A browser refuses sound until the page has been clicked.
      audio.play().catch(() => undefined);
    } else if (Math.abs(heard - wanted) > MAX_DRIFT_SECONDS * this.position.rate && heard < wanted) {
      audio.currentTime = wanted;
    } else {
      this.exact = Math.max(this.position.frame, heard * this.fps);
    }
  }
}

/** Such as 1:05.3. */
export function formatClockTime(seconds: number): string {
  const tenths = Math.floor(seconds * 10 + 1e-6);
  return `${Math.floor(tenths / 600)}:${((tenths % 600) / 10).toFixed(1).padStart(4, "0")}`;
}
