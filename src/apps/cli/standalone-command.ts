import { once } from "node:events";
import type { Command } from "commander";
import { z } from "zod";
import { validate } from "../../core/model/validate.ts";
import { printJson, printSchemas, withCommonOptions } from "./tool-command.ts";

export const portField = z.coerce.number().int().min(0).max(65_535);

/** Prints a command's result: `text` by default, or `result` under `--json`. */
interface Printer<Output> {
  json: boolean;
  print: (result: Output, text: string) => void;
}

/**
 * Gives a command that is not a tool, such as `serve`, the same validated input, `--json` and `--schema` as a tool's.
 */
export function setStandaloneAction<Input extends z.ZodObject, Output extends z.ZodType>(
  command: Command,
  schemas: { input: Input; output: Output },
  run: (input: z.output<Input>, printer: Printer<z.infer<Output>>) => Promise<void>,
): void {
  withCommonOptions(command).action(async () => {
    const { json = false, schema, ...flags } = command.optsWithGlobals();
    if (schema) return printSchemas(command.name(), schemas.input, schemas.output);
    const named = command.registeredArguments.map((argument, index) => [argument.name(), command.args[index]]);
    const input = validate(schemas.input, { ...flags, ...Object.fromEntries(named) });
    await run(input, { json, print: (result, text) => (json ? printJson(result) : console.log(text)) });
  });
}

export async function untilStopped(signal: AbortSignal): Promise<void> {
  if (!signal.aborted) await once(signal, "abort");
}
