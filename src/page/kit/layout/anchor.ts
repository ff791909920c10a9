import { z } from "zod";
import type { Align } from "./layout.tsx";

export const sideProp = z
  .enum(["left", "center", "right"])
  .optional()
  .describe("The default is the side on which the text starts.");

export const cornerProp = z.enum(["top-left", "top-right", "bottom-left", "bottom-right"]);

type AnchorPosition = z.infer<typeof sideProp | typeof cornerProp>;

/** The `SafeArea` style that puts its children at a side or corner of the frame, which `rtl` does not mirror. */
export function anchored(
  position: AnchorPosition,
  rtl: boolean,
  edge: "top" | "bottom" = "bottom",
): { justifyContent: Align; alignItems: Align } {
  const justifyContent = (position ?? edge).startsWith("top") ? "start" : "end";
  if (position === "center") return { justifyContent, alignItems: "center" };
  return { justifyContent, alignItems: !position || position.endsWith("right") === rtl ? "start" : "end" };
}
