import { isAbsolute, relative, resolve, sep } from "node:path";
import { ScenewrightError } from "../../../core/errors/problem.ts";
import { assetKindOf, openAsset } from "../../../media/assets/asset-file.ts";
import type { ProjectAsset } from "../../plan/plan.ts";
import { quoteList, type SceneCandidate, type SceneProposal, scene } from "../../plan/proposal.ts";
import { fitLabel } from "../../text/shorten.ts";
import type { DocumentSection } from "./outline.ts";

const NOT_A_PHOTO = /(?<![a-z])(logo|icon|favicon|badge|wordmark|avatar|shield|sponsor|brand)/i;
const SCREEN = /screen|demo|dashboard|editor|\bui\b/i;
const MIN_SIDE = 300;
const MAX_OPENED = 12;

/** The document's images that can be shown, keyed by their address in the document. */
export type DocumentPictures = Map<string, ProjectAsset>;

function isPicture({ src, kind, width, height }: ProjectAsset): boolean {
  const name = src.split(/[\\/]/).slice(-1).join("");
  return kind === "image" && Math.min(width, height) >= MIN_SIDE && width / height < 3 && !NOT_A_PHOTO.test(name);
}

function pathOf(address: string, folder: string): string {
  const plain = address.replace(/[?#].*$/, "").replace(/(?:%[\da-f]{2})+/gi, (run) => {
    return Buffer.from(run.replaceAll("%", ""), "hex").toString();
  });
  return resolve(folder, plain);
}

export async function openPictures(
  sections: DocumentSection[],
  { folder, projectFolder }: { folder: string; projectFolder: string },
  notices: string[],
): Promise<DocumentPictures> {
  const named = sections.flatMap(({ blocks }) => blocks.flatMap((block) => (block.kind === "image" ? [block] : [])));
  const wanted = named.filter(
    ({ src, alt }) => !NOT_A_PHOTO.test(`${alt} ${src.split("/").at(-1)}`) && !/shields\.io|badge/.test(src),
  );
  const pictures: DocumentPictures = new Map();
  const skipped: string[] = [];
  for (const address of new Set(wanted.map(({ src }) => src))) {
    const path = pathOf(address, folder);
    const local =
      !/^([a-z][a-z\d+.-]+:|\/\/)/i.test(address) && assetKindOf(path) === "image" && pictures.size < MAX_OPENED;
    const request = { src: path, folder, place: address, signal: new AbortController().signal };
    const file =
      local &&
      (await openAsset(request).catch((error) =>
        error instanceof ScenewrightError ? undefined : Promise.reject(error),
      ));
    if (!file) {
      skipped.push(address.split("/").at(-1) ?? address);
      continue;
    }
    const inside = relative(projectFolder, file.path);
    const src = inside.split(sep)[0] === ".." || isAbsolute(inside) ? file.path : inside.split(sep).join("/");
    if (isPicture({ ...file.asset, src })) pictures.set(address, { ...file.asset, src });
  }
  if (skipped.length > 0)
    notices.push(
      `Skipped images that are remote, missing, unreadable or beyond the first ${MAX_OPENED}: ${quoteList(skipped)}.`,
    );
  return pictures;
}

/** Only a photo may be cropped: a diagram or a screenshot is shown whole. */
export function pictureScenes({ src }: ProjectAsset, heading: string, alt = "", sentence?: string): SceneCandidate[] {
  const photo = /\.(jpe?g|webp|avif)$/i.test(src);
  const title = fitLabel(heading, 60) ?? fitLabel(alt, 60);
  return [
    SCREEN.test(`${alt} ${src.split("/").at(-1)}`) && scene("screenshot", { src, title, subtitle: sentence }),
    photo && scene("image-text", { src, title, text: sentence }),
    !photo && title !== undefined && scene("screenshot", { src, title, subtitle: sentence, frame: "none" }),
    scene("image", photo ? { src, motion: "zoom-in" } : { src, fit: "contain" }),
  ];
}

/** Spreads up to three of the project's photos that the document does not use evenly among the proposals. */
export function withPhotos(
  proposals: SceneProposal[],
  assets: ProjectAsset[],
  projectFolder: string,
  named: DocumentPictures = new Map(),
): SceneProposal[] {
  const used = new Set(Array.from(named.values(), ({ src }) => resolve(projectFolder, src)));
  const photos = assets
    .filter((asset) => isPicture(asset) && asset.width >= 640 && !/\.(svg|gif)$/i.test(asset.src))
    .filter(({ src }) => !used.has(resolve(projectFolder, src)))
    .slice(0, Math.min(3, Math.ceil(proposals.length / 2) + 1));
  const positions = photos.map((_, index) => Math.floor((index * (proposals.length - 1)) / photos.length));
  return proposals.flatMap((proposal, at) => [
    proposal,
    ...photos.flatMap(({ src, width, height }, index) => {
      const props = width >= height ? { src, motion: index % 2 ? "pan-right" : "zoom-in" } : { src, fit: "contain" };
      return positions[index] === at
        ? [{ candidates: [scene("image", props)], weight: 0.25 - index * 0.05, part: proposal.part }]
        : [];
    }),
  ]);
}
