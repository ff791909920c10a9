import { type ReactElement, useRef, useState } from "react";
import type { Problem } from "../../../core/errors/problem.ts";
import type { JsonObject } from "../../../core/json.ts";
import type { Edit } from "../../../core/model/edits.ts";
import { post, problemsOf } from "./api.ts";
import { useStudio } from "./context.ts";
import { isSame, patchBetween } from "./form-values.ts";
import { Problems } from "./widgets.tsx";

interface FormDraft {
  /** The saved value when the user began to edit. `revision` is the video's revision at that time. */
  base: JsonObject;
  revision: number;
  value: JsonObject;
  problems?: Problem[];
}

interface DraftControls {
  value: JsonObject;
  onChange: (value: unknown, done: boolean) => void;
  /** Says why the draft was not saved, and offers what to do next. */
  notice?: ReactElement;
}

/**
 * Holds a form's unsaved changes to `saved`, and saves them with edit_video. If the edit is refused, what was typed is
 * kept. It is applied to a newer revision only when the user asks.
 */
export function useDraft(saved: JsonObject, editFor: (patch: JsonObject) => Edit): DraftControls {
  const { view, lastGood } = useStudio();
  const shownRevision = lastGood?.revision ?? 0;
  const [, redraw] = useState({});
  const draft = useRef<FormDraft>(undefined);
  const saves = useRef(Promise.resolve());
  const set = (next: FormDraft | undefined): void => {
    draft.current = next;
    redraw({});
  };
  if (draft.current && isSame(draft.current.base, draft.current.value) && shownRevision >= draft.current.revision)
    draft.current = undefined;

  const save = (): void => {
    saves.current = saves.current.then(async () => {
      if (!draft.current || isSame(draft.current.base, draft.current.value)) return;
      const { base, value, revision } = draft.current;
      try {
        const edits = [editFor(patchBetween(base, value))];
        const result = await post<{ revision: number }>("tools/edit_video", { video: view.video, edits, revision });
        set({ base: value, value: draft.current?.value ?? value, revision: result.revision });
      } catch (error) {
        set(draft.current && { ...draft.current, problems: problemsOf(error) });
      }
    });
  };
  const onChange = (value: unknown, done: boolean): void => {
    set({ base: saved, revision: shownRevision, ...draft.current, value: Object(value) });
    if (done) save();
  };

  const { value = saved, problems } = draft.current ?? {};
  const stale = problems?.[0]?.code === "stale-revision";
  const notice = problems && (
    <div className="notice stack">
      {stale ? (
        <p role="alert">The video changed while you were editing, so this was not saved.</p>
      ) : (
        <Problems problems={problems} />
      )}
      <div className="row">
        {stale && (
          <button
            type="button"
            onClick={() => {
              set(draft.current && { ...draft.current, revision: shownRevision });
              save();
            }}
          >
            Apply mine anyway
          </button>
        )}
        <button type="button" onClick={() => set(undefined)}>
          Discard mine
        </button>
      </div>
    </div>
  );
  return { value, onChange, notice };
}
