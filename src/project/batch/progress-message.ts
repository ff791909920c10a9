/**
 * Returns a function that formats progress, such as "Rendering row 3 of 40, 2 min left". The estimate uses the speed
 * since this call, at which `alreadyDone` rows were finished.
 */
export function createProgressMessage(label: string, total: number, alreadyDone = 0): (done: number) => string {
  const started = performance.now();
  return (done) => {
    const secondsLeft = (((performance.now() - started) / 1000) * (total - done)) / (done - alreadyDone);
    const time =
      secondsLeft < 90
        ? `${Math.ceil(secondsLeft)} s`
        : secondsLeft < 5400
          ? `${Math.round(secondsLeft / 60)} min`
          : `${(secondsLeft / 3600).toFixed(1)} h`;
    return `${label} ${Math.min(total, done + 1)} of ${total}${Number.isFinite(secondsLeft) ? `, ${time} left` : ""}`;
  };
}
