import { existsSync } from "node:fs";
import { join, parse } from "node:path";
import { z } from "zod";
import { attempt, failOnAny, formatPath, type Problem } from "../../core/errors/problem.ts";
import { suggest } from "../../core/errors/suggest.ts";
import { LIMITS } from "../../core/limits.ts";
import { manifestSchema } from "../../core/model/schema.ts";
import { validate } from "../../core/model/validate.ts";
import { parseJson, readText } from "../../platform/files/read-text.ts";
import { writeAtomic } from "../../platform/files/write-atomic.ts";

export const MAX_STORY_LINES = 200;

const words = z.string().min(1);

const storyLineSchema = z.strictObject({
  narration: z
    .string()
    .max(LIMITS.narrationCharacters)
    .regex(/[\p{L}\p{N}]/u, "Write the words to speak, or remove the beat."),
  /** What the script's author asked to see. The model uses it to describe the picture. */
  direction: words.optional(),
  /** What a generated image shows, and which of the cast are in it. */
  picture: words.max(4000).optional(),
  cast: z.array(words).optional(),
  /** The user's own image or clip, relative to the manifest's folder. */
  image: words.optional(),
  // The remaining keys guide the scene of a line that has no image.
  onScreen: words.optional(),
  heading: words.optional(),
  emphasis: words.optional(),
  items: z.array(words).optional(),
  number: z.int().min(0).max(999).optional(),
  /** Set if the line is a quotation: who said it, or empty if nobody is credited. */
  quoting: z.string().optional(),
});

const storySchema = z.strictObject({
  version: z.literal(1).describe("This release reads version 1. A higher one needs a newer release."),
  title: words.max(300).optional(),
  locale: manifestSchema.shape.locale,
  artDirection: words.max(4000).optional(),
  cast: z.array(z.strictObject({ name: words, description: words.max(2000) })).optional(),
  beats: z.array(storyLineSchema).min(1).max(MAX_STORY_LINES),
  /** Digests of the inputs. While they stay the same, this file is used as it stands. */
  madeFrom: z
    .strictObject({ script: words.optional(), topic: words.optional(), assets: z.array(words).optional() })
    .optional(),
});

export type Story = z.infer<typeof storySchema>;
/** A sentence or so of narration, which gets one scene. story.json and the tools' results call these "beats". */
export type StoryLine = z.infer<typeof storyLineSchema>;

/** The folder beside a manifest that holds its story.json and images. Each video in a project has its own. */
export function storyFolderName(video: string): string {
  const { name } = parse(video);
  return name === "video" ? "story" : `${name}-story`;
}

export function storyPath(video: string): string {
  return join(parse(video).dir, storyFolderName(video), "story.json");
}

export async function readStory(path: string): Promise<Story | undefined> {
  if (!existsSync(path)) return undefined;
  const json = parseJson(await readText(path, LIMITS.manifestBytes), path);
  const problems: Problem[] = [];
  const story = attempt(problems, () => validate(storySchema, json));
  const names = story?.cast?.map(({ name }) => name) ?? [];
  for (const [index, { cast = [] }] of story?.beats.entries() ?? []) {
    for (const name of cast.filter((one) => !names.includes(one))) {
      const at = formatPath(["beats", index, "cast"]);
      const message = `"${name}" is not in the story's cast.`;
      problems.push({ code: "unknown-value", path: at, message, hint: suggest(name, names) });
    }
  }
  failOnAny(problems.map((problem) => ({ ...problem, path: `${path}: ${problem.path}` })));
  return story;
}

export async function saveStory(path: string, { version, madeFrom, beats, ...head }: Story): Promise<void> {
  await writeAtomic(path, `${JSON.stringify({ version, ...head, beats, madeFrom }, null, 2)}\n`);
}
