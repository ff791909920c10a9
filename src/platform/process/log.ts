export type Log = (entry: { level?: "info" | "warn" | "error"; event: string } & Record<string, unknown>) => void;

/** One line of JSON on stderr, for a collector of logs. */
export const logToStderr: Log = ({ level = "info", ...entry }) => {
  process.stderr.write(`${JSON.stringify({ at: new Date().toISOString(), level, ...entry })}\n`);
};
