/** Reads the fields of an H.264 header. */
export class BitReader {
  private position = 0;

  constructor(private readonly bytes: Uint8Array) {}

  bits(count: number): number {
    let value = 0;
    for (const end = this.position + count; this.position < end; this.position++) {
      const byte = this.bytes[this.position >> 3];
      if (byte === undefined) throw new Error("An H.264 header ends early.");
      value = value * 2 + ((byte >> (7 - (this.position & 7))) & 1);
    }
    return value;
  }

  /** An unsigned Exp-Golomb code. */
  golomb(): number {
    let zeros = 0;
    while (this.bits(1) === 0) zeros++;
    return 2 ** zeros - 1 + this.bits(zeros);
  }

  signedGolomb(): number {
    const code = this.golomb();
    return code % 2 ? (code + 1) / 2 : -code / 2;
  }
}

/** A number in `count` bits. Bits are written as strings of 0 and 1, since a skipped frame has only a few hundred. */
export function fixed(value: number, count: number): string {
  return value.toString(2).padStart(count, "0");
}

export function golomb(value: number): string {
  const digits = (value + 1).toString(2);
  return "0".repeat(digits.length - 1) + digits;
}

export function signedGolomb(value: number): string {
  return golomb(value > 0 ? 2 * value - 1 : -2 * value);
}

export function padToByte(bits: string, filler: "0" | "1"): string {
  return bits.padEnd(Math.ceil(bits.length / 8) * 8, filler);
}

/** Packs bits into bytes, with the emulation prevention bytes that keep them from looking like a start code. */
export function escapedBytes(bits: string): Buffer {
  const bytes: number[] = [];
  for (const digits of bits.match(/.{8}/g) ?? []) {
    const byte = Number.parseInt(digits, 2);
    if (byte <= 3 && bytes.at(-1) === 0 && bytes.at(-2) === 0) bytes.push(3);
    bytes.push(byte);
  }
  return Buffer.from(bytes);
}
