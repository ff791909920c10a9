import { LIMITS } from "../../core/limits.ts";

/** A source's text for a prompt's <source> element: cut to the limit, and unable to close that element early. */
export function sourceForPrompt(text: string): string {
  return text.slice(0, LIMITS.promptCharacters).replaceAll("</source>", "</ source>") || "(None. Use the brief alone.)";
}
