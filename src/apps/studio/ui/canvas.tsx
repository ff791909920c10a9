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
  /** Tried in place of the video's own. */
  format: string | undefined;
  onFormat: (format: string | undefined) => void;
  onFrameProblems: (faults: Problem[]) => void;
}

async function withSourceLocation({ stack = "", ...problem }: PageProblem): Promise<Problem> {
  return {
    ...problem,
    source: (await post<SourceLocation | null>("locate", { stack }).catch(() => null)) ?? undefined,
  };
}

export function Canvas({ runtime, format, onFormat, onFrameProblems }: CanvasProps): ReactElement {
  const { setup, view, lastGood, playhead, problems, select, callTool } = useStudio();
  const holder = useRef<HTMLDivElement>(null);
  const [screen, setScreen] = useState<Screen>();
  const [shows, setShows] = useState({ guides: false, checkerboard: true, findings: true });
  const [spot, setSpot] = useState<NoteTarget>();
  const toggle = (name: keyof typeof shows) => () => setShows({ ...shows, [name]: !shows[name] });
  const bundle = lastGood?.reel;
  const { width = 16, height = 9, transparent = false } = bundle?.config ?? {};
  const started = useRef(false);

  useEffect(() => {
    if (!holder.current) return;
    const made = new Screen(holder.current, playhead, { runtime, address: setup.stage });
    let latest: PageProblem[];
    made.onProblems = async (faults) => {
      latest = faults;
      const found = await Promise.all(faults.map(withSourceLocation));
      if (latest === faults) onFrameProblems(found);
    };
    setScreen(made);
    return () => made.close();
  }, [playhead, runtime, setup, onFrameProblems]);

  useEffect(() => {
    if (!bundle || !screen) return;
    screen.open({ ...bundle, faces: setup.faces.map((face) => ({ ...face, url: setup.stage + face.url })) });
    if (!started.current) playhead.seek(bundle.poster);
    started.current = true;
  }, [bundle, screen, setup, playhead]);

  const pin = async (point?: { x: number; y: number }): Promise<void> => {
    if (!screen || !bundle) return;
    playhead.pause();
    const at = playhead.position.frame / playhead.fps;
    const picked = await screen
      .pick(point ? point.x * width : -1, point ? point.y * height : -1)
      .catch(() => ({ scene: undefined }));
    select(picked.scene);
    setSpot({ ...picked, at, point });
  };
  const onClick = ({ currentTarget, clientX, clientY }: MouseEvent): void => {
    const box = currentTarget.getBoundingClientRect();
    const share = (length: number, whole: number): number =>
      Math.min(1, Math.max(0, Math.round((1000 * length) / whole) / 1000));
    void pin({ x: share(clientX - box.x, box.width), y: share(clientY - box.y, box.height) });
  };
  useKeys({ g: toggle("guides"), c: toggle("checkerboard"), n: () => void pin() });

  const keep = async (): Promise<void> => {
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
          <button type="button" onClick={keep}>
            Keep this format
          </button>
        )}
        <span className="spring" />
        {bundle && (
          <span className="quiet numbers">{`${width} × ${height} · ${Number(bundle.config.fps.toFixed(3))} fps`}</span>
        )}
        <ToolButton icon={Scan} label="Safe area" shortcut="G" aria-pressed={shows.guides} onClick={toggle("guides")} />
        <ToolButton
          icon={Grid2x2}
          label="Checkerboard"
          shortcut="C"
          disabled={!transparent}
          aria-pressed={transparent && shows.checkerboard}
          onClick={toggle("checkerboard")}
        />
        <ToolButton
          icon={TriangleAlert}
          label="Findings on the frame"
          aria-pressed={shows.findings}
          onClick={toggle("findings")}
        />
      </div>
      <div className="room">
        <div
          className="picture"
          style={{ aspectRatio: width / height, width: `min(100cqw, 100cqh * ${width / height})` }}
        >
          <div
            ref={holder}
            className="holder"
            onClick={onClick}
            style={{ background: transparent && shows.checkerboard ? CHECKERBOARD : "#000" }}
          />
          {bundle && shows.guides && <Guides config={bundle.config} />}
          {bundle && <Annotations config={bundle.config} withFindings={shows.findings} />}
          {bundle && spot && (
            <NoteComposer
              key={JSON.stringify(spot)}
              config={bundle.config}
              spot={spot}
              onClose={() => setSpot(undefined)}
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
