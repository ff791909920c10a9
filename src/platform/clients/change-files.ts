import { constants } from "node:fs";
import { access, copyFile, mkdir, readFile } from "node:fs/promises";
import { dirname } from "node:path";
import { z } from "zod";
import { collect, fail, type Problem, ScenewrightError } from "../../core/errors/problem.ts";
import { explainError, systemErrorCode } from "../files/file-errors.ts";
import { decodeText } from "../files/read-text.ts";
import { writeAtomic } from "../files/write-atomic.ts";

export const changedFileSchema = z.object({
  client: z.string(),
  file: z.string(),
  change: z.enum(["created", "updated", "unchanged"]),
  backup: z.string().optional(),
});

export type ChangedFile = z.infer<typeof changedFileSchema>;

export interface FileChange {
  client: string;
  file: string;
  /** Returns the file's new text. A file that does not exist is given as "". */
  rewrite: (text: string) => string;
}

const BOM = Buffer.from("\ufeff");

function readIfThere(file: string): Promise<Buffer | undefined> {
  return readFile(file).catch((error) =>
    systemErrorCode(error) === "ENOENT" ? undefined : Promise.reject(explainError(error, file)),
  );
}

/** Rewrites other programs' files, each after a backup. If any cannot be read or written, none is changed. */
export async function changeFiles(changes: FileChange[], dryRun: boolean): Promise<ChangedFile[]> {
  const problems: Problem[] = [];
  const plans: (ChangedFile & { before?: Buffer; after: string })[] = [];
  for (const { client, file, rewrite } of changes) {
    try {
      const before = await readIfThere(file);
      const text = before ? decodeText(before, file) : "";
      const after = rewrite(text);
      const change = !before ? "created" : after === text ? "unchanged" : "updated";
      plans.push({ client, file, change, before, after: before?.subarray(0, 3).equals(BOM) ? BOM + after : after });
      if (change === "updated") await access(file, constants.W_OK);
    } catch (error) {
      collect(problems, explainError(error, file));
    }
  }
  if (problems.length > 0) {
    const hint = "To go on without that client, name the others.";
    throw new ScenewrightError([...problems, { code: "not-saved", path: "", message: "no file was changed.", hint }]);
  }

  const writing = dryRun ? [] : plans.filter(({ change }) => change !== "unchanged");
  for (const { file } of writing) {
    await mkdir(dirname(file), { recursive: true })
      .then(() => access(dirname(file), constants.W_OK))
      .catch((error) => Promise.reject(explainError(error, file)));
  }
  for (const plan of writing) {
    const { file, before, after } = plan;
    if (before) {
      plan.backup = `${file}.${new Date().toISOString().replace(/\D/g, "")}.bak`;
      await copyFile(file, plan.backup, constants.COPYFILE_EXCL);
      // A running client rewrites its own file, and takes no lock.
      if (!before.equals(await readFile(file))) fail("file-busy", file, "it changed meanwhile.", "Run this again.");
    }
    await writeAtomic(file, after, before ? undefined : 0o600);
  }
  return plans.map(({ before: _before, after: _after, ...changed }) => changed);
}

export function printChanges(files: ChangedFile[], dryRun: boolean): string[] {
  const width = Math.max(...files.map(({ client }) => client.length));
  return files.flatMap(({ client, file, change, backup }) => [
    `${client.padEnd(width)}  ${dryRun && change !== "unchanged" ? `would be ${change}` : change}  ${file}`,
    ...(backup ? [`${" ".repeat(width)}  backup   ${backup}`] : []),
  ]);
}
