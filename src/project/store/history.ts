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
  /** The revision that undo goes back to. */
  parent: z.int().nullable(),
  at: z.string(),
  summary: z.string(),
  /** The exact text of the manifest's file. */
  text: z.string(),
});

export type ManifestRevision = z.infer<typeof revisionSchema>;

/** Matches the summary of a revision that started a new video. */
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

/** Returns undefined if the revision is missing or damaged. */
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

/**
 * The revision that the file holds now. A change made outside Scenewright counts as a new revision, which is not stored
 * until the next save.
 */
export async function currentRevision(video: string): Promise<ManifestRevision | undefined> {
  if (!existsSync(video)) return undefined;
  const last = (await revisionNumbers(video)).at(-1) ?? 0;
  const [text, stored] = await Promise.all([readText(video, LIMITS.manifestBytes), readRevision(video, last)]);
  if (stored?.text === text) return stored;
  const summary = last === 0 ? "as found" : "changed outside Scenewright";
  return { version: 1, revision: last + 1, parent: last || null, at: new Date().toISOString(), summary, text };
}

/**
 * Like `currentRevision`, but stores a new revision at once. Otherwise two outside changes would share one number, and
 * an edit based on the first would not be seen as stale.
 */
export async function storeCurrentRevision(video: string): Promise<ManifestRevision | undefined> {
  const seen = await currentRevision(video);
  if (!seen || existsSync(revisionPath(video, seen.revision))) return seen;
  const store = async (): Promise<ManifestRevision | undefined> => {
    const current = await currentRevision(video);
    if (current) await writeAtomic(revisionPath(video, current.revision), JSON.stringify(current));
    return current;
  };
  // Storing fails in a read-only folder. That is harmless, since no edit can be saved there either.
  return withLock(video, store).catch(() => seen);
}

/** Throws `stale-revision` if the caller's change is based on an earlier revision. */
export function assertRevision(current: ManifestRevision | undefined, expected: number | undefined): void {
  if (expected === undefined || expected === current?.revision) return;
  const message = `the video is at revision ${current?.revision}, not ${expected}.`;
  fail("stale-revision", "revision", message, "Read it again with get_video, then edit.");
}

export type ManifestChange = Pick<ManifestRevision, "text" | "summary"> & Partial<Pick<ManifestRevision, "parent">>;

/**
 * Replaces a manifest with the result of `change`, and keeps the old and new text in the history. A lock makes changes
 * run one at a time across processes, so two agents' edits both land. If `change` throws, nothing is written.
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

    // A text editor takes no lock, and `change` may have been slow (it can download files), so look again.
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
