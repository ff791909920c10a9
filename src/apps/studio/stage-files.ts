import { LRUCache } from "lru-cache";
import pLimit from "p-limit";
import { PAGE_ORIGIN } from "../../core/protocol/page-api.ts";
import type { PlayerBundle } from "../../core/protocol/player-bundle.ts";
import type { SceneScript } from "../../core/protocol/scene-script.ts";
import type { AssetFile } from "../../media/assets/asset-file.ts";
import { PictureDecoder } from "../../media/assets/picture-decoder.ts";
import { digest } from "../../platform/files/digest.ts";
import { bytesResponse, fileResponse } from "../../platform/net/file-response.ts";
import type { Task } from "../../platform/process/task.ts";
import { encodeWebImage, encodeWebSound } from "../../project/player-bundle/web-files.ts";
import { findPersonMask } from "../../render/browser/person-mask-page.ts";
import { type PageResource, servePageRequest } from "../../render/browser/serve.ts";
import type { RenderInput } from "../../render/render-input.ts";

const MAX_VIDEOS = 8;

/** Serves everything that scenes in the studio may read: the fonts, and the files of the last few videos shown. */
export class StageFiles {
  readonly scripts = new Map<string, SceneScript>();
  private readonly files = new Map<string, AssetFile>();
  private readonly videos: RenderInput[] = [];
  private readonly mixes = new LRUCache<string, () => Promise<PageResource | undefined>>({ max: MAX_VIDEOS });
  private readonly pictures: PictureDecoder;
  /** A footage decoder can serve only one request at a time. */
  private readonly decoding = pLimit(1);

  constructor(
    private readonly base: () => string,
    private readonly task: Task,
  ) {
    this.pictures = new PictureDecoder(this.files, task.signal, (rgba) => findPersonMask(rgba, task));
  }

  /** Makes a video's files available, and returns the URLs that its bundle needs. */
  addVideo(video: RenderInput): Pick<PlayerBundle, "base" | "sound"> {
    this.videos.push(video);
    this.videos.splice(0, this.videos.length - MAX_VIDEOS);
    this.files.clear();
    this.scripts.clear();
    for (const { files, scripts } of this.videos) {
      for (const [id, file] of files) this.files.set(id, file);
      for (const [code, script] of scripts) this.scripts.set(code, script);
    }

    const { sounds, loudness, timeline, clips, scripts } = video;
    // A custom scene that has audio files may play them with <Audio>, which is known only by running it.
    const audibleCustomClips = [...clips.values()].filter(
      ({ code, assets }) =>
        !scripts.get(code)?.trusted && Object.values(assets).some(({ kind, audible }) => kind === "audio" || audible),
    );
    if (sounds.length + audibleCustomClips.length === 0) return { base: this.base() };
    const key = digest([
      sounds,
      loudness,
      timeline.frames,
      timeline.fps,
      audibleCustomClips,
      audibleCustomClips.length > 0 && timeline,
    ]);
    let mix: Promise<PageResource | undefined> | undefined;
    if (!this.mixes.get(key)) this.mixes.set(key, () => (mix ??= encodeWebSound(video, this.task)));
    return { base: this.base(), sound: `${this.base()}/sound/${key}` };
  }

  /** `path` is the part of the URL after the base. */
  async respond(request: Request, path: string): Promise<Response | undefined> {
    const url = new URL(PAGE_ORIGIN + path);
    const [, route, name = ""] = url.pathname.split("/");
    const file = route === "asset" ? this.files.get(name) : undefined;
    if (file?.footage) return fileResponse(request, file.path);
    const read = (): Promise<PageResource | undefined> => {
      if (route === "sound") return this.mixes.get(name)?.() ?? Promise.resolve(undefined);
      if (file?.asset.kind === "image") return encodeWebImage(file, Number(url.searchParams.get("page")));
      return servePageRequest(url.href, this.pictures, this.scripts, "");
    };
    const resource = await (route === "media" ? this.decoding(read) : read());
    return resource && bytesResponse(request, resource);
  }

  close(): Promise<void> {
    return this.pictures.close();
  }
}
