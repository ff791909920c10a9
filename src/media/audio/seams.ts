import { concat, cosineEase, DECLICK_SAMPLES, type PcmStream } from "./pcm.ts";

/**
 * A "bend" is the waveform's second difference. At a loop's seam, a bend of up to this many times the sharpest one
 * nearby is part of the sound, and not a click.
 */
const MAX_BEND_RATIO = 2;
const INAUDIBLE_BEND = 1e-3;

function fade(chunk: Float32Array, direction: "in" | "out"): Float32Array {
  const samples = chunk.length / 2;
  return chunk.map(
    (value, at) => value * cosineEase((direction === "in" ? at >> 1 : samples - 1 - (at >> 1)) / samples),
  );
}

/** Whether `head` can follow `tail` without a click. */
function joinsWithoutClick(tail: Float32Array, head: Float32Array): boolean {
  const both = concat([tail, head]);
  let across = 0;
  let beside = 0;
  for (let at = 4; at < both.length; at++) {
    const bend = Math.abs((both[at] ?? 0) - 2 * (both[at - 2] ?? 0) + (both[at - 4] ?? 0));
    if (at >= tail.length && at < tail.length + 4) across = Math.max(across, bend);
    else beside = Math.max(beside, bend);
  }
  return across <= beside * MAX_BEND_RATIO + INAUDIBLE_BEND;
}

/**
 * Yields a source with its first `DECLICK_SAMPLES` changed by `mapHead`. Its last `DECLICK_SAMPLES` are not yielded but
 * returned, for the caller to fade or join.
 */
async function* holdBackTail(
  source: PcmStream,
  mapHead: (head: Float32Array) => Float32Array,
): AsyncGenerator<Float32Array, Float32Array> {
  let buffer: Float32Array = new Float32Array(0);
  let headSent = false;
  for await (const chunk of source) {
    buffer = concat([buffer, chunk]);
    if (!headSent && buffer.length < DECLICK_SAMPLES * 4) continue;
    if (!headSent) yield mapHead(buffer.subarray(0, DECLICK_SAMPLES * 2));
    yield buffer.subarray(headSent ? 0 : DECLICK_SAMPLES * 2, -DECLICK_SAMPLES * 2);
    buffer = buffer.subarray(-DECLICK_SAMPLES * 2);
    headSent = true;
  }
  if (headSent) return buffer;
  const half = Math.ceil(buffer.length / 4) * 2;
  yield mapHead(buffer.subarray(0, half));
  return buffer.subarray(half);
}

/**
 * Fades out the last few samples. A gain curve cannot do this, because a file's real end is known only on reaching it.
 */
export async function* fadeOutEnd(source: PcmStream): PcmStream {
  yield fade(yield* holdBackTail(source, (head) => head), "out");
}

/** Repeats `pass` without end, adding and losing no samples. Only a seam that would click is faded. */
export async function* loopSeamlessly(pass: () => PcmStream): PcmStream {
  let tail: Float32Array | undefined;
  let empty = false;
  while (!empty) {
    const before = tail;
    tail = yield* holdBackTail(pass(), (head) => {
      empty = head.length === 0;
      if (!before) return head;
      return concat(joinsWithoutClick(before, head) ? [before, head] : [fade(before, "out"), fade(head, "in")]);
    });
  }
}
