import { BitReader, escapedBytes, fixed, golomb, padToByte, signedGolomb } from "./bits.ts";

// A P slice in which every macroblock is skipped decodes to an exact copy of the frame before it.
// Section numbers are those of ITU-T H.264.

/** x264 numbers frames in this many bits when there is one reference frame. */
export const FRAME_NUMBER_BITS = 4;

/** With `cabac_init_idc` 2 and a slice QP of 51, the context of `mb_skip_flag` starts in state 44 and expects a skip. */
const SLICE_QP = 51;
const CABAC_INIT = 2;
/** rangeTabLPS (table 9-44) for states 44 to 62. A run of expected values never leaves them. */
// biome-ignore format: a table
const UNEXPECTED_RANGE = [
  [14, 18, 21, 24], [14, 17, 20, 23], [13, 16, 19, 22], [12, 15, 18, 21], [12, 14, 17, 20], [11, 14, 16, 19],
  [11, 13, 15, 18], [10, 12, 15, 17], [10, 12, 14, 16], [9, 11, 13, 15], [9, 11, 12, 14], [8, 10, 12, 14],
  [8, 9, 11, 13], [7, 9, 11, 12], [7, 9, 10, 12], [7, 8, 10, 11], [6, 8, 9, 11], [6, 7, 9, 10], [6, 7, 8, 9],
];

function expect(holds: boolean, what: string): void {
  if (!holds) throw new Error(`This x264 did not write ${what}, so still frames cannot be repeated in its stream.`);
}

/** The number of macroblocks in a frame (7.3.2.1.1). */
function readSequence(unit: Buffer): number {
  const reader = new BitReader(unit.subarray(1));
  expect(reader.bits(8) === 100, "the High profile");
  reader.bits(16); // constraints, level
  reader.golomb(); // id
  expect(reader.golomb() === 1 && reader.golomb() === 0 && reader.golomb() === 0, "8-bit 4:2:0");
  expect(reader.bits(2) === 0, "flat scaling lists");
  expect(reader.golomb() + 4 === FRAME_NUMBER_BITS, "short frame numbers");
  expect(reader.golomb() === 2 && reader.golomb() === 1, "frames in order with one reference");
  reader.bits(1); // gaps allowed
  const macroblocks = (reader.golomb() + 1) * (reader.golomb() + 1);
  expect(reader.bits(1) === 1, "progressive frames");
  return macroblocks;
}

/** The initial QP (7.3.2.2). */
function readPicture(unit: Buffer): number {
  const reader = new BitReader(unit.subarray(1));
  expect(reader.golomb() === 0 && reader.golomb() === 0, "one parameter set");
  expect(reader.bits(2) === 0b10 && reader.golomb() === 0, "CABAC with one slice group");
  expect(reader.golomb() === 0 && reader.golomb() === 0 && reader.bits(3) === 0, "plain prediction");
  const qp = 26 + reader.signedGolomb();
  reader.signedGolomb(); // initial QS
  reader.signedGolomb(); // chroma offset
  expect(reader.bits(3) === 0b100, "deblocking control");
  return qp;
}

/** `count` skip flags through the arithmetic coder (9.3.4), each followed by the flag that ends the slice or not. */
function skippedMacroblocks(count: number): string {
  // An expected value takes the bottom of the range, so the low end stays 0 and only the shifts are counted.
  let range = 510;
  let bits = 0;
  const normalise = (): void => {
    for (; range < 256; range *= 2) bits++;
  };
  for (let index = 0; index < count; index++) {
    range -= UNEXPECTED_RANGE[Math.min(index, UNEXPECTED_RANGE.length - 1)]?.[(range >> 6) & 3] ?? 0;
    normalise();
    range -= 2;
    if (index < count - 1) normalise();
  }
  // The end of the slice is the top two values of the range. The last bit written is also the stop bit.
  return fixed(range | 1, bits + 9);
}

/** A NAL unit that repeats the frame before it, in the stream that has these parameter sets. Its frame number is 0. */
export function skipFrame(sequence: Buffer, picture: Buffer): Buffer {
  const header = [
    fixed(0x41, 8), // a reference slice that is not IDR
    golomb(0), // first macroblock
    golomb(5), // P
    golomb(0), // parameter set
    fixed(0, FRAME_NUMBER_BITS),
    "000", // the usual references, in the usual order, marked by sliding window
    golomb(CABAC_INIT),
    signedGolomb(SLICE_QP - readPicture(picture)),
    golomb(1), // no deblocking
  ].join("");
  return escapedBytes(padToByte(padToByte(header, "1") + skippedMacroblocks(readSequence(sequence)), "0"));
}
