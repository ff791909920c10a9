import { useLayoutEffect, useState } from "react";
import { resourceUrl } from "../util/resource-url.ts";
import { useAsset } from "./assets.ts";
import { useVideoConfig } from "./context.ts";
import { continueRender, delayRender } from "./delay-render.ts";

/**
 * The levels of a sound file at each frame, from 0 for silence to 1 for the file's own loud parts.
 * Frames count from the start of the file at the video's frame rate, and may be fractions. Outside the file, every
 * level is 0.
 *
 * @example
 * const pulse = (audio: AudioData, frame: number) => 1 + 0.2 * audio.amplitude(frame);
 */
export interface AudioData {
  seconds: number;
  amplitude: (frame: number) => number;
  /**
   * The levels of `count` frequency bands from 50 Hz to 12 kHz. The bands are evenly spaced in pitch, and the levels
   * are on a decibel scale.
   */
  bands: (frame: number, count?: number) => number[];
}

export interface AudioDataOptions {
  /**
   * How many seconds a level takes to fall from 1 to 0, as on a level meter. With the default of 0, it follows the
   * sound exactly.
   */
  fall?: number;
}

/** A long timeout, because the first analysis of hours of sound takes minutes. */
const ANALYSIS_TIMEOUT = { timeoutInMilliseconds: 300_000 };
const MAX_FALL_SECONDS = 5;

const analyses = new Map<string, Uint8Array>();

/**
 * Reads the analysis that Node made. The first byte is the number of bands. Each frame follows, as one byte of
 * amplitude and one for each band.
 */
export function readAudioData(bytes: Uint8Array, fallFrames: number): Omit<AudioData, "seconds"> {
  const storedBands = bytes[0] ?? 1;
  const valueAtWholeFrame = (frame: number, column: number): number => {
    let value = 0;
    for (let back = 0; back <= Math.min(frame, fallFrames); back++) {
      const earlier = (bytes[1 + (frame - back) * (storedBands + 1) + column] ?? 0) / 255;
      value = Math.max(value, back === 0 ? earlier : earlier - back / fallFrames);
    }
    return value;
  };
  const valueAt = (frame: number, column: number): number => {
    const wholeFrame = Math.floor(frame);
    const value = valueAtWholeFrame(wholeFrame, column);
    return frame === wholeFrame
      ? value
      : value + (valueAtWholeFrame(wholeFrame + 1, column) - value) * (frame - wholeFrame);
  };
  const bands = (frame: number, count = 16): number[] => {
    if (!Number.isInteger(count) || count < 1) throw new Error(`bands takes a whole count from 1, got ${count}.`);
    return Array.from({ length: count }, (_, band) => {
      const first = Math.floor((band * storedBands) / count);
      const length = Math.max(1, Math.floor(((band + 1) * storedBands) / count) - first);
      return Math.max(...Array.from({ length }, (_, offset) => valueAt(frame, 1 + first + offset)));
    });
  };
  return { amplitude: (frame) => valueAt(frame, 0), bands };
}

async function loadAnalysis(url: string, src: string): Promise<void> {
  const response = await fetch(url);
  if (!response.ok) throw new Error(`The sound of "${src}" could not be analysed. ${await response.text()}`);
  analyses.set(url, new Uint8Array(await response.arrayBuffer()));
}

/**
 * Reads the amplitude and the spectrum of a sound or of footage at any frame, without playing it.
 *
 * @example
 * const levels = useAudioData("episode.mp3", { fall: 0.3 }).bands(useCurrentFrame(), 24);
 * return levels.map((level, index) => <Bar key={index} length={300} thickness={20} grown={level} />);
 */
export function useAudioData(src: string, { fall = 0 }: AudioDataOptions = {}): AudioData {
  const { id, kind, seconds } = useAsset(src);
  const { fps } = useVideoConfig();
  const url = resourceUrl(`/analysis/${id}?fps=${fps}`);
  const bytes = analyses.get(url);
  const [outcome, setOutcome] = useState<{ error?: unknown }>({});
  useLayoutEffect(() => {
    if (bytes) return;
    const handle = delayRender(`the sound of ${src}`, ANALYSIS_TIMEOUT);
    loadAnalysis(url, src).then(
      () => setOutcome({}),
      (error) => setOutcome({ error }),
    );
    return () => continueRender(handle);
  }, [url, src, bytes]);
  if (kind !== "audio" && kind !== "video")
    throw new Error(`useAudioData takes sound or footage, and "${src}" is ${kind}.`);
  if (!(fall >= 0 && fall <= MAX_FALL_SECONDS))
    throw new Error(`useAudioData: fall is 0 to ${MAX_FALL_SECONDS} seconds, got ${fall}.`);
  if (outcome.error) throw outcome.error;
  return { seconds, ...readAudioData(bytes ?? new Uint8Array(0), fall * fps) };
}
