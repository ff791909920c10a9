import type { VariableInput } from "../resolve/variable-values.ts";

/** The manifest or pack that an operation opens, with values for its variables. */
export interface ProjectSource extends VariableInput {
  video: string;
  /** Lets a pack read this machine's files and private addresses. */
  allowHostAssets?: boolean;
}
