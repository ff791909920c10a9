import { existsSync } from "node:fs";
import { readdir, readFile, rm } from "node:fs/promises";
import { basename, dirname, join } from "node:path";
import { z } from "zod";
import { fail } from "../../core/errors/problem.ts";
import { LIMITS } from "../../core/limits.ts";
import { withLock } from "../../platform/files/lock.ts";
import { readText } from "../../platform/files/read-text.ts";
import { writeAtomic } from "../../platform/files/write-atomic.ts";

const revisionSchema = z.object({
  version: z.literal(1),
  revision: z.int(),
  /** The revision to which undo returns from this one. */
  parent: z.int().nullable(),
  at: z.string(),
  summary: z.string(),
  /** The manifest's file, to the letter. */
  text: z.string(),
});

export type ManifestRevision = z.infer<typeof revisionSchema>;

/** The summary of a revision that began a video afresh. */
export const FIRST_DRAFT = /^(created|generated)$/;

function historyFolder(video: string): string {
  return join(dirname(video), ".scenewright", "history", basename(video));
}

function revisionPath(video: string, revision: number): string {
  return join(historyFolder(video), `${String(revision).padStart(6, "0")}.json`);
}

/** Oldest first. */
async function revisionNumbers(video: string): Promise<number[]> {
  const names = await readdir(historyFolder(video)).catch(() => []);
  return names
    .filter((name) => /^\d+\.json$/.test(name))
    .map((name) => Number.parseInt(name, 10))
    .sort((a, b) => a - b);
}

/** Nothing for a revision that is missing or damaged. */
export async function readRevision(video: string, revision: number): Promise<ManifestRevision | undefined> {
  try {
    return revisionSchema.parse(JSON.parse(await readFile(revisionPath(video, revision), "utf8")));
  } catch {
    return undefined;
  }
}

/** Latest first. */
export async function recentRevisions(video: string, count: number): Promise<ManifestRevision[]> {
  const numbers = (await revisionNumbers(video)).slice(-count).reverse();
  return (await Promise.all(numbers.map((number) => readRevision(video, number)))).filter(
    (found) => found !== undefined,
  );
}

/** The file as it is now. Changes made outside the tools count as a revision, which is stored with the next save. */
export async function currentRevision(video: string): Promise<ManifestRevision | undefined> {
  if (!existsSync(video)) return undefined;
  const last = (await revisionNumbers(video)).at(-1) ?? 0;
  const [text, stored] = await Promise.all([readText(video, LIMITS.manifestBytes), readRevision(video, last)]);
  if (stored?.text === text) return stored;
  const summary = last === 0 ? "as found" : "changed outside Scenewright";
  return { version: 1, revision: last + 1, parent: last || null, at: new Date().toISOString(), summary, text };
}

/**
 * The same, but stored at once. Two changes made outside the tools would otherwise share a number, and a write that saw
 * only the first would pass for fresh.
 */
export async function storeCurrentRevision(video: string): Promise<ManifestRevision | undefined> {
  const seen = await currentRevision(video);
  if (!seen || existsSync(revisionPath(video, seen.revision))) return seen;
  const keep = async (): Promise<ManifestRevision | undefined> => {
    const current = await currentRevision(video);
    if (current) await writeAtomic(revisionPath(video, current.revision), JSON.stringify(current));
    return current;
  };
  // In a folder that cannot be written, no write can be stale.
  return withLock(video, keep).catch(() => seen);
}

/** Refuses a change that was made with an earlier state in view. */
export function assertRevision(current: ManifestRevision | undefined, expected: number | undefined): void {
  if (expected === undefined || expected === current?.revision) return;
  const message = `the video is at revision ${current?.revision}, not ${expected}.`;
  fail("stale-revision", "revision", message, "Read it again with get_video, then edit.");
}

export type ManifestChange = Pick<ManifestRevision, "text" | "summary"> & Partial<Pick<ManifestRevision, "parent">>;

/**
 * Replaces a manifest with what `change` makes of it, and keeps both in the history. One change runs at a time,
 * across processes, so that two agents' edits both land. If `change` throws, nothing is written.
 */
export function changeVideo(
  video: string,
  change: (current: ManifestRevision | undefined) => Promise<ManifestChange>,
): Promise<number> {
  return withLock(video, async () => {
    const current = await currentRevision(video);
    const { text, summary, parent = current?.revision ?? null } = await change(current);
    if (current?.text === text) return current.revision;
    if (Buffer.byteLength(text) > LIMITS.manifestBytes) {
      fail(
        "too-large",
        video,
        `the manifest would be over the limit of ${LIMITS.manifestBytes} bytes.`,
        "Split the video, and keep images in files.",
      );
    }

    // Editors take no lock, and checking a change can take as long as a download.
    if ((await currentRevision(video))?.text !== current?.text) {
      fail(
        "stale-revision",
        video,
        "the file was changed outside Scenewright during this call.",
        "Read it again with get_video, then edit.",
      );
    }

    const numbers = await revisionNumbers(video);
    const revision = Math.max(current?.revision ?? 0, ...numbers) + 1;
    const store = (record: ManifestRevision): Promise<void> =>
      writeAtomic(revisionPath(video, record.revision), JSON.stringify(record));
    if (current && !numbers.includes(current.revision)) await store(current);
    await store({ version: 1, revision, parent, at: new Date().toISOString(), summary, text });
    await writeAtomic(video, text).catch(async (error) => {
      await rm(revisionPath(video, revision), { force: true });
      throw error;
    });
    for (const old of numbers.slice(0, -LIMITS.revisions)) await rm(revisionPath(video, old), { force: true });
    return revision;
  });
}
