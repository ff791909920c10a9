import { z } from "zod";
import type { ErrorCode } from "./codes.ts";

const sourceSchema = z.object({ file: z.string(), line: z.number(), column: z.number(), excerpt: z.string() });

/** One thing that is wrong: where, what, and how to mend it. */
export const problemSchema = z.object({
  code: z.string(),
  path: z.string().describe("The place, such as scenes[2].props.data or a file. Empty if it is the whole call."),
  message: z.string(),
  hint: z.string(),
  source: sourceSchema.optional().describe("The line of a scene's code."),
  frame: z.number().optional().describe("The scene's own frame."),
});

export type Problem = z.infer<typeof problemSchema>;
export type SourceLocation = z.infer<typeof sourceSchema>;

export type Path = readonly PropertyKey[];

const MAX_PROBLEMS_SHOWN = 40;

/** The only error that operations throw on purpose. It carries every problem that was found. */
export class ScenewrightError extends Error {
  override readonly name = "ScenewrightError";
  readonly code: string;
  readonly problems: Problem[];

  constructor(problems: Problem[]) {
    super(formatProblems(problems));
    this.problems = problems.slice(0, MAX_PROBLEMS_SHOWN);
    this.code = problems[0]?.code ?? "internal";
  }
}

export function fail(code: ErrorCode, path: string, message: string, hint: string): never {
  throw new ScenewrightError([{ code, path, message, hint }]);
}

export function failOnAny(problems: Problem[]): void {
  if (problems.length > 0) throw new ScenewrightError(problems);
}

/**
 * Runs `work`. If it throws a ScenewrightError, adds its problems to `problems`, so that one call can report them all.
 */
export function attempt<T>(problems: Problem[], work: () => T): T | undefined {
  try {
    return work();
  } catch (error) {
    return collect(problems, error);
  }
}

export function collect(problems: Problem[], error: unknown): undefined {
  if (!(error instanceof ScenewrightError)) throw error;
  for (const problem of error.problems) {
    if (!problems.some((known) => known.path === problem.path && known.message === problem.message)) {
      problems.push(problem);
    }
  }
  return undefined;
}

/** Rethrows a ScenewrightError with `change` applied to each problem. Any other error is rethrown as it is. */
export function rethrow(error: unknown, change: (problem: Problem) => Problem): never {
  if (!(error instanceof ScenewrightError)) throw error;
  throw new ScenewrightError(error.problems.map(change));
}

/** Puts a file's name before a problem's place: "video.json: scenes[2]". */
export function inFile(file: string, problem: Problem): Problem {
  return { ...problem, path: `${file}: ${problem.path}` };
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

export function formatProblem({ path, message, hint, source }: Problem): string {
  const line = source && `${source.file}:${source.line}:${source.column}`;
  const code = source ? [...(path.endsWith(line ?? "") ? [] : [`  at ${line}`]), source.excerpt] : [];
  return [`${path ? `${path}: ` : ""}${message}`, ...code, `  ${hint}`].join("\n");
}

function formatProblems(problems: Problem[]): string {
  const lines = problems.slice(0, MAX_PROBLEMS_SHOWN).map(formatProblem);
  const more = problems.length - lines.length;
  return [...lines, ...(more > 0 ? [`…and ${more} more.`] : [])].join("\n");
}

export function formatPath(path: Path): string {
  return path
    .map((key, index) => (typeof key === "number" ? `[${key}]` : `${index > 0 ? "." : ""}${String(key)}`))
    .join("");
}

/** A value as an error message quotes it: JSON, cut short. */
export function quote(value: unknown): string {
  const text = typeof value === "number" ? String(value) : (JSON.stringify(value) ?? "nothing");
  return text.length > 60 ? `${text.slice(0, 57)}…` : text;
}
