import { rgb } from "../../core/color.ts";
import { fail } from "../../core/errors/problem.ts";
import type { Cutout, MediaRequest } from "../../core/protocol/display-list.ts";
import { canBeKeyed, chromaKey, detectScreenColor, matchFilmedColor, type Rgb } from "../pictures/chroma-key.ts";
import type { FootagePixelFormat } from "../pictures/footage-filters.ts";
import { FootageReader } from "../pictures/footage-reader.ts";
import type { FindPerson } from "../pictures/person-mask.ts";
import { type AssetFile, assertUnchanged } from "./asset-file.ts";

const MAX_OPEN_READERS = 8;
const THUMBNAIL = { width: 64, height: 64 };

/** Decodes photos and footage for one range of frames. Close it to end its ffmpeg processes. */
export class PictureDecoder {
  private readonly readers = new Map<string, FootageReader>();
  private readonly screenColors = new Map<string, Rgb | undefined>();

  constructor(
    private readonly files: ReadonlyMap<string, AssetFile>,
    readonly signal: AbortSignal,
    private readonly findPerson?: FindPerson,
  ) {}

  file(id: string): AssetFile | undefined {
    return this.files.get(id);
  }

  /** The picture as straight RGBA, with its cut-out applied. For footage, the next call may reuse the buffer. */
  async decode(request: MediaRequest): Promise<Buffer> {
    const { cutout } = request;
    const picture = await this.read(request, "rgba");
    if (!cutout) return picture;
    const rgba = Buffer.from(picture);
    const key = await this.keyFor(request, cutout);
    if (key) chromaKey(rgba, key, cutout.strength);
    else if (this.findPerson)
      await (await import("../pictures/person-mask.ts")).keepPeople(rgba, request, this.findPerson);
    else throw new Error("A person can be cut out only while frames are drawn.");
    return rgba;
  }

  /** The picture with no cut-out applied. */
  async read(request: MediaRequest, pixels: FootagePixelFormat): Promise<Buffer> {
    const file = this.files.get(request.asset);
    if (!file) throw new Error(`The page asked for an asset that it was not given: ${request.asset}`);
    const { asset, width, height, fit, focus, fps, origin } = request;
    const key = JSON.stringify([asset, width, height, fit, focus, fps, origin, pixels]);
    if (!this.readers.has(key)) await assertUnchanged(file);
    if (!file.footage) return (await import("../pictures/images.ts")).decodeImage(file.path, file.asset, request);

    const reader = this.readers.get(key) ?? new FootageReader(file.path, file.footage, request, pixels);
    // Inserting the reader again keeps the map in order of use, so that the least recently used are closed.
    this.readers.delete(key);
    this.readers.set(key, reader);
    for (const [oldKey, old] of [...this.readers].slice(0, -MAX_OPEN_READERS)) {
      this.readers.delete(oldKey);
      await old.close();
    }
    return reader.frame(request.frame);
  }

  async close(): Promise<void> {
    await Promise.all([...this.readers.values()].map((reader) => reader.close()));
    this.readers.clear();
  }

  /** The screen colour to key out. Undefined means that the person model should find the subject instead. */
  private async keyFor(request: MediaRequest, { by }: Cutout): Promise<Rgb | undefined> {
    if (by === "person") return undefined;
    const path = this.files.get(request.asset)?.path ?? "";
    const name = `${request.asset} ${request.origin} ${by}`;
    if (!this.screenColors.has(name)) {
      // Only the clip's first frame is sampled, so that all of its segments key out the same colour.
      const first = await this.read({ ...request, ...THUMBNAIL, fit: "fill", frame: 0 }, "rgba");
      const [red, green, blue] = rgb(by);
      const autoDetect = by === "auto" || by === "screen";
      this.screenColors.set(
        name,
        autoDetect ? detectScreenColor(first, THUMBNAIL) : matchFilmedColor([red, green, blue], first, THUMBNAIL),
      );
    }
    const found = this.screenColors.get(name);
    if (found ? canBeKeyed(found) : by === "auto") return found;
    const message = found ? `${by} is too near grey to key out.` : "no green or blue screen surrounds the subject.";
    return fail("bad-cutout", path, message, 'Set "cutout" to the colour of the screen, or to "person".');
  }
}
