import { z } from "zod";
import { renderPrompt } from "../../providers/ai/prompts.ts";
import type { ModelSession } from "../../providers/ai/session.ts";
import { catalog } from "../../render/scenes/catalog.ts";

const meaningsSchema = z.object({
  meanings: z.array(z.object({ words: z.string().max(80), meaning: z.string().max(160) })).max(20),
});

/**
 * Asks a model to restate unknown words in words that inferStyle knows. The rules still make the style, so it stays
 * readable.
 */
export async function explainWords(
  session: ModelSession,
  description: string,
  unknown: string[],
): Promise<z.infer<typeof meaningsSchema>["meanings"]> {
  const moods = Object.entries(catalog().styles).flatMap(([name, { keywords }]) => [name, ...keywords.slice(0, 3)]);
  const text = renderPrompt("style-words", {
    description,
    unknown: unknown.join(", "),
    moods: [...new Set(moods)].join(", "),
  });
  return (await session.ask({ name: "meanings", text, schema: meaningsSchema })).meanings;
}
