import { distance } from "fastest-levenshtein";
import { fail, quote } from "../../core/errors/problem.ts";
import { excerptOf } from "./source-location.ts";

interface Replacement {
  find: string;
  replace: string;
}

const MAX_MATCHES_SHOWN = 3;

/** Applies exact replacements in order. Each must match exactly once in the result of those before it. */
export function patchCode(original: string, replacements: Replacement[], place = "edits"): string {
  const lineEnd = original.includes("\r\n") ? "\r\n" : "\n";
  const withUnixLineEnds = (text: string): string => text.replaceAll("\r\n", "\n");
  const patched = replacements.reduce((code, { find, replace }, index) => {
    const wanted = withUnixLineEnds(find);
    const starts: number[] = [];
    for (
      let at = code.indexOf(wanted);
      at >= 0 && at < code.length && starts.length <= 50;
      at = code.indexOf(wanted, at + 1)
    )
      starts.push(at);
    const [start] = starts;
    if (start !== undefined && starts.length === 1)
      return code.slice(0, start) + withUnixLineEnds(replace) + code.slice(start + wanted.length);

    const path = `${place}[${index}].find`;
    const earlier = index > 0 ? ", after the edits before it" : "";
    if (start === undefined) {
      const hint = `Copy the text exactly, spaces included. The nearest lines are:\n${excerptOf(code, nearestLine(code, wanted))}`;
      return fail("edit-not-found", path, `${quote(find)} is not in the code${earlier}.`, hint);
    }
    const excerpts = starts
      .slice(0, MAX_MATCHES_SHOWN)
      .map((at) => excerptOf(code, code.slice(0, at).split("\n").length));
    const hint = `Add a neighbouring line to make it unique. It is at:\n${excerpts.join("\n…\n")}`;
    return fail(
      "edit-ambiguous",
      path,
      `${quote(find)} is in the code ${starts.length > 50 ? "many" : starts.length} times${earlier}.`,
      hint,
    );
  }, withUnixLineEnds(original));
  return patched.replaceAll("\n", lineEnd);
}

function nearestLine(code: string, wanted: string): number {
  const squeeze = (text: string): string => text.replace(/\s+/g, "").slice(0, 400);
  const target = squeeze(wanted);
  const lines = code.split("\n");
  const span = wanted.trim().split("\n").length;
  // The text may be only part of a line, so most of a line's extra length is not counted as a difference.
  const costs = lines.map((_, index) => {
    const text = squeeze(lines.slice(index, index + span).join(""));
    return distance(target, text) - 0.9 * Math.max(0, text.length - target.length);
  });
  return costs.indexOf(Math.min(...costs)) + 1;
}
