import { Command, CommanderError } from "commander";
import { z } from "zod";
import { pruneCache } from "../../platform/cache/prune.ts";
import { VERSION } from "../../platform/package/version.ts";
import { COMMANDS } from "../../tools/index.ts";
import { doctorSchema, printDoctorReport, runDoctor } from "./doctor.ts";
import { llmsText } from "./llms.ts";
import { progressBar } from "./progress-bar.ts";
import { addServiceCommands } from "./service-commands.ts";
import { addStudioCommand } from "./studio-command.ts";
import { addToolCommand, printJson, printSchemas, withCommonOptions } from "./tool-command.ts";

export function createProgram(signal: AbortSignal): Command {
  const program = new Command("scenewright")
    .description("Make motion graphics and videos from a manifest of ready-designed scenes.")
    .version(VERSION)
    .option("--mcp", "the same as the mcp command")
    .option("--llms", "print a short guide for a language model")
    .option("--llms-full", "print that guide with every schema")
    .option("--json", "print one JSON document on stdout")
    .showSuggestionAfterError()
    .configureOutput({ outputError: () => undefined })
    .exitOverride();
  for (const [option, full] of [
    ["llms", false],
    ["llms-full", true],
  ] as const) {
    program.on(`option:${option}`, () => {
      console.log(llmsText(full));
      throw new CommanderError(0, "scenewright.done", "");
    });
  }

  withCommonOptions(program.command("mcp").description("Serve the tools over MCP on stdio.")).action(
    (_, command: Command) => {
      if (command.opts().schema) return printSchemas("mcp", z.object({}), z.object({}));
      // Plain `mcp` never gets here: main.ts starts the server without loading the command line.
      return command.help();
    },
  );

  program.command("skills").description("Install the guides for an agent.");
  for (const tool of COMMANDS) addToolCommand(program, tool, signal);
  addStudioCommand(program, signal);
  addServiceCommands(program, signal);

  const doctor = program
    .command("doctor")
    .description("Show what is used, try a render, and say how to fix what is missing.");
  withCommonOptions(doctor.option("--clear-cache", "empty the cache first")).action(async () => {
    const { json, schema, clearCache } = doctor.optsWithGlobals();
    if (schema) return printSchemas("doctor", z.object({ clearCache: z.boolean().optional() }), doctorSchema);
    if (clearCache) await pruneCache(0);
    const bar = progressBar();
    const report = await runDoctor({ signal, progress: bar.update }).finally(bar.clear);
    if (json) printJson(report);
    else console.log(printDoctorReport(report));
    if (!report.ok) process.exitCode = 1;
  });
  return program;
}
