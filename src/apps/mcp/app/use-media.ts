import type { App } from "@modelcontextprotocol/ext-apps";
import { useEffect, useEffectEvent, useRef, useState } from "react";
import { messageOf } from "../../../core/errors/problem.ts";
import type { JsonObject } from "../../../core/json.ts";
import { SOUND_FORMATS } from "../../../core/output/formats/index.ts";
import { call, fetchCopy, type ToolResult, waitForResult } from "./calls.ts";

interface OpenedVideo {
  timeline: { fps: number; frames: number };
  revision?: number;
}

interface RenderOrPreviewResult {
  output: string;
  /** A render's seconds, which are 0 for stills. */
  duration?: number;
  format?: string;
  frames: number | { frame: number }[];
}

export interface ReviewMedia {
  opened?: OpenedVideo;
  still?: string;
  /**
   * The playable copy, once it is loaded. If it is not `complete` it holds only a range, so its times are not the
   * video's.
   */
  copy?: { url: string; frames: number; complete: boolean };
  frame: number;
  status: string;
  setStatus: (status: string) => void;
  setFrame: (frame: number) => void;
  /** Requests the still of a frame. While one request is running, only the latest further frame is remembered. */
  loadStill: (frame: number) => void;
  /** Renders a draft and loads it as `copy`. Returns false if that fails. */
  loadDraftCopy: () => Promise<boolean>;
}

/**
 * Loads the images and video of a result. A render plays at once. A preview is scrubbed as stills and rendered only when it is
 * played, since an agent makes many of them that nobody watches.
 */
export function useMedia(app: App, input: JsonObject, reply: ToolResult): ReviewMedia {
  const { video, vars, var: values, allowHostAssets, over, range } = input;
  const source = { video, vars, var: values, allowHostAssets };
  const [state, setState] = useState<Pick<ReviewMedia, "opened" | "still" | "copy" | "frame" | "status">>({
    frame: 0,
    status: "",
  });
  const set = (change: Partial<typeof state>): void => setState((earlier) => ({ ...earlier, ...change }));
  const setStatus = (status: string): void => set({ status });
  const fail = (error: unknown): void => setStatus(messageOf(error));
  const stills = useRef<{ busy: boolean; wanted?: number }>({ busy: false });

  const loadStill = async (frame: number): Promise<void> => {
    const queue = stills.current;
    queue.wanted = frame;
    if (queue.busy) return;
    queue.busy = true;
    for (let drawn: number | undefined; drawn !== queue.wanted; ) {
      drawn = queue.wanted;
      await call(app, "preview_video", { ...source, over, at: `${drawn}f`, check: false }).then(
        ({ image }) => set({ still: image }),
        fail,
      );
    }
    queue.busy = false;
  };
  const loadDraftCopy = async (): Promise<boolean> => {
    setStatus("Rendering a draft to play…");
    const url = await fetchCopy(app, source, setStatus).catch(fail);
    if (url) set({ copy: { url, frames: state.opened?.timeline.frames ?? 1, complete: true }, status: "" });
    return Boolean(url);
  };

  const open = useEffectEvent(async () => {
    const { result, image } = await waitForResult<RenderOrPreviewResult>(app, reply, setStatus);
    const { output, duration, frames, format = "" } = result;
    set({ still: image, frame: Array.isArray(frames) && frames.length === 1 ? frames[0]?.frame : 0, status: "" });
    const { result: opened } = await call<OpenedVideo>(app, "open_player", source);
    set({ opened });
    const poster = Math.floor(opened.timeline.frames / 2);
    if (duration && SOUND_FORMATS.some((playable) => playable === format)) {
      setStatus("Loading…");
      const copy = {
        url: await fetchCopy(app, { ...source, output }, setStatus),
        frames: Number(frames),
        complete: range === undefined,
      };
      set({ copy, frame: Math.floor(copy.frames / 2), status: "" });
    } else if (!image) {
      set({ frame: poster });
      await loadStill(poster);
    }
  });
  const start = useEffectEvent(() => void open().catch(fail));
  useEffect(() => start(), []);
  return { ...state, setStatus, setFrame: (frame) => set({ frame }), loadStill, loadDraftCopy };
}
