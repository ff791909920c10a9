import { fail } from "../../core/errors/problem.ts";
import { isInside, SAMPLES } from "./locations.ts";

/** The rules for a folder that holds an unpacked pack. A pack is untrusted. */
interface PackSandbox {
  /** The zip file. */
  pack: string;
  /** Its manifest cannot read files outside the pack. */
  restricted: boolean;
  /** Where new speech is kept, since the folder itself is thrown away. */
  speech: string;
}

const sandboxes = new Map<string, PackSandbox>();

/** Applies the sandbox to `folder`. Returns a function that removes it. */
export function registerSandbox(folder: string, sandbox: PackSandbox): () => void {
  sandboxes.set(folder, sandbox);
  return () => void sandboxes.delete(folder);
}

export function sandboxOf(folder: string): PackSandbox | undefined {
  return sandboxes.get(folder);
}

export function isRestricted(folder: string): boolean {
  return sandboxes.get(folder)?.restricted ?? false;
}

export const ALLOW_HOST_HINT = "If you trust the pack, set allowHostAssets (--allow-host-assets).";

/** Throws if the project in `folder` may not read `path`. Comparing names is enough, since a pack holds no links. */
export function assertInSandbox(folder: string, path: string, place: string): void {
  const { restricted, speech = folder } = sandboxes.get(folder) ?? {};
  if (!restricted || [folder, speech, SAMPLES].some((root) => isInside(root, path))) return;
  fail("outside-pack", place, `${path} is a file of this machine, and not of the pack.`, ALLOW_HOST_HINT);
}
