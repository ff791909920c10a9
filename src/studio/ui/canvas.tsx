import { Grid2x2, Scan, TriangleAlert } from "lucide";
import { type MouseEvent, type ReactElement, useEffect, useRef, useState } from "react";
import type { PageProblem } from "../../manifest/page-protocol.ts";
import type { Problem, SourceLocation } from "../../manifest/problem.ts";
import { CHECKERBOARD } from "../../player/controls.tsx";
import { Screen } from "../../player/screen.ts";
import { post } from "./api.ts";
import { useStudio } from "./context.ts";
import { Guides, Marks, NoteComposer, type Spot } from "./marks.tsx";
import { Problems, ToolButton } from "./parts.tsx";
import { useKeys } from "./use-keys.ts";

const SHAPES = { youtube: "16:9", short: "9:16", square: "1:1" } as const;

interface CanvasProps {
  runtime: string;
  /** Tried in place of the video's own. */
  format: string | undefined;
  onFormat: (format: string | undefined) => void;
  onFaults: (faults: Problem[]) => void;
}

async function located({ stack = "", ...problem }: PageProblem): Promise<Problem> {
  return {
    ...problem,
    source: (await post<SourceLocation | null>("locate", { stack }).catch(() => null)) ?? undefined,
  };
}

export function Canvas({ runtime, format, onFormat, onFaults }: CanvasProps): ReactElement {
  const { setup, view, good, playhead, problems, select, act } = useStudio();
  const holder = useRef<HTMLDivElement>(null);
  const [screen, setScreen] = useState<Screen>();
  const [shows, setShows] = useState({ guides: false, checkerboard: true, findings: true });
  const [spot, setSpot] = useState<Spot>();
  const toggle = (name: keyof typeof shows) => () => setShows({ ...shows, [name]: !shows[name] });
  const reel = good?.reel;
  const { width = 16, height = 9, transparent = false } = reel?.look ?? {};
  const started = useRef(false);

  useEffect(() => {
    if (!holder.current) return;
    const made = new Screen(holder.current, playhead, { runtime, address: setup.stage });
    let latest: PageProblem[];
    made.onProblems = async (faults) => {
      latest = faults;
      const found = await Promise.all(faults.map(located));
      if (latest === faults) onFaults(found);
    };
    setScreen(made);
    return () => made.close();
  }, [playhead, runtime, setup, onFaults]);

  useEffect(() => {
    if (!reel || !screen) return;
    screen.open({ ...reel, faces: setup.faces.map((face) => ({ ...face, url: setup.stage + face.url })) });
    if (!started.current) playhead.seek(reel.poster);
    started.current = true;
  }, [reel, screen, setup, playhead]);

  const pin = async (point?: { x: number; y: number }): Promise<void> => {
    if (!screen || !reel) return;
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
    const edits = [{ op: "set", format: reel?.look.fps === 30 ? format : { width, height } }];
    if (await act("edit_video", { edits, revision: view.revision })) onFormat(undefined);
  };
  return (
    <main className="canvas">
      <div className="row bar">
        <div className="segments" role="group" aria-label="Format">
          {[[undefined, "As saved"], ...Object.entries(SHAPES)].map(([name, label]) => (
            <button type="button" key={label} aria-pressed={format === name} onClick={() => onFormat(name)}>
              {label}
            </button>
          ))}
        </div>
        {format && good?.format === format && (
          <button type="button" onClick={keep}>
            Keep this format
          </button>
        )}
        <span className="spring" />
        {reel && (
          <span className="quiet numbers">{`${width} × ${height} · ${Number(reel.look.fps.toFixed(3))} fps`}</span>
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
          {reel && shows.guides && <Guides look={reel.look} />}
          {reel && <Marks look={reel.look} withFindings={shows.findings} />}
          {reel && spot && (
            <NoteComposer key={JSON.stringify(spot)} look={reel.look} spot={spot} onClose={() => setSpot(undefined)} />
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
