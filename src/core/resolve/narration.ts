import { collect } from "../errors/problem.ts";
import type { Word } from "../model/captions.ts";
import type { Manifest, SceneEntry } from "../model/schema.ts";
import type { Sound } from "../model/sound.ts";
import type { PlacedScene, Timeline } from "../timeline/timeline.ts";
import type { HostFile, HostLine, ResolveContext } from "./host.ts";
import { SOUND_DEFAULTS } from "./soundtrack.ts";

/** A narrated scene starts this long before its first word. */
const LEAD_SECONDS = 0.2;
/** A narrated scene ends this long after its last word. */
const TAIL_SECONDS = 0.35;
/** The tail of the video's last scene. */
const CLOSING_SECONDS = 0.9;
const MIN_SCENE_SECONDS = 1.5;

/** A scene's narration, timed from the start of the video. */
export interface PlacedLine {
  /** The scene's id. */
  id: string;
  words: Word[];
  /** The second at which the last word ends. */
  end: number;
  /** Absent until the line is spoken. Until then the times are estimates. */
  sound?: Sound;
}

/** Looks up the line of each scene that has narration. */
export async function findLines<File extends HostFile>(
  { voice, scenes = [] }: Manifest,
  locale: string,
  { host, fps, files, problems }: ResolveContext<File>,
): Promise<Map<SceneEntry, HostLine<File>>> {
  const lines = new Map<SceneEntry, HostLine<File>>();
  for (const [index, scene] of scenes.entries()) {
    if (scene.narration === undefined) continue;
    const line = await host.audio
      ?.findLine(scene.narration, { voice, locale, fps, place: `scenes[${index}].narration` })
      .catch((error) => collect(problems, error));
    if (line) lines.set(scene, line);
    if (line?.sound) files.set(line.sound.file.asset.id, line.sound.file);
  }
  return lines;
}

/** The length of a scene that is sized to fit this line. */
export function narratedSeconds({ seconds }: HostLine<HostFile>, isLastScene: boolean): number {
  return Math.max(MIN_SCENE_SECONDS, LEAD_SECONDS + seconds + (isLastScene ? CLOSING_SECONDS : TAIL_SECONDS));
}

export function placeLines(
  scenes: SceneEntry[],
  lines: ReadonlyMap<SceneEntry, HostLine<HostFile>>,
  timeline: Timeline,
): PlacedLine[] {
  return scenes.flatMap((entry, index) => {
    const line = lines.get(entry);
    const scene = timeline.scenes[index];
    return line && scene ? placeLine(line, scene, timeline.fps) : [];
  });
}

/** In a scene with little time to spare, the lead is shortened. */
function placeLine({ words, seconds, sound, volume }: HostLine<HostFile>, scene: PlacedScene, fps: number): PlacedLine {
  const spareSeconds = (scene.end - scene.start) / fps - seconds;
  const start = scene.start / fps + Math.max(0, Math.min(LEAD_SECONDS, spareSeconds));
  const end = start + seconds;
  const offsetMs = start * 1000;
  return {
    id: scene.id,
    end,
    words: words.map((word, index) => ({
      ...word,
      startMs: word.startMs + offsetMs,
      endMs: word.endMs + offsetMs,
      ...(index === words.length - 1 && { last: true }),
    })),
    sound: sound && {
      ...SOUND_DEFAULTS,
      asset: sound.file.asset.id,
      start,
      end,
      from: sound.from,
      to: sound.to,
      volume,
    },
  };
}

/** Warns of lines that outlast their scenes, and of lines that are not spoken yet. */
export function narrationNotices(lines: PlacedLine[], { scenes, fps }: Timeline): string[] {
  const sceneEnds = new Map(scenes.map(({ id, end }) => [id, end / fps]));
  const notices = lines.flatMap(({ id, end }) => {
    const overrun = end - (sceneEnds.get(id) ?? end);
    return overrun > 1 / fps
      ? `The narration of "${id}" runs ${overrun.toFixed(1)} s past its scene. Remove the scene's duration, or cut words.`
      : [];
  });
  const unspoken = lines.filter(({ sound }) => !sound).length;
  if (unspoken === 0) return notices;
  const subject = unspoken === 1 ? "One line of narration is" : `${unspoken} lines of narration are`;
  return [
    ...notices,
    `${subject} not spoken yet, so the times are estimates. narrate_video or render_video speaks them.`,
  ];
}
