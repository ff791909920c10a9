import { createContext, useContext, useSyncExternalStore } from "react";
import type { Problem } from "../../../core/errors/problem.ts";
import type { JsonObject } from "../../../core/json.ts";
import type { Finding } from "../../../project/check/finding.ts";
import type { Playhead, PlayheadPosition } from "../../player/playhead.ts";
import type { PlayableVideo, StudioSetup, VideoView } from "../view.ts";

export const TABS = ["Scene", "Style", "Bank", "Code", "Notes", "Checks", "History"] as const;
export type Tab = (typeof TABS)[number];

/** The state that all the studio's components share. */
export interface Studio {
  setup: StudioSetup;
  view: VideoView;
  /** The last version of the video that had no problems. It stays on screen while the files are invalid. */
  lastGood?: PlayableVideo & { revision: number };
  /** The problems of the video's files, or if there are none, of the frame on screen. */
  problems: Problem[];
  /** Absent while the check runs. */
  findings?: Finding[];
  playhead: Playhead;
  /** The id of a scene or overlay. */
  selected?: string;
  /** Selects a clip. With `reveal`, the playhead goes to its poster frame as soon as the video has that clip. */
  select: (id: string | undefined, reveal?: boolean) => void;
  openTab: (tab: Tab) => void;
  /**
   * Calls a tool on this video. A toast shows its problems, or the text that `done` returns. Returns undefined if it
   * failed.
   */
  callTool: <Result>(tool: string, input: JsonObject, done?: (result: Result) => string) => Promise<Result | undefined>;
}

export const StudioContext = createContext<Studio | undefined>(undefined);

export function useStudio(): Studio {
  const studio = useContext(StudioContext);
  if (!studio) throw new Error("This component must be inside the studio.");
  return studio;
}

export function usePosition(): PlayheadPosition {
  const { playhead } = useStudio();
  return useSyncExternalStore(playhead.subscribe, () => playhead.position);
}
