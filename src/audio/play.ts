import { setImmediate } from "node:timers/promises";
import type { Bus } from "./ducking.ts";
import { gainsOf } from "./gain.ts";
import { BLOCK } from "./pcm.ts";
import type { Run } from "./runs.ts";
import type { Sources } from "./sources.ts";
import { Voice } from "./voice.ts";

/** Frames are drawn on the same event loop, which gets a turn after this many voices. */
const VOICES_A_TURN = 16;

export interface Score {
  runs: Run[];
  sources: Sources;
  fps: number;
}

/** The buses of each block from the sample `first` until `last`. A run has a decoder only while it plays. */
export async function* play(
  { runs, sources, fps }: Score,
  first: number,
  last: number,
  signal: AbortSignal,
): AsyncGenerator<Bus[]> {
  const voices = new Set<Voice>();
  const coming = runs.filter((run) => run.last > first).reverse();
  try {
    for (let start = first; start < last; start += BLOCK) {
      for (let run = coming.at(-1); run && run.first < start + BLOCK; run = coming.at(-1)) {
        const keepAttack = run.from === 0 && !sources.fileOf(run.asset).footage;
        voices.add(new Voice(run, sources.open(run), gainsOf(run, fps, keepAttack)));
        coming.pop();
      }
      const buses: Bus[] = [];
      for (const [index, voice] of [...voices].entries()) {
        const { duck, speech } = voice.run;
        const known = buses.find((bus) => bus.duck === duck && bus.speech === speech);
        const bus = known ?? { duck, speech, samples: new Float32Array(BLOCK * 2) };
        if (!known) buses.push(bus);
        if (!(await voice.addTo(bus.samples, start))) {
          voices.delete(voice);
          await voice.close();
        }
        if ((index + 1) % VOICES_A_TURN === 0) await setImmediate();
      }
      await setImmediate();
      signal.throwIfAborted();
      yield buses;
    }
  } finally {
    await Promise.allSettled([...voices].map((voice) => voice.close()));
    await sources.clear();
  }
}
