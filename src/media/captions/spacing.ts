import type { TimedFragment } from "./fragments.ts";
import type { TranscriptEntry } from "./transcript-entries.ts";
import { joinsWithoutSpace, UNSPACED_SCRIPT } from "./writing-systems.ts";

/**
 * Whether the entries include their own spaces, as in " Hel", "lo", so that an entry without one continues a word. A
 * few stray spaces do not count.
 */
export function hasOwnSpaces(entries: TranscriptEntry[]): boolean {
  const texts = entries
    .filter((entry) => !entry.event)
    .map((entry) => entry.text)
    .filter((text) => text && !UNSPACED_SCRIPT.test(text));
  return texts.filter((text) => /^\s|\s$/.test(text)).length >= Math.max(1, texts.length / 4);
}

/** Puts a space before each entry that begins a word, unless the entries have their own. */
export function insertSpaces(entries: TranscriptEntry[], ownSpaces: boolean): TimedFragment[] {
  if (ownSpaces) return entries;
  return entries.map((entry, index) => {
    const before = entries[index - 1]?.text ?? "";
    const isCounter =
      (/^\d+$/.test(before) && UNSPACED_SCRIPT.test(entry.text)) ||
      (UNSPACED_SCRIPT.test(before) && /^\d/.test(entry.text));
    const attaches =
      isCounter ||
      joinsWithoutSpace(before, entry.text) ||
      /^(?:[.,!?;:…%、。，！？]+|['’](?:s|t|d|m|re|ve|ll))$/.test(entry.text);
    return attaches ? entry : { ...entry, text: ` ${entry.text}` };
  });
}
