import { useEffect, useState } from "react";
import type { Problem } from "../../../core/errors/problem.ts";
import type { Finding } from "../../../project/check/finding.ts";
import type { VideoView } from "../view.ts";
import { post, problemsOf, sleep } from "./api.ts";
import type { Studio } from "./context.ts";

const RETRY_DELAY_MS = 1500;
/**
 * The check competes with the preview for the processor, so it waits for the picture to show and for edits to pause.
 */
const CHECK_DELAY_MS = 1200;

interface ViewState extends Pick<Studio, "lastGood"> {
  view?: VideoView;
  /** Set while the server cannot be reached. */
  connectionProblems?: Problem[];
}

/** Follows a video as its files change. */
export function useView(video: string, format: string | undefined): ViewState {
  const [state, setState] = useState<ViewState>({});
  useEffect(() => {
    const stop = new AbortController();
    const follow = async (): Promise<void> => {
      for (let since: string | undefined; !stop.signal.aborted; ) {
        try {
          const view = await post<VideoView | null>("view", { video, format, since }, stop.signal);
          if (!view) continue;
          since = view.stamp;
          const { playable, revision } = view;
          setState(({ lastGood }) => {
            // An unchanged bundle keeps its identity, so that a new note does not restart the scenes.
            const bundle = lastGood?.key === playable?.key ? lastGood?.bundle : undefined;
            return {
              view,
              lastGood: playable ? { ...playable, revision, bundle: bundle ?? playable.bundle } : lastGood,
            };
          });
        } catch (error) {
          if (stop.signal.aborted) return;
          since = undefined;
          setState((earlier) => ({ ...earlier, connectionProblems: problemsOf(error) }));
          await sleep(RETRY_DELAY_MS);
        }
      }
    };
    void follow();
    return () => stop.abort();
  }, [video, format]);
  return state;
}

/** Runs the check whenever `key` changes. Returns undefined while it runs. */
export function useFindings(video: string, format: string | undefined, key: string | undefined): Finding[] | undefined {
  const [found, setFound] = useState<{ key: string; findings: Finding[] }>();
  useEffect(() => {
    if (!key) return;
    const stop = new AbortController();
    sleep(CHECK_DELAY_MS)
      .then(() => post<Finding[]>("findings", { video, format }, stop.signal))
      .catch((error) => problemsOf(error).map((problem): Finding => ({ ...problem, severity: "error" })))
      .then((findings) => stop.signal.aborted || setFound({ key, findings }));
    return () => stop.abort();
  }, [video, format, key]);
  return found?.key === key ? found?.findings : undefined;
}
