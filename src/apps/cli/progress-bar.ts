import type { Progress } from "../../platform/process/task.ts";

const CELLS = 28;
/** When stderr is not a terminal, one line is printed each time progress grows by this much. */
const LOG_INTERVAL = 0.2;

/** Draws progress on stderr. */
export function progressBar(): { update: (progress: Progress) => void; clear: () => void } {
  const { stderr } = process;
  const started = Date.now();
  let drawn = false;
  let logged = 0;
  return {
    update({ fraction, message }) {
      const filled = Math.round(fraction * CELLS);
      const seconds = (Date.now() - started) / 1000;
      const left =
        fraction > 0.1 && fraction < 0.95 && !message.endsWith(" left")
          ? `, ${Math.ceil((seconds * (1 - fraction)) / fraction)} s left`
          : "";
      const line = `${"█".repeat(filled)}${"░".repeat(CELLS - filled)} ${String(Math.round(fraction * 100)).padStart(3)}%  ${message}${left}`;
      if (stderr.isTTY) {
        stderr.write(`\r${line.slice(0, (stderr.columns || 80) - 1)}\x1b[K`);
        drawn = true;
      } else if (fraction >= logged + LOG_INTERVAL && fraction < 1 && seconds > 0.5) {
        logged = Math.floor(fraction / LOG_INTERVAL) * LOG_INTERVAL;
        stderr.write(`${line}\n`);
      }
    },
    clear() {
      if (drawn) stderr.write("\r\x1b[K");
    },
  };
}
