import type { Command } from "commander";
import { z } from "zod";
import { fail } from "../../core/errors/problem.ts";
import type { JsonObject } from "../../core/json.ts";
import { LIMITS } from "../../core/limits.ts";
import { inputSchema } from "../../core/model/json-schema.ts";
import { userPath } from "../../platform/files/locations.ts";
import { decodeText, parseJson, readText } from "../../platform/files/read-text.ts";
import { typesOf } from "../../tools/framework/arguments.ts";
import { invoke } from "../../tools/framework/invoke.ts";
import { firstSentence, parametersOf, synopsis, type ToolParameter } from "../../tools/framework/reference.ts";
import type { Tool } from "../../tools/framework/tool.ts";
import { MCP_TOOLS } from "../../tools/index.ts";
import { progressBar } from "./progress-bar.ts";

export function withCommonOptions(command: Command): Command {
  return command
    .option("--json", "print one JSON document on stdout")
    .option("--schema", "print the JSON Schema of the input and the output");
}

export function printJson(value: unknown): void {
  console.log(JSON.stringify(value, null, 2));
}

export function printSchemas(name: string, input: z.ZodType, output: z.ZodType): void {
  printJson({ name, input: inputSchema(input), output: z.toJSONSchema(output, { unrepresentable: "any" }) });
}

/** Rewrites text that was written for MCP, so that "edit_video" becomes "`scenewright edit`". */
export function replaceToolNames(text: string): string {
  return MCP_TOOLS.reduce(
    (result, { name, cli }) =>
      result
        .replace(new RegExp(`${name} with type "([^"]+)"`, "g"), `\`scenewright ${cli.command} $1\``)
        .replaceAll(`${name} (\`scenewright ${cli.command}\`)`, name)
        .replace(new RegExp(`(?<![\\w/\\\\"])${name}\\b(?![/\\\\]|\\.\\w)`, "g"), `\`scenewright ${cli.command}\``),
    text,
  );
}

export function addToolCommand(program: Command, tool: Tool, signal: AbortSignal): void {
  const { command, preset = {}, also } = tool.cli;
  for (const [commandName, fixed] of Object.entries({ [command]: preset, ...also }))
    addCommand(program, tool, commandName, fixed, signal);
}

function addCommand(program: Command, tool: Tool, commandName: string, fixed: JsonObject, signal: AbortSignal): void {
  const [name = "", sub] = commandName.split(" ");
  const parent = sub ? (program.commands.find((command) => command.name() === name) ?? program) : program;
  const command = parent
    .command(sub ?? name)
    .summary(firstSentence(tool))
    .description(replaceToolNames(tool.description));
  command.addHelpText("after", `\nExample:\n  scenewright ${tool.cli.example.replace(tool.cli.command, commandName)}`);

  const parameters = parametersOf(tool).filter((parameter) => !(parameter.name in fixed));
  const positional = tool.cli.positional.flatMap((key) => parameters.filter((parameter) => parameter.name === key));
  // Commander is told that all are optional, so that --schema works alone and a missing one gets the same error as over
  // MCP.
  for (const { name: key, description } of positional) command.argument(`[${key}]`, description);
  for (const { usage, description, schema } of parameters.filter((parameter) => !parameter.positional)) {
    const types = typesOf(schema);
    const help = replaceToolNames(
      usage.includes("--no-") ? `Do not ${description[0]?.toLowerCase()}${description.slice(1)}` : description,
    );
    if (types.includes("array") && types.includes("string"))
      command.option(usage, `${help} Repeat it for more.`, (value, earlier: string[] = []) => [...earlier, value]);
    else command.option(usage, help);
  }

  withCommonOptions(command).action(async () => {
    const { json, schema, ...flags } = command.optsWithGlobals();
    if (schema) return printSchemas(tool.name, tool.input, tool.output);
    const given: JsonObject = {
      ...flags,
      ...fixed,
      ...Object.fromEntries(positional.map((parameter, index) => [parameter.name, command.processedArgs[index]])),
    };
    for (const parameter of parameters) given[parameter.name] = await readValue(tool, parameter, given[parameter.name]);

    await runTool(tool, given, json, signal);
  });
}

export async function runTool(tool: Tool, given: JsonObject, json: boolean, signal: AbortSignal): Promise<void> {
  const bar = progressBar();
  const result = await invoke(tool, given, { signal, onProgress: bar.update }).finally(bar.clear);
  if (result.ok === false) process.exitCode = 1;
  if (json) return printJson(result);
  console.log(tool.print(result));
  for (const notice of Array.isArray(result.notices) ? result.notices : [])
    console.error(`Note: ${replaceToolNames(String(notice))}`);
}

/**
 * Reads one input's value. An object or a list may be inline JSON, a file's name, or `-` for stdin. A required one that
 * is left out is read from a pipe.
 */
async function readValue(
  tool: Tool,
  { name, schema, required, usage }: ToolParameter,
  value: unknown,
): Promise<unknown> {
  if (typeof value === "string" && tool.cli.fromFile?.includes(name) && !/\n|\bexport\s/.test(value)) {
    return value === "-" ? readStdin() : readText(userPath(value), LIMITS.sceneCodeBytes);
  }
  const structured = typesOf(schema).every((type) => type === "object" || type === "array");
  if (structured && (value === "-" || (value === undefined && required && !process.stdin.isTTY))) {
    const text = await readStdin();
    if (text.trim() || value === "-") return parseJson(text, "stdin");
  }
  if (value === undefined && required) fail("missing", name, `${usage} is required.`, `Usage: ${synopsis(tool)}`);
  if (!structured || typeof value !== "string" || /^\s*[[{]/.test(value)) return value;
  const path = userPath(value.replace(/^@/, ""));
  return parseJson(await readText(path, LIMITS.manifestBytes), path);
}

async function readStdin(): Promise<string> {
  const chunks: Buffer[] = [];
  let size = 0;
  for await (const chunk of process.stdin) {
    size += chunk.length;
    if (size > LIMITS.manifestBytes)
      fail("too-large", "stdin", `it is over the limit of ${LIMITS.manifestBytes} bytes.`, "Split it up.");
    chunks.push(chunk);
  }
  return decodeText(Buffer.concat(chunks), "stdin");
}
