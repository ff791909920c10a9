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
    const long = name.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`);
    const placeholder = Array.isArray(schema.enum)
      ? kindOf(schema)
      : /^(object|array)$/.test(kindOf(schema))
        ? "json|file"
        : cli.fromFile?.includes(name)
          ? "file"
          : long;
    const flag =
      schema.type === "boolean" ? `--${schema.default === true ? "no-" : ""}${long}` : `--${long} <${placeholder}>`;
    const short = cli.short?.[name];
    const commands = Object.keys({ [cli.command]: 0, ...cli.also }).join(" or ");
    const usage =
      name in (cli.preset ?? {})
        ? commands
        : positional
          ? required
            ? `<${name}>`
            : `[${name}]`
          : `${short ? `-${short}, ` : ""}${flag}`;
    return { name, schema, required, positional, usage, description: String(schema.description ?? "") };
  });
}

export function synopsis(tool: Tool): string {
  const parts = parametersOf(tool)
    .filter(({ name }) => !(name in (tool.cli.preset ?? {})))
    .map(({ usage, positional, required }) => {
      const plain = usage.replace(/^-\w, /, "");
      return positional || required ? plain : `[${plain}]`;
    });
  return `scenewright ${[tool.cli.command, ...Object.keys(tool.cli.also ?? {})].join("|")} ${parts.join(" ")}`;
}

export function firstSentence({ description }: Tool): string {
  return description.replace(/(?<=\.)\s.*/s, "");
}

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
