import type { JsonObject } from "../../core/json.ts";
import { branchesOf, inputSchema, propertiesOf } from "../../core/model/json-schema.ts";
import type { Tool } from "./tool.ts";

/** One input of a tool, as the command line and the reference show it. */
export interface ToolParameter {
  name: string;
  schema: JsonObject;
  required: boolean;
  description: string;
  /** `<video>`, `[type]`, `-o, --output <text>` or `--no-cache`. */
  usage: string;
  positional: boolean;
}

/** The types or enum values that a schema accepts, such as `string|array` or `on|off|only`. */
function kindOf(schema: JsonObject): string {
  const kinds = branchesOf(schema).flatMap((branch) => (Array.isArray(branch.enum) ? branch.enum : branch.type));
  return [...new Set(kinds)].join("|");
}

export function parametersOf({ input, cli }: Tool): ToolParameter[] {
  const json = inputSchema(input);
  return Object.entries(propertiesOf(json)).map(([name, value]) => {
    const schema: JsonObject = { ...Object(value) };
    const required = Array.isArray(json.required) && json.required.includes(name);
    const positional = cli.positional.includes(name);
    const usage = usageOf(name, schema, required, cli);
    return { name, schema, required, positional, usage, description: String(schema.description ?? "") };
  });
}

function usageOf(name: string, schema: JsonObject, required: boolean, cli: Tool["cli"]): string {
  if (name in (cli.preset ?? {})) return commandNames(cli).join(" or ");
  if (cli.positional.includes(name)) return required ? `<${name}>` : `[${name}]`;
  const short = cli.short?.[name] ? `-${cli.short[name]}, ` : "";
  const long = name.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`);
  if (schema.type === "boolean") return `${short}--${schema.default === true ? "no-" : ""}${long}`;
  const flag = `${short}--${long}`;
  if (Array.isArray(schema.enum)) return `${flag} <${kindOf(schema)}>`;
  if (/^(object|array)$/.test(kindOf(schema))) return `${flag} <json|file>`;
  return `${flag} <${cli.fromFile?.includes(name) ? "file" : long}>`;
}

function commandNames({ command, also = {} }: Tool["cli"]): string[] {
  return [command, ...Object.keys(also)];
}

/** A command's usage on one line, such as `scenewright pack <video> [--output <output>]`. */
export function synopsis(tool: Tool): string {
  const parts = parametersOf(tool)
    .filter(({ name }) => !(name in (tool.cli.preset ?? {})))
    .map(({ usage, positional, required }) => {
      const plain = usage.replace(/^-\w, /, "");
      return positional || required ? plain : `[${plain}]`;
    });
  return `scenewright ${commandNames(tool.cli).join("|")} ${parts.join(" ")}`;
}

export function firstSentence({ description }: Tool): string {
  return description.replace(/(?<=\.)\s.*/s, "");
}

/** A tool's section of the reference, in Markdown. */
export function toolReference(tool: Tool): string {
  const cell = (text: string): string => text.replaceAll("|", "\\|");
  const rows = parametersOf(tool).map(({ name, schema, required, usage, description }) => {
    const fallback = schema.default === undefined ? "" : ` Default: \`${schema.default}\`.`;
    return `| \`${name}\`${required ? " (required)" : ""} | \`${cell(usage)}\` | ${cell(kindOf(schema))} | ${cell(description)}${fallback} |`;
  });
  const description = tool.description.replace(/\n([[{].*)\n/g, "\n\n```json\n$1\n```\n\n");
  const header = ["| Argument | Command line | Type | Meaning |", "|---|---|---|---|"];
  return [
    `## ${tool.name}`,
    "",
    tool.frontEnds.includes("mcp") ? description : `${description} It is not offered over MCP.`,
    "",
    "```sh",
    `scenewright ${tool.cli.example}`,
    "```",
    "",
    ...header,
    ...rows,
  ].join("\n");
}
