import { Repeat, SkipBack, Volume2, VolumeX } from "lucide";
import type { CSSProperties, ReactElement } from "react";
import type { Span } from "../../../core/model/time.ts";
import type { PlacedClip } from "../../../core/timeline/timeline.ts";
import { ControlIcon } from "../../player/controls.tsx";
import { formatClockTime } from "../../player/playhead.ts";
import { usePosition, useStudio } from "./context.ts";
import { ToolButton } from "./widgets.tsx";

const TICK_SECONDS = [0.5, 1, 2, 5, 10, 15, 30, 60, 120, 300, 600, 1800];
const MIN_SCENE_PIXELS = 44;

/** Arranges items in as few rows as hold them without overlap. */
function packIntoRows<Item extends Span>(items: Item[]): Item[][] {
  const rows: Item[][] = [];
  for (const item of items.toSorted((one, other) => one.start - other.start)) {
    const row = rows.find((candidate) => (candidate.at(-1)?.end ?? 0) <= item.start);
    if (row) row.push(item);
    else rows.push([item]);
  }
  return rows;
}

function spanStyle({ start, end }: Span, frames: number): CSSProperties {
  return { left: `${(100 * start) / frames}%`, width: `${(100 * (Math.min(frames, end) - start)) / frames}%` };
}

function Transport(): ReactElement {
  const { playhead, lastGood, selected } = useStudio();
  const { frame, rate, loop, muted } = usePosition();
  const { fps, frames } = playhead;
  const { scenes = [], overlays = [] } = lastGood?.bundle.timeline ?? {};
  const { start = 0, end = frames } = [...scenes, ...overlays].find(({ id }) => id === selected) ?? {};
  return (
    <div className="row bar">
      <ToolButton icon={SkipBack} label="To the start" shortcut="Home" onClick={() => playhead.seek(0)} />
      <button
        type="button"
        className="tool play"
        aria-label={rate ? "Pause" : "Play"}
        title="Space"
        onClick={() => playhead.toggle()}
      >
        <ControlIcon name={rate ? "pause" : "play"} />
      </button>
      <span className="numbers clock">
        <b>{formatClockTime(frame / fps)}</b> <span className="quiet">/ {formatClockTime(frames / fps)}</span>
      </span>
      <span className="quiet numbers">
        frame {frame}
        {rate !== 0 && rate !== 1 && ` · ${rate}×`}
      </span>
      <span className="spring" />
      {loop && (
        <span className="quiet numbers">{`${formatClockTime(loop.start / fps)} to ${formatClockTime(loop.end / fps)}`}</span>
      )}
      <ToolButton
        icon={Repeat}
        label="Loop the selected scene"
        shortcut="or I and O"
        aria-pressed={Boolean(loop)}
        onClick={() => playhead.set({ loop: loop ? undefined : { start, end } })}
      />
      <ToolButton
        icon={muted ? VolumeX : Volume2}
        label={muted ? "Unmute" : "Mute"}
        shortcut="M"
        disabled={!lastGood?.bundle.sound}
        onClick={() => playhead.set({ muted: !muted })}
      />
    </div>
  );
}

function Scrubber({ frames }: { frames: number }): ReactElement {
  const { playhead } = useStudio();
  const { frame, loop } = usePosition();
  return (
    <>
      <input
        type="range"
        className="scrubber"
        aria-label="Time"
        aria-valuetext={formatClockTime(frame / playhead.fps)}
        max={frames}
        value={frame}
        onChange={({ target }) => playhead.seek(target.valueAsNumber)}
      />
      {loop && <div className="loop" style={spanStyle(loop, frames)} />}
      <div className="head" style={{ left: `${(100 * frame) / frames}%` }} />
    </>
  );
}

export function Timeline(): ReactElement {
  const { lastGood, view, playhead, selected, select, findings = [] } = useStudio();
  const { scenes = [], overlays = [], markers = [], frames = 1, fps = 30 } = lastGood?.bundle.timeline ?? {};
  const tickSeconds = TICK_SECONDS.find((seconds) => frames / fps / seconds <= Math.max(12, scenes.length / 2)) ?? 3600;
  const frameStyle = (frame: number): CSSProperties => ({ left: `${(100 * frame) / frames}%` });
  const clipButton = ({ id, type, start, end }: PlacedClip, transitionFrames = 0): ReactElement => (
    <button
      type="button"
      key={id}
      className="block"
      style={spanStyle({ start, end }, frames)}
      aria-pressed={id === selected}
      title={`${id} (${type}), ${((end - start) / fps).toFixed(1)} s`}
      onClick={() => select(id, true)}
    >
      {transitionFrames > 0 && (
        <i className="transition" style={{ width: `${(100 * transitionFrames) / (end - start)}%` }} />
      )}
      <span className="clipped">{id}</span>
      {findings.some(({ scene }) => scene === id) && (
        <i className="dot" aria-hidden="true" title="The check found something here" />
      )}
    </button>
  );
  const flags = [
    ...markers.map(({ id, frame, label }) => ({ id, frame, label: label ?? id, kind: "marker" })),
    ...view.notes.map(({ id, at: seconds, text }) => ({ id, frame: seconds * fps, label: text, kind: "note" })),
  ];
  const lanes: [name: string, rows: ReactElement[][]][] = [
    ["Scenes", [scenes.map((scene) => clipButton(scene, scene.transition?.frames))]],
    ["Overlays", packIntoRows(overlays).map((row) => row.map((overlay) => clipButton(overlay)))],
    [
      "Audio",
      packIntoRows(lastGood?.audio ?? []).map((row) =>
        row.map(({ id, label, ...span }) => (
          <button
            type="button"
            key={id}
            className="block"
            style={spanStyle(span, frames)}
            title={label}
            onClick={() => playhead.seek(span.start)}
          >
            <span className="clipped">{label}</span>
          </button>
        )),
      ),
    ],
    [
      "Markers",
      [
        flags.map(({ id, frame, label, kind }) => (
          <button
            type="button"
            key={kind + id}
            className={`flag ${kind}`}
            data-late={frame > 0.88 * frames}
            style={frameStyle(frame)}
            title={label}
            aria-label={label}
            onClick={() => playhead.seek(frame)}
          >
            {kind === "note" ? id.replace(/\D/g, "") : <span className="clipped">{label}</span>}
          </button>
        )),
      ],
    ],
  ];
  return (
    <section className="timeline" aria-label="Timeline">
      <Transport />
      <div className="scroll">
        <div className="tracks" style={{ minWidth: scenes.length * MIN_SCENE_PIXELS }}>
          <div className="ruler numbers">
            {Array.from({ length: Math.ceil((0.97 * frames) / fps / tickSeconds) }, (_, index) => (
              <span key={index} style={frameStyle(index * tickSeconds * fps)}>
                {formatClockTime(index * tickSeconds).replace(/\.0$/, "")}
              </span>
            ))}
          </div>
          {lanes.flatMap(([name, rows]) =>
            rows.map(
              (row, index) =>
                row.length > 0 && (
                  <div
                    key={name + index}
                    className={`lane ${name.toLowerCase()}`}
                    role="group"
                    aria-label={name}
                    data-name={index === 0 ? name : ""}
                  >
                    {row}
                  </div>
                ),
            ),
          )}
          <Scrubber frames={frames} />
        </div>
      </div>
    </section>
  );
}
