import { realpath } from "node:fs/promises";
import { basename, join } from "node:path";
import { suggest } from "../../../core/errors/suggest.ts";
import { LIMITS } from "../../../core/limits.ts";
import { type HtmlSettings, scriptMarker } from "../../../core/model/html-scene.ts";
import { HTML_MODULE } from "../../../core/protocol/scene-script.ts";
import { type AssetFile, assetKindOf } from "../../../media/assets/asset-file.ts";
import { readText } from "../../../platform/files/read-text.ts";
import { readComposition, timedTreeOf } from "./composition.ts";
import { filesUnder, packageFiles, readSettings } from "./folder.ts";
import { attributeOf, elementsOf, fileNameIn, type HtmlElementNode, type HtmlFile, refuseElement } from "./markup.ts";
import { isMediaElement, naturalLengthOf, openMarkupMedia, openScriptMedia } from "./media.ts";
import { precompile } from "./placeholders.ts";
import { type CompiledScript, compileScript, type ScriptScope } from "./scripts.ts";

interface CompiledHtml {
  settings: HtmlSettings;
  /** A CommonJS module, like a compiled React scene. */
  source: string;
  /** The source maps of its scripts, by their names in stack traces. */
  maps: Record<string, string>;
  /** The paths of the files in its folder, by name. `packages` has those of the files that it imports from packages. */
  files: Map<string, string>;
  packages: Map<string, string>;
  /** The footage and sound that it plays, by name. */
  media: Map<string, AssetFile>;
}

const UNSUPPORTED_TAG_HINTS: Record<string, string> = {
  iframe: "Write its markup here.",
  embed: "Use <img>, or write its markup here.",
  object: "Use <img>, or write its markup here.",
};
/** Before a render, only a scene whose code names `Audio` or `Video` is run to find its sounds. */
const PLAYS_SOUND = "// Plays Audio.";
const REMOTE = /^\s*(https?:)?\/\//i;

/** Compiles the HTML scene in a folder. With `restricted`, nothing outside that folder is read. */
export async function compileHtml(
  given: string,
  restricted: boolean,
  signal = new AbortController().signal,
): Promise<CompiledHtml> {
  const folder = await realpath(given);
  const declared = await readSettings(folder);
  const files = await filesUnder(folder, LIMITS.sceneFiles);
  const path = join(folder, "index.html");
  const html = { path, text: (await readText(path, LIMITS.sceneCodeBytes)).replace(/\r\n?/g, "\n") };
  const scope: ScriptScope = { folder, restricted, texts: new Map([[path, html.text]]) };
  const elements = elementsOf(html.text);
  for (const element of elements) checkElement(html, element, files);
  const sceneFolder = { folder: given, files, signal };
  const markupMedia = await openMarkupMedia(html, elements, sceneFolder);
  const tree = timedTreeOf(elements, (element) => naturalLengthOf(element, markupMedia));
  const composition = readComposition(html, elements, tree);
  const settings = {
    ...declared,
    duration: declared.duration ?? composition?.duration,
    handlebars: declared.handlebars ?? (!composition || Object.keys(declared.slots).length > 0),
  };

  const inPlace: CompiledScript[] = [];
  const deferred: CompiledScript[] = [];
  let template = "";
  let copiedUpTo = 0;
  for (const element of elements) {
    const type = attributeOf(element, "type")?.trim().toLowerCase() ?? "";
    if (element.tagName !== "script" || !/^(|module|(text|application)\/javascript)$/.test(type)) continue;
    const script = await scriptOf(html, element, { scope, files, settings, module: type === "module" });
    const isDeferred =
      attributeOf(element, "defer") !== undefined && attributeOf(element, "src") !== undefined && type !== "module";
    const { startOffset = 0, endOffset = 0 } = element.sourceCodeLocation ?? {};
    // Keep the script's line breaks, so that errors further down have the right line numbers.
    const lines = html.text.slice(startOffset, endOffset).replace(/[^\n]/g, "");
    template += html.text.slice(copiedUpTo, startOffset) + (isDeferred ? "" : scriptMarker(inPlace.length)) + lines;
    copiedUpTo = endOffset;
    (isDeferred ? deferred : inPlace).push(script);
  }
  template += html.text.slice(copiedUpTo);

  const scripts = [...inPlace, ...deferred].map(({ element }) => element);
  const scriptMedia = await openScriptMedia(scripts, sceneFolder);
  const maySound =
    scriptMedia.size > 0 ||
    scripts.some((text) => /\.muted\b/.test(text)) ||
    elements.some((element) => isMediaElement(element) && attributeOf(element, "muted") === undefined);

  const data = {
    settings,
    composition,
    scripts: inPlace.map(({ element }) => element),
    deferred: deferred.map(({ element }) => element),
    images: [...files.keys()].filter((name) => assetKindOf(name) === "image" || /\.apng$/i.test(name)),
  };
  const markup = settings.handlebars ? precompile(html, template, settings.slots) : JSON.stringify(template);
  const source = `module.exports = { default: require("${HTML_MODULE}").htmlScene({ ...JSON.parse(${JSON.stringify(JSON.stringify(data))}), markup: ${markup} }) };${maySound ? PLAYS_SOUND : ""}`;
  const maps = Object.fromEntries([...inPlace, ...deferred].map(({ name, map }) => [name, map]));
  return {
    settings,
    source,
    maps,
    files,
    packages: packageFiles(scope.texts.keys()),
    media: new Map([...scriptMedia, ...markupMedia]),
  };
}

/** A script that is named by its address on a CDN is read from the file of that name in the scene's folder. */
function scriptFileName(src: string): string {
  return REMOTE.test(src) ? basename(fileNameIn(src)) : fileNameIn(src);
}

function checkElement(html: HtmlFile, element: HtmlElementNode, files: Map<string, string>): void {
  const { tagName } = element;
  if (Object.hasOwn(UNSUPPORTED_TAG_HINTS, tagName))
    refuseElement(html, element, `an HTML scene cannot hold <${tagName}>.`, UNSUPPORTED_TAG_HINTS[tagName] ?? "");
  if (attributeOf(element, "data-composition-src") !== undefined)
    refuseElement(html, element, "a composition cannot be loaded from another file.", "Write its markup here.");
  const address =
    attributeOf(element, tagName === "link" && attributeOf(element, "rel") === "stylesheet" ? "href" : "src") ?? "";
  if (REMOTE.test(address) && !(tagName === "script" && files.has(scriptFileName(address))))
    refuseElement(
      html,
      element,
      `a scene has no network, so it cannot load ${address}.`,
      "Save the file in the scene's folder, and name it here. Images can also come through a slot.",
    );
}

async function scriptOf(
  html: HtmlFile,
  element: HtmlElementNode,
  {
    scope,
    files,
    settings,
    module,
  }: { scope: ScriptScope; files: Map<string, string>; settings: HtmlSettings; module: boolean },
): Promise<CompiledScript> {
  const src = attributeOf(element, "src");
  if (src !== undefined) {
    const name = scriptFileName(src);
    const path =
      files.get(name) ??
      refuseElement(
        html,
        element,
        `the scene's folder has no file "${src}".`,
        `Put it there. ${suggest(name, [...files.keys()])}`,
      );
    scope.texts.set(path, await readText(path, LIMITS.libraryBytes));
    return compileScript(scope, path, scope.texts.get(path) ?? "", module);
  }
  const { startTag, endTag, endOffset } = element.sourceCodeLocation ?? {};
  const code = html.text.slice(startTag?.endOffset, endTag?.startOffset ?? endOffset);
  const slot =
    settings.handlebars &&
    Array.from(code.matchAll(/\{\{\s*([\w-]+)\s*\}\}/g), ([, name = ""]) => name).find((name) =>
      Object.hasOwn(settings.slots, name),
    );
  if (slot)
    refuseElement(
      html,
      element,
      `{{${slot}}} is not filled in a script, where a value would become code.`,
      `Read scenewright.props.${slot}.`,
    );
  return compileScript(scope, html.path, html.text.slice(0, startTag?.endOffset).replace(/[^\n]/g, " ") + code, module);
}
