/** The window of a scene's iframe, with its own copies of the browser's classes. */
export type SceneWindow = Window & typeof globalThis;

export function isWindow(view: Window | null): view is SceneWindow {
  return view !== null;
}
