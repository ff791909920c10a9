import { readFileSync } from "node:fs";
import { join } from "node:path";
import { PACKAGE_ROOT } from "../../platform/files/locations.ts";

/**
 * Reads prompts/NAME.md and fills its `{{placeholders}}`. It makes one pass, so braces in a user's text are not
 * expanded.
 */
export function renderPrompt(name: string, values: Record<string, string | number> = {}): string {
  const template = readFileSync(join(PACKAGE_ROOT, "prompts", `${name}.md`), "utf8");
  return template
    .replace(/\{\{(\w+)\}\}/g, (_, key: string) => {
      if (!(key in values)) throw new Error(`prompts/${name}.md wants {{${key}}}.`);
      return String(values[key]);
    })
    .trim();
}
