import { readFile, stat } from "node:fs/promises";
import { createRequire } from "node:module";
import { dirname, join } from "node:path";
import querystring from "node:querystring";
import { z } from "zod";
import { fail, quote } from "../../core/errors/problem.ts";
import { nearest } from "../../core/errors/suggest.ts";
import { LIMITS } from "../../core/limits.ts";
import { animatedImageType } from "../../core/model/animated-image.ts";
import type { MediaRequest } from "../../core/protocol/display-list.ts";
import { PAGE_ORIGIN } from "../../core/protocol/page-api.ts";
import type { SceneScript } from "../../core/protocol/scene-script.ts";
import { BUNDLED_FONTS } from "../../core/style/fonts.ts";
import { assertFitsInMemory, assertUnchanged } from "../../media/assets/asset-file.ts";
import type { PictureDecoder } from "../../media/assets/picture-decoder.ts";
import { readText } from "../../platform/files/read-text.ts";
import { parseSent, parseSentJson } from "./bad-reply.ts";
import { checkAssetGranted, parseMediaRequest } from "./parse-display-list.ts";

export interface PageResource {
  type: string;
  body: Buffer;
}

export const CONTENT_SECURITY_POLICY = [
  "default-src 'self' data: blob:",
  "script-src 'unsafe-inline' 'unsafe-eval'",
  "style-src 'self' 'unsafe-inline'",
  "frame-src 'none'",
  "worker-src 'none'",
  "object-src 'none'",
  "form-action 'none'",
  "sandbox allow-scripts allow-same-origin",
].join("; ");

const analysisFps = z.coerce.number().min(1).max(LIMITS.fps);

/** The bundled font at a path such as `/font/0/inter-latin-opsz-normal.woff2`. */
export async function serveFont(path: string): Promise<PageResource | undefined> {
  const [, index, name = ""] = /^\/font\/(\d+)\/([\w-]+\.woff2?)$/.exec(path) ?? [];
  const font = BUNDLED_FONTS[Number(index)];
  if (!font) return undefined;
  const folder = dirname(createRequire(import.meta.url).resolve(`${font.package}/package.json`));
  return { type: "application/octet-stream", body: await readFile(join(folder, "files", name)) };
}

/**
 * Answers a request from the page. It can reach only its blank document, the bundled fonts and the shot's own assets.
 */
export async function servePageRequest(
  address: string,
  pictures: PictureDecoder | undefined,
  scripts: ReadonlyMap<string, SceneScript>,
  place: string,
): Promise<PageResource | undefined> {
  const url = new URL(address);
  if (url.origin !== PAGE_ORIGIN) return undefined;
  const [, route, name = ""] = url.pathname.split("/");
  if (route === "") return { type: "text/html", body: Buffer.from('<!doctype html><meta charset="utf-8"><body>') };

  if (route === "font") return serveFont(url.pathname);
  // sharp is slow to load, and a page can open without it.
  const images = (): Promise<typeof import("../../media/pictures/images.ts")> =>
    import("../../media/pictures/images.ts");
  if (route === "media" && pictures) {
    const request = parseMediaUrl(url, pictures);
    return { type: "image/png", body: await (await images()).encodePng(await pictures.decode(request), request) };
  }
  // HTML scenes name their files by relative URLs. One that climbs out of the folder with `..` has no known route.
  const byName =
    !/^(asset|analysis|media|favicon\.ico)$/.test(route ?? "") && [...scripts.values()].some(({ maps }) => maps);
  const file = pictures?.file(byName ? findSceneFile(url, scripts.get(name), place) : name);
  if (!file || !pictures) return undefined;
  await assertUnchanged(file);
  if (route === "analysis") {
    const { analyseSound } = await import("../../media/audio/analyse.ts");
    const fps = parseSent(analysisFps, url.searchParams.get("fps"), "the scene's request for a sound's levels");
    return { type: "application/octet-stream", body: await analyseSound(file, fps, pictures.signal) };
  }
  if (route !== "files" && (route !== "asset" || file.asset.kind === "video")) return undefined;
  if (url.search === "?animation") return serveAnimation(file.path, place);
  if (file.asset.kind === "image")
    return (await images()).imageForPage(file.path, Number(url.searchParams.get("page")));
  if (route === "files" && /\.css$/i.test(url.pathname))
    return { type: "text/css; charset=utf-8", body: Buffer.from(await readText(file.path, LIMITS.libraryBytes)) };
  assertFitsInMemory(file.path, (await stat(file.path)).size, place);
  return { type: "application/octet-stream", body: await readFile(file.path) };
}

/** An image file as it is, for the page to step through. The body is empty if the image does not move. */
async function serveAnimation(path: string, place: string): Promise<PageResource> {
  assertFitsInMemory(path, (await stat(path)).size, place);
  const bytes = await readFile(path);
  return { type: "application/octet-stream", body: animatedImageType(bytes) ? bytes : Buffer.alloc(0) };
}

function parseMediaUrl({ search }: URL, pictures: PictureDecoder): MediaRequest {
  const request = parseMediaRequest(
    parseSentJson(querystring.unescape(search.slice(1)), "the scene's request for a picture"),
  );
  checkAssetGranted(request, pictures);
  return request;
}

/**
 * The id of the file that an HTML scene names by a relative URL. It throws for a missing one, which a browser would
 * ignore.
 */
function findSceneFile({ pathname }: URL, script: SceneScript | undefined, place: string): string {
  const name = querystring.unescape(pathname.split("/").slice(3).join("/")).normalize("NFC");
  const assets = script?.assets ?? {};
  if (Object.hasOwn(assets, name)) return assets[name]?.id ?? "";
  const suggestion = nearest(name, Object.keys(assets));
  const hint = suggestion
    ? `Did you mean "${suggestion}"?`
    : "An HTML scene reads the files of its own folder, and the images in its slots.";
  return fail(
    "asset-missing",
    place,
    `it asked for ${quote(script ? name : pathname)}, which is not in the scene's folder.`,
    hint,
  );
}
