import { isDraftProvider, keyVariablesOf, SPEECH_PROVIDERS, VOICE_PROVIDER_NAMES } from "../adapters/index.ts";
import type { Take } from "../store/takes.ts";
import type { VoiceRequest } from "./choose-take.ts";

interface SpokenLine {
  take: Take;
  request: VoiceRequest;
  place: string;
}

/** A recording that has neither a transcript nor a file of word times. */
export interface UntimedRecording {
  place: string;
  /** Whether the manifest gives its text. */
  scripted: boolean;
}

/** What the user should know about a video's speech. */
export function speechNotices(lines: SpokenLine[], untimed: UntimedRecording[], store: string[]): string[] {
  return [
    ...draftNotices(lines),
    ...providerNotices(lines),
    ...mixedVoiceNotices(lines),
    ...instructionNotices(lines),
    ...timingNotices(lines, untimed),
    ...storeNotices(lines, store),
  ];
}

function countLines(count: number): string {
  return count === 1 ? "one line" : `${count} lines`;
}

function draftNotices(lines: SpokenLine[]): string[] {
  const drafts = lines.filter(({ take }) => isDraftProvider(take.voice.provider));
  const [first] = drafts;
  if (!first) return [];
  const { title } = SPEECH_PROVIDERS[first.take.voice.provider];
  const better = VOICE_PROVIDER_NAMES.filter((name) => !isDraftProvider(name));
  const remedy = drafts.some(({ request }) => request.provider)
    ? `change the voice to ${better.join(" or ")}`
    : `set ${keyVariablesOf(better).join(" or ")}`;
  return [
    `The voice of ${countLines(drafts.length)} is ${title}, a robotic draft. For a final one, ${remedy}, or give a recording.`,
  ];
}

/** The providers' own warnings. Each is given once, with the place of the first line that causes it. */
function providerNotices(lines: SpokenLine[]): string[] {
  const firstPlaces = new Map<string, string>();
  for (const { take, place } of lines) {
    const notice = SPEECH_PROVIDERS[take.voice.provider].voice.noticeFor?.(take.text, take.voice);
    if (notice && !firstPlaces.has(notice)) firstPlaces.set(notice, place);
  }
  return [...firstPlaces].map(([notice, place]) => `${place}: ${notice}`);
}

/** Lines that leave the choice of voice to the default should all have the same one. */
function mixedVoiceNotices(lines: SpokenLine[]): string[] {
  const byDefault = lines.filter(({ request }) => !request.name && request.place === "voice");
  const names = [...new Set(byDefault.map(({ take }) => take.voice.name))].filter(Boolean);
  if (names.length < 2) return [];
  return [`The narration mixes voices: ${names.join(", ")}. Set one with narrate_video, where its key is set.`];
}

function instructionNotices(lines: SpokenLine[]): string[] {
  const ignored = lines.find(({ take, request }) => request.instructions && !take.voice.instructions);
  if (!ignored) return [];
  return [`${ignored.request.place}.instructions is left out: ${ignored.take.voice.provider} takes none.`];
}

function timingNotices(lines: SpokenLine[], untimed: UntimedRecording[]): string[] {
  const fitted =
    lines.filter(({ take }) => take.timing === "pauses").length + untimed.filter(({ scripted }) => scripted).length;
  const estimated = `The word times of ${countLines(fitted)} are fitted to the pauses in the sound, so within a phrase they are estimates.`;
  const uncaptioned = untimed
    .filter(({ scripted }) => !scripted)
    .map(
      ({ place }) =>
        `${place}: the recording's words are not known, so it has no captions. Add "text" or "words", or set a key for transcription.`,
    );
  return fitted > 0 ? [estimated, ...uncaptioned] : uncaptioned;
}

function storeNotices(lines: SpokenLine[], [, fallback]: string[]): string[] {
  if (!fallback || !lines.some(({ take }) => take.path.startsWith(fallback))) return [];
  return [`The project cannot be written, so speech is kept in ${fallback}.`];
}
