import type { z } from "zod";
import { isDeeperThan, isObject, type JsonObject } from "./json.ts";
import { LIMITS } from "./limits.ts";
import { attempt, fail, type Problem, quote } from "./problem.ts";
import { MANIFEST_VERSION, type Manifest, manifestSchema, markerSchema, overlaySchema, sceneSchema } from "./schema.ts";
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
  if (listOf(input.scenes).length + listOf(input.overlays).length === 0) {
    const hint = 'Add to "scenes" or "overlays". list_scenes shows the types.';
    problems.push({ code: "empty-video", path: "scenes", message: "the video has no scene or overlay.", hint });
  }
  return attempt(problems, () => validate(manifestSchema, input)) ?? salvage(input);
}

function listOf(value: unknown): unknown[] {
  return Array.isArray(value) ? value : [];
}

function soundFields(schema: z.ZodObject, input: unknown): JsonObject {
  const fields = new Map<string, z.ZodType>(Object.entries(schema.shape));
  const entries = Object.entries(isObject(input) ? input : {});
  return Object.fromEntries(entries.filter(([key, value]) => fields.get(key)?.safeParse(value).success));
}

function salvage(input: JsonObject): Manifest {
  const entries = (schema: z.ZodObject, list: unknown, most: number, fallback: JsonObject): JsonObject[] =>
    listOf(list)
      .slice(0, most)
      .map((entry) => ({ ...fallback, ...soundFields(schema, entry) }));
  return manifestSchema.parse({
    ...soundFields(manifestSchema, input),
    version: MANIFEST_VERSION,
    scenes: entries(sceneSchema, input.scenes, LIMITS.scenes, { type: UNREADABLE_TYPE }),
    overlays: entries(overlaySchema, input.overlays, LIMITS.overlays, { type: UNREADABLE_TYPE }),
    markers: entries(markerSchema, input.markers, LIMITS.markers, { id: "marker", at: 0 }),
  });
}
