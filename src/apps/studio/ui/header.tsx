import { Check, Keyboard, SunMoon, Undo2 } from "lucide";
import { type ReactElement, useState } from "react";
import { token } from "./api.ts";
import { useStudio } from "./context.ts";
import { RenderButton } from "./render-button.tsx";
import { SHORTCUTS, useKeys } from "./use-keys.ts";
import { Dialog, Icon, ToolButton } from "./widgets.tsx";

function switchTheme(): void {
  const { dataset } = document.documentElement;
  const dark = dataset.theme ? dataset.theme === "dark" : matchMedia("(prefers-color-scheme: dark)").matches;
  dataset.theme = dark ? "light" : "dark";
  localStorage.setItem("theme", dataset.theme);
}

function FeedbackDialog({ verdict, onClose }: { verdict: string; onClose: () => void }): ReactElement {
  const { view, callTool } = useStudio();
  // The feedback applies to the revision that was showing when the dialog opened.
  const [revision] = useState(view.revision);
  const approving = verdict === "approve";
  const record = async (form: FormData): Promise<void> => {
    await callTool<{ learned: string[] }>(
      "record_feedback",
      { verdict, revision, notes: form.get("notes") || undefined },
      ({ learned }) =>
        [approving ? "Approved." : "Rejected.", ...learned.slice(0, 3).map((line) => `Learned: ${line}`)].join("\n"),
    );
    onClose();
  };
  return (
    <Dialog title={approving ? "Approve this video" : "Reject this video"} onClose={onClose}>
      <p className="quiet">
        {approving ? "Your next videos will start from its look and pace." : "Your next videos will lean away from it."}
      </p>
      <form className="stack" action={record}>
        <input name="notes" aria-label="Why" maxLength={1000} autoComplete="off" placeholder="Say why, if you like" />
        <div className="row end">
          <button type="button" onClick={onClose}>
            Cancel
          </button>
          <button type="submit" className="primary">
            {approving ? "Approve" : "Reject"}
          </button>
        </div>
      </form>
    </Dialog>
  );
}

export function Header(): ReactElement {
  const { view, lastGood, callTool } = useStudio();
  const [open, setOpen] = useState<"approve" | "reject" | "keys">();
  const close = (): void => setOpen(undefined);
  const undo = (): void => void (view.canUndo && callTool("edit_video", { undo: true, revision: view.revision }));
  useKeys({ "mod+z": undo, "?": () => setOpen("keys") });
  const file = view.video.split(/[\\/]/).slice(-2).join("/");
  return (
    <header>
      <title>{`${lastGood?.bundle.title ?? file} · Scenewright`}</title>
      <a className="mark" href={`#token=${token}&video=`} aria-label="All videos" title="All videos" />
      <h1>{lastGood?.bundle.title ?? "Untitled"}</h1>
      <span className="quiet clipped" title={view.video}>
        {file} · revision {view.revision}
      </span>
      <span className="spring" />
      <ToolButton icon={Undo2} label="Undo" shortcut="Ctrl+Z" disabled={!view.canUndo} onClick={undo} />
      <ToolButton icon={Keyboard} label="Keys" shortcut="?" onClick={() => setOpen("keys")} />
      <ToolButton icon={SunMoon} label="Dark or light" onClick={switchTheme} />
      <button type="button" disabled={!view.playable} onClick={() => setOpen("reject")}>
        Reject
      </button>
      <button type="button" disabled={!view.playable} onClick={() => setOpen("approve")}>
        <Icon of={Check} /> Approve
      </button>
      <RenderButton />
      {open === "keys" && (
        <Dialog title="Keys" onClose={close}>
          <dl className="keys">
            {SHORTCUTS.flatMap(([keys = "", meaning]) => [
              <dt key={keys}>
                {keys.split(" ").map((key) => (
                  <kbd key={key}>{key}</kbd>
                ))}
              </dt>,
              <dd key={meaning}>{meaning}</dd>,
            ])}
          </dl>
        </Dialog>
      )}
      {open && open !== "keys" && <FeedbackDialog verdict={open} onClose={close} />}
    </header>
  );
}
