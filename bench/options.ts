import type { Peer } from "./peer.ts";

export interface Options {
  runs: number;
  /** Absent with --alone. */
  peer?: Peer;
}
