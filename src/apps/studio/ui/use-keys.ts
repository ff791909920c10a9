import { useEffect, useEffectEvent } from "react";
import type { Timeline } from "../../../core/timeline/timeline.ts";
import type { Playhead } from "../../player/playhead.ts";

const MAX_PLAYBACK_RATE = 4;

export const SHORTCUTS = [
  ["Space", "Play or pause"],
  ["← →", "One frame, or with Shift one second"],
  ["↑ ↓", "The previous or next edge"],
  ["Home End", "The start or the end"],
  ["J K L", "Backwards, stop, forwards. Again for faster"],
  ["I O X", "Loop from here, loop to here, no loop"],
  ["N", "A note at this moment"],
  ["G C M", "Guides, checkerboard, mute"],
  ["Ctrl+Z", "Undo"],
];

/** Binds keys, named in lower case, such as "arrowleft" or "mod+z". A key is ignored if the focused control uses it. */
export function useKeys(actions: Record<string, (event: KeyboardEvent) => void>): void {
  const onKey = useEffectEvent((event: KeyboardEvent) => {
    const { target, key, ctrlKey, metaKey, altKey, defaultPrevented } = event;
    const focusedControl =
      target instanceof Element &&
      target.closest(
        `input:not([type=range]), textarea, select, [contenteditable], dialog${key === " " ? ", button, summary" : ""}`,
      );
    const action = actions[`${ctrlKey || metaKey ? "mod+" : ""}${key.toLowerCase()}`];
    if (!action || focusedControl || altKey || defaultPrevented) return;
    event.preventDefault();
    action(event);
  });
  useEffect(() => {
    addEventListener("keydown", onKey);
    return () => removeEventListener("keydown", onKey);
  }, []);
}

/** The keys that control playback, as in a video editor. */
export function transportKeys(playhead: Playhead, timeline: Timeline | undefined): Parameters<typeof useKeys>[0] {
  const go = (frame: number): void => {
    playhead.pause();
    playhead.seek(frame);
  };
  const step = (direction: number) => (event: KeyboardEvent) =>
    go(playhead.position.frame + direction * (event.shiftKey ? playhead.fps : 1));
  const shuttle = (direction: number) => () =>
    playhead.play(direction * Math.min(MAX_PLAYBACK_RATE, Math.max(1, 2 * direction * playhead.position.rate)));
  const { scenes = [], overlays = [], markers = [] } = timeline ?? {};
  const edges = [...[...scenes, ...overlays].map(({ start }) => start), ...markers.map(({ frame }) => frame)];
  return {
    " ": () => playhead.toggle(),
    arrowleft: step(-1),
    arrowright: step(1),
    arrowup: () => go(Math.max(0, ...edges.filter((edge) => edge < playhead.position.frame))),
    arrowdown: () => go(Math.min(playhead.frames, ...edges.filter((edge) => edge > playhead.position.frame))),
    home: () => go(0),
    end: () => go(playhead.frames),
    j: shuttle(-1),
    k: () => playhead.pause(),
    l: shuttle(1),
    i: () => {
      const { frame, loop } = playhead.position;
      playhead.set({ loop: { start: frame, end: loop && loop.end > frame ? loop.end : playhead.frames } });
    },
    o: () => {
      const { frame, loop } = playhead.position;
      playhead.set({ loop: { start: loop && loop.start <= frame ? loop.start : 0, end: frame + 1 } });
    },
    x: () => playhead.set({ loop: undefined }),
    m: () => playhead.set({ muted: !playhead.position.muted }),
  };
}
