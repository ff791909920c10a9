import {
  type CSSProperties,
  type ReactElement,
  type Ref,
  useEffect,
  useEffectEvent,
  useImperativeHandle,
  useRef,
  useState,
  useSyncExternalStore,
} from "react";
import { messageOf } from "../../core/errors/problem.ts";
import type { PlayerBundle } from "../../core/protocol/player-bundle.ts";
import { Controls } from "./controls.tsx";
import { Playhead } from "./playhead.ts";
import { Screen } from "./screen.ts";
import { StageError, type StageFrame } from "./stage-frame.ts";

export interface PlayerHandle {
  play: () => void;
  pause: () => void;
  seek: (seconds: number) => void;
}

export interface ViewerOptions {
  /** The default is true. */
  controls?: boolean;
  autoPlay?: boolean;
  loop?: boolean;
  muted?: boolean;
  onTime?: (seconds: number) => void;
  onEnded?: () => void;
  /** The error also shows over the picture. */
  onError?: (error: Error) => void;
  className?: string;
  style?: CSSProperties;
  ref?: Ref<PlayerHandle>;
}

interface ViewerProps extends ViewerOptions {
  loadRuntime: () => Promise<string>;
  /** The video is loaded again whenever this function's identity changes. */
  loadBundle: (stage: StageFrame) => Promise<PlayerBundle>;
}

const ALERT: CSSProperties = {
  position: "absolute",
  inset: "auto 0 0",
  margin: 0,
  padding: 12,
  background: "#111113ee",
  color: "#ffb4ab",
  font: "13px/1.4 system-ui, sans-serif",
  whiteSpace: "pre-wrap",
};

/** The video with its controls beneath it. `Player` and the standalone page both use it. */
export function Viewer({
  loadRuntime,
  loadBundle,
  controls = true,
  loop,
  muted,
  ref,
  ...props
}: ViewerProps): ReactElement {
  const container = useRef<HTMLDivElement>(null);
  const [playhead] = useState(() => new Playhead());
  const [screen, setScreen] = useState<Screen>();
  const [bundle, setReel] = useState<PlayerBundle>();
  const [error, setError] = useState<string>();
  const read = (): Playhead["position"] => playhead.position;
  const position = useSyncExternalStore(playhead.subscribe, read, read);
  // The poster frame shows until the user first plays or seeks.
  const untouched = useRef(true);

  const reportError = useEffectEvent((thrown: unknown) => {
    setError(messageOf(thrown));
    props.onError?.(thrown instanceof Error ? thrown : new Error(String(thrown)));
  });
  const play = (): void => {
    if (untouched.current) playhead.seek(0);
    untouched.current = false;
    playhead.play();
  };
  const seek = (frame: number): void => {
    untouched.current = false;
    playhead.seek(frame);
  };
  const toggle = (): void => (position.rate === 0 ? play() : playhead.pause());
  const showFirstFrame = useEffectEvent((opened: PlayerBundle) => {
    if (untouched.current && props.autoPlay) play();
    else if (untouched.current) playhead.seek(opened.poster);
  });
  const reportTime = useEffectEvent((frame: number) => bundle && props.onTime?.(frame / playhead.fps));
  const reportEnded = useEffectEvent(() => props.onEnded?.());
  useImperativeHandle(ref, () => ({
    play,
    pause: () => playhead.pause(),
    seek: (seconds) => seek(seconds * playhead.fps),
  }));

  useEffect(() => {
    let [created, unmounted]: [Screen?, boolean?] = [];
    loadRuntime().then((runtime) => {
      if (unmounted || !container.current) return;
      created = new Screen(container.current, playhead, { runtime });
      created.onProblems = (problems) =>
        problems.length > 0 ? reportError(new StageError(problems)) : setError(undefined);
      playhead.onEnded = () => reportEnded();
      setScreen(created);
    }, reportError);
    return () => {
      unmounted = true;
      playhead.pause();
      created?.close();
    };
  }, [loadRuntime, playhead]);

  useEffect(() => {
    if (!screen) return;
    let outdated = false;
    loadBundle(screen.stage).then(
      (loaded) => {
        if (outdated) return;
        setError(undefined);
        setReel(loaded);
        screen.open(loaded);
        showFirstFrame(loaded);
      },
      (thrown) => outdated || reportError(thrown),
    );
    return () => {
      outdated = true;
    };
  }, [screen, loadBundle]);

  useEffect(() => playhead.set({ muted: muted ?? false }), [playhead, muted]);
  useEffect(
    () => playhead.set({ loop: loop && bundle ? { start: 0, end: bundle.timeline.frames } : undefined }),
    [playhead, loop, bundle],
  );
  useEffect(() => void reportTime(position.frame), [position.frame]);

  const { width = 16, height = 9 } = bundle?.config ?? {};
  return (
    <div className={props.className} style={props.style}>
      <div
        ref={container}
        onClick={controls ? toggle : undefined}
        style={{ position: "relative", overflow: "hidden", aspectRatio: width / height }}
      >
        {error && (
          <p role="alert" style={ALERT}>
            {error}
          </p>
        )}
      </div>
      {controls && (
        <Controls
          frame={position.frame}
          frames={playhead.frames}
          fps={playhead.fps}
          playing={position.rate !== 0}
          muted={bundle?.sound ? position.muted : undefined}
          onToggle={toggle}
          onSeek={seek}
          onMute={() => playhead.set({ muted: !position.muted })}
        />
      )}
    </div>
  );
}
