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
  const file = response.ok ? await response.json().catch(() => undefined) : undefined;
  if (!file?.reel)
    fail(
      "bad-reel",
      "reel",
      `${url} is not a reel (status ${response.status}).`,
      "Make one with `scenewright studio FILE --export reel.json`.",
    );
  if (file.reel > BUNDLE_VERSION)
    fail("bad-reel", "reel", "a newer Scenewright made this reel.", "Upgrade the package.");
  return fromBundleFile(file);
}

/** Plays a video live in a React page. docs/guides/player.md describes it. */
export function Player({ manifest, vars = {}, reel, ...playback }: PlayerProps): ReactElement {
  // Compared as JSON, so that an inline object literal does not reload the video at each render.
  const manifestJson = JSON.stringify({ manifest, vars });
  const loadBundle = useCallback(
    async (stage: StageFrame): Promise<PlayerBundle> => {
      if (reel !== undefined) return fetchBundle(reel);
      const parts = JSON.parse(manifestJson);
      return (await import("./from-manifest.ts")).bundleFromManifest(parts.manifest, parts.vars, stage);
    },
    [manifestJson, reel],
  );
  return <Viewer {...playback} loadRuntime={loadRuntime} loadBundle={loadBundle} />;
}
