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

/** Decodes photos and footage for one run of frames. Close it to end its ffmpeg processes. */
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

  /** Straight RGBA. For footage, the next frame writes over it. */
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

  /** The picture as it is in its file. */
  async read(request: MediaRequest, pixels: FootagePixelFormat): Promise<Buffer> {
    const file = this.files.get(request.asset);
    if (!file) throw new Error(`The page asked for an asset that it was not given: ${request.asset}`);
    const { asset, width, height, fit, focus, fps, origin } = request;
    const key = JSON.stringify([asset, width, height, fit, focus, fps, origin, pixels]);
    if (!this.readers.has(key)) await assertUnchanged(file);
    if (!file.footage) return (await import("../pictures/images.ts")).decodeImage(file.path, file.asset, request);

    const reader = this.readers.get(key) ?? new FootageReader(file.path, file.footage, request, pixels);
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

  /** The colour to key out, or nothing where a person is to be found. */
  private async keyFor(request: MediaRequest, { by }: Cutout): Promise<Rgb | undefined> {
    if (by === "person") return undefined;
    const path = this.files.get(request.asset)?.path ?? "";
    const name = `${request.asset} ${request.origin} ${by}`;
    if (!this.screenColors.has(name)) {
      // The first frame that plays decides, so that every segment of the clip keys the same colour.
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
