import { hashWords } from "../util/hash.ts";

/**
 * A number from 0 up to 1 that is always the same for the same seed.
 *
 * @example
 * const stars = Array.from({ length: 40 }, (_, index) => ({ x: random(`x${index}`), y: random(`y${index}`) }));
 */
export function random(seed: string | number | null): number {
  if (seed === null) return Math.random();
  if (seed === undefined) throw new Error('random: give a seed, such as random("star-3").');
  return hashWords(`${typeof seed}:${seed}`)[1] / 2 ** 32;
}
