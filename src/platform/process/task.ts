export interface Progress {
  /** From 0 to 1. */
  fraction: number;
  message: string;
}

/** What long work is given: a signal that cancels it, and a callback for its progress. */
export interface Task {
  signal: AbortSignal;
  progress: (progress: Progress) => void;
}
