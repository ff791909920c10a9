import { FRAME_NUMBER_BITS, skipFrame } from "./skip-frame.ts";

// x264 takes nearly as long over a frame that repeats the last as over a new one, and most frames of motion graphics
// are such holds. So it is given only the frames that differ, and the holds are written into its stream afterwards.
// That needs each frame to refer only to the one before it: see HOLDABLE_STREAM in core/output/formats/mp4.ts.

const START_CODE = Buffer.from([0, 0, 0, 1]);
const UNIT = { slice: 1, keyframe: 5, sequence: 7, picture: 8 };

function* nalUnits(stream: Buffer): Generator<Buffer> {
  const marker = START_CODE.subarray(1);
  for (let start = stream.indexOf(marker); start >= 0; ) {
    const next = stream.indexOf(marker, start + marker.length);
    yield stream.subarray(start + marker.length, next < 0 ? undefined : next - (stream[next - 1] === 0 ? 1 : 0));
    start = next;
  }
}

/**
 * Copies a P slice with a new frame number. In a slice that starts a frame, the number follows seven known bits. The
 * byte that it ends in is never 0, so changing it needs no new escaping.
 */
function withFrameNumber(slice: Buffer, frame: number): Buffer {
  const copy = Buffer.concat([START_CODE, slice]);
  const shift = 16 - 7 - FRAME_NUMBER_BITS;
  const at = START_CODE.length + 1;
  const mask = (2 ** FRAME_NUMBER_BITS - 1) << shift;
  const head = copy.readUInt16BE(at);
  if (head >> 9 !== 0b1_00110_1) throw new Error("This x264 wrote a frame that is not one P slice.");
  copy.writeUInt16BE((head & ~mask) | ((frame << shift) & mask), at);
  return copy;
}

/** Every frame of a segment, given x264's stream of the distinct frames and the number of frames that each lasts. */
export function withH264Holds(stream: Buffer, lengths: number[]): Buffer[] {
  const units = [...nalUnits(stream)];
  const ofType = (type: number): Buffer[] => units.filter((unit) => ((unit[0] ?? 0) & 31) === type);
  const [sequence] = ofType(UNIT.sequence);
  const [picture] = ofType(UNIT.picture);
  const [keyframe] = ofType(UNIT.keyframe);
  const slices = ofType(UNIT.slice);
  if (!sequence || !picture || !keyframe || slices.length + 1 !== lengths.length) {
    throw new Error(`x264 returned ${slices.length + 1} pictures for ${lengths.length}.`);
  }
  const skip = skipFrame(sequence, picture);
  const later = lengths.flatMap((length, index) => [
    ...slices.slice(Math.max(0, index - 1), index),
    ...Array<Buffer>(length - 1).fill(skip),
  ]);
  const first = Buffer.concat([sequence, picture, keyframe].flatMap((unit) => [START_CODE, unit]));
  return [first, ...later.map((slice, index) => withFrameNumber(slice, index + 1))];
}
