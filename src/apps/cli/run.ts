import { CommanderError } from "commander";
import { ERROR_CODES, errorKind } from "../../core/errors/codes.ts";
import { ScenewrightError } from "../../core/errors/problem.ts";
import { explainError } from "../../platform/files/file-errors.ts";
import { shutdown } from "../../platform/process/shutdown.ts";
import { progressBar } from "./progress-bar.ts";

const INTERRUPTED = ERROR_CODES.cancelled.exitStatus;
/** These commands finish their current work after a signal. A second signal ends them at once. */
const GRACEFUL_COMMANDS = ["worker", "serve"];
const BROWSER_COMMANDS = ["render", "preview", "check"];

export async function runCli(args: string[]): Promise<void> {
  const stop = new AbortController();
  for (const signal of ["SIGINT", "SIGTERM", "SIGHUP"]) {
    process.on(signal, () => {
      if (stop.signal.aborted) process.exit(INTERRUPTED);
      stop.abort(
        new ScenewrightError([{ code: "cancelled", path: "", message: "stopped.", hint: "Run it again to resume." }]),
      );
      // Some work ignores the signal, such as a wait for stdin, so the process exits after a short delay regardless.
      if (!GRACEFUL_COMMANDS.includes(args[0] ?? "")) setTimeout(() => process.exit(INTERRUPTED), 3000).unref();
    });
  }
  // A reader such as `head` may close the pipe early.
  process.stdout.on("error", () => process.exit());

  // The browser starts while the commands load.
  if (
    BROWSER_COMMANDS.includes(args[0] ?? "") &&
    args.length > 1 &&
    !args.some((word) => /^(-h|--help|--schema)$/.test(word))
  )
    await (await import("../../render/browser/prewarm.ts")).prewarmRenderer(
      { signal: stop.signal, progress: progressBar().update },
      args[0] === "render" ? 2 : 1,
    );
  const [{ createProgram }, { replaceToolNames, printJson }] = await Promise.all([
    import("./program.ts"),
    import("./tool-command.ts"),
  ]);

  try {
    await createProgram(stop.signal).parseAsync(args.length > 0 ? args : ["--help"], { from: "user" });
  } catch (thrown) {
    const isUsageError = thrown instanceof CommanderError;
    if (isUsageError && thrown.exitCode === 0) return;
    const error = isUsageError ? usageError(thrown) : explainError(thrown);
    const { code, message, problems } = error;
    if (args.includes("--json")) printJson({ error: { code, message, problems } });
    else console.error(replaceToolNames(message));
    if (error.cause instanceof Error) console.error(error.cause.stack);
    process.exitCode = stop.signal.aborted ? INTERRUPTED : errorKind(code).exitStatus;
  } finally {
    await shutdown();
  }
}

function usageError({ code, message }: CommanderError): ScenewrightError {
  const reason =
    code === "commander.help" ? "no command was given." : message.replace(/^error: /, "").replace("\n", " ");
  const hint = "Add --help to see the usage. Put -- before a file name that starts with a dash.";
  return new ScenewrightError([{ code: "usage", path: "", message: reason, hint }]);
}
