import { dirname, join } from "node:path/posix";
import { errorKind } from "../../core/errors/codes.ts";
import { attempt, type Problem, ScenewrightError } from "../../core/errors/problem.ts";
import { isObject } from "../../core/json.ts";
import { applyEdits, type Edit } from "../../core/model/edits.ts";
import { isFromVariable } from "../../core/model/template.ts";
import type { Finding } from "./finding.ts";

/** Turns the problems that stop a manifest from rendering into findings. Any other error is rethrown. */
export function errorFindings(error: unknown, manifest: unknown): Finding[] {
  if (!(error instanceof ScenewrightError)) throw error;
  if (errorKind(error.code).fault === "machine" || error.code === "cancelled") throw error;
  return error.problems.map((problem) => problemFinding(problem, manifest));
}

/** Turns a problem into a finding. If its hint suggests a spelling, the finding has the edit that applies it. */
function problemFinding({ code, path, message, hint, source }: Problem, manifest: unknown): Finding {
  const [, list = "", index, rest] = /^(scenes|overlays)\[(\d+)\]\.?(.*)/.exec(path) ?? [];
  const withIds = isObject(manifest) ? attempt([], () => applyEdits(manifest, [])) : undefined;
  const entries = withIds?.[list];
  const entry: unknown = Array.isArray(entries) ? entries[Number(index)] : undefined;
  const finding: Finding = {
    code,
    severity: "error",
    message: path ? `${path}: ${message}` : message,
    hint: source ? `${hint}\n${source.file}:${source.line}\n${source.excerpt}` : hint,
  };
  const [, suggestion] = /^Did you mean "(.+?)"\?/.exec(hint) ?? [];
  if (code === "unknown-look" && suggestion) return { ...finding, fix: { op: "set", captions: { look: suggestion } } };
  if (!isObject(entry) || typeof entry.id !== "string") return finding;

  const [, prop] = /^props\.(\w+)$/.exec(rest ?? "") ?? [];
  // A fix would replace the template's {{placeholder}} with one fixed value.
  if (attempt([], () => isFromVariable(manifest, path))) return { ...finding, scene: entry.id };
  const value = prop && isObject(entry.props) ? entry.props[prop] : undefined;
  const update = (change: Partial<Extract<Edit, { op: "update" }>>): Edit => ({
    ...change,
    op: "update",
    id: String(entry.id),
  });
  const spellingFixes: Record<string, Edit | undefined> = suggestion
    ? {
        "unknown-scene": update({ type: suggestion }),
        "unknown-transition": update({ transition: isObject(entry.transition) ? { type: suggestion } : suggestion }),
        "unknown-key": prop ? update({ props: { [prop]: null, [suggestion]: value } }) : undefined,
        "unknown-value": prop ? update({ props: { [prop]: suggestion } }) : undefined,
        "asset-missing": prop
          ? update({ props: { [prop]: join(dirname(String(value).replaceAll("\\", "/")), suggestion) } })
          : undefined,
      }
    : {};
  return { ...finding, scene: entry.id, fix: spellingFixes[code] };
}
