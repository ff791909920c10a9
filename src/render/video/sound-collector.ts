import type { Sound } from "../../core/model/sound.ts";
import type { AudioPlayback } from "../../core/protocol/page-api.ts";

/** One `<Audio>` through frames that follow each other. */
interface PlaybackRun {
  playing: AudioPlayback;
  first: number;
  volumes: number[];
}

/** Joins what plays at each frame of a scene into whole sounds, in the scene's own time. */
export class SoundCollector {
  private readonly all: PlaybackRun[] = [];
  private open = new Map<string, PlaybackRun>();
  private frame = 0;

  /** @param lengths the seconds of each file that may play, by `Asset.id` */
  constructor(
    private readonly fps: number,
    private readonly lengths: ReadonlyMap<string, number>,
  ) {}

  /** Takes the next frame. */
  add(playbacks: AudioPlayback[]): void {
    const open = new Map<string, PlaybackRun>();
    for (const playback of playbacks.filter(({ asset }) => this.lengths.has(asset))) {
      let key = JSON.stringify({ ...playback, volume: 0 });
      while (open.has(key)) key += "+";
      const run = this.open.get(key) ?? { playing: playback, first: this.frame, volumes: [] };
      if (run.volumes.length === 0) this.all.push(run);
      run.volumes.push(playback.volume);
      open.set(key, run);
    }
    this.open = open;
    this.frame++;
  }

  sounds(): Sound[] {
    return this.all.filter(({ volumes }) => volumes.some(Boolean)).flatMap((run) => this.soundsOf(run));
  }

  private soundsOf({ playing: { origin, ...playing }, first, volumes }: PlaybackRun): Sound[] {
    const { fps } = this;
    const { from, to = this.lengths.get(playing.asset) ?? 0, rate, loop } = playing;
    const start = first / fps;
    const end = (first + volumes.length) / fps;
    const volumeFrom = (seconds: number): Sound["volume"] =>
      volumes.every((volume) => volume === playing.volume)
        ? playing.volume
        : volumes.slice(Math.floor((seconds - start) * fps + 1e-6));
    const whole = { ...playing, start, end, volume: volumeFrom(start) };
    // One that is mounted late joins part of the way in.
    const missed = (((first - origin) / fps) * rate) % (to - from);
    if (loop && missed === 0) return [whole];
    const runsOut = start + (to - from - missed) / rate;
    const rest = { ...whole, from: from + missed, end: Math.min(end, runsOut), loop: false };
    if (!loop || runsOut >= end) return [rest];
    return [
      { ...rest, fadeOut: 0 },
      { ...whole, start: runsOut, volume: volumeFrom(runsOut), fadeIn: 0 },
    ];
  }
}
