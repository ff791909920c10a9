import { Check } from "lucide";
import type { ReactElement } from "react";
import { clockTime } from "../../../player/playhead.ts";
import { useStudio } from "../context.ts";
import { sentence, ToolButton } from "../parts.tsx";

function Moment({ at, scene }: { at?: number; scene?: string }): ReactElement | undefined {
  const { playhead, select } = useStudio();
  if (at === undefined) return undefined;
  const go = (): void => {
    playhead.pause();
    playhead.seek(at * playhead.fps);
    if (scene) select(scene);
  };
  return (
    <button type="button" className="link numbers" onClick={go}>
      <span className="clipped">{[clockTime(at), scene].filter(Boolean).join(" · ")}</span>
    </button>
  );
}

export function NotesPanel(): ReactElement {
  const { view, act } = useStudio();
  return (
    <>
      <p className="quiet">
        {view.notes.length > 0
          ? "Ask your agent to “act on my notes”."
          : "Click anything in the picture, or press N, to leave a note for your agent."}
      </p>
      {view.notes.map(({ id, text, element, ...moment }) => (
        <div className="card" key={id}>
          <div className="row">
            <span className="pin">{id.replace(/\D/g, "")}</span>
            <Moment {...moment} />
            <span className="spring" />
            <ToolButton
              icon={Check}
              label={`Resolve ${id}`}
              onClick={() => void act("note_video", { resolve: [id] })}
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
  const { view, good, findings, act } = useStudio();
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
            <Moment at={time} scene={scene} />
            <span className="spring" />
            {fix && (
              <button type="button" onClick={() => void act("edit_video", { edits: [fix], revision: view.revision })}>
                Fix
              </button>
            )}
          </div>
          <p>{sentence(message)}</p>
          <p className="quiet">{hint}</p>
        </div>
      ))}
      {good?.notices.map((notice) => (
        <p className="card quiet" key={notice}>
          {notice}
        </p>
      ))}
    </>
  );
}

export function HistoryPanel(): ReactElement {
  const { view, act } = useStudio();
  return (
    <ol className="history">
      {view.history.map(({ revision, at, summary }) => (
        <li key={revision} className="row">
          <span className="quiet numbers">{revision}</span>
          <p className="spring">
            {sentence(summary)}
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
              onClick={() => void act("edit_video", { restore: revision, revision: view.revision })}
            >
              Restore
            </button>
          )}
        </li>
      ))}
    </ol>
  );
}
