import { existsSync } from "node:fs";
import { appendFile, mkdir, stat } from "node:fs/promises";
import { dirname, join, relative } from "node:path";
import { z } from "zod";
import { streamLines } from "../../media/tables/text-stream.ts";

const VERSION = 1;

const entrySchema = z.object({ version: z.literal(VERSION), name: z.string(), key: z.string(), bytes: z.number() });

/**
 * Records which files of a batch are finished, and a hash of their inputs, so that the batch can resume. It is
 * append-only, one line a file, so a crash loses no earlier entry.
 */
export class Journal {
  private constructor(
    private readonly folder: string,
    private readonly path: string,
    private readonly done: Map<string, string>,
  ) {}

  static async open(folder: string): Promise<Journal> {
    const path = join(folder, ".scenewright", "batch.jsonl");
    const done = new Map<string, string>();
    await mkdir(dirname(path), { recursive: true });
    for await (const line of existsSync(path) ? streamLines(path, "utf-8") : []) {
      try {
        const { name, key, bytes } = entrySchema.parse(JSON.parse(line));
        done.set(name, `${key} ${bytes}`);
      } catch {
        // A line that was cut short only means that its row is rendered again.
      }
    }
    return new Journal(folder, path, done);
  }

  /** True if each of these files was made for `key`, and still has the size that it had then. */
  async has(outputs: string[], key: string): Promise<boolean> {
    for (const output of outputs) {
      const size = (await stat(output).catch(() => undefined))?.size;
      if (this.done.get(this.nameOf(output)) !== `${key} ${size}`) return false;
    }
    return true;
  }

  async add(outputs: string[], key: string): Promise<void> {
    for (const output of outputs) {
      const entry = { version: VERSION, name: this.nameOf(output), key, bytes: (await stat(output)).size };
      // The line break comes first, so that a line cut short by a crash cannot spoil this one.
      await appendFile(this.path, `\n${JSON.stringify(entry)}`);
    }
  }

  private nameOf(output: string): string {
    return relative(this.folder, output).replaceAll("\\", "/");
  }
}
