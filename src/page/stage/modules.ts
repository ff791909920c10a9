import * as React from "react";
import * as zod from "zod";
import { wrapHookCallback } from "../environment/virtual-clock.ts";
import { htmlScene } from "../html/scene.tsx";
import * as sceneApi from "../index.ts";
import { checkedJsx } from "./checked-jsx.ts";

type Effect = typeof React.useEffect;

function withVirtualClock(hook: Effect): Effect {
  return (effect, inputs) => hook(wrapHookCallback(effect, inputs?.length === 0), inputs);
}

/**
 * React as scenes get it. The hooks that keep values run on the virtual clock, so that those values are the same in
 * every render.
 */
const react = {
  ...React,
  useMemo: <T>(make: () => T, inputs: React.DependencyList): T => React.useMemo(wrapHookCallback(make, true), inputs),
  useState: (initial: unknown): unknown =>
    React.useState(typeof initial === "function" ? wrapHookCallback(() => initial(), true) : initial),
  useEffect: withVirtualClock(React.useEffect),
  useLayoutEffect: withVirtualClock(React.useLayoutEffect),
};

/** Stored player bundles hold compiled scenes that require these, so no name in them may be removed. */
const MODULES: Record<string, unknown> = {
  react: { ...react, default: react },
  "react/jsx-runtime": checkedJsx,
  "scenewright/scene": sceneApi,
  "scenewright/html": { htmlScene },
  zod,
};

/** The `require` of a compiled scene. */
export function requireModule(name: string): unknown {
  if (!Object.hasOwn(MODULES, name)) throw new Error(`A scene cannot import "${name}".`);
  return MODULES[name];
}
