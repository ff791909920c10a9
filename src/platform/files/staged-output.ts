import { existsSync } from "node:fs";
import { readdir, rename, rm, stat, writeFile } from "node:fs/promises";
import { dirname } from "node:path";
import { fail } from "../../core/errors/problem.ts";
import { FILE_FORMATS, isSequence } from "../../core/output/formats/index.ts";
import { explainError } from "./file-errors.ts";
import { ensureFolder, replaceFile } from "./replace-file.ts";
import { removeScratch, removeStaleScratch, scratchPath } from "./scratch.ts";

export interface StagedOutput {
  /** Where to write. It is beside the output, so that putting it in place is one rename. */
  path: string;
  commit: () => Promise<void>;
}

const SEQUENCE_EXTENSIONS = FILE_FORMATS.filter(isSequence).join("|");
const OUR_FRAME = new RegExp(String.raw`^(frame-\d{6,}\.(${SEQUENCE_EXTENSIONS})|\.DS_Store|Thumbs\.db)$`);

/** Fails at once if the output could not be written, before any time is spent on it. A `sequence` is a folder of frames. */
export async function stageOutput(output: string, sequence = false): Promise<StagedOutput> {
  const folder = dirname(output);
  const path = scratchPath(folder);
  const explained = (error: unknown): Promise<never> => Promise.reject(explainError(error, output));

  const checkReplaceable = async (): Promise<void> => {
    const existing = await stat(output).catch(() => undefined);
    if (!existing) return;
    if (!sequence && !existing.isFile()) fail("not-a-file", output, "this is not an ordinary file.", "Name a file.");
    if (sequence && !(existing.isDirectory() && (await readdir(output)).every((name) => OUR_FRAME.test(name)))) {
      fail(
        "output-in-use",
        output,
        "a PNG sequence replaces its whole folder, and this holds something else.",
        "Name a new or empty folder.",
      );
    }
  };

  const prepare = async (): Promise<void> => {
    await checkReplaceable();
    await ensureFolder(folder);
    await removeStaleScratch(folder);
    await writeFile(path, "");
    await rm(path);
  };

  const commit = async (): Promise<void> => {
    await checkReplaceable();
    const old = sequence && existsSync(output) ? scratchPath(folder) : undefined;
    if (old) await rename(output, old);
    await replaceFile(path, output);
    if (old) await removeScratch(old);
  };

  await prepare().catch(explained);
  return { path, commit: () => commit().catch(explained) };
}
