import { z } from "zod";
import { renderPrompt } from "../../providers/ai/prompts.ts";
import type { ModelSession } from "../../providers/ai/session.ts";
import type { PlannedScene } from "../plan/plan.ts";
import { sourceForPrompt } from "../text/prompt-source.ts";
import { countSpokenWords } from "../text/sentences.ts";
import { wordsForSeconds } from "./pace.ts";

export interface VoiceOverRequest {
  title: string;
  brief: string;
  source?: string;
  scenes: { plannedScene: PlannedScene; seconds: number }[];
  /**
   * Whether the user asked for a length. If so, a reply that misses it by more than TOLERANCE is asked for once more.
   */
  hasTargetLength: boolean;
}

const TOLERANCE = 0.15;

/** Asks the model for each scene's narration, with enough words to fill the scene's seconds. */
export async function narrateByModel(
  session: ModelSession,
  { title, brief, source = "", scenes, hasTargetLength }: VoiceOverRequest,
): Promise<string[]> {
  session.task.progress({ fraction: 0.45, message: "Writing the narration" });
  const keyed = scenes.map(({ plannedScene, seconds }, index) => ({
    ...plannedScene,
    key: `scene${index + 1}`,
    words: wordsForSeconds(seconds),
  }));
  const words = keyed.reduce((sum, scene) => sum + scene.words, 0);
  const text = renderPrompt("narration", {
    title,
    brief: brief || "Make a narrated video of the source.",
    words,
    scenes: keyed
      .map(({ key, type, props, words }) => `${key} (${type}, ${words} words): ${JSON.stringify(props)}`)
      .join("\n"),
    source: sourceForPrompt(source),
  });
  const schema = z.object(Object.fromEntries(keyed.map(({ key }) => [key, z.string().min(1).max(2000)])));
  const ask = async (note: string): Promise<string[]> => {
    const reply = await session.ask({ name: "narration", text: text + note, schema });
    return keyed.map(({ key }) => reply[key] ?? "");
  };
  const lengthError = (lines: string[]): number => Math.abs(countSpokenWords(lines.join(" ")) / words - 1);
  const first = await ask("");
  if (!hasTargetLength || lengthError(first) <= TOLERANCE) return first;
  const second = await ask(
    `\n\n${renderPrompt("narration-again", { draft: first.join("\n"), count: countSpokenWords(first.join(" ")), words })}`,
  );
  return lengthError(second) < lengthError(first) ? second : first;
}
