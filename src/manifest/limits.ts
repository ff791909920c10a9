const MB = 1024 * 1024;

/** Every limit on what a user brings. docs/limits.md states them. */
export const LIMITS = {
  side: 7680,
  pixels: 7680 * 4320,
  fps: 120,
  seconds: 4 * 3600,
  scenes: 2000,
  overlays: 2000,
  markers: 2000,
  cues: 5000,
  narrationCharacters: 20_000,
  captionBytes: 64 * MB,
  nesting: 32,
  manifestBytes: 8 * MB,
  sceneCodeBytes: 2 * MB,
  sourceBytes: 5 * MB,
  imagePixels: 400_000_000,
  downloadBytes: 1024 * MB,
  downloadSeconds: 120,
  revisions: 500,
  verdicts: 300,
  promptCharacters: 100_000,
} as const;
