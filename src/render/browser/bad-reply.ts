import { z } from "zod";
import { formatPath, type Path, ScenewrightError } from "../../core/errors/problem.ts";

// Scene code shares the page with the runtime, and can replace anything there, such as JSON.stringify. So Node trusts
// nothing that the page sends. This file holds what the parsers of those replies have in common.

const HINTS = {
  "scene-error":
    "Look for a value of the wrong type or NaN in the scene, or for code that replaces a built-in such as JSON.stringify.",
  "too-large": "Use fewer or smaller layers, or less data. Check each size, scale and blur for a wrong unit.",
};

/** Something wrong in what the page sent. It has no place yet: `withPage` adds that of the scene. */
export class BadReplyError extends ScenewrightError {
  constructor(code: keyof typeof HINTS, message: string) {
    super([{ code, path: "", message, hint: HINTS[code] }]);
  }
}

/** `subject` is what was sent, such as "the display list of frame 12". */
export function failMalformed(subject: string, detail: string): never {
  throw new BadReplyError("scene-error", `${subject} is not valid: ${detail}.`);
}

export function failTooLarge(subject: string, detail: string): never {
  throw new BadReplyError("too-large", `${subject} is too large: ${detail}.`);
}

/** Parses a value from the page, or throws for the first thing that is wrong with it. */
export function parseSent<Value>(schema: z.ZodType<Value>, value: unknown, subject: string): Value {
  const { success, data, error } = schema.safeParse(value);
  if (success) return data;
  const [issue] = error.issues;
  const tooLong = issue?.code === "too_big" && (issue.origin === "array" || issue.origin === "string");
  const fail = tooLong ? failTooLarge : failMalformed;
  return fail(subject, describeIssue(issue?.path ?? [], issue?.message ?? ""));
}

function describeIssue(path: Path, message: string): string {
  const complaint = message.replace(/^(Invalid input|Invalid option|Too big|Too small): /, "");
  return path.length > 0 ? `at ${formatPath(path)}, ${complaint}` : complaint;
}

export function parseSentJson(text: string, subject: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return failMalformed(subject, "it is not JSON");
  }
}

/**
 * A list of at most `maximum` items. Unlike `z.array(item).max(maximum)`, it checks the length before the items, and
 * stops at the first bad one. A million bad items would otherwise make a million issues.
 */
export function listOf<Item>(item: z.ZodType<Item>, maximum: number): z.ZodType<Item[]> {
  return z.custom<unknown[]>(Array.isArray, "expected a list").transform((list, context) => {
    if (list.length > maximum) {
      const message = `expected at most ${maximum} items, got ${list.length}`;
      context.addIssue({ code: "too_big", origin: "array", maximum, message });
      return z.NEVER;
    }
    const items: Item[] = [];
    for (const value of list) {
      const { success, data, error } = item.safeParse(value);
      if (!success) {
        for (const issue of error.issues) context.addIssue({ ...issue, path: [items.length, ...issue.path] });
        return z.NEVER;
      }
      items.push(data);
    }
    return items;
  });
}
