import { type ReactElement, useState } from "react";
import type { Problem } from "../../../core/errors/problem.ts";
import { defaultVideoFormat, VIDEO_FILE_FORMATS, videoOutput } from "../../../core/output/formats/index.ts";
import type { Job } from "../../../platform/jobs/job.ts";
import { post, problemsOf, sleep, token } from "./api.ts";
import { useStudio } from "./context.ts";
import { Dialog, Problems } from "./widgets.tsx";

const FORMATS = {
  ...Object.fromEntries(VIDEO_FILE_FORMATS.map((format) => [format, videoOutput(format).label])),
  html: "A web page that plays it, to share",
};
const POLL_INTERVAL_MS = 250;

type RenderJobState = Pick<Job, "job" | "status" | "progress" | "message" | "error"> & { output?: string };

export function RenderButton(): ReactElement {
  const { view, lastGood, playhead } = useStudio();
  const [open, setOpen] = useState(false);
  const [job, setJob] = useState<RenderJobState>();
  const [problems, setProblems] = useState<Problem[]>();
  const running = job?.status === "running";
  const { loop } = playhead.position;

  const start = async (form: FormData): Promise<void> => {
    const { format, quality, range } = Object.fromEntries(form);
    setProblems(undefined);
    try {
      const { video } = view;
      let state = await (format === "html"
        ? post<RenderJobState>("tools/export_video", { video })
        : post<RenderJobState>("tools/render_video", { video, format, quality, range }));
      for (setJob(state); state.status === "running"; setJob(state)) {
        await sleep(POLL_INTERVAL_MS);
        state = await post<RenderJobState>("tools/get_job", { job: state.job, wait: 0 });
      }
      if (state.status === "failed") setProblems(state.error?.problems);
    } catch (error) {
      setJob(undefined);
      setProblems(problemsOf(error));
    }
    setOpen(true);
  };

  return (
    <>
      <button type="button" className="primary" disabled={!view.playable && !running} onClick={() => setOpen(true)}>
        {running ? `Rendering ${Math.round(job.progress * 100)}%` : "Render"}
      </button>
      {open && (
        <Dialog title="Render" onClose={() => setOpen(false)}>
          <form
            className="stack"
            onSubmit={(event) => {
              event.preventDefault();
              void start(new FormData(event.currentTarget));
            }}
          >
            <label>
              File
              <select
                name="format"
                disabled={running}
                defaultValue={defaultVideoFormat(lastGood?.bundle.config.transparent ?? false)}
              >
                {Object.entries(FORMATS).map(([format, label]) => (
                  <option key={format} value={format}>
                    {label}
                  </option>
                ))}
              </select>
            </label>
            <label>
              Quality
              <select name="quality" disabled={running} defaultValue="standard">
                <option value="draft">Draft</option>
                <option value="standard">Standard</option>
                <option value="high">High</option>
              </select>
            </label>
            {loop && (
              <label className="row">
                <input type="checkbox" name="range" value={`${loop.start}f..${loop.end}f`} /> Only the loop
              </label>
            )}
            {running && (
              <label>
                {job.message}
                <progress value={job.progress} />
              </label>
            )}
            {job?.status === "completed" && (
              <p className="card">
                <code>{job.output}</code>
                <a href={`/api/outputs/${job.job}?token=${token}`} download>
                  Download
                </a>
              </p>
            )}
            {problems && <Problems problems={problems} />}
            <div className="row end">
              <button
                type="button"
                onClick={() => (running ? void post("tools/cancel_job", { job: job.job }) : setOpen(false))}
              >
                {running ? "Stop" : "Close"}
              </button>
              <button type="submit" className="primary" disabled={running}>
                Start
              </button>
            </div>
          </form>
        </Dialog>
      )}
    </>
  );
}
