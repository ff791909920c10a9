import { fail, messageOf, ScenewrightError } from "../../core/errors/problem.ts";
import { suggest } from "../../core/errors/suggest.ts";
import { registrationScript } from "../../core/protocol/scene-script.ts";
import { EXPORT_HINT, type HostFile, type HostScene, type ResolveHost } from "../../core/resolve/host.ts";
import { hashText } from "../../page/util/hash.ts";
import { bank, scenes } from "./built/bank.js";
import { StageError, type StageFrame } from "./stage-frame.ts";

export interface FetchedFile extends HostFile {
  dataUrl: string;
}

/**
 * The resolver's host in a browser. It offers the bank's scenes, which answer from inside `stage`, and fetches images
 * and fonts. Anything else needs ffmpeg or a compiler, so the user is told to export the video.
 */
export function createBrowserHost(stage: StageFrame): ResolveHost<FetchedFile> {
  return {
    bank,
    findScene: (type, place) => loadBankScene(type, place, stage),
    openAsset: fetchAsset,
    concurrent: true,
  };
}

async function loadBankScene(type: string, place: string, stage: StageFrame): Promise<HostScene<FetchedFile>> {
  const load = Object.hasOwn(scenes, type) ? scenes[type] : undefined;
  if (!load) {
    const hint = `${suggest(type, Object.keys(scenes))} For a custom scene: ${EXPORT_HINT}`;
    fail("unknown-scene", place, `the bank has no scene "${type}".`, hint);
  }
  const { script, role } = (await load()).default;
  const { code } = script;
  await stage.call("install", { [code]: registrationScript(script) });
  return {
    script,
    files: [],
    describe: async () => ({ role }),
    // A bank scene declares the kind of each of its files, so a string with no kind is only text.
    check: (props, at) =>
      stage.call("check", { code, type, props, at }).then((found) => found.filter(({ kind }) => kind), rethrowProblems),
    time: (props, context) => stage.call("time", { code, props, context }).catch(rethrowProblems),
  };
}

/** The resolver collects the problems of a `ScenewrightError`, and stops at any other error. */
function rethrowProblems(error: unknown): never {
  throw error instanceof StageError ? new ScenewrightError(error.problems) : error;
}

/** A relative `src` is resolved against the address of the page. */
const fetchAsset: ResolveHost<FetchedFile>["openAsset"] = async ({ src, kind, place }) => {
  if (kind !== "image" && kind !== "font")
    fail("needs-export", place, `${kind} files cannot be prepared in a browser.`, EXPORT_HINT);
  try {
    const dataUrl = await fetchDataUrl(src);
    const image = new Image();
    if (kind === "image") await Object.assign(image, { src: dataUrl }).decode();
    const asset = { id: hashText(dataUrl), kind, width: image.naturalWidth, height: image.naturalHeight, seconds: 0 };
    return { asset, dataUrl };
  } catch (error) {
    const message = `${src} did not load: ${messageOf(error)}`;
    return fail("asset-missing", place, message, "Give a URL that this page may fetch.");
  }
};

async function fetchDataUrl(src: string): Promise<string> {
  const response = await fetch(src);
  if (!response.ok) throw new Error(`the server answered ${response.status}`);
  const reader = new FileReader();
  reader.readAsDataURL(await response.blob());
  await new Promise((resolve) => reader.addEventListener("loadend", resolve));
  return String(reader.result);
}
