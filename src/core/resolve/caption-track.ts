import { fail, quote } from "../errors/problem.ts";
import { suggest } from "../errors/suggest.ts";
import {
  type CaptionLook,
  type CaptionPage,
  captionSettings,
  type PlacedPage,
  type PlacedWord,
  type Word,
} from "../model/captions.ts";
import type { Format } from "../model/format.ts";
import type { Manifest } from "../model/schema.ts";
import { exactSeconds } from "../model/sound.ts";
import { orientationOf } from "../style/safe-area.ts";
import type { Timeline } from "../timeline/timeline.ts";
import type { HostFile, ResolveContext } from "./host.ts";
import { type OwnedSound, retimeWords } from "./soundtrack.ts";

const DEFAULT_LOOK = "highlight";
/** How many characters a caption page holds, as a fraction of what it holds in landscape. */
const PAGE_CAPACITY = { landscape: 1, square: 0.8, portrait: 0.7 };

/** A manifest's captions, before they are placed in the video. */
interface CaptionTrack {
  look: CaptionLook;
  /** Groups words into pages, within the limits that the manifest and the look set. */
  paginate: (words: Word[]) => CaptionPage[];
  /** Timed as in the caption file. Absent when the captions show the narration. */
  words?: Word[];
  offsetMs: number;
  /** The id of the footage or audio cue that the file transcribes. */
  follows?: string;
}

/** Reads the manifest's caption settings, and the file that they name. Returns undefined if it has no captions. */
export async function openCaptions<File extends HostFile>(
  manifest: Manifest,
  { width, height, fps }: Format,
  { host, files, notices }: ResolveContext<File>,
): Promise<CaptionTrack | undefined> {
  const { audio } = host;
  const settings = captionSettings(manifest.captions);
  if (!settings || !audio) return undefined;
  const { src, follows, look: name = DEFAULT_LOOK, position = "bottom", scale = 1, offset = 0 } = settings;
  const defaults = audio.findCaptionLook(name, "captions.look");
  if (follows !== undefined && src === undefined)
    fail("conflict", "captions.follows", 'it needs "src".', "Name the transcript, or make one with make_captions.");
  const capacity = PAGE_CAPACITY[orientationOf(width, height)] / Math.max(1, scale);
  const { maxWords = defaults.maxWords, maxCharacters = Math.round(defaults.maxCharacters * capacity) } = settings;
  const track: CaptionTrack = {
    look: { name, position, scale },
    paginate: (words) => audio.paginate(words, { maxWords, maxCharacters }),
    offsetMs: 1000 * exactSeconds(offset, { fps, length: 0 }, "captions.offset"),
    follows,
  };
  if (src === undefined) return track;

  const place = "captions.src";
  const file = await host.openAsset({ src, kind: "data", place });
  files.set(file.asset.id, file);
  const transcript = await audio.readCaptions(file, place, settings.encoding);
  notices.push(...transcript.notices);
  return { ...track, words: transcript.words };
}

/** How many frames a video needs to show these captions to the end. This sizes a video that has no scenes. */
export function captionFrames({ words = [], offsetMs, follows, paginate }: CaptionTrack, fps: number): number {
  const last = follows === undefined ? paginate(words).at(-1) : undefined;
  return last ? Math.max(1, Math.ceil(((last.endMs + offsetMs) * fps) / 1000)) : 0;
}

/** Times the captions' words from the start of the video. */
export function placeWords(
  { words, follows, offsetMs }: CaptionTrack,
  narration: Word[],
  sounds: OwnedSound[],
  files: ReadonlyMap<string, HostFile>,
): Word[] {
  const secondsOf = (asset: string): number => files.get(asset)?.asset.seconds ?? 0;
  let placed = words ?? narration;
  if (words && follows !== undefined) {
    const followed = sounds.find(({ id }) => id === follows)?.sound;
    if (!followed) {
      const ids = sounds.map(({ id }) => id);
      fail("unknown-id", "captions.follows", `no footage or audio has the id "${follows}".`, suggest(follows, ids));
    }
    // One recording may be cut into several scenes, and its transcript covers them all.
    placed = sounds
      .filter(({ id, sound }) => sound.asset === followed.asset && (id === follows || sound.volume !== 0))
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

/** Converts a word's times to frames, counted from the video's frame `origin`. A word lasts at least one frame. */
export function wordInFrames({ text, startMs, endMs, joined }: Word, fps: number, origin = 0): PlacedWord {
  const frame = (ms: number): number => Math.round((ms * fps) / 1000 - origin);
  return { text, start: frame(startMs), end: Math.max(frame(startMs) + 1, frame(endMs)), ...(joined && { joined }) };
}

/** Converts the pages' times to frames. A page that falls between two frames, or after the last one, is left out. */
export function pagesInFrames(pages: CaptionPage[], { fps, frames }: Timeline): PlacedPage[] {
  const frame = (ms: number): number => Math.min(frames, Math.round((ms * fps) / 1000));
  return pages
    .map(({ startMs, endMs, words }) => ({
      start: frame(startMs),
      end: frame(endMs),
      words: words.map((word) => wordInFrames(word, fps)),
    }))
    .filter(({ start, end }) => end > start);
}
