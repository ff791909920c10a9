import { useLayoutEffect, useState } from "react";
import { addressOf } from "./addresses.ts";
import { useAsset } from "./assets.ts";
import { useVideoConfig } from "./context.ts";
import { continueRender, delayRender } from "./delay-render.ts";

/**
 * A file's sound, from 0 for silence to 1 at its own loud level. Frames count from the start of the file at the video's
 * rate, and may be fractions. Outside the file all is 0.
 */
export interface AudioData {
  seconds: number;
  amplitude: (frame: number) => number;
  /** `count` bands from 50 Hz to 12 kHz, even in pitch, on a scale of decibels. */
  bands: (frame: number, count?: number) => number[];
}

export interface AudioDataOptions {
  /** The seconds in which a value may fall from 1 to 0, as on a meter. The default, 0, follows the sound exactly. */
  fall?: number;
}

/** The first analysis of hours of sound takes minutes. */
const PATIENCE = { timeoutInMilliseconds: 300_000 };
const LONGEST_FALL = 5;

const loaded = new Map<string, Uint8Array>();

/** `bytes` holds the number of bands, and then for each frame its amplitude and its bands. */
export function readAudioData(bytes: Uint8Array, fallFrames: number): Omit<AudioData, "seconds"> {
  const stored = bytes[0] ?? 1;
  const atWhole = (frame: number, column: number): number => {
    let value = 0;
    for (let back = 0; back <= Math.min(frame, fallFrames); back++) {
      const then = (bytes[1 + (frame - back) * (stored + 1) + column] ?? 0) / 255;
      value = Math.max(value, back === 0 ? then : then - back / fallFrames);
    }
    return value;
  };
  const at = (frame: number, column: number): number => {
    const whole = Math.floor(frame);
    const value = atWhole(whole, column);
    return frame === whole ? value : value + (atWhole(whole + 1, column) - value) * (frame - whole);
  };
  const bands = (frame: number, count = 16): number[] => {
    if (!Number.isInteger(count) || count < 1) throw new Error(`bands takes a whole count from 1, got ${count}.`);
    return Array.from({ length: count }, (_, band) => {
      const first = Math.floor((band * stored) / count);
      const length = Math.max(1, Math.floor(((band + 1) * stored) / count) - first);
      return Math.max(...Array.from({ length }, (_, offset) => at(frame, 1 + first + offset)));
    });
  };
  return { amplitude: (frame) => at(frame, 0), bands };
}

async function load(url: string, src: string): Promise<void> {
  const response = await fetch(url);
  if (!response.ok) throw new Error(`The sound of "${src}" could not be analysed. ${await response.text()}`);
  loaded.set(url, new Uint8Array(await response.arrayBuffer()));
}

/** The amplitude and the spectrum of a sound or of footage, at any frame. It does not play the file. */
export function useAudioData(src: string, { fall = 0 }: AudioDataOptions = {}): AudioData {
  const { id, kind, seconds } = useAsset(src);
  const { fps } = useVideoConfig();
  const url = addressOf(`/analysis/${id}?fps=${fps}`);
  const bytes = loaded.get(url);
  const [outcome, settle] = useState<{ error?: unknown }>({});
  useLayoutEffect(() => {
    if (bytes) return;
    const handle = delayRender(`the sound of ${src}`, PATIENCE);
    load(url, src).then(
      () => settle({}),
      (error) => settle({ error }),
    );
    return () => continueRender(handle);
  }, [url, src, bytes]);
  if (kind !== "audio" && kind !== "video")
    throw new Error(`useAudioData takes sound or footage, and "${src}" is ${kind}.`);
  if (!(fall >= 0 && fall <= LONGEST_FALL))
    throw new Error(`useAudioData: fall is 0 to ${LONGEST_FALL} seconds, got ${fall}.`);
  if (outcome.error) throw outcome.error;
  return { seconds, ...readAudioData(bytes ?? new Uint8Array(0), fall * fps) };
}
