import { applyReduction, EnvelopeFollower, withNext } from "./envelope-follower.ts";
import { BLOCK_SAMPLES, cosineEase, type PcmStream, SAMPLE_RATE } from "./pcm.ts";

/** One block of the sum of all sounds that have the same `duck` and `speech`. */
export interface MixBus {
  duck: number;
  speech: boolean;
  samples: Float32Array;
}

const CELL_SAMPLES = SAMPLE_RATE / 50;
/** In cells of 20 ms: fade down for 0.24 s before speech, stay down through a pause of 0.6 s, and fade up for 1 s. */
const ENVELOPE = { attack: 12, hold: 30, release: 1 / 50 };
/** In dBFS. A speech track below `NOISE_DB` is only room noise. From `SPEECH_DB` up, it ducks other sounds in full. */
const NOISE_DB = -50;
const SPEECH_DB = -40;

/** For each cell, the confidence from 0 to 1 that someone is speaking on these buses. */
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
  /** Only the speech that does not duck. Speech that does duck gives way to this alone, and so never to itself. */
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

/** Sums each block's buses, after lowering those that duck wherever there is speech. */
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
