import { useLayoutEffect, useState } from "react";
import { continueRender, delayRender } from "scenewright/scene";

type Settled<Value> = { key: string; value: Value } | { key: string; error: unknown };

/**
 * Returns the result of `load`, or undefined while it is loading, and loads again when `key` changes. The frame waits
 * until it has been drawn with the result.
 */
export function useLoaded<Value>(label: string, key: string, load: () => Promise<Value>): Value | undefined {
  const [settled, setSettled] = useState<Settled<Value>>();
  const current = settled?.key === key ? settled : undefined;
  // `load` is a new function on every frame, so the effect depends on `key` instead.
  useLayoutEffect(() => {
    if (current) return;
    const handle = delayRender(label);
    let wanted = true;
    load().then(
      (value) => wanted && setSettled({ key, value }),
      (error) => wanted && setSettled({ key, error }),
    );
    return () => {
      wanted = false;
      continueRender(handle);
    };
  }, [key, current]);
  if (current && "error" in current) throw current.error;
  return current?.value;
}
