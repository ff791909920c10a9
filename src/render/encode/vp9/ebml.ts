// Just enough of EBML, the container format of WebM, to read its blocks and write them again.

interface EbmlElement {
  id: number;
  /** The whole element, including its id and size. */
  bytes: Buffer;
  body: Buffer;
}

/** The length in bytes of a variable-size integer, which the leading zeros of its first byte give. */
function lengthAt(bytes: Buffer, at: number): number {
  return Math.clz32(bytes.readUInt8(at)) - 23;
}

/** The elements in a buffer. One of unknown size, such as the segment of a stream, runs to the end. */
export function* elementsIn(bytes: Buffer): Generator<EbmlElement> {
  for (let at = 0; at < bytes.length; ) {
    const sizeAt = at + lengthAt(bytes, at);
    const start = sizeAt + lengthAt(bytes, sizeAt);
    const digits = [bytes.readUInt8(sizeAt) & (0xff >> (start - sizeAt)), ...bytes.subarray(sizeAt + 1, start)];
    const size = digits.reduce((sum, digit) => sum * 256 + digit);
    const end = size >= 2 ** (7 * (start - sizeAt)) - 1 ? bytes.length : start + size;
    yield { id: bytes.readUIntBE(at, sizeAt - at), bytes: bytes.subarray(at, end), body: bytes.subarray(start, end) };
    at = end;
  }
}

/** The body of the first element along this path of ids. */
export function bodyAt(bytes: Buffer | undefined, [id, ...rest]: number[]): Buffer | undefined {
  if (!bytes || id === undefined) return bytes;
  return bodyAt([...elementsIn(bytes)].find((found) => found.id === id)?.body, rest);
}

export function element(id: number, ...parts: Buffer[]): Buffer {
  const body = Buffer.concat(parts);
  const size = Buffer.alloc(8);
  size.writeBigUInt64BE((1n << 56n) | BigInt(body.length));
  return Buffer.concat([Buffer.from(id.toString(16), "hex"), size, body]);
}
