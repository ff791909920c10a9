import { Check } from "lucide";
import type { ReactElement } from "react";
import { formatClockTime } from "../../player/playhead.ts";
import { useStudio } from "./context.ts";
import { capitalize, ToolButton } from "./widgets.tsx";

function TimeLink({ at, scene }: { at?: number; scene?: string }): ReactElement | undefined {
  const { playhead, select } = useStudio();
  if (at === undefined) return undefined;
  const go = (): void => {
    playhead.pause();
    playhead.seek(at * playhead.fps);
    if (scene) select(scene);
  };
  return (
    <button type="button" className="link numbers" onClick={go}>
      <span className="clipped">{[formatClockTime(at), scene].filter(Boolean).join(" · ")}</span>
    </button>
  );
}

export function NotesPanel(): ReactElement {
  const { view, callTool } = useStudio();
  return (
    <>
      <p className="quiet">
        {view.notes.length > 0
          ? "Ask your agent to “act on my notes”."
          : "Click anything in the picture, or press N, to leave a note for your agent."}
      </p>
      {view.notes.map(({ id, text, element, ...location }) => (
        <div className="card" key={id}>
          <div className="row">
            <span className="pin">{id.replace(/\D/g, "")}</span>
            <TimeLink {...location} />
            <span className="spring" />
            <ToolButton
              icon={Check}
              label={`Resolve ${id}`}
              onClick={() => void callTool("note_video", { resolve: [id] })}
            />
          </div>
          {element && <span className="quiet clipped">“{element}”</span>}
          <p>{text}</p>
        </div>
      ))}
    </>
  );
}

export function ChecksPanel(): ReactElement {
  const { view, lastGood, findings, callTool } = useStudio();
  const state = !view.playable
    ? "The check runs once the video has no problems."
    : !findings
      ? "Checking…"
      : findings.length === 0 && "Nothing was found.";
  return (
    <>
      {state && <p className="quiet">{state}</p>}
      {findings?.map(({ severity, message, hint, time, scene, fix }, index) => (
        <div className="card" key={index}>
          <div className="row">
            <span className={`tag ${severity}`}>{severity}</span>
            <TimeLink at={time} scene={scene} />
            <span className="spring" />
            {fix && (
              <button
                type="button"
                onClick={() => void callTool("edit_video", { edits: [fix], revision: view.revision })}
              >
                Fix
              </button>
            )}
          </div>
          <p>{capitalize(message)}</p>
          <p className="quiet">{hint}</p>
        </div>
      ))}
      {lastGood?.notices.map((notice) => (
        <p className="card quiet" key={notice}>
          {notice}
        </p>
      ))}
    </>
  );
}

export function HistoryPanel(): ReactElement {
  const { view, callTool } = useStudio();
  return (
    <ol className="history">
      {view.history.map(({ revision, at, summary }) => (
        <li key={revision} className="row">
          <span className="quiet numbers">{revision}</span>
          <p className="spring">
            {capitalize(summary)}
            <small className="quiet">
              {new Date(at).toLocaleString(undefined, { dateStyle: "medium", timeStyle: "short" })}
            </small>
          </p>
          {revision === view.revision ? (
            <span className="tag">now</span>
          ) : (
            <button
              type="button"
              aria-label={`Restore revision ${revision}`}
              onClick={() => void callTool("edit_video", { restore: revision, revision: view.revision })}
            >
              Restore
            </button>
          )}
        </li>
      ))}
    </ol>
  );
}
