import { type ElementType, isValidElement, type Key, type ReactElement } from "react";
import { Fragment, jsx, jsxs } from "react/jsx-runtime";
import { isObject } from "../../core/json.ts";
import { checkPose, Layer } from "../api/layer.tsx";
import { checkDuration, Sequence } from "../api/sequence.tsx";

// Checks for common mistakes as each element is created. React finds them only later, when the stack no longer shows
// the line that created the element.

function checkElement(type: unknown, props: Record<string, unknown>): void {
  if (type === undefined) throw new Error("a component is undefined.");
  if (type === Layer) checkPose(props);
  if (type === Sequence) checkDuration("Sequence", Number(props.durationInFrames ?? 1));
  if (typeof type !== "string") return;
  if (typeof props.style === "string") throw new Error("style was given as a string.");
  const isData = (child: unknown): boolean =>
    isObject(child) &&
    Object.getPrototypeOf(child) === Object.prototype &&
    !isValidElement(child) &&
    !("$$typeof" in child);
  if (Array.isArray(props.children) ? props.children.some(isData) : isData(props.children))
    throw new Error("an object was rendered as a child.");
}

function withChecks(make: typeof jsx): (type: ElementType, props: Record<string, unknown>, key?: Key) => ReactElement {
  return (type, props, key) => {
    checkElement(type, props);
    return make(type, props, key);
  };
}

/** `react/jsx-runtime` as scenes get it. */
export const checkedJsx = { Fragment, jsx: withChecks(jsx), jsxs: withChecks(jsxs) };
