import { z } from "zod";
import { changedFileSchema, printChanges } from "../platform/clients/change-files.ts";
import { CLIENT_NAMES } from "../platform/clients/clients.ts";
import { PACKAGE_ROOT } from "../platform/files/locations.ts";
import { mergeNotices, noticesField } from "./framework/fields.ts";
import { defineTool, WRITES } from "./framework/tool.ts";

export const clientFields = {
  client: z
    .string()
    .min(1)
    .optional()
    .describe(
      `${CLIENT_NAMES.join(", ")}, several with commas between, or all. The default is those that are installed.`,
    ),
  project: z.string().min(1).optional().describe("For this folder alone, and not for the user."),
  dryRun: z.boolean().default(false).describe("Say what would change, and change nothing."),
};

export const registerServer = defineTool({
  name: "register_server",
  title: "Register the server",
  description:
    "Add this server to MCP clients' settings. Comments and other servers stay, and each file is backed up first.",
  annotations: { ...WRITES, idempotentHint: true },
  frontEnds: ["cli", "library"],
  input: z.strictObject({
    ...clientFields,
    env: z
      .union([z.string(), z.array(z.string())])
      .optional()
      .describe("A variable for the server: NAME=value, or NAME to copy it from this shell."),
  }),
  output: z.object({
    files: z.array(changedFileSchema),
    command: z.array(z.string()),
    env: z.array(z.string()).describe("Names only."),
    dryRun: z.boolean(),
    notices: noticesField,
  }),
  cli: { command: "mcp add", positional: ["client"], example: "mcp add cursor --dry-run" },

  async run({ client, project, dryRun, env = [] }) {
    const { serverEntry } = await import("../platform/clients/server-entry.ts");
    const { installServer } = await import("../platform/clients/install.ts");
    const entry = serverEntry([env].flat());
    const files = await installServer(entry, { client, project, dryRun });
    const notices: string[] = [];
    if (/[\\/]_npx[\\/]/.test(PACKAGE_ROOT))
      notices.push("This copy is in npx's cache, which may be emptied. Install it, and run this again.");
    if (project && env.length > 0)
      notices.push("These files now hold the variables' values. Keep them out of version control.");
    return {
      files,
      command: [entry.command, ...entry.args],
      env: Object.keys(entry.env),
      dryRun,
      notices: mergeNotices(notices),
    };
  },

  print: ({ files, command, env, dryRun }) =>
    [
      ...printChanges(files, dryRun),
      "",
      `The command: ${command.join(" ")}${env.length > 0 ? `, with ${env.join(", ")}` : ""}`,
      ...(dryRun ? [] : ["Restart the client to load it. `scenewright skills add` installs the guides for its agent."]),
    ].join("\n"),
});
