import { messageOf, ScenewrightError } from "../../core/errors/problem.ts";
import type { PageProblem } from "../../core/protocol/page-api.ts";

/** An error that carries a problem to Node, which uses the problem's `stack` to find the line in the scene's source. */
export class PageProblemError extends Error {
  constructor(readonly problem: PageProblem) {
    super(problem.message);
  }
}

const HOOK_RULE =
  "Call hooks at the top of a component, the same ones on every frame: never in a condition, a loop or after an early return.";

/** Messages and hints by React error number, since React's production build reports only the number. */
const REACT_ERRORS: Record<string, [message: string, hint: string]> = {
  31: ["an object was rendered as a child.", "Render one of its fields, or map over it."],
  60: ["an element has both children and dangerouslySetInnerHTML.", "Keep one of them."],
  130: ["a component is undefined, or is not a component.", "Check the name in this component's JSX, and its import."],
  137: ["an element such as <img> or <br> was given children.", "Close it: <img />."],
  185: ["state is set again and again.", "Compute from useCurrentFrame(), and keep no state."],
  300: ["fewer hooks ran than on the frame before.", HOOK_RULE],
  301: ["state is set while rendering.", "Compute from useCurrentFrame(), and keep no state."],
  310: ["more hooks ran than on the frame before.", HOOK_RULE],
  321: ["a hook was called outside a component.", HOOK_RULE],
  482: ["the component is async.", "Load data in prepare(), or under delayRender."],
};

const HINTS: [RegExp, string][] = [
  [/^a component is undefined/, "Check the name in this JSX, and its import."],
  [/^style was given/, 'Write an object: style={{ fontSize: 40, color: "red" }}.'],
  [/^an object was rendered/, "Render one of its fields, or map over it."],
  [/reading 'use[A-Z]|hooks work only inside/, HOOK_RULE],
  [/is not defined/, "Declare or import it. Scenes run in a browser, with no Node."],
  [
    /Cannot (read|destructure) propert|is not iterable/,
    "A value is missing here. Check the index against the list's length, and that the prop is in the schema and the example.",
  ],
  [/is not a function/, "Check the name, and the kind of value that it is called on."],
  [/before initialization/, "Move the declaration above its first use."],
  [
    /^interpolate:/,
    'The form is interpolate(frame, [0, 30], [0, 1], { extrapolateRight: "clamp" }), with stops that rise.',
  ],
  [/^spring/, "The form is spring({ frame, fps }), with fps from useVideoConfig()."],
  [/must be a finite number/, "Look for a division by zero, an undefined value, or a string with a unit."],
  [/call stack size/, "A function or component calls itself without end."],
];

/** Turns what a scene threw into a message and a hint that its author can act on. */
export function explainError(error: unknown, componentStack = ""): Omit<PageProblem, "path"> {
  // `instanceof Error` is false for an error from an HTML scene's iframe, which has its own globals.
  const { message: raw = messageOf(error), stack = "" }: Partial<Error> = Object(error);
  // React wraps an error in one of its own when it tries the render a second time.
  if (error instanceof Error && error.cause && raw.includes("React error #520"))
    return explainError(error.cause, componentStack);
  const [
    message = raw,
    hint = HINTS.find(([pattern]) => pattern.test(raw))?.[1] ?? "Mend the scene's code or its props.",
  ] = REACT_ERRORS[/Minified React error #(\d+)/.exec(raw)?.[1] ?? ""] ?? [];
  return {
    code: "scene-error",
    message,
    hint,
    stack: `${stack}\n${componentStack}`,
  };
}

let uncaughtProblem: Omit<PageProblem, "path"> | undefined;

let onUncaughtProblem = (): void => undefined;

/** Records a problem that happened outside any call from Node, such as in a timer. The next seek reports it. */
export function reportUncaughtProblem(problem: Omit<PageProblem, "path">): void {
  uncaughtProblem = uncaughtProblem?.code === "scene-network" ? uncaughtProblem : problem;
  onUncaughtProblem();
}

export function watchUncaughtProblems(interrupt: () => void): void {
  onUncaughtProblem = interrupt;
  watchWindow(window);
}

/** Records a window's blocked requests, and the uncaught errors of its scripts, timers and promises. */
export function watchWindow(view: Window): void {
  const hint =
    view === window
      ? "Save the file in the project and use staticFile, or pass its URL in a fileProp(). Fonts come from useStyle()."
      : "Save the file in the scene's folder, and name it in the markup. Scripts are not loaded later.";
  view.document.addEventListener("securitypolicyviolation", ({ blockedURI, sourceFile, lineNumber, columnNumber }) =>
    reportUncaughtProblem({
      code: "scene-network",
      message: `it tried to reach ${blockedURI}, and scenes have no network.`,
      hint,
      stack: `${sourceFile}:${lineNumber}:${columnNumber}`,
    }),
  );
  view.addEventListener("error", ({ error }) => error && reportUncaughtProblem(explainError(error)));
  view.addEventListener("unhandledrejection", ({ reason }) => reportUncaughtProblem(explainError(reason)));
}

/** The problems to send back when a call into the page throws. */
export function problemsFromError(error: unknown): PageProblem[] {
  if (error instanceof ScenewrightError) return error.problems;
  return [
    error instanceof PageProblemError ? error.problem : { ...(takeUncaughtProblem() ?? explainError(error)), path: "" },
  ];
}

export function takeUncaughtProblem(): Omit<PageProblem, "path"> | undefined {
  const problem = uncaughtProblem;
  uncaughtProblem = undefined;
  return problem;
}
