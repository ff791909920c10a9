import { stat } from "node:fs/promises";
import { fail } from "../../core/errors/problem.ts";
import type { ResolvedVideo } from "../resolve/resolve-video.ts";

/**
 * Throws if `output` is one of the video's files or of `otherInputs`. It compares inodes, since a link or a different
 * letter case can give one file two names.
 */
export async function refuseToOverwriteInput(
  output: string,
  { files }: Pick<ResolvedVideo, "files">,
  otherInputs: string[],
): Promise<void> {
  const identity = async (path: string): Promise<string | undefined> => {
    const found = await stat(path, { bigint: true }).catch(() => undefined);
    return found && `${found.dev}:${found.ino}`;
  };
  const target = await identity(output);
  if (target === undefined) return;
  for (const input of [...otherInputs, ...[...files.values()].map(({ path }) => path)]) {
    if ((await identity(input)) === target)
      fail("output-is-input", "output", `${output} is one of this video's own files.`, "Choose another path.");
  }
}
