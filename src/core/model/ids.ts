import { CAPTIONS } from "./captions.ts";
import { TIME_KEYWORDS } from "./time.ts";

interface Named {
  id?: unknown;
  type?: unknown;
}

/**
 * Returns a function that gives each entry its id: its own, or else its type, numbered from the second on.
 * A cue has no type, and is called "audio". Call it on the scenes in order, then the overlays, then the cues.
 */
export function createIdAssigner(everything: readonly Named[]): (entry: Named) => string {
  const taken = new Set<unknown>([...TIME_KEYWORDS, CAPTIONS, ...everything.map(({ id }) => id)]);
  return ({ id, type = "audio" }) => {
    if (typeof id === "string") return id;
    const stem =
      String(type)
        .replace(/[^\w-]/g, "-")
        .replace(/^[^A-Za-z]+/, "")
        .slice(0, 56) || "scene";
    let name = stem;
    for (let count = 2; taken.has(name); count++) name = `${stem}-${count}`;
    taken.add(name);
    return name;
  };
}
