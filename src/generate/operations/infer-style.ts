import { dirname } from "node:path";
import { collect, fail, type Problem } from "../../core/errors/problem.ts";
import { workingFolder } from "../../platform/files/locations.ts";
import type { Task } from "../../platform/process/task.ts";
import type { ChatModel } from "../../providers/ai/model.ts";
import type { ModelSession, ModelUsage } from "../../providers/ai/session.ts";
import { inferWithPreferences } from "../preferences/apply.ts";
import { NO_PREFERENCES, readPreferences } from "../preferences/preferences.ts";
import type { ImagePalette } from "../style/image-palette.ts";
import type { StyleInference } from "../style/infer.ts";

// Inferring from known words must be quick, so images and the model are imported only where they are used.

interface InferStyleOptions {
  description?: string;
  image?: string;
  base?: string;
  /** A manifest, to use its project's preferences too. */
  video?: string;
  /** Use the user's preferences. */
  profile: boolean;
}

type InferredStyle = StyleInference & { profile: string[]; usage?: ModelUsage };

/** Infers a style by rules. If there is a model, it is asked only about the words that the rules do not know. */
export async function inferUserStyle(
  { description, image, base, video, profile }: InferStyleOptions,
  task: Task,
  model: ChatModel | undefined,
): Promise<InferredStyle> {
  if (description === undefined && image === undefined && base === undefined) {
    fail("missing", "description", "there is nothing to infer from.", 'Give words, such as "calm, navy", or an image.');
  }
  const project =
    video === undefined ? undefined : dirname((await import("../../project/store/video-file.ts")).videoPath(video));
  const preferences = profile ? await readPreferences(project) : NO_PREFERENCES;
  const picture = image === undefined ? undefined : await readImage(image, task.signal);
  const infer = (words: string): InferredStyle =>
    inferWithPreferences({ description: words, base, image: picture?.palette }, preferences);

  let inferred = infer(description ?? "");
  if (inferred.unknown.length > 0) {
    const session = await (await import("../../providers/ai/open-session.ts")).openModelSession(model, task);
    if (session) inferred = await explainUnknownWords(description ?? "", inferred, infer, session);
  }
  return { ...inferred, style: { ...inferred.style, ...(picture?.palette.isLogo && { logo: picture.src }) } };
}

/** The `src` returned works from any folder. A URL stays a URL, because its download lasts only as long as the cache. */
async function readImage(src: string, signal: AbortSignal): Promise<{ palette: ImagePalette; src: string }> {
  const [{ openAsset }, { isRemote }, { readImagePalette }] = await Promise.all([
    import("../../media/assets/asset-file.ts"),
    import("../../media/assets/download.ts"),
    import("../style/image-palette.ts"),
  ]);
  const { path } = await openAsset({ src, kind: "image", folder: workingFolder(), place: "image", signal });
  return { palette: await readImagePalette(path, "image"), src: isRemote(src) ? src : path };
}

/**
 * Infers again, with the model's meanings added after the user's own words, which therefore win.
 * If the model fails, the first result is returned with a notice.
 */
async function explainUnknownWords(
  description: string,
  first: InferredStyle,
  infer: (words: string) => InferredStyle,
  session: ModelSession,
): Promise<InferredStyle> {
  const { explainWords } = await import("../style/explain-words.ts");
  const problems: Problem[] = [];
  const meanings = await explainWords(session, description, first.unknown).catch((error) => collect(problems, error));
  session.task.signal.throwIfAborted();
  if (!meanings) {
    const notice = `The model could not explain the unknown words: ${problems[0]?.message}`;
    return { ...first, usage: session.usage, notices: [...first.notices, notice] };
  }

  const splitWords = (text: string): string[] => text.toLowerCase().split(/[\s-]+/);
  const explained = meanings.flatMap(({ words }) => splitWords(words));
  const second = infer([description, ...meanings.map(({ meaning }) => meaning)].join(". "));
  return {
    ...second,
    used: [
      ...meanings.map(({ words, meaning }) => ({ words, effect: `read by the model as "${meaning}"` })),
      ...second.used,
    ],
    unknown: first.unknown.filter((word) => !splitWords(word).every((part) => explained.includes(part))),
    usage: session.usage,
  };
}
