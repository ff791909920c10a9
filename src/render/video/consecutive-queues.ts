/**
 * Shares items among `count` queues, each of which gives a run of consecutive ones. A queue that runs out takes over
 * the second half of the longest run that is left, so no consumer is idle while items remain.
 */
export function consecutiveQueues<Item>(items: readonly Item[], count: number): Iterable<Item>[] {
  const edge = (index: number): number => Math.ceil((index * items.length) / count);
  const runs = Array.from({ length: count }, (_, index) => items.slice(edge(index), edge(index + 1)));

  function* take(run: Item[]): Generator<Item> {
    for (;;) {
      if (run.length === 0) {
        const longest = runs.reduce((best, other) => (other.length > best.length ? other : best));
        run.push(...longest.splice(Math.floor(longest.length / 2)));
      }
      if (run.length === 0) return;
      yield* run.splice(0, 1);
    }
  }
  return runs.map(take);
}
