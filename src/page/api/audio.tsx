import { useLayoutEffect } from "react";
import { DUCK_DECIBELS } from "../../core/model/sound.ts";
import type { AudioPlayback } from "../../core/protocol/page-api.ts";
import { useAsset } from "./assets.ts";
import { useClock, useScene } from "./context.ts";

/** How a file plays, for `<Audio>` and `<Video>` alike. */
export interface MediaPlaybackProps {
  src: string;
  /** The part to play, in seconds of the file. */
  trim?: { start?: number; end?: number };
  loop?: boolean;
  /** The playback speed, from 0.25 to 4. The pitch does not change. */
  rate?: number;
  /** A gain, where 1 is as recorded, or a function that returns one for each frame of the nearest `Sequence`. */
  volume?: number | ((frame: number) => number);
  muted?: boolean;
}

/**
 * The props of `Audio`.
 *
 * @example
 * const music: AudioProps = { src: "theme.mp3", loop: true, duck: true };
 * return <Audio {...music} />;
 */
export interface AudioProps extends MediaPlaybackProps {
  /** In seconds, as is `fadeOut`. */
  fadeIn?: number;
  fadeOut?: number;
  /** Lowers this sound while there is speech: by 12 dB if true, or by the given number of decibels. */
  duck?: boolean | number;
  /**
   * Whether this counts as speech, under which other sounds duck. The default is true, unless it loops or ducks itself.
   */
  speech?: boolean;
}

/**
 * The sounds that are playing. They are kept out of the DOM, so that a change of volume does not count as a change to
 * the picture.
 */
const mountedPlaybacks = new Set<AudioPlayback>();

export function currentPlaybacks(): AudioPlayback[] {
  return [...mountedPlaybacks];
}

function checkRange(name: string, value: number, min: number, max: number): number {
  if (value >= min && value <= max) return value;
  throw new Error(`${name} must be a number from ${min} to ${max}, got ${value}.`);
}

/** Checks `trim` and `rate`, and returns the part of the file that plays, in seconds, and its speed. */
export function playedRange(
  { trim = {}, rate = 1 }: Pick<MediaPlaybackProps, "trim" | "rate">,
  seconds: number,
): { from: number; to: number; rate: number } {
  const from = checkRange("trim.start", trim.start ?? 0, 0, seconds);
  const to = checkRange("trim.end", Math.min(trim.end ?? seconds, seconds), from, seconds);
  return { from, to, rate: checkRange("rate", rate, 0.25, 4) };
}

/**
 * Plays a sound for as long as it is mounted, starting with the nearest `Sequence` or with the scene.
 *
 * @example
 * return (
 *   <Sequence from={15}>
 *     <Audio src="whoosh.mp3" volume={0.6} fadeOut={0.2} />
 *   </Sequence>
 * );
 */
export function Audio(props: AudioProps): null {
  const { src, loop = false, volume = 1, muted = false, fadeIn = 0, fadeOut = 0, duck = false } = props;
  const asset = useAsset(src);
  const { frame, offset } = useClock();
  const { fps } = useScene().config;
  if (asset.kind !== "audio" && !asset.audible) throw new Error(`<Audio> takes a sound, and "${src}" has none.`);
  const { from, to, rate } = playedRange(props, asset.seconds);
  const gain = typeof volume === "function" ? volume(frame) : volume;
  const playback: AudioPlayback = {
    asset: asset.id,
    origin: offset,
    from,
    ...(to < asset.seconds && { to }),
    rate,
    loop,
    // A fade made with an unclamped `interpolate` goes below zero, which the author means as silence.
    volume: muted ? 0 : checkRange("volume", Math.max(0, gain), 0, 10),
    fadeIn: checkRange("fadeIn", fadeIn, 0, 3600),
    fadeOut: checkRange("fadeOut", fadeOut, 0, 3600),
    duck: duck === true ? DUCK_DECIBELS : checkRange("duck", Number(duck), 0, 60),
    speech: props.speech ?? !(loop || duck),
  };
  const ended = to === from || (!loop && (frame / fps) * rate >= to - from);
  useLayoutEffect(() => {
    if (!ended) mountedPlaybacks.add(playback);
    return () => void mountedPlaybacks.delete(playback);
  });
  return null;
}
