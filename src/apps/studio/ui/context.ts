import { createContext, useContext, useSyncExternalStore } from "react";
import type { Problem } from "../../../core/errors/problem.ts";
import type { JsonObject } from "../../../core/json.ts";
import type { Finding } from "../../../project/check/finding.ts";
import type { Playhead, PlayheadPosition } from "../../player/playhead.ts";
import type { PlayableVideo, StudioSetup, VideoView } from "../view.ts";

export const TABS = ["Scene", "Style", "Bank", "Code", "Notes", "Checks", "History"] as const;
export type Tab = (typeof TABS)[number];

export interface Studio {
  setup: StudioSetup;
  view: VideoView;
  /** The last state that had no problems, and its revision. */
  lastGood?: PlayableVideo & { revision: number };
  /** Those of the files, or else of the frame that is showing. */
  problems: Problem[];
  /** Absent while the check runs. */
  findings?: Finding[];
  playhead: Playhead;
  /** The id of a scene or overlay. */
  selected?: string;
  /** With `reveal`, the playhead goes to it as soon as it is in the video. */
  select: (id: string | undefined, reveal?: boolean) => void;
  openTab: (tab: Tab) => void;
  /** Calls a tool on this video, and shows how it went. Returns nothing if it failed. */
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
