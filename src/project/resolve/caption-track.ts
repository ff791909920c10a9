import { fail, quote, suggest } from "../../core/errors/problem.ts";
import type {
  CaptionLook,
  CaptionPage,
  CaptionSettings,
  PlacedPage,
  PlacedWord,
  Word,
} from "../../core/model/captions.ts";
import type { Format } from "../../core/model/format.ts";
import { exactSeconds } from "../../core/model/sound.ts";
import { orientationOf } from "../../core/style/safe-area.ts";
import type { Timeline } from "../../core/timeline/timeline.ts";
import { openAsset } from "../../media/assets/asset-file.ts";
import { paginate } from "../../media/captions/paginate.ts";
import { captionLook } from "../../render/scenes/catalog.ts";
import type { ResolveContext } from "./prepare-clip.ts";
import { type OwnedSound, retimeWords } from "./soundtrack.ts";

const DEFAULT_LOOK = "highlight";
/** Of the characters that a page holds in landscape. */
const PAGE_CAPACITY = { landscape: 1, square: 0.8, portrait: 0.7 };

/** A manifest's captions, before they are placed in the video. */
interface CaptionSource {
  look: CaptionLook;
  rules: { maxWords: number; maxCharacters: number };
  /** In the time of their file. Absent for the narration's. */
  words?: Word[];
  offsetMs: number;
  follows?: string;
}

export async function openCaptions(
  settings: CaptionSettings,
  { width, height, fps }: Format,
  { folder, files, notices, task }: ResolveContext,
): Promise<CaptionSource> {
  const { src, follows, look: name = DEFAULT_LOOK, position = "bottom", scale = 1, offset = 0 } = settings;
  const usual = captionLook(name, "captions.look");
  if (follows !== undefined && src === undefined)
    fail("conflict", "captions.follows", 'it needs "src".', "Name the transcript, or make one with make_captions.");
  const room = PAGE_CAPACITY[orientationOf(width, height)] / Math.max(1, scale);
  const { maxWords = usual.maxWords, maxCharacters = Math.round(usual.maxCharacters * room) } = settings;
  const source = {
    look: { name, position, scale },
    rules: { maxWords, maxCharacters },
    offsetMs: 1000 * exactSeconds(offset, { fps, length: 0 }, "captions.offset"),
    follows,
  };
  if (src === undefined) return source;

  const place = "captions.src";
  const file = await openAsset({ src, kind: "data", folder, place, signal: task.signal });
  files.set(file.asset.id, file);
  const { readCaptions } = await import("../../media/captions/read-captions.ts");
  const read = await readCaptions(file.path, place, settings.encoding);
  notices.push(...read.notices);
  return { ...source, words: read.words };
}

/** The frames of a video that holds these captions and nothing longer. */
export function captionFrames({ words = [], offsetMs, follows, rules }: CaptionSource, fps: number): number {
  const last = follows === undefined ? paginate(words, rules).at(-1) : undefined;
  return last ? Math.max(1, Math.ceil(((last.endMs + offsetMs) * fps) / 1000)) : 0;
}

/** The captions' words in the video's time. */
export function placeWords(
  { words, follows, offsetMs }: CaptionSource,
  narration: Word[],
  sounds: OwnedSound[],
  { files }: ResolveContext,
): Word[] {
  const secondsOf = (asset: string): number => files.get(asset)?.asset.seconds ?? 0;
  let placed = words ?? narration;
  if (words && follows !== undefined) {
    const leader = sounds.find(({ id }) => id === follows)?.sound;
    if (!leader) {
      const ids = sounds.map(({ id }) => id);
      fail("unknown-id", "captions.follows", `no footage or audio has the id "${follows}".`, suggest(follows, ids));
    }
    // One clip cut into several scenes has one transcript.
    placed = sounds
      .filter(({ id, sound }) => sound.asset === leader.asset && (id === follows || sound.volume !== 0))
      .flatMap(({ sound }) => retimeWords(words, sound, secondsOf(sound.asset)))
      .sort((one, other) => one.startMs - other.startMs);
  }
  return placed
    .map((word) => ({
      ...word,
      startMs: Math.max(0, Math.round(word.startMs + offsetMs)),
      endMs: Math.round(word.endMs + offsetMs),
    }))
    .filter(({ endMs }) => endMs > 0);
}

export function captionNotices(pages: CaptionPage[], { frames, fps }: Timeline): string[] {
  if (pages.length === 0)
    return ['captions: there are no words to show. Give the scenes "narration", or name a file in "src".'];
  const late = pages.filter(({ startMs }) => (startMs * fps) / 1000 >= frames);
  return late
    .slice(0, 1)
    .map(({ text }) => `captions: the video ends before ${quote(text)}, so from there on none shows.`);
}

/** `origin` is the frame of the video that counts as 0. */
export function wordInFrames({ text, startMs, endMs, joined }: Word, fps: number, origin = 0): PlacedWord {
  const frame = (ms: number): number => Math.round((ms * fps) / 1000 - origin);
  return { text, start: frame(startMs), end: Math.max(frame(startMs) + 1, frame(endMs)), ...(joined && { joined }) };
}

/** A page that falls between two frames, or after the last, is left out. */
export function pagesInFrames(pages: CaptionPage[], fps: number, frames: number): PlacedPage[] {
  const frame = (ms: number): number => Math.min(frames, Math.round((ms * fps) / 1000));
  return pages
    .map(({ startMs, endMs, words }) => ({
      start: frame(startMs),
      end: frame(endMs),
      words: words.map((word) => wordInFrames(word, fps)),
    }))
    .filter(({ start, end }) => end > start);
}
