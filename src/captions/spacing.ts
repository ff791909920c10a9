import type { Piece } from "./pieces.ts";
import type { Entry } from "./transcript-entries.ts";
import { meetUnspaced, UNSPACED } from "./writing.ts";

/** Whether the entries bring their spaces, so that one without is the rest of a word. A stray space is no sign. */
export function hasOwnSpaces(entries: Entry[]): boolean {
  const texts = entries
    .filter((entry) => !entry.event)
    .map((entry) => entry.text)
    .filter((text) => text && !UNSPACED.test(text));
  return texts.filter((text) => /^\s|\s$/.test(text)).length >= Math.max(1, texts.length / 4);
}

/** The entries with a space before each that begins a word. */
export function spaced(entries: Entry[], ownSpaces: boolean): Piece[] {
  if (ownSpaces) return entries;
  return entries.map((entry, index) => {
    const before = entries[index - 1]?.text ?? "";
    const counts =
      (/^\d+$/.test(before) && UNSPACED.test(entry.text)) || (UNSPACED.test(before) && /^\d/.test(entry.text));
    const close =
      counts ||
      meetUnspaced(before, entry.text) ||
      /^(?:[.,!?;:…%、。，！？]+|['’](?:s|t|d|m|re|ve|ll))$/.test(entry.text);
    return close ? entry : { ...entry, text: ` ${entry.text}` };
  });
}
