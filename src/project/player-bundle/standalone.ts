import { readFile, stat } from "node:fs/promises";
import { extname } from "node:path";
import { fail } from "../../core/errors/problem.ts";
import { LIMITS } from "../../core/limits.ts";
import type { PlayerBundle } from "../../core/protocol/player-bundle.ts";
import { buildPlayerBundle } from "../../core/resolve/build-bundle.ts";
import type { AssetFile } from "../../media/assets/asset-file.ts";
import { analyseSound } from "../../media/audio/analyse.ts";
import { readHead } from "../../platform/files/read-head.ts";
import { removeScratch, scratchFolder } from "../../platform/files/scratch.ts";
import type { Task } from "../../platform/process/task.ts";
import { type PageResource, serveFont } from "../../render/browser/serve.ts";
import { builtPath } from "../../render/scenes/catalog.ts";
import type { ResolvedVideo } from "../resolve/resolve-video.ts";
import { findUsedFontFaces } from "./font-faces.ts";
import { prerenderClips } from "./prerender.ts";
import { encodeWebImage, encodeWebSound } from "./web-files.ts";

const BINARY_TYPE = "application/octet-stream";

/** Builds a bundle that holds its own files, fonts and sound as data URLs. */
export async function buildStandaloneBundle(video: ResolvedVideo, task: Task): Promise<PlayerBundle> {
  let size = 0;
  const assertFits = (bytes: number): void => {
    if (size + bytes <= LIMITS.exportBytes) return;
    const message = `its pictures and sound come to over ${LIMITS.exportBytes} bytes, which is too much for one page.`;
    fail("too-large", "video", message, "Render it as an MP4, and share that.");
  };
  const dataUrl = ({ type, body }: PageResource): string => {
    assertFits(body.length);
    size += body.length;
    return `data:${type};base64,${body.toString("base64")}`;
  };
  const contentOf = async (file: AssetFile): Promise<PageResource> => {
    if (file.asset.kind === "image") return encodeWebImage(file);
    assertFits((await stat(file.path)).size);
    return {
      type: file.footage ? `video/${extname(file.path).slice(1)}` : BINARY_TYPE,
      body: await readFile(file.path),
    };
  };

  const folder = await scratchFolder();
  try {
    const playable = await prerenderClips(video, folder, task);
    const bundle = buildPlayerBundle(playable);
    const { fps } = video.config;
    for (const { assets } of [playable.config, ...playable.clips.values()]) {
      for (const file of Object.values(assets).flatMap(({ id }) => playable.files.get(id) ?? [])) {
        const { id, kind } = file.asset;
        if (kind !== "audio") bundle.files[`/asset/${id}`] ??= dataUrl(await contentOf(file));
        else
          bundle.files[`/analysis/${id}?fps=${fps}`] ??= dataUrl({
            type: BINARY_TYPE,
            body: await analyseSound(file, fps, task.signal),
          });
      }
    }
    for (const face of findUsedFontFaces(playable)) {
      const font = await serveFont(face.url);
      if (font) bundle.faces.push({ ...face, url: dataUrl(font) });
    }
    // Prerendered clips are silent, so the mix comes from the original video.
    const sound = await encodeWebSound(video, task);
    return { ...bundle, sound: sound && dataUrl(sound) };
  } finally {
    await removeScratch(folder);
  }
}

/** Builds an HTML page that plays a bundle. Its content security policy blocks all network requests. */
export async function buildStandalonePage(bundle: PlayerBundle): Promise<string> {
  const [stage, player] = await Promise.all(
    ["stage.js", "shared-page.js"].map((name) => readFile(builtPath(name), "utf8")),
  );
  const data = JSON.stringify({ bundle, stage }).replaceAll("<", "\\u003c");
  const title = (bundle.title ?? "Video").replace(/[<&]/g, (sign) => `&#${sign.charCodeAt(0)};`);
  return `<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src data: blob: 'unsafe-inline' 'unsafe-eval'">
<title>${title}</title>
<body style="margin: 0; background: #111113">
<script type="application/json" id="data">${data}</script>
<script>${player}</script>
`;
}

/** A bundle and a manifest are both .json files, so a mistyped output name could otherwise overwrite a manifest. */
export async function refuseToReplaceOtherJson(path: string): Promise<void> {
  const start = await readHead(path, 20).catch(() => undefined);
  if (start?.length && !start.toString().startsWith('{"reel":'))
    fail("output-exists", "output", `${path} exists, and is not a reel.`, "Choose another path.");
}
