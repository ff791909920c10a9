import { Follower, lower, withNext } from "./follower.ts";
import { BLOCK, ease, type Pcm, RATE } from "./pcm.ts";

/** One block of all the sounds that duck alike. */
export interface Bus {
  duck: number;
  speech: boolean;
  samples: Float32Array;
}

const CELL = RATE / 50;
/** 0.24 s down before the first word, level through a pause of 0.6 s, and 1 s up. */
const PACE = { attack: 12, hold: 30, release: 1 / 50 };
/** In dBFS. Speech below the first is a room's noise, and from the second on it ducks others in full. */
const [NOISE, SPOKEN] = [-50, -40];

/** For each cell, from 0 to 1, how surely someone speaks on these buses. */
function presence(buses: Bus[]): Float64Array {
  const powers = new Float64Array(BLOCK / CELL);
  for (const { samples } of buses) {
    for (let cell = 0; cell < powers.length; cell++) {
      let sum = 0;
      for (let at = cell * CELL * 2; at < (cell + 1) * CELL * 2; at++) sum += (samples[at] ?? 0) * (samples[at] ?? 0);
      powers[cell] = (powers[cell] ?? 0) + sum / (CELL * 2);
    }
  }
  return powers.map((power) => ease((10 * Math.log10(power) - NOISE) / (SPOKEN - NOISE)));
}

interface Heard {
  buses: Bus[];
  anySpeech: Float64Array;
  /** Speech that ducks gives way only to speech that does not, and so never to itself. */
  leadSpeech: Float64Array;
}

async function* heard(blocks: AsyncIterable<Bus[]>): AsyncGenerator<Heard> {
  for await (const buses of blocks) {
    const speaking = buses.filter(({ speech }) => speech);
    const leading = speaking.filter(({ duck }) => duck === 0);
    const anySpeech = presence(speaking);
    yield { buses, anySpeech, leadSpeech: leading.length === speaking.length ? anySpeech : presence(leading) };
  }
}

/** Sums each block's buses, with those that duck lowered under speech. */
export async function* ducked(blocks: AsyncIterable<Bus[]>): Pcm {
  const [any, lead] = [new Follower(PACE), new Follower(PACE)];
  for await (const [{ buses, anySpeech, leadSpeech }, next] of withNext(heard(blocks))) {
    const [underAny, underLead] = [any.follow(anySpeech, next?.anySpeech), lead.follow(leadSpeech, next?.leadSpeech)];
    for (const { duck, speech, samples } of buses) {
      if (duck > 0) lower(samples, speech ? underLead : underAny, CELL, duck);
    }
    const sum = buses[0]?.samples ?? new Float32Array(BLOCK * 2);
    for (const { samples } of buses.slice(1)) {
      for (let at = 0; at < sum.length; at++) sum[at] = (sum[at] ?? 0) + (samples[at] ?? 0);
    }
    yield sum;
  }
}
