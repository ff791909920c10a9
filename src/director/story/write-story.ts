import { z } from "zod";
import { prompt } from "../../ai/prompts.ts";
import type { Session } from "../../ai/session.ts";
import { LIMITS } from "../../manifest/limits.ts";
import { wantsPicture } from "./draw-pictures.ts";
import { languageOf } from "./languages.ts";
import { MOST_BEATS, type Story, type StoryBeat } from "./story-file.ts";

export interface Topic {
  brief: string;
  source?: string;
  /** How many words fill the time. */
  words: number;
}

const WORDS_A_BEAT = 13;

const said = z.string().regex(/\S/);
const lookFields = {
  artDirection: said.max(600).describe("The medium, palette, light and mood of every image. No subject."),
  cast: z.array(z.object({ name: said.max(60), description: said.max(500) })).max(8),
};
const shotFields = {
  picture: said.max(800).describe("What the image shows."),
  cast: z.array(z.string()).describe("The names of the cast who are in it."),
};

type Shot = { cast: string[] };

/** A name that is not in the cast would be drawn with no description, and so as somebody else each time. */
function checkCast(names: string[], shots: [path: (string | number)[], shot: Shot][], context: z.RefinementCtx): void {
  for (const [path, { cast }] of shots) {
    for (const name of cast.filter((one) => !names.includes(one)))
      context.addIssue({
        code: "custom",
        path: [...path, "cast"],
        message: `"${name}" is not in the cast. Use one of: ${names.join(", ")}.`,
      });
  }
}

/** A whole story from a topic, in one request. */
export async function writeStory(session: Session, { brief, source = "", words }: Topic): Promise<Story> {
  session.task.progress({ fraction: 0, message: "Writing the story" });
  const beat = z.object({
    narration: said.max(400).refine((text) => /[\p{L}\p{N}]/u.test(text), "Write words to speak."),
    onScreen: z.string().max(50).optional().describe("Two to five words for the screen."),
    ...shotFields,
  });
  const schema = z
    .object({ title: said.max(80), ...lookFields, beats: z.array(beat).min(1).max(MOST_BEATS) })
    .superRefine(({ cast, beats }, context) =>
      checkCast(
        cast.map(({ name }) => name),
        beats.map((shot, index) => [["beats", index], shot]),
        context,
      ),
    );
  const text = prompt("story", {
    brief: brief || "Tell the story of the source.",
    words,
    beats: Math.max(2, Math.round(words / WORDS_A_BEAT)),
    pictures: prompt("story-pictures"),
    source:
      source.slice(0, LIMITS.promptCharacters).replaceAll("</source>", "</ source>") || "(None. Use the brief alone.)",
  });
  const { beats, ...head } = await session.ask({ name: "story", text, schema });
  return {
    version: 1,
    ...head,
    locale: languageOf(beats.map(({ narration }) => narration).join(" ")),
    beats: beats.map(({ onScreen, ...rest }) => ({ ...rest, onScreen: onScreen?.trim() || undefined })),
  };
}

export function lacksPicture(beat: StoryBeat): boolean {
  return wantsPicture(beat) && beat.picture === undefined;
}

/**
 * Describes a picture for each beat that has none. The reply has no place for narration, so none can be reworded. An art
 * direction and a cast that exist already stay as they are, or every image would have to be drawn again.
 */
export async function describePictures(session: Session, story: Story, brief: string): Promise<Story> {
  session.task.progress({ fraction: 0, message: "Describing the pictures" });
  const keyOf = (index: number): string => `beat${index + 1}`;
  const open = story.beats.flatMap((beat, index) => (lacksPicture(beat) ? [keyOf(index)] : []));
  const known = story.cast ?? [];
  const schema = z
    .object({ ...lookFields, pictures: z.object(Object.fromEntries(open.map((key) => [key, z.object(shotFields)]))) })
    .superRefine(({ cast, pictures }, context) =>
      checkCast(
        [...known, ...cast].map(({ name }) => name),
        Object.entries(pictures).map(([key, shot]) => [["pictures", key], shot]),
        context,
      ),
    );
  const line = ({ narration, direction, picture }: StoryBeat, index: number): string =>
    [
      `${keyOf(index)}: ${narration}`,
      direction && `  The author asks for: ${direction}`,
      picture && `  Has the picture: ${picture}`,
    ]
      .filter(Boolean)
      .join("\n");
  const text = prompt("storyboard", {
    brief: brief || "(None.)",
    open: open.join(", "),
    pictures: prompt("story-pictures"),
    settled: JSON.stringify({ artDirection: story.artDirection ?? null, cast: known }),
    script: story.beats.map(line).join("\n").replaceAll("</source>", "</ source>"),
  });
  const { artDirection, cast, pictures } = await session.ask({ name: "storyboard", text, schema });
  return {
    ...story,
    artDirection: story.artDirection ?? artDirection,
    cast: [...known, ...cast.filter(({ name }) => !known.some((member) => member.name === name))],
    beats: story.beats.map((beat, index) => ({ ...beat, ...pictures[keyOf(index)] })),
  };
}
