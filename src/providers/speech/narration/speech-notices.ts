import { DRAFT } from "../adapters/choose-provider.ts";
import type { Take } from "../store/takes.ts";
import type { VoiceRequest } from "./choose-take.ts";

function countLines(count: number): string {
  return count === 1 ? "one line" : `${count} lines`;
}

/** What the user should know of a video's speech. `untimed` are the recordings that have no transcript. */
export function speechNotices(
  spoken: { take: Take; wish: VoiceRequest; place: string }[],
  untimed: { place: string; scripted: boolean }[],
  [, fallback]: string[],
): string[] {
  const drafts = spoken.filter(({ take }) => take.voice.provider === DRAFT);
  const fitted =
    spoken.filter(({ take }) => take.timing === "pauses").length + untimed.filter(({ scripted }) => scripted).length;
  const unnamed = new Set(
    spoken.filter(({ wish }) => !wish.name).map(({ take, wish }) => (wish.place === "voice" ? take.voice.name : "")),
  );
  unnamed.delete("");
  const kanji = drafts.find(({ take }) => /^ja\b/i.test(take.voice.id) && /\p{sc=Han}/u.test(take.text));
  const ignoredInstructions = spoken.find(({ take, wish }) => wish.instructions && !take.voice.instructions);
  const remedy = drafts.some(({ wish }) => wish.provider)
    ? "change the voice to elevenlabs or openai"
    : "set ELEVENLABS_API_KEY or OPENAI_API_KEY";
  return [
    drafts.length > 0 &&
      `The voice of ${countLines(drafts.length)} is eSpeak, a robotic draft. For a final one, ${remedy}, or give a recording.`,
    kanji && `${kanji.place}: eSpeak cannot read kanji. Write kana, or use another voice.`,
    unnamed.size > 1 &&
      `The narration mixes voices: ${[...unnamed].join(", ")}. Set one with narrate_video, where its key is set.`,
    ignoredInstructions &&
      `${ignoredInstructions.wish.place}.instructions is left out: ${ignoredInstructions.take.voice.provider} takes none.`,
    fitted > 0 &&
      `The word times of ${countLines(fitted)} are fitted to the pauses in the sound, so within a phrase they are estimates.`,
    ...untimed.map(
      ({ place, scripted }) =>
        !scripted &&
        `${place}: the recording's words are not known, so it has no captions. Add "text" or "words", or set a key for transcription.`,
    ),
    fallback &&
      spoken.some(({ take }) => take.path.startsWith(fallback)) &&
      `The project cannot be written, so speech is kept in ${fallback}.`,
  ].filter((notice) => typeof notice === "string");
}
