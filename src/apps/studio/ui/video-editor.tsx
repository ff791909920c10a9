import { X } from "lucide";
import { type ReactElement, useEffect, useState } from "react";
import type { Problem } from "../../../core/errors/problem.ts";
import type { JsonObject } from "../../../core/json.ts";
import { Playhead } from "../../player/playhead.ts";
import type { StudioSetup } from "../view.ts";
import { post, problemsOf } from "./api.ts";
import { Canvas } from "./canvas.tsx";
import { type Studio, StudioContext, type Tab } from "./context.ts";
import { Header } from "./header.tsx";
import { Inspector } from "./inspector.tsx";
import { Timeline } from "./timeline.tsx";
import { transportKeys, useKeys } from "./use-keys.ts";
import { useFindings, useView } from "./use-video.ts";
import { Problems, ToolButton } from "./widgets.tsx";

const TOAST_MS = 5000;
const STALE: Problem = {
  code: "stale-revision",
  path: "",
  message: "the video changed just before this, so nothing was saved.",
  hint: "Look at it as it is now, and try again.",
};

export function VideoEditor({
  setup,
  runtime,
  video,
}: {
  setup: StudioSetup;
  runtime: string;
  video: string;
}): ReactElement {
  const [playhead] = useState(() => new Playhead());
  const [format, setFormat] = useState<string>();
  const { view, lastGood, connectionProblems } = useView(video, format);
  const findings = useFindings(video, format, view?.playable?.key);
  const [frameProblems, setFrameProblems] = useState<Problem[]>([]);
  const [selection, setSelection] = useState<{ id?: string; reveal?: boolean }>({});
  const select: Studio["select"] = (id, reveal) => setSelection({ id, reveal });
  useEffect(() => {
    const posterFrame = selection.reveal ? lastGood?.posterFrames[selection.id ?? ""] : undefined;
    if (posterFrame === undefined) return;
    playhead.seek(posterFrame);
    setSelection({ id: selection.id });
  }, [selection, lastGood, playhead]);
  const [tab, openTab] = useState<Tab>("Scene");
  const [toast, setToast] = useState<string | Problem[]>();
  useKeys(transportKeys(playhead, lastGood?.bundle.timeline));
  useEffect(() => {
    const timer = typeof toast === "string" ? setTimeout(() => setToast(undefined), TOAST_MS) : undefined;
    return () => clearTimeout(timer);
  }, [toast]);

  if (!view)
    return (
      <main className="welcome quiet">
        {connectionProblems ? <Problems problems={connectionProblems} /> : "Opening…"}
      </main>
    );

  async function callTool<Result>(
    tool: string,
    input: JsonObject,
    done?: (result: Result) => string,
  ): Promise<Result | undefined> {
    try {
      const result = await post<Result>(`tools/${tool}`, { video, ...input });
      setToast(done?.(result));
      return result;
    } catch (error) {
      setToast(problemsOf(error).map((problem) => (problem.code === STALE.code ? STALE : problem)));
      return undefined;
    }
  }
  const problems = connectionProblems ?? (view.problems.length > 0 ? view.problems : frameProblems);
  const selected = lastGood?.bundle.clips[selection.id ?? ""]
    ? selection.id
    : Object.keys(lastGood?.bundle.clips ?? {})[0];
  const studio: Studio = {
    setup,
    view,
    lastGood,
    problems,
    findings,
    playhead,
    selected,
    select,
    openTab,
    callTool,
  };
  return (
    <StudioContext value={studio}>
      <div className="workspace" data-tab={tab}>
        <Header />
        <Canvas runtime={runtime} format={format} onFormat={setFormat} onFrameProblems={setFrameProblems} />
        <Timeline />
        <Inspector tab={tab} />
        <div role="status">
          {toast && (
            <div className="toast">
              {typeof toast === "string" ? <p>{toast}</p> : <Problems problems={toast} />}
              <ToolButton icon={X} label="Dismiss" onClick={() => setToast(undefined)} />
            </div>
          )}
        </div>
      </div>
    </StudioContext>
  );
}
