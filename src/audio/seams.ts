import { concat, EDGE, ease, type Pcm } from "./pcm.ts";

/** A bend at a seam up to this many times the sharpest one beside it is part of the sound. */
const BEND_ALLOWED = 2;
const INAUDIBLE_BEND = 1e-3;

function faded(piece: Float32Array, way: "in" | "out"): Float32Array {
  const samples = piece.length / 2;
  return piece.map((value, at) => value * ease((way === "in" ? at >> 1 : samples - 1 - (at >> 1)) / samples));
}

/** Whether `head` goes on from `tail` without a click. */
function flows(tail: Float32Array, head: Float32Array): boolean {
  const both = concat([tail, head]);
  let [across, beside] = [0, 0];
  for (let at = 4; at < both.length; at++) {
    const bend = Math.abs((both[at] ?? 0) - 2 * (both[at - 2] ?? 0) + (both[at - 4] ?? 0));
    if (at >= tail.length && at < tail.length + 4) across = Math.max(across, bend);
    else beside = Math.max(beside, bend);
  }
  return across <= beside * BEND_ALLOWED + INAUDIBLE_BEND;
}

/** Passes on all but the two ends of a source. Its first samples go through `open`, and its last are returned. */
async function* betweenEnds(
  source: Pcm,
  open: (head: Float32Array) => Float32Array,
): AsyncGenerator<Float32Array, Float32Array> {
  let held: Float32Array = new Float32Array(0);
  let opened = false;
  for await (const piece of source) {
    held = concat([held, piece]);
    if (!opened && held.length < EDGE * 4) continue;
    if (!opened) yield open(held.subarray(0, EDGE * 2));
    yield held.subarray(opened ? 0 : EDGE * 2, -EDGE * 2);
    held = held.subarray(-EDGE * 2);
    opened = true;
  }
  if (opened) return held;
  const half = Math.ceil(held.length / 4) * 2;
  yield open(held.subarray(0, half));
  return held.subarray(half);
}

/** The source with its last moment faded: where a file's sound really ends is known only once it has. */
export async function* withSoftEnd(source: Pcm): Pcm {
  yield faded(yield* betweenEnds(source, (head) => head), "out");
}

/** One pass after another, with no sample added or lost. A seam that would click is faded, and any other is left. */
export async function* looped(pass: () => Pcm): Pcm {
  let tail: Float32Array | undefined;
  let empty = false;
  while (!empty) {
    const before = tail;
    tail = yield* betweenEnds(pass(), (head) => {
      empty = head.length === 0;
      if (!before) return head;
      return concat(flows(before, head) ? [before, head] : [faded(before, "out"), faded(head, "in")]);
    });
  }
}
