import { failOnAny } from "../../src/core/errors/problem.ts";
import { buildTimeline } from "../../src/core/timeline/timeline.ts";

/** The timeline of a manifest at 30 fps, in which an entry with no duration lasts 2 s. */
export function timelineOf(manifest, notices = []) {
  const problems = [];
  const timeline = buildTimeline(manifest, { fps: 30, naturalSeconds: () => 2, problems, notices });
  failOnAny(problems);
  return timeline;
}
