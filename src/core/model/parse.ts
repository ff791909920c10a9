import type { z } from "zod";
import { attempt, fail, type Problem, quote } from "../errors/problem.ts";
import { nearest } from "../errors/suggest.ts";
import { isDeeperThan, isObject, type JsonObject } from "../json.ts";
import { LIMITS } from "../limits.ts";
import { captionSettings } from "./captions.ts";
import {
  cueSchema,
  MANIFEST_VERSION,
  type Manifest,
  manifestSchema,
  markerSchema,
  overlaySchema,
  sceneSchema,
} from "./schema.ts";
import { validate } from "./validate.ts";

/** Stands in for an entry too broken to read, so that the entries after it keep their indexes. */
export const UNREADABLE_TYPE = "?";

/**
 * Checks a manifest's structure and adds what is wrong to `problems`. It then returns the parts that were sound,
 * so that their props, times and assets can be checked in the same call.
 */
export function parseManifest(input: unknown, problems: Problem[]): Manifest {
  if (!isObject(input)) {
    const hint = 'The least is {"version": 1, "scenes": [{"type": "title-card", "props": {"title": "Hello"}}]}.';
    fail("wrong-type", "manifest", `expected an object, got ${quote(input)}.`, hint);
  }
  if (isDeeperThan(LIMITS.nesting, input)) {
    fail("too-deep", "manifest", `values nest more than ${LIMITS.nesting} deep.`, "Flatten the props.");
  }
  const manifest = attempt(problems, () => validate(manifestSchema, input)) ?? salvage(input);
  // Filling a template removes each `when`. One that is still here belongs to a manifest with no variables.
  for (const list of ["scenes", "overlays", "audio"] as const) {
    for (const [index, { when }] of (manifest[list] ?? []).entries()) {
      const path = `${list}[${index}].when`;
      const message = "this video has no variables.";
      if (when !== undefined)
        problems.push({ code: "unknown-variable", path, message, hint: 'Declare them in "variables".' });
    }
  }
  const explained = problems.some(({ path }) => /^(scenes$|overlays$|captions)/.test(path));
  if (
    !manifest.scenes?.length &&
    !manifest.overlays?.length &&
    !captionSettings(manifest.captions)?.src &&
    !explained
  ) {
    const hint = 'Add to "scenes" or "overlays". list_scenes shows the types.';
    problems.push({ code: "empty-video", path: "scenes", message: "the video has no scene or overlay.", hint });
  }
  return manifest;
}

function listOf(value: unknown): unknown[] {
  return Array.isArray(value) ? value : [];
}

/** Reads a misspelt key as the key that was meant, so that the typo is reported once and its value is checked too. */
function correctKeys(schema: z.ZodObject, input: unknown): JsonObject {
  if (!isObject(input)) return {};
  const known = Object.keys(schema.shape);
  const given = Object.entries(input).filter(([, value]) => value !== undefined);
  const corrected = given.map(([key, value]) => [nearest(key, known) ?? key, value]);
  return Object.fromEntries([...corrected, ...given]);
}

function validFields(schema: z.ZodObject, input: unknown): JsonObject {
  const fields = new Map<string, z.ZodType>(Object.entries(schema.shape));
  const entries = Object.entries(correctKeys(schema, input));
  return Object.fromEntries(entries.filter(([key, value]) => fields.get(key)?.safeParse(value).success));
}

function salvage(given: JsonObject): Manifest {
  const input = correctKeys(manifestSchema, given);
  const entries = (
    schema: z.ZodObject,
    list: unknown,
    max: number,
    fallback: (index: number) => JsonObject,
  ): JsonObject[] =>
    listOf(list)
      .slice(0, max)
      .map((entry, index) => ({ ...fallback(index), ...validFields(schema, entry) }));
  return manifestSchema.parse({
    ...validFields(manifestSchema, input),
    version: MANIFEST_VERSION,
    scenes: entries(sceneSchema, input.scenes, LIMITS.scenes, () => ({ type: UNREADABLE_TYPE })),
    overlays: entries(overlaySchema, input.overlays, LIMITS.overlays, () => ({ type: UNREADABLE_TYPE })),
    audio: entries(cueSchema, input.audio, LIMITS.cues, () => ({ src: UNREADABLE_TYPE })),
    markers: entries(markerSchema, input.markers, LIMITS.markers, (index) => ({
      id: `unnamed-marker-${index}`,
      at: 0,
    })),
  });
}
