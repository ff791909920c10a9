import { readdir, stat } from "node:fs/promises";
import { join, parse } from "node:path";
import sharp from "sharp";
import { fail } from "../../core/errors/problem.ts";
import { assetKindOf } from "../../media/assets/asset-file.ts";
import { digest } from "../../platform/files/digest.ts";
import { writeAtomic } from "../../platform/files/write-atomic.ts";
import type { Task } from "../../platform/process/task.ts";
import { generateImage } from "../../providers/ai/generate-image.ts";
import { renderPrompt } from "../../providers/ai/prompts.ts";
import { type Story, type StoryLine, storyFolderName, storyPath } from "./story-file.ts";

/** Stops a long script from running up a bill by accident. */
const MAX_IMAGES = 60;

export interface StoryImageOptions {
  /** The manifest's path. */
  video: string;
  size: string;
  /** If false, only the images that were generated earlier are used. */
  canGenerate: boolean;
  /** Updated after each image, so that an error can say what has been paid for. */
  imageCounts: { generated: number; reused: number };
}

export function wantsPicture({ image, picture }: StoryLine): boolean {
  return image === undefined && picture !== "none";
}

/** An image model remembers nothing, so the art direction and each character are described in the same words every time. */
function imagePrompt({ artDirection = "", cast = [] }: Story, line: StoryLine): string {
  const present = cast.filter(({ name }) => line.cast?.includes(name) ?? line.picture?.includes(name));
  return renderPrompt("story-image", {
    artDirection,
    picture: line.picture ?? line.direction ?? line.narration,
    cast: present.map(({ name, description }) => `${name}: ${description}`).join("\n"),
  }).replace(/\n{3,}/g, "\n\n");
}

/**
 * The saved image with this name and any extension. If there are several, the newest is the one that a person put
 * there.
 */
async function findSavedImage(folder: string, stem: string): Promise<string | undefined> {
  const names = (await readdir(folder)).filter((name) => parse(name).name === stem && assetKindOf(name) === "image");
  const dated = await Promise.all(names.map(async (name) => ({ name, at: (await stat(join(folder, name))).mtimeMs })));
  return dated.sort((request, other) => other.at - request.at)[0]?.name;
}

/**
 * Generates each line's image, and returns the paths for the manifest. A file is named after its prompt and not its
 * position, so moving a line costs nothing. Each image is saved before the next is paid for.
 */
export async function generateStoryImages(
  story: Story,
  { video, size, canGenerate, imageCounts }: StoryImageOptions,
  task: Task,
): Promise<(string | undefined)[]> {
  const folder = join(parse(video).dir, storyFolderName(video));
  const requests = story.beats.map((line) => {
    const text = imagePrompt(story, line);
    const words =
      (line.picture ?? line.narration)
        .toLowerCase()
        .normalize("NFD")
        .replace(/\p{M}/gu, "")
        .match(/[a-z\d]{1,12}/g) ?? [];
    return wantsPicture(line)
      ? { text, stem: [...words.slice(0, 5), digest([text, size]).slice(0, 10)].join("-") }
      : undefined;
  });
  const saved = await Promise.all(requests.map((request) => request && findSavedImage(folder, request.stem)));
  const missing = requests.filter((request, index) => request && !saved[index]).length;
  if (canGenerate) assertImageCount(missing, storyPath(video));

  const sources: (string | undefined)[] = [];
  for (const [index, request] of requests.entries()) {
    let name = request && (await findSavedImage(folder, request.stem));
    if (name) imageCounts.reused++;
    else if (request && canGenerate) {
      task.progress({
        fraction: imageCounts.generated / missing,
        message: `Drawing image ${imageCounts.generated + 1} of ${missing}`,
      });
      const place = `${storyPath(video)}: beats[${index}].picture`;
      const bytes = await generateImage({ prompt: request.text, size, place }, task.signal);
      name = `${request.stem}.${await detectExtension(bytes, place)}`;
      await writeAtomic(join(folder, name), bytes);
      imageCounts.generated++;
    }
    sources.push(name && `${storyFolderName(video)}/${name}`);
  }
  return sources;
}

export function assertImageCount(count: number, place: string): void {
  if (count <= MAX_IMAGES) return;
  fail(
    "too-large",
    place,
    `it needs ${count} images, and one call draws at most ${MAX_IMAGES}.`,
    'Shorten the script, set "picture" to "none" on some beats, or set images to false (--no-images).',
  );
}

/** Decodes the whole image to be sure of it, because a broken file that was saved would never be generated again. */
async function detectExtension(bytes: Buffer, place: string): Promise<string> {
  try {
    await sharp(bytes).stats();
    return (await sharp(bytes).metadata()).format.replace("jpeg", "jpg").replace("heif", "avif");
  } catch {
    return fail("model-failed", place, "what the server sent is not a whole image.", "Try again.");
  }
}
