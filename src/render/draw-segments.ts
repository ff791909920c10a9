import pLimit from "p-limit";
import { usableCores } from "../host/capacity.ts";
import type { Task } from "../host/task.ts";
import { meter } from "../host/workspace.ts";
import type { Segment } from "../manifest/segments.ts";
import { SegmentEncoder } from "./encode/encoder.ts";
import { type Encoding, encodingOf } from "./encode/encodings.ts";
import { judge } from "./fallback.ts";
import { withFrames } from "./frames.ts";
import { laneCount } from "./lanes.ts";
import type { Capture, Production } from "./production.ts";

export interface SegmentOrder {
  segment: Segment;
  /** Where the encoded segment goes. */
  path: string;
  /** Called once for each frame. */
  onFrame: () => void;
  /** Takes the step that draws the file and returns what the user should know of it. It may find that step needless. */
  fulfil: (draw: () => Promise<string[]>) => Promise<void>;
}

interface Setup {
  production: Production;
  encoding: Encoding;
  capture: Capture;
  threads: number;
}

/** Shared by all renders in the process, so that several at once take turns and not all the memory. */
const turns = pLimit(1);

/** The lanes that between them render these segments. Run them all at once. */
export function lanesFor(orders: SegmentOrder[], setup: Omit<Setup, "threads">): ((task: Task) => Promise<void>)[] {
  const most = laneCount(setup.production.look);
  const count = Math.min(orders.length, most);
  // VP9 comes out the same with any number of threads but one.
  const threads = Math.max(2, Math.ceil(usableCores() / Math.max(1, count)));
  turns.concurrency = most;
  const queue = orders.values();
  return Array.from({ length: count }, () => async (task) => {
    for (const order of queue) {
      task.signal.throwIfAborted();
      await order.fulfil(() => turns(() => metered(() => drawSegment(order, { ...setup, threads }, task))));
    }
  });
}

async function metered<T>(draw: () => Promise<T>): Promise<T> {
  const started = performance.now();
  return draw().finally(() => meter({ renderSeconds: (performance.now() - started) / 1000 }));
}

async function drawSegment(order: SegmentOrder, setup: Setup, task: Task): Promise<string[]> {
  const { production, capture } = setup;
  const trial = capture === "layers" ? await judge(production, order.segment, task) : undefined;
  // While another lane finds out whether layers will do, this one takes it that they will.
  const hopeful = trial?.shared ?? false;
  if (hopeful) await encodeSegment(order, setup, task);
  const plain = (await trial?.needingScreenshots) ?? [];
  const rest = hopeful ? { ...order, onFrame: () => undefined } : order;
  if (plain.length > 0) await encodeSegment(rest, { ...setup, capture: "frames" }, task);
  else if (!hopeful) await encodeSegment(rest, setup, task);
  return plain.map(
    (id) => `"${id}" looks different as flat layers, so it was captured frame by frame, which is slower.`,
  );
}

async function encodeSegment({ segment, path, onFrame }: SegmentOrder, setup: Setup, task: Task): Promise<void> {
  const { production, encoding, capture, threads } = setup;
  const encoder = await SegmentEncoder.start(encodingOf(segment.shot, encoding), path, threads, task.signal);
  try {
    await withFrames(production, segment, { capture, picture: encoder.picture }, task, async (prepare) => {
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
