import { LRUCache } from "lru-cache";
import pLimit from "p-limit";
import { readable, rgb } from "../../core/color.ts";
import { quote } from "../../core/errors/problem.ts";
import type { Edit } from "../../core/model/edits.ts";
import { intersect, roundOut } from "../../core/protocol/display-list.ts";
import type { TextSnapshot } from "../../core/protocol/layout-snapshot.ts";
import { TEXT_CONTRAST } from "../../core/style/palette.ts";
import { ARTBOARD } from "../../core/style/safe-area.ts";
import type { Segment } from "../../core/timeline/segments.ts";
import type { RenderConfig } from "../../core/timeline/shot.ts";
import { decodeScreenshot } from "../../media/pictures/images.ts";
import { digest } from "../../platform/files/digest.ts";
import type { Task } from "../../platform/process/task.ts";
import { renderConcurrency } from "../../render/concurrency.ts";
import { withShot } from "../../render/frames/frames.ts";
import type { RenderInput } from "../../render/render-input.ts";
import { type Finding, findingLocation } from "./finding.ts";
import { type LayoutSample, opacityOf, type TextSample, type TextTrack } from "./sample-layout.ts";

/** A rule that passes behind a word does not make it unreadable, so this share of the ground may be worse. */
const IGNORED_WORST_SHARE = 0.12;
const MAX_POINTS = 600;
/** WCAG's large text, at the distance from which a 1080p video is watched. */
const LARGE_TEXT_SIZE = { plain: 48, bold: 37 };

const SRGB_TO_LINEAR = Array.from({ length: 256 }, (_, value) =>
  value <= 10 ? value / 3294.6 : ((value / 255 + 0.055) / 1.055) ** 2.4,
);

function luminance([red = 0, green = 0, blue = 0]: number[]): number {
  const linear = (value: number): number => SRGB_TO_LINEAR[Math.round(value)] ?? 0;
  return 0.2126 * linear(red) + 0.7152 * linear(green) + 0.0722 * linear(blue) + 0.05;
}

function blendOver(top: number[], alpha: number, bottom: number[]): number[] {
  return bottom.map((value, channel) => value + ((top[channel] ?? 0) - value) * alpha);
}

interface ContrastMeasurement {
  ratio: number;
  color: number[];
  /** The ground is see-through, and the ratio is that over the worse of black and white footage. */
  transparent: boolean;
}

/** Of the worst piece of a text, against the pixels that are really behind it. */
function measureContrast(
  text: TextSnapshot,
  ground: Uint8Array,
  { width, height }: RenderConfig,
): ContrastMeasurement | undefined {
  const pieces = text.pieces.flatMap(({ box, color }): ContrastMeasurement[] => {
    const part = intersect(roundOut(box), { x: 0, y: 0, width, height });
    if (!part || color[3] === 0) return [];
    const step = Math.ceil(Math.sqrt((part.width * part.height) / MAX_POINTS));
    const points: ContrastMeasurement[] = [];
    for (let y = part.y + (step >> 1); y < part.y + part.height; y += step) {
      for (let x = part.x + (step >> 1); x < part.x + part.width; x += step) {
        const pixel = [...ground.subarray((y * width + x) * 4, (y * width + x + 1) * 4)];
        const alpha = (pixel[3] ?? 0) / 255;
        const ratios = [0, 255].map((footage) => {
          const behind = blendOver(pixel, alpha, [footage, footage, footage]);
          const one = luminance(behind);
          const other = luminance(blendOver(color, color[3], behind));
          return Math.max(one, other) / Math.min(one, other);
        });
        points.push({ ratio: Math.min(...ratios), color, transparent: alpha < 0.98 });
      }
    }
    return points
      .sort((one, other) => one.ratio - other.ratio)
      .slice(Math.floor(IGNORED_WORST_SHARE * points.length))
      .slice(0, 1);
  });
  return pieces.sort((one, other) => one.ratio - other.ratio)[0];
}

/** Few frames that between them show each text at its best: once for each set of clips, and again where a picture is behind. */
function chooseSamples(tracks: TextTrack[]): Map<LayoutSample, { track: TextTrack; sighting: TextSample }[]> {
  let wanted = tracks.flatMap((track) => {
    const { best } = track;
    const groups = new Map<string, TextSample[]>();
    for (const sighting of track.textSamples) {
      const { sample, text, settled } = sighting;
      if (
        !best ||
        !settled ||
        text.visibleShare < 0.99 * best.text.visibleShare ||
        opacityOf(text) < 0.99 * opacityOf(best.text)
      )
        continue;
      const key = sample.snapshot.images.length > 0 ? String(sample.segment.start) : sample.segment.ids.join();
      groups.set(key, [...(groups.get(key) ?? []), sighting]);
    }
    // The ends of a rest are left out where they can be, since a backing may still be coming or going there.
    return [...groups.values()].map((all) => ({
      track,
      sightings: all.length > 4 ? all.slice(all.length >> 1, -1) : all,
    }));
  });
  const chosen = new Map<LayoutSample, { track: TextTrack; sighting: TextSample }[]>();
  while (wanted.length > 0) {
    const counts = new Map<LayoutSample, { track: TextTrack; sighting: TextSample }[]>();
    for (const { track, sightings } of wanted) {
      for (const sighting of sightings)
        counts.set(sighting.sample, [...(counts.get(sighting.sample) ?? []), { track, sighting }]);
    }
    const [sample, texts] = [...counts].reduce((most, entry) => (entry[1].length >= most[1].length ? entry : most));
    chosen.set(sample, texts);
    wanted = wanted.filter(({ sightings }) => !sightings.some((sighting) => sighting.sample === sample));
  }
  return chosen;
}

const measurementCache = new LRUCache<string, (ContrastMeasurement | undefined)[]>({ max: 500 });

async function measureFrame(
  video: RenderInput,
  segment: Segment,
  frame: number,
  texts: TextSnapshot[],
  task: Task,
): Promise<(ContrastMeasurement | undefined)[]> {
  const png = await withShot(video, segment, task, async (page) => {
    await page.call("show", { frame, withoutText: true });
    return page.surface.screenshot();
  });
  const ground = await decodeScreenshot(png);
  return texts.map((text) => measureContrast(text, ground, video.config));
}

export async function contrastFindings(video: RenderInput, tracks: TextTrack[], task: Task): Promise<Finding[]> {
  const { config } = video;
  const unit = Math.min(config.width, config.height) / ARTBOARD;
  const found = new Map<TextTrack, Finding>();
  const measured = await pLimit(renderConcurrency(config)).map(
    chooseSamples(tracks),
    async ([{ segment, frame }, texts]) => {
      const seen = texts.map(({ sighting }) => sighting.text);
      const key = digest([segment.shot, frame - segment.start, seen]);
      const worst =
        measurementCache.get(key) ?? (await measureFrame(video, segment, frame - segment.start, seen, task));
      measurementCache.set(key, worst);
      return texts.map(({ track, sighting: { text } }, index) => ({ track, text, frame, worst: worst[index] }));
    },
  );

  for (const { track, text, frame, worst } of measured.flat()) {
    const needed = text.size / unit >= (text.bold ? LARGE_TEXT_SIZE.bold : LARGE_TEXT_SIZE.plain) ? 3 : 4.5;
    if (!worst || worst.ratio >= needed - 0.05 || text.outlined || found.has(track)) continue;
    const where = findingLocation(track.id, frame, config.fps, text.box);
    const ratio = `a contrast of ${worst.ratio.toFixed(1)}`;
    const backing = "Put a plate or a scrim behind it";
    found.set(
      track,
      worst.transparent
        ? {
            code: "no-backing",
            severity: "warning",
            message: `${quote(text.text)} may have ${ratio} over the footage that shows through.`,
            hint: `${backing}, or see it over the real footage with preview_video's "over".`,
            ...where,
          }
        : {
            code: "low-contrast",
            severity: worst.ratio < 0.67 * needed ? "error" : "warning",
            message: `${quote(text.text)} has ${ratio} with what is behind it, and needs ${needed}.`,
            hint: `${backing}, or change its colour.`,
            ...where,
            fix: findColorFix(worst.color, config),
          },
    );
  }
  return [...found.values()];
}

/** When the type is one of the style's colours, and the style itself sets it on a ground too close to it. */
function findColorFix(color: number[], { style: { colors } }: RenderConfig): Edit | undefined {
  const grounds = {
    text: colors.background,
    muted: colors.background,
    accentText: colors.background,
    onAccent: colors.accent,
  };
  for (const name of ["text", "muted", "accentText", "onAccent"] as const) {
    const better = readable(colors[name], grounds[name], TEXT_CONTRAST);
    const isIt = rgb(colors[name])
      .slice(0, 3)
      .every((value, channel) => Math.abs(value - (color[channel] ?? 0)) < 2);
    if (isIt && better !== colors[name])
      return { op: "set", style: { colors: { [name]: readable(better, grounds[name], 7) } } };
  }
  return undefined;
}
