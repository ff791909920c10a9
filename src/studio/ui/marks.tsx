import { type CSSProperties, type ReactElement, useEffect, useRef } from "react";
import type { Box } from "../../manifest/display-list.ts";
import { LIMITS } from "../../manifest/limits.ts";
import type { Picked } from "../../manifest/reel.ts";
import { captionBand, titleSafeArea } from "../../manifest/safe-area.ts";
import type { Look } from "../../manifest/shot.ts";
import { clockTime } from "../../player/playhead.ts";
import { usePosition, useStudio } from "./context.ts";

// What is drawn over the picture.

/** A mark shows for this long on either side of its moment. */
const NEAR_SECONDS = 0.75;

export interface Spot extends Picked {
  at: number;
  point?: { x: number; y: number };
}

function placed({ x, y, width, height }: Box, frame: Look): CSSProperties {
  const [across, down] = [100 / frame.width, 100 / frame.height];
  return { left: `${x * across}%`, top: `${y * down}%`, width: `${width * across}%`, height: `${height * down}%` };
}

function pointed({ x, y }: { x: number; y: number }): CSSProperties {
  return { left: `${100 * x}%`, top: `${100 * y}%` };
}

export function Guides({ look }: { look: Look }): ReactElement {
  const { width, height, captions } = look;
  return (
    <div className="guides">
      <div className="safe" style={placed(titleSafeArea(width, height), look)} />
      {captions && <div className="band" style={placed(captionBand(width, height, captions), look)} />}
    </div>
  );
}

export function Marks({ look, withFindings }: { look: Look; withFindings: boolean }): ReactElement {
  const { view, findings = [], openTab } = useStudio();
  const { frame } = usePosition();
  const near = (seconds = -1): boolean => Math.abs(seconds - frame / look.fps) <= NEAR_SECONDS;
  return (
    <>
      {findings.map(
        ({ box, time, severity, code, message }, index) =>
          withFindings &&
          box &&
          near(time) && (
            <div key={index} className={`finding ${severity}`} style={placed(box, look)}>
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
              style={pointed(point)}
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

export function NoteComposer({ look, spot, onClose }: { look: Look; spot: Spot; onClose: () => void }): ReactElement {
  const { act } = useStudio();
  const field = useRef<HTMLInputElement>(null);
  useEffect(() => field.current?.focus({ preventScroll: true }), []);
  const { box, point, ...place } = spot;
  const { x, y } = point ?? { x: 0.5, y: 0.5 };
  // It keeps off what the note is about, unless that is most of the picture.
  const [top, bottom] =
    box && box.height < look.height / 2 ? [box.y / look.height, (box.y + box.height) / look.height] : [y, y];
  const above = bottom > 0.7;
  const save = async (): Promise<void> => {
    if (await act("note_video", { ...place, point, text: field.current?.value })) onClose();
  };
  return (
    <>
      {box && <div className="picked" style={placed(box, look)} />}
      {point && <span className="pin" style={pointed(point)} />}
      <form
        className="composer stack"
        style={{
          ...pointed({ x, y: above ? top : bottom }),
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
          {[clockTime(spot.at), spot.scene, spot.element && `“${spot.element}”`].filter(Boolean).join(" · ")}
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
