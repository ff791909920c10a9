import { type ReactElement, useMemo, useState } from "react";
import type { Problem } from "../../../core/errors/problem.ts";
import { post, problemsOf } from "./api.ts";
import { CodeEditor } from "./code-editor.tsx";
import { useStudio } from "./context.ts";
import { Problems } from "./widgets.tsx";

interface CodeDraft {
  /** The file's text when the user began to type. */
  base: string;
  text: string;
  problems?: Problem[];
}

/** Offers to copy a bank scene into the project, where its code can be edited. */
function CopyOffer({ id, type }: { id: string; type: string }): ReactElement {
  const { view, lastGood, callTool } = useStudio();
  const [busy, setBusy] = useState(false);
  const copy = async (): Promise<void> => {
    setBusy(true);
    let name = `my-${type}`;
    for (let count = 2; view.code[name]; count++) name = `my-${type}-${count}`;
    if (
      await callTool("write_scene", { type: name, from: type, props: lastGood?.bundle.clips[id]?.props, replaces: "" })
    )
      await callTool("edit_video", { edits: [{ op: "update", id, type: name }], revision: view.revision });
    setBusy(false);
  };
  if (lastGood?.custom[type])
    return (
      <p className="quiet">
        {type} is an HTML scene. Edit its folder in your own editor, and the picture follows each save.
      </p>
    );
  return (
    <>
      <p className="quiet">{type} comes from the bank. A copy in this project can be changed in any way.</p>
      <button type="button" disabled={busy} onClick={copy}>
        {busy ? "Copying…" : "Edit a copy of its code"}
      </button>
    </>
  );
}

export function CodePanel(): ReactElement {
  const { view, lastGood, selected, problems: videoProblems } = useStudio();
  const [drafts, setDrafts] = useState<Record<string, CodeDraft | undefined>>({});
  const [saving, setSaving] = useState(false);
  const isIn = (type: string, { source }: Problem): boolean =>
    /([^\\/]+)\.[jt]sx$/.exec(source?.file ?? "")?.[1] === type;
  const clip = lastGood?.bundle.clips[selected ?? ""];
  const type =
    Object.keys(view.code).find((name) => videoProblems.some((problem) => isIn(name, problem))) ?? clip?.type ?? "";
  const saved = view.code[type];
  const draft = drafts[type];
  const problems = draft ? draft.problems : videoProblems;
  const marks = useMemo(() => problems?.filter((problem) => isIn(type, problem)) ?? [], [problems, type]);
  if (!saved) return selected ? <CopyOffer id={selected} type={type} /> : <p className="quiet">Select a scene.</p>;

  const setDraft = (next: (draft: CodeDraft | undefined) => CodeDraft | undefined): void =>
    setDrafts((all) => ({ ...all, [type]: next(all[type]) }));
  const onDisk = saved.text.replace(/\r\n?/g, "\n");
  const save = async (replaces = draft?.base): Promise<void> => {
    if (!draft || saving) return;
    setSaving(true);
    const code = saved.text.includes("\r\n") ? draft.text.replaceAll("\n", "\r\n") : draft.text;
    try {
      await post("tools/write_scene", {
        video: view.video,
        type,
        code,
        replaces,
        props: clip?.type === type ? clip.props : undefined,
      });
      setDraft((now) => (now && now.text !== draft.text ? { base: code, text: now.text } : undefined));
    } catch (error) {
      setDraft((now) => now && { ...now, problems: problemsOf(error).filter(({ code }) => code !== "not-saved") });
    }
    setSaving(false);
  };
  const stale = draft && draft.base !== saved.text && !saving;
  return (
    <>
      <div className="row">
        <code className="clipped" title={saved.file}>
          scenes/{saved.file.split(/[\\/]/).at(-1)}
        </code>
        <span className="spring" />
        {draft && (
          <button type="button" onClick={() => setDraft(() => undefined)}>
            Discard mine
          </button>
        )}
        <button
          type="button"
          className="primary"
          title="Ctrl+S"
          disabled={!draft || saving}
          onClick={() => save(stale ? saved.text : undefined)}
        >
          {saving ? "Trying it…" : stale ? "Replace theirs" : "Save"}
        </button>
      </div>
      {stale && (
        <p className="notice" role="alert">
          This file changed while you were editing it.
        </p>
      )}
      <CodeEditor
        key={type}
        text={draft?.text ?? onDisk}
        problems={marks}
        onChange={(text) => setDraft((now) => (text === onDisk ? undefined : { base: saved.text, ...now, text }))}
        onSave={save}
      />
      {draft?.problems && !stale && (
        <div className="notice">
          <Problems problems={draft.problems} />
        </div>
      )}
    </>
  );
}
