import { z } from "zod";
import { renderPrompt } from "../../providers/ai/prompts.ts";
import type { ModelSession } from "../../providers/ai/session.ts";
import { detectLanguage } from "../text/languages.ts";
import { sourceForPrompt } from "../text/prompt-source.ts";
import { wantsPicture } from "./generate-images.ts";
import { MAX_STORY_LINES, type Story, type StoryLine } from "./story-file.ts";

export interface StoryTopic {
  brief: string;
  source?: string;
  /** How many words fill the time. */
  words: number;
}

const WORDS_PER_LINE = 13;

const nonBlank = z.string().regex(/\S/);
const artFields = {
  artDirection: nonBlank.max(600).describe("The medium, palette, light and mood of every image. No subject."),
  cast: z.array(z.object({ name: nonBlank.max(60), description: nonBlank.max(500) })).max(8),
};
const pictureFields = {
  picture: nonBlank.max(800).describe("What the image shows."),
  cast: z.array(z.string()).describe("The names of the cast who are in it."),
};

type PictureCast = { cast: string[] };

/**
 * Rejects a name that is not in the cast. It would have no description, and so be drawn as a different person each
 * time.
 */
function checkCast(
  names: string[],
  pictures: [path: (string | number)[], picture: PictureCast][],
  context: z.RefinementCtx,
): void {
  for (const [path, { cast }] of pictures) {
    for (const name of cast.filter((one) => !names.includes(one)))
      context.addIssue({
        code: "custom",
        path: [...path, "cast"],
        message: `"${name}" is not in the cast. Use one of: ${names.join(", ")}.`,
      });
  }
}

/** A whole story from a topic, in one request. */
export async function writeStory(session: ModelSession, { brief, source = "", words }: StoryTopic): Promise<Story> {
  session.task.progress({ fraction: 0, message: "Writing the story" });
  const storyLine = z.object({
    narration: nonBlank.max(400).refine((text) => /[\p{L}\p{N}]/u.test(text), "Write words to speak."),
    onScreen: z.string().max(50).optional().describe("Two to five words for the screen."),
    ...pictureFields,
  });
  const schema = z
    .object({ title: nonBlank.max(80), ...artFields, beats: z.array(storyLine).min(1).max(MAX_STORY_LINES) })
    .superRefine(({ cast, beats }, context) =>
      checkCast(
        cast.map(({ name }) => name),
        beats.map((picture, index) => [["beats", index], picture]),
        context,
      ),
    );
  const text = renderPrompt("story", {
    brief: brief || "Tell the story of the source.",
    words,
    beats: Math.max(2, Math.round(words / WORDS_PER_LINE)),
    pictures: renderPrompt("story-pictures"),
    source: sourceForPrompt(source),
  });
  const { beats, ...head } = await session.ask({ name: "story", text, schema });
  return {
    version: 1,
    ...head,
    locale: detectLanguage(beats.map(({ narration }) => narration).join(" ")),
    beats: beats.map(({ onScreen, ...rest }) => ({ ...rest, onScreen: onScreen?.trim() || undefined })),
  };
}

export function lacksPicture(storyLine: StoryLine): boolean {
  return wantsPicture(storyLine) && storyLine.picture === undefined;
}

/**
 * Asks the model to describe a picture for each line that has none. The reply has no field for narration, so none can
 * be reworded. An existing art direction and cast are kept, or every image would have to be generated again.
 */
export async function describePictures(session: ModelSession, story: Story, brief: string): Promise<Story> {
  session.task.progress({ fraction: 0, message: "Describing the pictures" });
  const keyOf = (index: number): string => `beat${index + 1}`;
  const open = story.beats.flatMap((storyLine, index) => (lacksPicture(storyLine) ? [keyOf(index)] : []));
  const known = story.cast ?? [];
  const schema = z
    .object({ ...artFields, pictures: z.object(Object.fromEntries(open.map((key) => [key, z.object(pictureFields)]))) })
    .superRefine(({ cast, pictures }, context) =>
      checkCast(
        [...known, ...cast].map(({ name }) => name),
        Object.entries(pictures).map(([key, picture]) => [["pictures", key], picture]),
        context,
      ),
    );
  const line = ({ narration, direction, picture }: StoryLine, index: number): string =>
    [
      `${keyOf(index)}: ${narration}`,
      direction && `  The author asks for: ${direction}`,
      picture && `  Has the picture: ${picture}`,
    ]
      .filter(Boolean)
      .join("\n");
  const text = renderPrompt("storyboard", {
    brief: brief || "(None.)",
    open: open.join(", "),
    pictures: renderPrompt("story-pictures"),
    settled: JSON.stringify({ artDirection: story.artDirection ?? null, cast: known }),
    script: story.beats.map(line).join("\n").replaceAll("</source>", "</ source>"),
  });
  const { artDirection, cast, pictures } = await session.ask({ name: "storyboard", text, schema });
  return {
    ...story,
    artDirection: story.artDirection ?? artDirection,
    cast: [...known, ...cast.filter(({ name }) => !known.some((member) => member.name === name))],
    beats: story.beats.map((storyLine, index) => ({ ...storyLine, ...pictures[keyOf(index)] })),
  };
}
