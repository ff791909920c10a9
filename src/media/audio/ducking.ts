import { applyReduction, EnvelopeFollower, withNext } from "./envelope-follower.ts";
import { BLOCK_SAMPLES, cosineEase, type PcmStream, SAMPLE_RATE } from "./pcm.ts";

/** One block of all the sounds that duck alike. */
export interface MixBus {
  duck: number;
  speech: boolean;
  samples: Float32Array;
}

const CELL_SAMPLES = SAMPLE_RATE / 50;
/** 0.24 s down before the first word, level through a pause of 0.6 s, and 1 s up. */
const ENVELOPE = { attack: 12, hold: 30, release: 1 / 50 };
/** In dBFS. Speech below the first is a room's noise, and from the second on it ducks others in full. */
const NOISE_DB = -50;
const SPEECH_DB = -40;

/** For each cell, from 0 to 1, how surely someone speaks on these buses. */
function speechPresence(buses: MixBus[]): Float64Array {
  const powers = new Float64Array(BLOCK_SAMPLES / CELL_SAMPLES);
  for (const { samples } of buses) {
    for (let cell = 0; cell < powers.length; cell++) {
      let sum = 0;
      for (let at = cell * CELL_SAMPLES * 2; at < (cell + 1) * CELL_SAMPLES * 2; at++)
        sum += (samples[at] ?? 0) * (samples[at] ?? 0);
      powers[cell] = (powers[cell] ?? 0) + sum / (CELL_SAMPLES * 2);
    }
  }
  return powers.map((power) => cosineEase((10 * Math.log10(power) - NOISE_DB) / (SPEECH_DB - NOISE_DB)));
}

interface BlockWithSpeech {
  buses: MixBus[];
  anySpeech: Float64Array;
  /** Speech that ducks gives way only to speech that does not, and so never to itself. */
  leadSpeech: Float64Array;
}

async function* detectSpeech(blocks: AsyncIterable<MixBus[]>): AsyncGenerator<BlockWithSpeech> {
  for await (const buses of blocks) {
    const speaking = buses.filter(({ speech }) => speech);
    const leading = speaking.filter(({ duck }) => duck === 0);
    const anySpeech = speechPresence(speaking);
    yield { buses, anySpeech, leadSpeech: leading.length === speaking.length ? anySpeech : speechPresence(leading) };
  }
}

/** Sums each block's buses, with those that duck lowered under speech. */
export async function* sumWithDucking(blocks: AsyncIterable<MixBus[]>): PcmStream {
  const any = new EnvelopeFollower(ENVELOPE);
  const lead = new EnvelopeFollower(ENVELOPE);
  for await (const [{ buses, anySpeech, leadSpeech }, next] of withNext(detectSpeech(blocks))) {
    const underAny = any.follow(anySpeech, next?.anySpeech);
    const underLead = lead.follow(leadSpeech, next?.leadSpeech);
    for (const { duck, speech, samples } of buses) {
      if (duck > 0) applyReduction(samples, speech ? underLead : underAny, CELL_SAMPLES, duck);
    }
    const sum = buses[0]?.samples ?? new Float32Array(BLOCK_SAMPLES * 2);
    for (const { samples } of buses.slice(1)) {
      for (let at = 0; at < sum.length; at++) sum[at] = (sum[at] ?? 0) + (samples[at] ?? 0);
    }
    yield sum;
  }
}
