import { CAPTIONS } from "../../core/model/captions.ts";
import type { Span } from "../../core/model/time.ts";
import type { Task } from "../../platform/process/task.ts";
import type { ResolvedVideo } from "../resolve/resolve-video.ts";
import { captionFindings, findPlatesUnderCaptions } from "./captions.ts";
import { contrastFindings } from "./contrast.ts";
import type { Finding } from "./finding.ts";
import { blankFindings, upscaleFindings } from "./pictures.ts";
import { sampleLayout, trackTexts } from "./sample-layout.ts";
import { findOverlaps, type Overlap, textFindings } from "./text-layout.ts";
import { frozenFindings, platformFindings, readingTimeFindings } from "./timing.ts";

interface Inspection {
  findings: Finding[];
  /** The findings that are overlaps, each with the two clips involved. */
  overlaps: Overlap[];
}

/**
 * Finds the faults that a viewer would notice within `ranges`. A clip's timing is checked only if one range holds all
 * of it.
 */
export async function inspectVideo(video: ResolvedVideo, ranges: Span[], task: Task): Promise<Inspection> {
  const { config, timeline } = video;
  const samples = await sampleLayout(video, ranges, task);
  const allTracks = trackTexts(samples, video);
  const captions = allTracks.filter(({ id }) => id === CAPTIONS);
  const tracks = allTracks.filter(({ id }) => id !== CAPTIONS);
  const overlapping = findOverlaps(allTracks, config);
  overlapping.push(...findPlatesUnderCaptions(captions, samples, overlapping, config));
  task.progress({ fraction: 0.7, message: "Measuring contrast" });
  const findings = [
    ...tracks.flatMap((track) => textFindings(track, config)),
    ...captions.flatMap((track) => captionFindings(track, config)),
    ...overlapping.map(({ finding }) => finding),
    ...upscaleFindings(samples, video),
    ...platformFindings(video),
  ];
  // Covered text is already reported, and its contrast means nothing.
  const covered = new Set(overlapping.map(({ track }) => track));
  const uncovered = tracks.filter((track) => !covered.has(track));
  findings.push(...(await contrastFindings(video, uncovered, task)));

  for (const clip of [...timeline.scenes, ...timeline.overlays]) {
    const clipSamples = samples.filter(({ segment }) => segment.ids.includes(clip.id));
    if (clipSamples.length === 0 || !ranges.some(({ start, end }) => start <= clip.start && clip.end <= end)) continue;
    const clipTracks = tracks.filter(({ id }) => id === clip.id);
    findings.push(...readingTimeFindings(clip, clipTracks, video));
    findings.push(...(await blankFindings(clip, clipSamples, video, task)));
    if (video.clips.get(clip.id)?.role === "scene") findings.push(...frozenFindings(clip, clipSamples, video));
  }
  return { findings, overlaps: overlapping };
}
