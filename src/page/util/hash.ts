function avalanche(value: number): number {
  const first = Math.imul(value ^ (value >>> 16), 0x85ebca6b);
  const second = Math.imul(first ^ (first >>> 13), 0xc2b2ae35);
  return (second ^ (second >>> 16)) >>> 0;
}

/**
 * A fast 64-bit hash, as two 32-bit words. `crypto.subtle` is no use here: it is asynchronous, and this runs for every
 * layer.
 */
export function hashWords(text: string): [number, number] {
  let low = 0x811c9dc5;
  let high = 0x27d4eb2f ^ text.length;
  for (let index = 0; index < text.length; index++) {
    const unit = text.charCodeAt(index);
    low = Math.imul(((low << 5) | (low >>> 27)) ^ unit, 0x9e3779b1);
    high = Math.imul(((high << 13) | (high >>> 19)) ^ unit, 0x85ebca77) + low;
  }
  return [avalanche(low ^ (high >>> 7)), avalanche(high | 0)];
}

export function hashText(text: string): string {
  return hashWords(text)
    .map((word) => word.toString(36).padStart(7, "0"))
    .join("");
}
