import type { CSSProperties, ReactElement } from "react";
import { formatClockTime } from "./playhead.ts";

const ICON_PATHS = {
  play: "M7 4.5v15l12.5-7.5z",
  pause: "M6 5h4v14H6zM14 5h4v14h-4z",
  sound: "M3 9v6h4l5 4.5v-15L7 9zM15 8a4.7 4.7 0 0 1 0 8zM15 3.5a8.8 8.8 0 0 1 0 17v-2a6.9 6.9 0 0 0 0-13z",
  muted:
    "M3 9v6h4l5 4.5v-15L7 9zM15 9.9l1.4-1.4 2.1 2.1 2.1-2.1L22 9.9 19.9 12l2.1 2.1-1.4 1.4-2.1-2.1-2.1 2.1-1.4-1.4 2.1-2.1z",
};

export function ControlIcon({ name }: { name: keyof typeof ICON_PATHS }): ReactElement {
  return (
    <svg viewBox="0 0 24 24" width="18" height="18" fill="currentColor" aria-hidden="true" style={{ display: "block" }}>
      <path d={ICON_PATHS[name]} />
    </svg>
  );
}

/** The CSS background behind a transparent video. */
export const CHECKERBOARD = "repeating-conic-gradient(#6d6d72 0 25%, #85858a 0 50%) 0 0 / 24px 24px";

const BUTTON: CSSProperties = {
  padding: 9,
  border: 0,
  borderRadius: 6,
  background: "none",
  color: "inherit",
  cursor: "pointer",
};

export interface ControlsProps {
  frame: number;
  frames: number;
  fps: number;
  playing: boolean;
  /** Absent if the video has no sound, which hides the mute button. */
  muted?: boolean;
  onToggle: () => void;
  onSeek: (frame: number) => void;
  onMute: () => void;
}

/** The play button, scrubber, time and mute button. Styled inline, so that the host page needs no stylesheet. */
export function Controls({
  frame,
  frames,
  fps,
  playing,
  muted,
  onToggle,
  onSeek,
  onMute,
}: ControlsProps): ReactElement {
  const time = formatClockTime(frame / fps);
  return (
    <div
      style={{
        display: "flex",
        alignItems: "center",
        gap: 8,
        height: 44,
        padding: "0 6px",
        font: "13px system-ui, sans-serif",
      }}
    >
      <button type="button" aria-label={playing ? "Pause" : "Play"} onClick={onToggle} style={BUTTON}>
        <ControlIcon name={playing ? "pause" : "play"} />
      </button>
      <input
        type="range"
        aria-label="Time"
        aria-valuetext={time}
        max={frames - 1}
        value={frame}
        onChange={({ target }) => onSeek(target.valueAsNumber)}
        style={{ flex: 1, minWidth: 0, accentColor: "currentColor", color: "inherit", cursor: "pointer" }}
      />
      <span style={{ fontVariantNumeric: "tabular-nums", opacity: 0.75, paddingRight: 6, whiteSpace: "nowrap" }}>
        {time} / {formatClockTime(frames / fps)}
      </span>
      {muted !== undefined && (
        <button type="button" aria-label={muted ? "Unmute" : "Mute"} onClick={onMute} style={BUTTON}>
          <ControlIcon name={muted ? "muted" : "sound"} />
        </button>
      )}
    </div>
  );
}
