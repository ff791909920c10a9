import type { App } from "@modelcontextprotocol/ext-apps";
import { type ReactElement, useRef, useState } from "react";
import { messageOf } from "../../../core/errors/problem.ts";
import type { JsonObject } from "../../../core/json.ts";
import { LIMITS } from "../../../core/limits.ts";
import { CHECKERBOARD, Controls } from "../../player/controls.tsx";
import { formatClockTime } from "../../player/playhead.ts";
import { call, type ToolResult } from "./calls.ts";
import { useMedia } from "./use-media.ts";

/** A result with a scrubber, and a way to approve it or to say what should change. */
export function Review({ app, input, result }: { app: App; input: JsonObject; result: ToolResult }): ReactElement {
  const { opened, still, film, frame, status, setStatus, setFrame, drawStill, drawFilm } = useMedia(app, input, result);
  const element = useRef<HTMLVideoElement>(null);
  const [playing, setPlaying] = useState(false);
  const [muted, setMuted] = useState(false);
  const [comment, setComment] = useState("");
  const [busy, setBusy] = useState(false);
  /** Set once the person has chosen a moment. Until then, playing begins at the start. */
  const moved = useRef(false);
  const { video } = input;
  const { fps = 30, frames = 1 } = opened?.timeline ?? {};

  const seek = (next: number): void => {
    moved.current = true;
    setFrame(next);
    if (element.current) element.current.currentTime = (next + 0.5) / fps;
    else drawStill(next);
  };
  const play = (): void => {
    if (!moved.current) seek(0);
    element.current?.play().catch(() => setPlaying(false));
  };
  const toggle = (): void => {
    if (playing && element.current) element.current.pause();
    else if (film) play();
    else if (!playing) {
      setPlaying(true);
      void drawFilm().then((made) => made || setPlaying(false));
    }
  };

  /** A host may refuse to post for the person, and what they said is stored by then. */
  const respond = async (tool: string, given: JsonObject, message: string, done: string): Promise<void> => {
    setBusy(true);
    try {
      if (opened?.revision !== undefined) await call(app, tool, { video, ...given });
      const sent = await app
        .sendMessage({ role: "user", content: [{ type: "text", text: message }] })
        .catch(() => ({ isError: true }));
      setStatus(sent.isError ? `${done} Tell the agent in the chat.` : done);
      setComment("");
    } catch (error) {
      setStatus(messageOf(error));
    }
    setBusy(false);
  };
  const send = (): void => {
    if (!comment.trim() || busy) return;
    const whole = film?.whole ?? true;
    const moment = `${formatClockTime(frame / fps)}${whole ? "" : ` of the part ${input.range}`}`;
    const note = { text: whole ? comment : `At ${moment}: ${comment}`, at: whole ? frame / fps : 0 };
    void respond("note_video", note, `About ${video} at ${moment}: ${comment}`, "Your comment is saved as a note.");
  };
  const approve = (): void => {
    const verdict = { verdict: "approve", revision: opened?.revision, notes: comment.slice(0, 1000) || undefined };
    void respond(
      "record_feedback",
      verdict,
      `I approve ${video}. The player has recorded that. ${comment}`.trim(),
      "Approved.",
    );
  };

  return (
    <>
      {film ? (
        <video
          ref={element}
          className="picture"
          style={{ background: CHECKERBOARD }}
          src={film.url}
          muted={muted}
          playsInline
          onClick={toggle}
          onLoadedMetadata={({ currentTarget }) => {
            currentTarget.currentTime = (frame + 0.5) / fps;
            if (playing) play();
          }}
          onPlay={() => setPlaying(true)}
          onPause={() => setPlaying(false)}
          onTimeUpdate={({ currentTarget }) =>
            setFrame(Math.min(film.frames - 1, Math.floor(currentTarget.currentTime * fps)))
          }
          onError={() => setStatus("This client cannot play the copy. Open the file, or run `scenewright studio`.")}
        />
      ) : (
        still && <img className="picture" src={still} alt="A frame of the video" />
      )}
      {opened && (
        <>
          <Controls
            {...{ frame, fps, playing }}
            frames={film?.frames ?? frames}
            muted={film && muted}
            onToggle={toggle}
            onSeek={seek}
            onMute={() => setMuted(!muted)}
          />
          {/* A sandbox may forbid forms. */}
          <footer>
            <input
              aria-label="Comment"
              placeholder={`What should change at ${formatClockTime(frame / fps)}?`}
              maxLength={LIMITS.noteCharacters - 500}
              value={comment}
              onFocus={() => element.current?.pause()}
              onChange={({ target }) => setComment(target.value)}
              onKeyDown={({ key, nativeEvent }) => key === "Enter" && !nativeEvent.isComposing && send()}
            />
            <button type="button" disabled={busy || !comment.trim()} onClick={send}>
              Comment
            </button>
            <button type="button" disabled={busy} onClick={approve}>
              Approve
            </button>
          </footer>
        </>
      )}
      <p role="status">{status}</p>
    </>
  );
}
