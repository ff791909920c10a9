import { readFileSync } from "node:fs";
import { join } from "node:path";
import { z } from "zod";
import { changedFileSchema, changeFiles, printChanges } from "../platform/clients/change-files.ts";
import { chooseClients } from "../platform/clients/clients.ts";
import { userPath } from "../platform/files/locations.ts";
import { skillFiles } from "../platform/package/skills.ts";
import { defineTool, WRITES } from "./framework/tool.ts";
import { clientFields } from "./register-server.ts";

export const addSkills = defineTool({
  name: "add_skills",
  title: "Install the skills",
  description: "Copy the Agent Skills to where clients read them. A file that differs is backed up first.",
  annotations: { ...WRITES, idempotentHint: true },
  input: z.strictObject(clientFields),
  output: z.object({ files: z.array(changedFileSchema), dryRun: z.boolean() }),
  cli: { command: "skills add", positional: ["client"], example: "skills add claude-code" },

  async run({ client: names, project, dryRun }) {
    const chosen = chooseClients(
      names,
      ({ skills }) => skills && (project ? userPath(skills.project, userPath(project)) : skills.user),
      "reads no folder of skills. It gets the same guides from the server.",
    );
    // In a project, several clients read one folder.
    const folders = chosen.filter(({ path }, index) => chosen.findIndex((other) => other.path === path) === index);
    const changes = folders.flatMap(({ client, path }) =>
      skillFiles().map(({ name, source }) => ({
        client: client.name,
        file: join(path, name),
        rewrite: () => readFileSync(source, "utf8"),
      })),
    );
    return { files: await changeFiles(changes, dryRun), dryRun };
  },

  print: ({ files, dryRun }) => printChanges(files, dryRun).join("\n"),
});
