import { setImmediate } from "node:timers/promises";
import type { MixBus } from "./ducking.ts";
import { buildGainCurves } from "./gain.ts";
import { BLOCK_SAMPLES } from "./pcm.ts";
import { RunPlayer } from "./run-player.ts";
import type { SoundRun } from "./runs.ts";
import type { SoundSources } from "./sources.ts";

/** Frames are drawn on the same event loop, so the mixer yields to it after this many players. */
const PLAYERS_PER_TICK = 16;

export interface MixPlan {
  runs: SoundRun[];
  sources: SoundSources;
  fps: number;
}

/**
 * Plays the runs from sample `first` until `last`, and yields each block's buses. A run holds a decoder only while it
 * plays.
 */
export async function* playRuns(
  { runs, sources, fps }: MixPlan,
  first: number,
  last: number,
  signal: AbortSignal,
): AsyncGenerator<MixBus[]> {
  const players = new Set<RunPlayer>();
  const upcoming = runs.filter((run) => run.last > first).reverse();
  try {
    for (let start = first; start < last; start += BLOCK_SAMPLES) {
      for (let run = upcoming.at(-1); run && run.first < start + BLOCK_SAMPLES; run = upcoming.at(-1)) {
        const keepAttack = run.from === 0 && !sources.fileOf(run.asset).footage;
        players.add(new RunPlayer(run, sources.open(run), buildGainCurves(run, fps, keepAttack)));
        upcoming.pop();
      }
      const buses: MixBus[] = [];
      for (const [index, player] of [...players].entries()) {
        const { duck, speech } = player.run;
        const existing = buses.find((bus) => bus.duck === duck && bus.speech === speech);
        const bus = existing ?? { duck, speech, samples: new Float32Array(BLOCK_SAMPLES * 2) };
        if (!existing) buses.push(bus);
        if (!(await player.addTo(bus.samples, start))) {
          players.delete(player);
          await player.close();
        }
        if ((index + 1) % PLAYERS_PER_TICK === 0) await setImmediate();
      }
      await setImmediate();
      signal.throwIfAborted();
      yield buses;
    }
  } finally {
    await Promise.allSettled([...players].map((player) => player.close()));
    await sources.clear();
  }
}
