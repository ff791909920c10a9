import { fail } from "../manifest/problem.ts";
import { isInside, SAMPLES } from "./locations.ts";

/** What is known of a folder that holds an unpacked pack. Its manifest comes from someone else. */
interface Enclosure {
  /** The zip file. */
  pack: string;
  /** It may read nothing of this machine. */
  sealed: boolean;
  /** Where new speech is kept, since the folder itself is thrown away. */
  speech: string;
}

const enclosures = new Map<string, Enclosure>();

/** Returns the function that forgets it again. */
export function enclose(folder: string, enclosure: Enclosure): () => void {
  enclosures.set(folder, enclosure);
  return () => void enclosures.delete(folder);
}

export function enclosureOf(folder: string): Enclosure | undefined {
  return enclosures.get(folder);
}

export function isSealed(folder: string): boolean {
  return enclosures.get(folder)?.sealed ?? false;
}

export const ALLOW_HOST = "If you trust the pack, set allowHostAssets (--allow-host-assets).";

/** Throws if the project in `folder` may not read `path`. A pack holds no links, so its paths are what they seem. */
export function assertWithinReach(folder: string, path: string, place: string): void {
  const { sealed, speech = folder } = enclosures.get(folder) ?? {};
  if (!sealed || [folder, speech, SAMPLES].some((root) => isInside(root, path))) return;
  fail("outside-pack", place, `${path} is a file of this machine, and not of the pack.`, ALLOW_HOST);
}
