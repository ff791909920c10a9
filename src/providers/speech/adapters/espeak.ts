import type { VoiceProvider } from "./provider.ts";

/** The offline draft voice, which speaks when nothing better is set up. */
export const espeak: VoiceProvider = {
  title: "eSpeak",
  paid: false,
  voice: {
    missingVariable: () => undefined,
    defaultReason: () => "last-resort",
    draft: true,
    variables: {},
    namedByLocale: true,
    takesInstructions: false,
    concurrency: () => 1,
    maxCharacters: () => 2000,
    noticeFor: (text, { id }) =>
      /^ja\b/i.test(id) && /\p{sc=Han}/u.test(text)
        ? "eSpeak cannot read kanji. Write kana, or use another voice."
        : undefined,
    open: async (signal) => (await import("./espeak-speaker.ts")).espeakSpeaker(signal),
  },
};
