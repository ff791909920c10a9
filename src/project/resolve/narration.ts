import { collect } from "../../core/errors/problem.ts";
import type { Word } from "../../core/model/captions.ts";
import type { Manifest, SceneEntry } from "../../core/model/schema.ts";
import type { Sound } from "../../core/model/sound.ts";
import type { PlacedScene } from "../../core/timeline/timeline.ts";
import { findLine, type NarrationLine } from "../../providers/speech/narration/find-line.ts";
import type { ResolveContext } from "./prepare-clip.ts";
import { SOUND_DEFAULTS } from "./soundtrack.ts";

/** The picture comes just before its first word, and stays a breath after its last. */
const LEAD_SECONDS = 0.2;
const TAIL_SECONDS = 0.35;
/** The video's last scene rests for longer. */
const CLOSING_SECONDS = 0.9;
const MIN_SCENE_SECONDS = 1.5;

/** A scene's narration, in the video's time. */
interface PlacedLine {
  id: string;
  words: Word[];
  /** When the last word ends. */
  end: number;
  /** Absent until it is spoken, and then the times are estimates. */
  sound?: Sound;
}

export async function findLines(
  manifest: Manifest,
  resolving: ResolveContext,
): Promise<Map<SceneEntry, NarrationLine>> {
  const { folder, fps, files, problems, task } = resolving;
  const { voice, locale = "en-US", scenes = [] } = manifest;
  const lines = new Map<SceneEntry, NarrationLine>();
  for (const [index, scene] of scenes.entries()) {
    if (scene.narration === undefined) continue;
    const context = { voice, locale, fps, folder, place: `scenes[${index}].narration` };
    const line = await findLine(scene.narration, context, task).catch((error) => collect(problems, error));
    if (line) lines.set(scene, line);
    if (line?.sound) files.set(line.sound.file.asset.id, line.sound.file);
  }
  return lines;
}

/** How long a scene lasts that is sized to this line. */
export function narratedSeconds({ seconds }: NarrationLine, closing: boolean): number {
  return Math.max(MIN_SCENE_SECONDS, LEAD_SECONDS + seconds + (closing ? CLOSING_SECONDS : TAIL_SECONDS));
}

export function placeLine(
  { words, seconds, sound, volume }: NarrationLine,
  scene: PlacedScene,
  fps: number,
): PlacedLine {
  const room = (scene.end - scene.start) / fps - seconds;
  const start = scene.start / fps + Math.max(0, Math.min(LEAD_SECONDS, room));
  const end = start + seconds;
  const shift = start * 1000;
  return {
    id: scene.id,
    end,
    words: words.map((word, index) => ({
      ...word,
      startMs: word.startMs + shift,
      endMs: word.endMs + shift,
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

export function narrationNotices(lines: PlacedLine[], scenes: PlacedScene[], fps: number): string[] {
  const ends = new Map(scenes.map(({ id, end }) => [id, end / fps]));
  const notices = lines.flatMap(({ id, end }) => {
    const over = end - (ends.get(id) ?? end);
    return over > 1 / fps
      ? `The narration of "${id}" runs ${over.toFixed(1)} s past its scene. Remove the scene's duration, or cut words.`
      : [];
  });
  const waiting = lines.filter(({ sound }) => !sound).length;
  if (waiting === 0) return notices;
  const which = waiting === 1 ? "One line of narration is" : `${waiting} lines of narration are`;
  return [
    ...notices,
    `${which} not spoken yet, so the times are estimates. narrate_video or render_video speaks them.`,
  ];
}
