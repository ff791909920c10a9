import type { App } from "@modelcontextprotocol/ext-apps";
import { type ReactElement, useRef, useState } from "react";
import { messageOf } from "../../../core/errors/problem.ts";
import type { JsonObject } from "../../../core/json.ts";
import { LIMITS } from "../../../core/limits.ts";
import { CHECKERBOARD, Controls } from "../../player/controls.tsx";
import { formatClockTime } from "../../player/playhead.ts";
import { call, type ToolResult } from "./calls.ts";
import { useMedia } from "./use-media.ts";

/** Shows a render or a preview with a scrubber, and lets the user approve it or say what should change. */
export function Review({ app, input, result }: { app: App; input: JsonObject; result: ToolResult }): ReactElement {
  const { opened, still, copy, frame, status, setStatus, setFrame, loadStill, loadDraftCopy } = useMedia(
    app,
    input,
    result,
  );
  const element = useRef<HTMLVideoElement>(null);
  const [playing, setPlaying] = useState(false);
  const [muted, setMuted] = useState(false);
  const [comment, setComment] = useState("");
  const [busy, setBusy] = useState(false);
  /** True once the user has scrubbed. Until then, playback starts from the first frame and not from the poster. */
  const moved = useRef(false);
  const { video } = input;
  const { fps = 30, frames = 1 } = opened?.timeline ?? {};

  const seek = (next: number): void => {
    moved.current = true;
    setFrame(next);
    if (element.current) element.current.currentTime = (next + 0.5) / fps;
    else loadStill(next);
  };
  const play = (): void => {
    if (!moved.current) seek(0);
    element.current?.play().catch(() => setPlaying(false));
  };
  const toggle = (): void => {
    if (playing && element.current) element.current.pause();
    else if (copy) play();
    else if (!playing) {
      setPlaying(true);
      void loadDraftCopy().then((loaded) => loaded || setPlaying(false));
    }
  };

  /** Stores the user's response through a tool, and then posts it to the chat, which a host may refuse. */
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
    const complete = copy?.complete ?? true;
    const time = `${formatClockTime(frame / fps)}${complete ? "" : ` of the part ${input.range}`}`;
    const note = { text: complete ? comment : `At ${time}: ${comment}`, at: complete ? frame / fps : 0 };
    void respond("note_video", note, `About ${video} at ${time}: ${comment}`, "Your comment is saved as a note.");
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
      {copy ? (
        <video
          ref={element}
          className="picture"
          style={{ background: CHECKERBOARD }}
          src={copy.url}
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
            setFrame(Math.min(copy.frames - 1, Math.floor(currentTarget.currentTime * fps)))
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
            frames={copy?.frames ?? frames}
            muted={copy && muted}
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
