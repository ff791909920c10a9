import { Grid2x2, Scan, TriangleAlert } from "lucide";
import { type MouseEvent, type ReactElement, useEffect, useRef, useState } from "react";
import type { Problem, SourceLocation } from "../../../core/errors/problem.ts";
import type { PageProblem } from "../../../core/protocol/page-api.ts";
import { CHECKERBOARD } from "../../player/controls.tsx";
import { Screen } from "../../player/screen.ts";
import { Annotations, Guides, NoteComposer, type NoteTarget } from "./annotations.tsx";
import { post } from "./api.ts";
import { useStudio } from "./context.ts";
import { useKeys } from "./use-keys.ts";
import { Problems, ToolButton } from "./widgets.tsx";

const ASPECT_RATIOS = { youtube: "16:9", short: "9:16", square: "1:1" } as const;

interface CanvasProps {
  runtime: string;
  /** A format preset to preview in place of the video's own format. */
  format: string | undefined;
  onFormat: (format: string | undefined) => void;
  onFrameProblems: (frameProblems: Problem[]) => void;
}

async function withSourceLocation({ stack = "", ...problem }: PageProblem): Promise<Problem> {
  return {
    ...problem,
    source: (await post<SourceLocation | null>("locate", { stack }).catch(() => null)) ?? undefined,
  };
}

/** The picture, its toolbar, and the guides, findings and notes drawn over it. */
export function Canvas({ runtime, format, onFormat, onFrameProblems }: CanvasProps): ReactElement {
  const { setup, view, lastGood, playhead, problems, select, callTool } = useStudio();
  const container = useRef<HTMLDivElement>(null);
  const [screen, setScreen] = useState<Screen>();
  const [toggles, setToggles] = useState({ guides: false, checkerboard: true, findings: true });
  const [noteTarget, setNoteTarget] = useState<NoteTarget>();
  const toggle = (name: keyof typeof toggles) => () => setToggles({ ...toggles, [name]: !toggles[name] });
  const bundle = lastGood?.bundle;
  const { width = 16, height = 9, transparent = false } = bundle?.config ?? {};
  const started = useRef(false);

  useEffect(() => {
    if (!container.current) return;
    const created = new Screen(container.current, playhead, { runtime, address: setup.stage });
    let latest: PageProblem[];
    created.onProblems = async (frameProblems) => {
      latest = frameProblems;
      const found = await Promise.all(frameProblems.map(withSourceLocation));
      if (latest === frameProblems) onFrameProblems(found);
    };
    setScreen(created);
    return () => created.close();
  }, [playhead, runtime, setup, onFrameProblems]);

  useEffect(() => {
    if (!bundle || !screen) return;
    screen.open({ ...bundle, faces: setup.faces.map((face) => ({ ...face, url: setup.stage + face.url })) });
    if (!started.current) playhead.seek(bundle.poster);
    started.current = true;
  }, [bundle, screen, setup, playhead]);

  /** Starts a note at `point`, given in fractions of the frame. Without a point, the note is about the whole frame. */
  const startNote = async (point?: { x: number; y: number }): Promise<void> => {
    if (!screen || !bundle) return;
    playhead.pause();
    const at = playhead.position.frame / playhead.fps;
    const picked = await screen
      .pick(point ? point.x * width : -1, point ? point.y * height : -1)
      .catch(() => ({ scene: undefined }));
    select(picked.scene);
    setNoteTarget({ ...picked, at, point });
  };
  const onClick = ({ currentTarget, clientX, clientY }: MouseEvent): void => {
    const box = currentTarget.getBoundingClientRect();
    const fraction = (length: number, total: number): number =>
      Math.min(1, Math.max(0, Math.round((1000 * length) / total) / 1000));
    void startNote({ x: fraction(clientX - box.x, box.width), y: fraction(clientY - box.y, box.height) });
  };
  useKeys({ g: toggle("guides"), c: toggle("checkerboard"), n: () => void startNote() });

  const keepFormat = async (): Promise<void> => {
    const edits = [{ op: "set", format: bundle?.config.fps === 30 ? format : { width, height } }];
    if (await callTool("edit_video", { edits, revision: view.revision })) onFormat(undefined);
  };
  return (
    <main className="canvas">
      <div className="row bar">
        <div className="segments" role="group" aria-label="Format">
          {[[undefined, "As saved"], ...Object.entries(ASPECT_RATIOS)].map(([name, label]) => (
            <button type="button" key={label} aria-pressed={format === name} onClick={() => onFormat(name)}>
              {label}
            </button>
          ))}
        </div>
        {format && lastGood?.format === format && (
          <button type="button" onClick={keepFormat}>
            Keep this format
          </button>
        )}
        <span className="spring" />
        {bundle && (
          <span className="quiet numbers">{`${width} × ${height} · ${Number(bundle.config.fps.toFixed(3))} fps`}</span>
        )}
        <ToolButton
          icon={Scan}
          label="Safe area"
          shortcut="G"
          aria-pressed={toggles.guides}
          onClick={toggle("guides")}
        />
        <ToolButton
          icon={Grid2x2}
          label="Checkerboard"
          shortcut="C"
          disabled={!transparent}
          aria-pressed={transparent && toggles.checkerboard}
          onClick={toggle("checkerboard")}
        />
        <ToolButton
          icon={TriangleAlert}
          label="Findings on the frame"
          aria-pressed={toggles.findings}
          onClick={toggle("findings")}
        />
      </div>
      <div className="room">
        <div
          className="picture"
          style={{ aspectRatio: width / height, width: `min(100cqw, 100cqh * ${width / height})` }}
        >
          <div
            ref={container}
            className="holder"
            onClick={onClick}
            style={{ background: transparent && toggles.checkerboard ? CHECKERBOARD : "#000" }}
          />
          {bundle && toggles.guides && <Guides config={bundle.config} />}
          {bundle && <Annotations config={bundle.config} withFindings={toggles.findings} />}
          {bundle && noteTarget && (
            <NoteComposer
              key={JSON.stringify(noteTarget)}
              config={bundle.config}
              spot={noteTarget}
              onClose={() => setNoteTarget(undefined)}
            />
          )}
        </div>
        {problems.length > 0 && (
          <div className="fault">
            <Problems problems={problems} />
          </div>
        )}
      </div>
    </main>
  );
}
