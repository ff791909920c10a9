import { mkdirSync } from "node:fs";
import { dirname, join } from "node:path";
import { PACKAGE_ROOT } from "../src/platform/files/locations.ts";
import { resolveVideo } from "../src/project/resolve/resolve-video.ts";
import { catalog, PICTURE_SIZE, picturePath } from "../src/render/scenes/catalog.ts";
import { openPreviewBackground, renderPreview } from "../src/render/stills/preview.ts";
import { sampleProject } from "./sample-project.ts";

const task = { signal: new AbortController().signal, progress: () => undefined };
const STYLE_SAMPLE = "bar-chart";

export function stylePicture(name: string): string {
  return `docs/images/styles/${name}.jpg`;
}

/** Draws the catalogue's picture of each scene and style that `wanted` picks by its path. The styles take turns. */
export async function drawPictures(wanted: (path: string) => boolean): Promise<void> {
  const { scenes, styles } = catalog();
  const names = Object.keys(styles);
  const pictures = [
    ...scenes.map((scene, index) => ({
      scene,
      style: names[(index * 3) % names.length],
      path: picturePath(scene.type),
    })),
    ...names.map((style) => ({
      scene: scenes.find(({ type }) => type === STYLE_SAMPLE),
      style,
      path: join(PACKAGE_ROOT, stylePicture(style)),
    })),
  ].filter(({ path }) => wanted(path));
  const folder = pictures.length > 0 ? await sampleProject() : "";

  for (const { scene, style, path } of pictures) {
    const entry = { id: "shown", type: scene?.type, props: scene?.example };
    const manifest = { version: 1, format: "x", style, [scene?.role === "overlay" ? "overlays" : "scenes"]: [entry] };
    const video = await resolveVideo(manifest, folder, task);
    const ground = await openPreviewBackground("photo.jpg", video.config, folder, task);
    const picture = await renderPreview(
      video,
      [{ frame: video.posterFrames.get("shown") ?? 0, label: "" }],
      ground,
      "layers",
      task,
    );
    mkdirSync(dirname(path), { recursive: true });
    await picture.resize(PICTURE_SIZE).jpeg({ quality: 78, chromaSubsampling: "4:4:4", mozjpeg: true }).toFile(path);
    console.log(path);
  }
}
