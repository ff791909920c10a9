import { isDeepStrictEqual } from "node:util";
import type { JsonObject } from "../src/core/json.ts";
import { random } from "../src/page/api/random.ts";
import { bankScene } from "../src/render/scenes/bank.ts";
import { catalog } from "../src/render/scenes/catalog.ts";
import { failUnknownScene } from "../src/render/scenes/search.ts";
import { CONTENTS, hardProps } from "./hard-content.ts";

interface StressCase {
  name: string;
  manifest: JsonObject;
}

/** Bank scenes lay out on the artboard, so half the size has the same layout for a quarter of the pixels. */
export const STRESS_FORMATS = {
  youtube: { width: 960, height: 540 },
  short: { width: 540, height: 960 },
  square: { width: 540, height: 540 },
};

/** Each format and content for one scene, with the styles and the scene's own choices rotating by `seed`. */
export function stressCases(type: string, seed = 0): StressCase[] {
  const { scenes, styles } = catalog();
  const { role, example } = scenes.find((scene) => scene.type === type) ?? failUnknownScene(type, "");
  const schema = bankScene(type).definition.props;
  const names = Object.keys(styles);
  let turn = Math.floor(random(`${seed} ${type}`) * names.length);
  return Object.entries(STRESS_FORMATS).flatMap(([formatName, format]) =>
    CONTENTS.flatMap((content) => {
      const key = `${seed} ${type} ${formatName} ${content}`;
      const props = hardProps(schema, example, content, key);
      const style = names[turn++ % names.length];
      // A scene with no numbers has no hard numbers.
      if (content !== "example" && isDeepStrictEqual(props, hardProps(schema, example, "unchanged", key))) return [];
      const list = role === "overlay" || (role === "both" && random(key) < 0.3) ? "overlays" : "scenes";
      return [
        {
          name: `${type} ${formatName} ${content} ${style} in ${list}`,
          manifest: { version: 1, format, style: { base: style, logo: "logo.svg" }, [list]: [{ type, props }] },
        },
      ];
    }),
  );
}

/** Long enough for two lines in most looks. */
export const CAPTION_FILE = {
  name: "captions.srt",
  text: "1\n00:00:00,000 --> 00:00:03,000\nWhatever happens underneath, everything remains perfectly readable\n",
};

/** The same case with the captions of `CAPTION_FILE`. */
export function withCaptionsAt({ name, manifest }: StressCase, position: string): StressCase {
  const looks = Object.keys(catalog().captions);
  const look = looks[Math.floor(random(name) * looks.length)];
  return {
    name: `${name} under ${look}`,
    manifest: { ...manifest, captions: { src: CAPTION_FILE.name, look, position } },
  };
}
