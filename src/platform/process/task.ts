export interface Progress {
  /** From 0 to 1. */
  fraction: number;
  message: string;
}

/** What long work is given: a way to be stopped, and a way to say how far it is. */
export interface Task {
  signal: AbortSignal;
  progress: (progress: Progress) => void;
}
