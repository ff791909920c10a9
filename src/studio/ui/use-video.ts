import { useEffect, useState } from "react";
import type { Finding } from "../../check/finding.ts";
import type { Problem } from "../../manifest/problem.ts";
import type { View } from "../view.ts";
import { pause, post, problemsOf } from "./api.ts";
import type { Studio } from "./context.ts";

const RETRY_MILLISECONDS = 1500;
/** The check needs the processor, so it waits for the picture, and for the next edit of a series. */
const CHECK_DELAY_MILLISECONDS = 1200;

interface Followed extends Pick<Studio, "good"> {
  view?: View;
  /** Set while the server cannot be reached. */
  lost?: Problem[];
}

/** A video as its files change. */
export function useView(video: string, format: string | undefined): Followed {
  const [followed, setFollowed] = useState<Followed>({});
  useEffect(() => {
    const stop = new AbortController();
    const follow = async (): Promise<void> => {
      for (let since: string | undefined; !stop.signal.aborted; ) {
        try {
          const view = await post<View | null>("view", { video, format, since }, stop.signal);
          if (!view) continue;
          since = view.stamp;
          const { playable, revision } = view;
          setFollowed(({ good }) => {
            // The same reel is kept as the same object, so that a new note does not restart the scenes.
            const reel = good?.key === playable?.key ? good?.reel : undefined;
            return { view, good: playable ? { ...playable, revision, reel: reel ?? playable.reel } : good };
          });
        } catch (error) {
          if (stop.signal.aborted) return;
          since = undefined;
          setFollowed((earlier) => ({ ...earlier, lost: problemsOf(error) }));
          await pause(RETRY_MILLISECONDS);
        }
      }
    };
    void follow();
    return () => stop.abort();
  }, [video, format]);
  return followed;
}

/** Nothing while they are being looked for. */
export function useFindings(video: string, format: string | undefined, key: string | undefined): Finding[] | undefined {
  const [found, setFound] = useState<{ key: string; findings: Finding[] }>();
  useEffect(() => {
    if (!key) return;
    const stop = new AbortController();
    pause(CHECK_DELAY_MILLISECONDS)
      .then(() => post<Finding[]>("findings", { video, format }, stop.signal))
      .catch((error) => problemsOf(error).map((problem): Finding => ({ ...problem, severity: "error" })))
      .then((findings) => stop.signal.aborted || setFound({ key, findings }));
    return () => stop.abort();
  }, [video, format, key]);
  return found?.key === key ? found?.findings : undefined;
}
