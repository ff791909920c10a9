import { isObject, type JsonObject } from "../../core/json.ts";
import type { Style } from "../../core/model/style.ts";
import { fillTemplate, variablesOf } from "../../core/model/template.ts";
import { validate } from "../../core/model/validate.ts";
import { valuesSchema } from "../../core/model/variables.ts";
import type { FontFaceSource, PlayerBundle } from "../../core/protocol/player-bundle.ts";
import { buildPlayerBundle } from "../../core/resolve/build-bundle.ts";
import { resolveFilled, resolveManifest } from "../../core/resolve/resolve-manifest.ts";
import { createBrowserHost } from "./browser-host.ts";
import { fonts } from "./built/bank.js";
import type { StageFrame } from "./stage-frame.ts";

/** Resolves a manifest of bank scenes in the browser. If it is a template, `vars` fills it. */
export async function bundleFromManifest(input: unknown, vars: JsonObject, stage: StageFrame): Promise<PlayerBundle> {
  const host = createBrowserHost(stage);
  const variables = variablesOf(input);
  const video =
    variables && isObject(input)
      ? await resolveFilled(fillTemplate(input, variables, validate(valuesSchema(variables), vars, ["vars"])), host)
      : await resolveManifest(input, host);
  return {
    ...buildPlayerBundle(video),
    faces: await loadFontFaces(video.config.style),
    files: Object.fromEntries(Array.from(video.files, ([id, { dataUrl }]) => [`/asset/${id}`, dataUrl])),
  };
}

/** Loads the bundled fonts that the style uses, and Inter, which is the fallback of every font. */
async function loadFontFaces(style: Style): Promise<FontFaceSource[]> {
  const families = new Set(["Inter", ...Object.values(style.fonts).map(({ family }) => family)]);
  const faces = await Promise.all([...families].map(async (family) => (await fonts[family]?.())?.default ?? []));
  return faces.flat();
}
