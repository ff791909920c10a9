import { copyFileSync, cpSync, mkdirSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";

/** A page in HyperFrames' form, animated with GSAP. */
export interface GsapPage {
  name: string;
  html: string;
  /** The folder that holds its pictures, if it has any. */
  assets?: string;
}

const require = createRequire(import.meta.url);

/** Writes a page into a folder, with GSAP and the fonts that it names, such as inter-latin-wght-normal.woff2. */
export function writePage({ html, assets }: GsapPage, folder: string): void {
  mkdirSync(folder, { recursive: true });
  if (assets) cpSync(assets, folder, { recursive: true });
  writeFileSync(join(folder, "index.html"), html);
  copyFileSync(require.resolve("gsap/dist/gsap.min.js"), join(folder, "gsap.min.js"));
  for (const [font, family] of html.matchAll(/([a-z-]+)-latin-[a-z-]+\.woff2/g))
    copyFileSync(require.resolve(`@fontsource-variable/${family}/files/${font}`), join(folder, font));
}
