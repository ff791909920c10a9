"use client";

import { type ReactElement, useCallback } from "react";
import { fail } from "../../core/errors/problem.ts";
import type { JsonObject } from "../../core/json.ts";
import { BUNDLE_VERSION, fromBundleFile, type PlayerBundle } from "../../core/protocol/player-bundle.ts";
import { runtime } from "./built/bank.js";
import type { StageFrame } from "./stage-frame.ts";
import { Viewer, type ViewerOptions } from "./viewer.tsx";

export type { PlayerHandle } from "./viewer.tsx";

export interface PlayerProps extends ViewerOptions {
  /** A manifest of bank scenes, with no sound. Its images are URLs. */
  manifest?: unknown;
  /** Values for the manifest's variables. */
  vars?: JsonObject;
  /** In place of a manifest, the URL of a reel from `studio --export reel.json`, which may hold any video. */
  reel?: string;
}

async function loadRuntime(): Promise<string> {
  return (await runtime()).default;
}

async function fetchBundle(url: string): Promise<PlayerBundle> {
  const response = await fetch(url);
  const reel = response.ok ? await response.json().catch(() => undefined) : undefined;
  if (!reel?.reel)
    fail(
      "bad-reel",
      "reel",
      `${url} is not a reel (status ${response.status}).`,
      "Make one with `scenewright studio FILE --export reel.json`.",
    );
  if (reel.reel > BUNDLE_VERSION)
    fail("bad-reel", "reel", "a newer Scenewright made this reel.", "Upgrade the package.");
  return fromBundleFile(reel);
}

/** Plays a video live in a React page. docs/guides/player.md describes it. */
export function Player({ manifest, vars = {}, reel, ...playback }: PlayerProps): ReactElement {
  // By value, so that an object written in place does not load again at each render.
  const given = JSON.stringify({ manifest, vars });
  const loadBundle = useCallback(
    async (stage: StageFrame): Promise<PlayerBundle> => {
      if (reel !== undefined) return fetchBundle(reel);
      const parts = JSON.parse(given);
      return (await import("./from-manifest.ts")).bundleFromManifest(parts.manifest, parts.vars, stage);
    },
    [given, reel],
  );
  return <Viewer {...playback} loadRuntime={loadRuntime} loadBundle={loadBundle} />;
}
