// As much of WebM's container as moving its blocks takes.

interface EbmlElement {
  id: number;
  /** With its id and size. */
  whole: Buffer;
  body: Buffer;
}

/** A number's first byte says by its leading zeros how long it is. */
function lengthAt(bytes: Buffer, at: number): number {
  return Math.clz32(bytes.readUInt8(at)) - 23;
}

/** An element of unknown size, as a stream's segment is, runs to the end. */
export function* elementsIn(bytes: Buffer): Generator<EbmlElement> {
  for (let at = 0; at < bytes.length; ) {
    const sizeAt = at + lengthAt(bytes, at);
    const start = sizeAt + lengthAt(bytes, sizeAt);
    const digits = [bytes.readUInt8(sizeAt) & (0xff >> (start - sizeAt)), ...bytes.subarray(sizeAt + 1, start)];
    const size = digits.reduce((sum, digit) => sum * 256 + digit);
    const end = size >= 2 ** (7 * (start - sizeAt)) - 1 ? bytes.length : start + size;
    yield { id: bytes.readUIntBE(at, sizeAt - at), whole: bytes.subarray(at, end), body: bytes.subarray(start, end) };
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
