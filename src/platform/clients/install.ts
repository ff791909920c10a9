import { readFileSync } from "node:fs";
import { join } from "node:path";
import { userPath } from "../files/locations.ts";
import { skillFiles } from "../package/skills.ts";
import { type ChangedFile, changeFiles } from "./change-files.ts";
import { chooseClients } from "./clients.ts";
import { mergeJson } from "./merge-json.ts";
import { mergeToml } from "./merge-toml.ts";
import type { ServerEntry } from "./server-entry.ts";

interface ClientInstallOptions {
  /** Names with commas between, or "all". The default is every client that is installed. */
  client?: string;
  /** A project's folder, to install there and not for the user. */
  project?: string;
  dryRun: boolean;
}

/** Adds the server to each chosen client's settings. */
export function installServer(
  entry: ServerEntry,
  { client: names, project, dryRun }: ClientInstallOptions,
): Promise<ChangedFile[]> {
  const chosen = chooseClients(
    names,
    ({ config }) => (project ? config.project && userPath(config.project, userPath(project)) : config.user),
    "has no settings for a single project.",
  );
  return changeFiles(
    chosen.map(({ client, path: file }) => ({
      client: client.name,
      file,
      rewrite: (text) =>
        file.endsWith(".toml") ? mergeToml(text, file, client.key, entry) : mergeJson(text, file, client, entry),
    })),
    dryRun,
  );
}

/** Copies the skills into each chosen client's skills folder. */
export function installSkills({ client: names, project, dryRun }: ClientInstallOptions): Promise<ChangedFile[]> {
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
  return changeFiles(changes, dryRun);
}
