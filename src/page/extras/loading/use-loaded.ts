import { useLayoutEffect, useState } from "react";
import { continueRender, delayRender } from "scenewright/scene";

type Settled<Value> = { key: string; value: Value } | { key: string; error: unknown };

/** What `load` gives, loaded again when `key` changes. The frame is held until it has been drawn with the value. */
export function useLoaded<Value>(label: string, key: string, load: () => Promise<Value>): Value | undefined {
  const [settled, setSettled] = useState<Settled<Value>>();
  const current = settled?.key === key ? settled : undefined;
  // `key` stands for `load`, which is new on every frame.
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
