import { type CSSProperties, type ReactElement, useEffect, useRef } from "react";
import type { Box } from "../../../core/geometry.ts";
import { LIMITS } from "../../../core/limits.ts";
import type { PickResult } from "../../../core/protocol/player-bundle.ts";
import { captionBand, titleSafeArea } from "../../../core/style/safe-area.ts";
import type { RenderConfig } from "../../../core/timeline/shot.ts";
import { formatClockTime } from "../../player/playhead.ts";
import { usePosition, useStudio } from "./context.ts";

// What the studio draws over the picture: safe-area guides, findings, note pins and the form for a new note.

/** A finding or a note shows for this long before and after its time. */
const NEAR_SECONDS = 0.75;

/** What a new note is about. `at` is in seconds, and `point` in fractions of the frame. */
export interface NoteTarget extends PickResult {
  at: number;
  point?: { x: number; y: number };
}

function boxStyle({ x, y, width, height }: Box, frame: RenderConfig): CSSProperties {
  const percentX = 100 / frame.width;
  const percentY = 100 / frame.height;
  return {
    left: `${x * percentX}%`,
    top: `${y * percentY}%`,
    width: `${width * percentX}%`,
    height: `${height * percentY}%`,
  };
}

function pointStyle({ x, y }: { x: number; y: number }): CSSProperties {
  return { left: `${100 * x}%`, top: `${100 * y}%` };
}

export function Guides({ config }: { config: RenderConfig }): ReactElement {
  const { width, height, captions } = config;
  return (
    <div className="guides">
      <div className="safe" style={boxStyle(titleSafeArea(width, height), config)} />
      {captions && <div className="band" style={boxStyle(captionBand(width, height, captions), config)} />}
    </div>
  );
}

export function Annotations({ config, withFindings }: { config: RenderConfig; withFindings: boolean }): ReactElement {
  const { view, findings = [], openTab } = useStudio();
  const { frame } = usePosition();
  const near = (seconds = -1): boolean => Math.abs(seconds - frame / config.fps) <= NEAR_SECONDS;
  return (
    <>
      {findings.map(
        ({ box, time, severity, code, message }, index) =>
          withFindings &&
          box &&
          near(time) && (
            <div key={index} className={`finding ${severity}`} style={boxStyle(box, config)}>
              <button type="button" title={message} onClick={() => openTab("Checks")}>
                {code.replaceAll("-", " ")}
              </button>
            </div>
          ),
      )}
      {view.notes.map(
        ({ id, at, point, text }) =>
          point &&
          near(at) && (
            <button
              type="button"
              key={id}
              className="pin"
              style={pointStyle(point)}
              title={text}
              onClick={() => openTab("Notes")}
            >
              {id.replace(/\D/g, "")}
            </button>
          ),
      )}
    </>
  );
}

export function NoteComposer({
  config,
  spot: target,
  onClose,
}: {
  config: RenderConfig;
  spot: NoteTarget;
  onClose: () => void;
}): ReactElement {
  const { callTool } = useStudio();
  const field = useRef<HTMLInputElement>(null);
  useEffect(() => field.current?.focus({ preventScroll: true }), []);
  const { box, point, ...location } = target;
  const { x, y } = point ?? { x: 0.5, y: 0.5 };
  // The form is placed so that it does not cover the picked element, unless that fills half the picture's height.
  const [top, bottom] =
    box && box.height < config.height / 2 ? [box.y / config.height, (box.y + box.height) / config.height] : [y, y];
  const above = bottom > 0.7;
  const save = async (): Promise<void> => {
    if (await callTool("note_video", { ...location, point, text: field.current?.value })) onClose();
  };
  return (
    <>
      {box && <div className="picked" style={boxStyle(box, config)} />}
      {point && <span className="pin" style={pointStyle(point)} />}
      <form
        className="composer stack"
        style={{
          ...pointStyle({ x, y: above ? top : bottom }),
          translate: `${-100 * x}% ${above ? "calc(-100% - 36px)" : "14px"}`,
        }}
        onKeyDown={({ key }) => key === "Escape" && onClose()}
        onBlur={({ currentTarget, relatedTarget }) =>
          !currentTarget.contains(relatedTarget) && !field.current?.value && onClose()
        }
        onSubmit={(event) => {
          event.preventDefault();
          void save();
        }}
      >
        <span className="quiet clipped">
          {[formatClockTime(target.at), target.scene, target.element && `“${target.element}”`]
            .filter(Boolean)
            .join(" · ")}
        </span>
        <div className="row">
          <input
            ref={field}
            required
            aria-label="Note"
            maxLength={LIMITS.noteCharacters}
            placeholder="What should change here?"
          />
          <button type="submit" className="primary">
            Pin
          </button>
        </div>
      </form>
    </>
  );
}
