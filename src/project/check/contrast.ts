import { LRUCache } from "lru-cache";
import pLimit from "p-limit";
import { readable, rgb } from "../../core/color.ts";
import { quote } from "../../core/errors/problem.ts";
import { intersect, roundOut } from "../../core/geometry.ts";
import type { Edit } from "../../core/model/edits.ts";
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

/** The worst points behind a text are ignored, up to this share. A thin line behind a word leaves it readable. */
const IGNORED_WORST_SHARE = 0.12;
/** About how many pixels are sampled behind each piece of a text. */
const MAX_POINTS = 600;
/** The size from which WCAG asks for 3:1 in place of 4.5:1, scaled to the usual viewing distance of a 1080p video. */
const LARGE_TEXT_SIZE = { plain: 48, bold: 37 };

const SRGB_TO_LINEAR = Array.from({ length: 256 }, (_, value) =>
  value <= 10 ? value / 3294.6 : ((value / 255 + 0.055) / 1.055) ** 2.4,
);

/** WCAG's relative luminance plus its 0.05 offset, so that one result divided by another is a contrast ratio. */
function luminance([red = 0, green = 0, blue = 0]: number[]): number {
  const linear = (value: number): number => SRGB_TO_LINEAR[Math.round(value)] ?? 0;
  return 0.2126 * linear(red) + 0.7152 * linear(green) + 0.0722 * linear(blue) + 0.05;
}

function blendOver(top: number[], alpha: number, bottom: number[]): number[] {
  return bottom.map((value, channel) => value + ((top[channel] ?? 0) - value) * alpha);
}

type TextsBySample = Map<LayoutSample, { track: TextTrack; textSample: TextSample }[]>;

interface ContrastMeasurement {
  ratio: number;
  color: number[];
  /**
   * True if the background is not opaque. `ratio` is then the worse of the ratios over black and over white footage.
   */
  transparent: boolean;
}

/** Measures the worst piece of a text against `background`, an RGBA screenshot of the frame without its text. */
function measureContrast(
  text: TextSnapshot,
  background: Uint8Array,
  { width, height }: RenderConfig,
): ContrastMeasurement | undefined {
  const pieces = text.pieces.flatMap(({ box, color }): ContrastMeasurement[] => {
    const part = intersect(roundOut(box), { x: 0, y: 0, width, height });
    if (!part || color[3] === 0) return [];
    const stride = Math.ceil(Math.sqrt((part.width * part.height) / MAX_POINTS));
    const points: ContrastMeasurement[] = [];
    for (let y = part.y + (stride >> 1); y < part.y + part.height; y += stride) {
      for (let x = part.x + (stride >> 1); x < part.x + part.width; x += stride) {
        const pixel = [...background.subarray((y * width + x) * 4, (y * width + x + 1) * 4)];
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

/**
 * Chooses as few frames as it can that together show every text fully visible. A text is measured once for each set of
 * clips that it shows with, and once a segment where there is an image, since an image may change behind it.
 */
function chooseSamples(tracks: TextTrack[]): TextsBySample {
  let remaining = tracks.flatMap((track) => {
    const { best } = track;
    const groups = new Map<string, TextSample[]>();
    for (const textSample of track.textSamples) {
      const { sample, text, settled } = textSample;
      if (
        !best ||
        !settled ||
        text.visibleShare < 0.99 * best.text.visibleShare ||
        opacityOf(text) < 0.99 * opacityOf(best.text)
      )
        continue;
      const key = sample.snapshot.images.length > 0 ? String(sample.segment.start) : sample.segment.ids.join();
      groups.set(key, [...(groups.get(key) ?? []), textSample]);
    }
    // Of a long run, only the second half is used, without its last sample: a backing may be fading in or out at the
    // ends.
    return [...groups.values()].map((run) => ({
      track,
      candidates: run.length > 4 ? run.slice(run.length >> 1, -1) : run,
    }));
  });
  // A greedy set cover: take the frame that shows the most of the texts that are left, and repeat.
  const chosen: TextsBySample = new Map();
  while (remaining.length > 0) {
    const bySample: TextsBySample = new Map();
    for (const { track, candidates } of remaining) {
      for (const textSample of candidates)
        bySample.set(textSample.sample, [...(bySample.get(textSample.sample) ?? []), { track, textSample }]);
    }
    const [sample, texts] = [...bySample].reduce((fullest, entry) =>
      entry[1].length >= fullest[1].length ? entry : fullest,
    );
    chosen.set(sample, texts);
    remaining = remaining.filter(({ candidates }) => !candidates.some((textSample) => textSample.sample === sample));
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
  const background = await decodeScreenshot(png);
  return texts.map((text) => measureContrast(text, background, video.config));
}

/** Reports text that has too little contrast with the pixels that are really behind it. */
export async function contrastFindings(video: RenderInput, tracks: TextTrack[], task: Task): Promise<Finding[]> {
  const { config } = video;
  const scale = Math.min(config.width, config.height) / ARTBOARD;
  const found = new Map<TextTrack, Finding>();
  const measured = await pLimit(renderConcurrency(config)).map(
    chooseSamples(tracks),
    async ([{ segment, frame }, texts]) => {
      const snapshots = texts.map(({ textSample }) => textSample.text);
      const key = digest([segment.shot, frame - segment.start, snapshots]);
      const worst =
        measurementCache.get(key) ?? (await measureFrame(video, segment, frame - segment.start, snapshots, task));
      measurementCache.set(key, worst);
      return texts.map(({ track, textSample: { text } }, index) => ({ track, text, frame, worst: worst[index] }));
    },
  );

  for (const { track, text, frame, worst } of measured.flat()) {
    const minRatio = text.size / scale >= (text.bold ? LARGE_TEXT_SIZE.bold : LARGE_TEXT_SIZE.plain) ? 3 : 4.5;
    if (!worst || worst.ratio >= minRatio - 0.05 || text.outlined || found.has(track)) continue;
    const location = findingLocation(track.id, frame, config.fps, text.box);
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
            ...location,
          }
        : {
            code: "low-contrast",
            severity: worst.ratio < 0.67 * minRatio ? "error" : "warning",
            message: `${quote(text.text)} has ${ratio} with what is behind it, and needs ${minRatio}.`,
            hint: `${backing}, or change its colour.`,
            ...location,
            fix: findColorFix(worst.color, config),
          },
    );
  }
  return [...found.values()];
}

/**
 * An edit to the style, if the text has one of the style's colours and that colour is too close to the style's own
 * background for it.
 */
function findColorFix(color: number[], { style: { colors } }: RenderConfig): Edit | undefined {
  const backgrounds = {
    text: colors.background,
    muted: colors.background,
    accentText: colors.background,
    onAccent: colors.accent,
  };
  for (const name of ["text", "muted", "accentText", "onAccent"] as const) {
    const better = readable(colors[name], backgrounds[name], TEXT_CONTRAST);
    const isTextColor = rgb(colors[name])
      .slice(0, 3)
      .every((value, channel) => Math.abs(value - (color[channel] ?? 0)) < 2);
    if (isTextColor && better !== colors[name])
      return { op: "set", style: { colors: { [name]: readable(better, backgrounds[name], 7) } } };
  }
  return undefined;
}
