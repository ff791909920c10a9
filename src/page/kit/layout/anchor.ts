import { z } from "zod";
import type { Align } from "./layout.tsx";

/**
 * The schema of an optional prop that picks left, center or right, for `anchored`.
 *
 * @example
 * const props = z.object({ name: z.string(), position: sideProp });
 */
export const sideProp = z
  .enum(["left", "center", "right"])
  .optional()
  .describe("The default is the side on which the text starts.");

/**
 * The schema of a prop that picks one of the four corners, for `anchored`.
 *
 * @example
 * const props = z.object({ position: cornerProp.default("top-right") });
 */
export const cornerProp = z.enum(["top-left", "top-right", "bottom-left", "bottom-right"]);

type AnchorPosition = z.infer<typeof sideProp | typeof cornerProp>;

/**
 * The `SafeArea` style that puts its children at a side or a corner of the frame.
 * Pass the same `rtl` as to the `SafeArea`, so that "left" stays on the left. With no position, the children go where
 * the text starts.
 *
 * @example
 * return <SafeArea style={anchored("top-right", false)}>LIVE</SafeArea>;
 */
export function anchored(
  position: AnchorPosition,
  rtl: boolean,
  edge: "top" | "bottom" = "bottom",
): { justifyContent: Align; alignItems: Align } {
  const justifyContent = (position ?? edge).startsWith("top") ? "start" : "end";
  if (position === "center") return { justifyContent, alignItems: "center" };
  return { justifyContent, alignItems: !position || position.endsWith("right") === rtl ? "start" : "end" };
}
