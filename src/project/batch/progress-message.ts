/** Returns the words for how far the work is, with the time left at its pace since now. */
export function createProgressMessage(what: string, total: number, before = 0): (done: number) => string {
  const started = performance.now();
  return (done) => {
    const left = (((performance.now() - started) / 1000) * (total - done)) / (done - before);
    const time =
      left < 90
        ? `${Math.ceil(left)} s`
        : left < 5400
          ? `${Math.round(left / 60)} min`
          : `${(left / 3600).toFixed(1)} h`;
    return `${what} ${Math.min(total, done + 1)} of ${total}${Number.isFinite(left) ? `, ${time} left` : ""}`;
  };
}
