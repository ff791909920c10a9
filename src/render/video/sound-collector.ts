import type { Sound } from "../../core/model/sound.ts";
import type { AudioPlayback } from "../../core/protocol/page-api.ts";

/** One `<Audio>` that plays through consecutive frames. */
interface PlaybackRun {
  playback: AudioPlayback;
  firstFrame: number;
  volumes: number[];
}

/** Joins what plays at each frame of a scene into whole sounds, in the scene's own time. */
export class SoundCollector {
  private readonly runs: PlaybackRun[] = [];
  private active = new Map<string, PlaybackRun>();
  private frame = 0;

  /** @param lengths the seconds of each file that may play, by `Asset.id` */
  constructor(
    private readonly fps: number,
    private readonly lengths: ReadonlyMap<string, number>,
  ) {}

  /** Adds what plays at the next frame. */
  add(playbacks: AudioPlayback[]): void {
    const active = new Map<string, PlaybackRun>();
    for (const playback of playbacks.filter(({ asset }) => this.lengths.has(asset))) {
      let key = JSON.stringify({ ...playback, volume: 0 });
      while (active.has(key)) key += "+";
      const run = this.active.get(key) ?? { playback, firstFrame: this.frame, volumes: [] };
      if (run.volumes.length === 0) this.runs.push(run);
      run.volumes.push(playback.volume);
      active.set(key, run);
    }
    this.active = active;
    this.frame++;
  }

  sounds(): Sound[] {
    return this.runs.filter(({ volumes }) => volumes.some(Boolean)).flatMap((run) => this.soundsOf(run));
  }

  private soundsOf({ playback: { origin, ...playback }, firstFrame, volumes }: PlaybackRun): Sound[] {
    const { fps } = this;
    const { from, to = this.lengths.get(playback.asset) ?? 0, rate, loop } = playback;
    const start = firstFrame / fps;
    const end = (firstFrame + volumes.length) / fps;
    const volumeFrom = (seconds: number): Sound["volume"] =>
      volumes.every((volume) => volume === playback.volume)
        ? playback.volume
        : volumes.slice(Math.floor((seconds - start) * fps + 1e-6));
    const sound = { ...playback, start, end, volume: volumeFrom(start) };
    // An `<Audio>` that is mounted after its origin starts part of the way into the file.
    const skippedSeconds = (((firstFrame - origin) / fps) * rate) % (to - from);
    if (loop && skippedSeconds === 0) return [sound];
    const endOfFile = start + (to - from - skippedSeconds) / rate;
    const remainder = { ...sound, from: from + skippedSeconds, end: Math.min(end, endOfFile), loop: false };
    if (!loop || endOfFile >= end) return [remainder];
    return [
      { ...remainder, fadeOut: 0 },
      { ...sound, start: endOfFile, volume: volumeFrom(endOfFile), fadeIn: 0 },
    ];
  }
}
