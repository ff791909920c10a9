import { z } from "zod";
import { changedFileSchema, printChanges } from "../platform/clients/change-files.ts";
import { defineTool, WRITES } from "./framework/tool.ts";
import { clientFields } from "./register-server.ts";

export const addSkills = defineTool({
  name: "add_skills",
  title: "Install the skills",
  description: "Copy the Agent Skills to where clients read them. A file that differs is backed up first.",
  annotations: { ...WRITES, idempotentHint: true },
  frontEnds: ["cli", "library"],
  input: z.strictObject(clientFields),
  output: z.object({ files: z.array(changedFileSchema), dryRun: z.boolean() }),
  cli: { command: "skills add", positional: ["client"], example: "skills add claude-code" },

  async run(input) {
    const { installSkills } = await import("../platform/clients/install.ts");
    return { files: await installSkills(input), dryRun: input.dryRun };
  },

  print: ({ files, dryRun }) => printChanges(files, dryRun).join("\n"),
});
