/** An animated image that can be stopped at any time. */
export interface ImageAnimation {
  /** What it shows after `seconds`. Two stills with the same key look the same. */
  stillAt: (seconds: number) => Promise<{ key: unknown; file: () => Promise<Blob> }>;
  close: () => void;
}
