import { posix } from "node:path";
import { suggest } from "../../../core/errors/suggest.ts";
import { playbackOf, playedLength } from "../../../core/model/html-timing.ts";
import { type AssetFile, assetKindOf, openAsset } from "../../../media/assets/asset-file.ts";
import { attributeOf, fileNameIn, type HtmlElementNode, type HtmlFile, refuseElement } from "./markup.ts";

const HINTS: Record<string, string> = {
  video: "Or put the clip in a footage scene, and this scene over it as an overlay.",
  audio: 'Or put the sound in the manifest\'s "audio".',
};

/** A scene's folder, as the manifest's project names it, and the paths of its files by name. */
interface SceneFolder {
  folder: string;
  files: Map<string, string>;
  signal: AbortSignal;
}

export function isMediaElement({ tagName }: HtmlElementNode): boolean {
  return Object.hasOwn(HINTS, tagName);
}

/** The `src` of a media element, or else those of its `<source>` children. */
function sourcesOf(element: HtmlElementNode): string[] {
  const sources = element.childNodes.flatMap((node) => ("tagName" in node && node.tagName === "source" ? node : []));
  return [element, ...sources].flatMap((source) => attributeOf(source, "src") ?? []);
}

/** Opens the files of a page's `<video>` and `<audio>` elements, by their names in its folder. */
export async function openMarkupMedia(
  html: HtmlFile,
  elements: HtmlElementNode[],
  { folder, files, signal }: SceneFolder,
): Promise<Map<string, AssetFile>> {
  const media = new Map<string, AssetFile>();
  for (const element of elements.filter(isMediaElement)) {
    const { tagName } = element;
    const names = sourcesOf(element).map(fileNameIn);
    const name = names.find((candidate) => files.has(candidate)) ?? names[0];
    // A script gives it a file.
    if (name === undefined) continue;
    const src =
      files.get(name) ??
      refuseElement(
        html,
        element,
        `<${tagName}> plays a file of the scene's folder, which has no "${name}".`,
        `Put it there. ${HINTS[tagName]} ${suggest(name, [...files.keys()])}`,
      );
    if (media.get(name)?.asset.kind === "video") continue;
    const kind = tagName === "video" ? "video" : "audio";
    const file = await openAsset({ src, kind, folder, place: src, signal });
    const { from, rate } = playbackOf((key) => attributeOf(element, key));
    if (!(from >= 0 && from < file.asset.seconds))
      refuseElement(html, element, `data-media-start is ${from}.`, `"${name}" lasts ${file.asset.seconds} s.`);
    if (!(rate >= 0.25 && rate <= 4))
      refuseElement(html, element, `data-playback-rate is ${rate}.`, "Write a number from 0.25 to 4.");
    media.set(name, file);
  }
  return media;
}

/** Opens the footage and sound that scripts name. A name may be there for another reason, so a bad file is left out. */
export async function openScriptMedia(
  scripts: string[],
  { folder, files, signal }: SceneFolder,
): Promise<Map<string, AssetFile>> {
  const media = new Map<string, AssetFile>();
  for (const [name, src] of files) {
    if (!/video|audio/.test(assetKindOf(name)) || !scripts.some((text) => text.includes(posix.basename(name))))
      continue;
    const file = await openAsset({ src, folder, place: src, signal }).catch(() => signal.throwIfAborted());
    if (file) media.set(name, file);
  }
  return media;
}

/** For how many seconds a media element plays, unless it loops or is cut short. */
export function naturalLengthOf(element: HtmlElementNode, media: Map<string, AssetFile>): number | undefined {
  const [file] = isMediaElement(element) ? sourcesOf(element).flatMap((src) => media.get(fileNameIn(src)) ?? []) : [];
  return file && playedLength((name) => attributeOf(element, name), file.asset.seconds);
}
