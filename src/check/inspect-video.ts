import type { Task } from "../host/task.ts";
import { CAPTIONS } from "../manifest/captions.ts";
import type { Span } from "../manifest/time.ts";
import type { ResolvedVideo } from "../project/resolve.ts";
import { captionFindings, platesUnderCaptions } from "./captions.ts";
import { contrastFindings } from "./contrast.ts";
import type { Finding } from "./finding.ts";
import { observe, trackTexts } from "./observe.ts";
import { blankFindings, upscaleFindings } from "./pictures.ts";
import { type Overlap, overlaps, textFindings } from "./text-layout.ts";
import { briefFindings, frozenFindings, platformFindings } from "./timing.ts";

interface Inspection {
  findings: Finding[];
  /** Among the findings, the overlaps with the clips that they are between. */
  overlaps: Overlap[];
}

/** What a viewer would notice in these parts of a video. A clip's timing is judged only if all of it is among them. */
export async function inspectVideo(video: ResolvedVideo, ranges: Span[], task: Task): Promise<Inspection> {
  const { look, timeline } = video;
  const samples = await observe(video, ranges, task);
  const all = trackTexts(samples, video);
  const [captions, tracks] = [all.filter(({ id }) => id === CAPTIONS), all.filter(({ id }) => id !== CAPTIONS)];
  const overlapping = overlaps(all, look);
  overlapping.push(...platesUnderCaptions(captions, samples, overlapping, look));
  task.progress({ fraction: 0.7, message: "Measuring contrast" });
  const findings = [
    ...tracks.flatMap((track) => textFindings(track, look)),
    ...captions.flatMap((track) => captionFindings(track, look)),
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
      ...briefFindings(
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
