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
  /** Among the findings, the overlaps with the clips that they are between. */
  overlaps: Overlap[];
}

/** What a viewer would notice in these parts of a video. A clip's timing is judged only if all of it is among them. */
export async function inspectVideo(video: ResolvedVideo, ranges: Span[], task: Task): Promise<Inspection> {
  const { config, timeline } = video;
  const samples = await sampleLayout(video, ranges, task);
  const all = trackTexts(samples, video);
  const captions = all.filter(({ id }) => id === CAPTIONS);
  const tracks = all.filter(({ id }) => id !== CAPTIONS);
  const overlapping = findOverlaps(all, config);
  overlapping.push(...findPlatesUnderCaptions(captions, samples, overlapping, config));
  task.progress({ fraction: 0.7, message: "Measuring contrast" });
  const findings = [
    ...tracks.flatMap((track) => textFindings(track, config)),
    ...captions.flatMap((track) => captionFindings(track, config)),
    ...overlapping.map(({ finding }) => finding),
    ...upscaleFindings(samples, video),
    ...platformFindings(video),
  ];
  // What is covered has no contrast to speak of, and is reported already.
  const covered = new Set(overlapping.map(({ track }) => track));
  findings.push(
    ...(await contrastFindings(
      video,
      tracks.filter((track) => !covered.has(track)),
      task,
    )),
  );

  for (const clip of [...timeline.scenes, ...timeline.overlays]) {
    const own = samples.filter(({ segment }) => segment.ids.includes(clip.id));
    if (own.length === 0 || !ranges.some(({ start, end }) => start <= clip.start && clip.end <= end)) continue;
    findings.push(
      ...readingTimeFindings(
        clip,
        tracks.filter(({ id }) => id === clip.id),
        video,
      ),
    );
    findings.push(...(await blankFindings(clip, own, video, task)));
    if (video.clips.get(clip.id)?.role === "scene") findings.push(...frozenFindings(clip, own, video));
  }
  return { findings, overlaps: overlapping };
}
