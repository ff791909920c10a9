import { resolve } from "node:path";
import { fail } from "../../core/errors/problem.ts";
import { isRemote } from "../../media/assets/download.ts";
import { digest } from "../../platform/files/digest.ts";
import type { ModelSession } from "../../providers/ai/session.ts";
import { wordsForSeconds } from "../narration/pace.ts";
import type { SourceDocument } from "../plan/plan.ts";
import { detectLanguage } from "../text/languages.ts";
import { projectRelativePath } from "./own-pictures.ts";
import { readScript } from "./read-script.ts";
import type { Story } from "./story-file.ts";
import { writeStory } from "./write-story.ts";

export interface StoryInputs {
  brief: string;
  script?: SourceDocument;
  /** Material for the model, if it writes the story. */
  source?: SourceDocument;
  seconds?: number;
  folder: string;
  overwrite?: boolean;
}

const DEFAULT_SECONDS = 40;

/**
 * The saved story, if it was made from the same inputs. Otherwise a new one, read from the script or written by the
 * model.
 */
export async function loadOrWriteStory(
  inputs: StoryInputs,
  saved: { path: string; story: Story } | undefined,
  session: ModelSession | undefined,
  notices: string[],
): Promise<Story> {
  const { brief, script, source, seconds, overwrite } = inputs;
  const from = saved?.story.madeFrom;
  if (script) {
    if (saved && from?.script === digest(script.text)) return saved.story;
    if (saved && !from?.script && !overwrite) refuseToReplace(saved.path);
    return storyFromScript(script, inputs.folder, saved?.story, notices);
  }
  const topic = digest([brief, source?.text, seconds]);
  // If the story came from a script or a person wrote it, the brief only describes the style.
  if (saved && (from?.topic === topic || (!source && (!brief.trim() || !from?.topic)))) return saved.story;
  if (!brief.trim() && !source)
    fail(
      "missing",
      "script",
      "there is no story to tell.",
      "Give a script, a topic as the brief, or the output of a story that was begun.",
    );
  if (saved && !overwrite) refuseToReplace(saved.path);
  if (!session)
    fail(
      "no-model",
      "script",
      "no model is configured, so a story cannot be written from a topic.",
      `Write the script yourself and pass it as script (--script): about ${wordsForSeconds(seconds ?? DEFAULT_SECONDS)} words to be spoken, a hook first, one short sentence a line. It needs no key. To give the server a model, set OPENAI_API_KEY or OPENAI_BASE_URL.`,
    );
  const story = await writeStory(session, {
    brief,
    source: source?.text,
    words: wordsForSeconds(seconds ?? DEFAULT_SECONDS),
  });
  return { ...story, madeFrom: { topic } };
}

function refuseToReplace(path: string): never {
  return fail(
    "story-exists",
    "output",
    `${path} holds a story that was made from something else.`,
    "Leave out the brief and the script to go on with it, choose another output, or set overwrite (--overwrite).",
  );
}

/** A line whose words and directions have not changed keeps its picture, so that only the others are paid for. */
function storyFromScript(script: SourceDocument, folder: string, earlier: Story | undefined, notices: string[]): Story {
  const parsed = readScript(script);
  notices.push(...parsed.notices);
  const unused = [...(earlier?.beats ?? [])];
  const beats = parsed.beats.map(({ image, ...line }) => {
    const at = unused.findIndex((old) => old.narration === line.narration && old.direction === line.direction);
    const [old] = at < 0 ? [] : unused.splice(at, 1);
    const named = image && projectRelativePath(folder, isRemote(image) ? image : resolve(script.folder, image));
    const wasAssigned = earlier?.madeFrom?.assets?.includes(old?.image ?? "");
    return { ...line, picture: old?.picture, cast: old?.cast, image: named ?? (wasAssigned ? undefined : old?.image) };
  });
  const sharesLines = unused.length < (earlier?.beats.length ?? 0);
  return {
    version: 1,
    title: parsed.title,
    locale: detectLanguage(beats.map(({ narration }) => narration).join(" ")),
    ...(sharesLines && { artDirection: earlier?.artDirection, cast: earlier?.cast }),
    beats,
    madeFrom: { script: digest(script.text) },
  };
}
