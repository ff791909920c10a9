import pLimit from "p-limit";
import type { Segment } from "../../core/timeline/segments.ts";
import { usableCores } from "../../platform/process/capacity.ts";
import type { Task } from "../../platform/process/task.ts";
import { meter } from "../../platform/process/tenant.ts";
import { renderConcurrency } from "../concurrency.ts";
import { SegmentEncoder } from "../encode/encoder.ts";
import { type Encoding, encodingForShot } from "../encode/encodings.ts";
import { probeCaptureMode } from "../frames/capture-mode.ts";
import { withFrames } from "../frames/frames.ts";
import type { CaptureMode, RenderInput } from "../render-input.ts";

export interface SegmentRequest {
  segment: Segment;
  /** Where the encoded segment goes. */
  path: string;
  /** Called once for each frame. */
  onFrame: () => void;
  /** Takes the step that draws the file and returns what the user should know of it. It may find that step needless. */
  run: (draw: () => Promise<string[]>) => Promise<void>;
}

interface SegmentRenderOptions {
  production: RenderInput;
  encoding: Encoding;
  capture: CaptureMode;
  threads: number;
}

/** Shared by all renders in the process, so that several at once take turns and not all the memory. */
const limitSegments = pLimit(1);

/** The lanes that between them render these segments. Run them all at once. */
export function createSegmentRunners(
  requests: SegmentRequest[],
  setup: Omit<SegmentRenderOptions, "threads">,
): ((task: Task) => Promise<void>)[] {
  const most = renderConcurrency(setup.production.config);
  const count = Math.min(requests.length, most);
  // VP9 comes out the same with any number of threads but one.
  const threads = Math.max(2, Math.ceil(usableCores() / Math.max(1, count)));
  limitSegments.concurrency = most;
  const queue = requests.values();
  return Array.from({ length: count }, () => async (task) => {
    for (const request of queue) {
      task.signal.throwIfAborted();
      await request.run(() => limitSegments(() => metered(() => renderSegment(request, { ...setup, threads }, task))));
    }
  });
}

async function metered<T>(draw: () => Promise<T>): Promise<T> {
  const started = performance.now();
  return draw().finally(() => meter({ renderSeconds: (performance.now() - started) / 1000 }));
}

async function renderSegment(request: SegmentRequest, setup: SegmentRenderOptions, task: Task): Promise<string[]> {
  const { production: video, capture } = setup;
  const probe = capture === "layers" ? await probeCaptureMode(video, request.segment, task) : undefined;
  // While another lane finds out whether layers will do, this one takes it that they will.
  const optimistic = probe?.shared ?? false;
  if (optimistic) await encodeSegment(request, setup, task);
  const plain = (await probe?.needingScreenshots) ?? [];
  const rest = optimistic ? { ...request, onFrame: () => undefined } : request;
  if (plain.length > 0) await encodeSegment(rest, { ...setup, capture: "frames" }, task);
  else if (!optimistic) await encodeSegment(rest, setup, task);
  return plain.map(
    (id) => `"${id}" looks different as flat layers, so it was captured frame by frame, which is slower.`,
  );
}

async function encodeSegment(
  { segment, path, onFrame }: SegmentRequest,
  setup: SegmentRenderOptions,
  task: Task,
): Promise<void> {
  const { production: video, encoding, capture, threads } = setup;
  const encoder = await SegmentEncoder.start(encodingForShot(segment.shot, encoding), path, threads, task.signal);
  try {
    await withFrames(video, segment, { capture, picture: encoder.picture }, task, async (prepare) => {
      for (let frame = 0; frame < segment.frames; frame++) {
        await encoder.write(await prepare(frame));
        onFrame();
      }
    });
    await encoder.finish();
  } finally {
    await encoder.stop();
  }
}
