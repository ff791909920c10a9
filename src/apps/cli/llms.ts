import { inputSchema } from "../../core/model/json-schema.ts";
import { manifestSchema } from "../../core/model/schema.ts";
import { catalog } from "../../render/scenes/catalog.ts";
import { INSTRUCTIONS } from "../../tools/framework/instructions.ts";
import { firstSentence, synopsis, toolReference } from "../../tools/framework/reference.ts";
import { COMMANDS, operations } from "../../tools/index.ts";

/** The text of `--llms`, for a model that drives the command line. `--llms-full` adds every schema. */
export function llmsText(full: boolean): string {
  const { scenes, styles, transitions } = catalog();
  const commands = COMMANDS.map((tool) =>
    full ? toolReference(tool) : `- \`${synopsis(tool)}\` (${tool.name}): ${firstSentence(tool)}`,
  );
  const bank = scenes.map(({ type, description, use, avoid, holds, props, example }) =>
    full
      ? [
          `## ${type}`,
          "",
          description,
          `Use: ${use}`,
          `Avoid: ${avoid}`,
          `Holds: ${holds}`,
          `Props: ${JSON.stringify(props)}`,
          `Example: ${JSON.stringify(example)}`,
        ].join("\n")
      : `- ${type}: ${description}`,
  );
  const listByName = (entries: [string, string][]): string =>
    entries.map(([name, description]) => `- ${name}: ${description}`).join("\n");
  return [
    "# Scenewright",
    INSTRUCTIONS,
    "Each tool is also a command. Add --json for one JSON document on stdout, or --schema for its input and output schemas.",
    "# Commands",
    commands.join(full ? "\n\n" : "\n"),
    "# Manifest",
    full ? JSON.stringify(inputSchema(manifestSchema)) : operations.createVideo.description.replace(/^.*\n/, ""),
    "# Scenes",
    bank.join(full ? "\n\n" : "\n"),
    "# Styles",
    listByName(Object.entries(styles).map(([name, { description }]) => [name, description])),
    "# Transitions",
    listByName(Object.entries(transitions)),
  ].join("\n\n");
}
