import type { MediaRequest } from "../manifest/display-list.ts";
import { type AssetFile, assertUnchanged } from "./asset-file.ts";
import { FootageReader } from "./footage.ts";
import { decodeImage } from "./images.ts";

const MOST_READERS = 8;

/** Decodes photos and footage for one run of frames. Close it to end its ffmpeg processes. */
export class Pictures {
  private readonly readers = new Map<string, FootageReader>();

  constructor(private readonly files: ReadonlyMap<string, AssetFile>) {}

  file(id: string): AssetFile | undefined {
    return this.files.get(id);
  }

  async decode(request: MediaRequest): Promise<Buffer> {
    const file = this.files.get(request.asset);
    if (!file) throw new Error(`The page asked for an asset that it was not given: ${request.asset}`);
    await assertUnchanged(file);
    if (!file.footage) return decodeImage(file.path, file.asset, request);

    const { asset, width, height, fit, focus, fps } = request;
    const key = JSON.stringify([asset, width, height, fit, focus, fps]);
    const reader = this.readers.get(key) ?? new FootageReader(file.path, file.footage, request);
    this.readers.delete(key);
    this.readers.set(key, reader);
    for (const [oldKey, old] of [...this.readers].slice(0, -MOST_READERS)) {
      this.readers.delete(oldKey);
      await old.close();
    }
    return reader.frame(request.frame);
  }

  async close(): Promise<void> {
    await Promise.all([...this.readers.values()].map((reader) => reader.close()));
    this.readers.clear();
  }
}
