import pLimit from "p-limit";
import type { Segment } from "../../core/timeline/segments.ts";
import { usableCores } from "../../platform/process/capacity.ts";
import type { Task } from "../../platform/process/task.ts";
import { meter } from "../../platform/process/tenant.ts";
import { renderConcurrency } from "../concurrency.ts";
import { SegmentEncoder } from "../encode/encoder.ts";
import { type Encoding, encodingForShot } from "../encode/encodings.ts";
import { readClipNotices } from "../frames/clip-notices.ts";
import { withFrames } from "../frames/frames.ts";
import type { CaptureMode, RenderInput } from "../render-input.ts";
import { consecutiveQueues } from "./consecutive-queues.ts";

export interface SegmentRequest {
  segment: Segment;
  /** Where the encoded segment goes. */
  path: string;
  /** Called once for each frame. */
  onFrame: () => void;
  /**
   * Wraps the rendering. `draw` writes the file and returns notices for the user. It can be skipped, as for a cached
   * file.
   */
  run: (draw: () => Promise<string[]>) => Promise<void>;
}

interface SegmentRenderOptions {
  video: RenderInput;
  encoding: Encoding;
  capture: CaptureMode;
  threads: number;
}

/** Shared by all renders in the process, so that several at once take turns instead of exhausting the memory. */
const limitSegments = pLimit(1);

/**
 * Functions that render these segments between them. Run them all at once. They take the segments in order, unless the
 * video has HTML scenes: each then keeps to consecutive segments, so that its page can carry on without a replay.
 */
export function createSegmentRunners(
  requests: SegmentRequest[],
  options: Omit<SegmentRenderOptions, "threads">,
): ((task: Task) => Promise<void>)[] {
  const concurrency = renderConcurrency(options.video.config);
  const count = Math.min(requests.length, concurrency);
  // VP9's output is the same for any number of threads above one.
  const threads = Math.max(2, Math.ceil(usableCores() / Math.max(1, count)));
  limitSegments.concurrency = concurrency;
  const replays = [...options.video.scripts.values()].some(({ maps }) => maps);
  const shared = requests.values();
  const queues = replays ? consecutiveQueues(requests, count) : Array.from({ length: count }, () => shared);
  return queues.map((queue) => async (task) => {
    for (const request of queue) {
      task.signal.throwIfAborted();
      await request.run(() =>
        limitSegments(() => metered(() => renderSegment(request, { ...options, threads }, task))),
      );
    }
  });
}

async function metered<T>(draw: () => Promise<T>): Promise<T> {
  const started = performance.now();
  return draw().finally(() => meter({ renderSeconds: (performance.now() - started) / 1000 }));
}

async function renderSegment(
  { segment, path, onFrame }: SegmentRequest,
  options: SegmentRenderOptions,
  task: Task,
): Promise<string[]> {
  const { video, encoding, capture, threads } = options;
  const encoder = await SegmentEncoder.start(encodingForShot(segment.shot, encoding), path, threads, task.signal);
  try {
    const notices = await withFrames(
      video,
      segment,
      { capture, frameBuffer: encoder.frameBuffer, everyFrame: true },
      task,
      async (prepare, page) => {
        for (let frame = 0; frame < segment.frames; frame++) {
          await encoder.write(await prepare(frame));
          onFrame();
        }
        return readClipNotices(page, segment);
      },
    );
    await encoder.finish();
    return notices;
  } finally {
    await encoder.stop();
  }
}
