import { LRUCache } from "lru-cache";
import type { Task } from "../host/task.ts";
import { isObject, type JsonObject } from "../manifest/json.ts";
import { fail, failOnAny } from "../manifest/problem.ts";
import { fillTemplate, variablesOf } from "../manifest/template.ts";
import type { Variables } from "../manifest/variables.ts";
import { findTemplateProblems, resolveFilled } from "../project/fill-video.ts";
import { type ResolvedVideo, resolvePlainManifest } from "../project/resolve.ts";
import { createSceneFinder, type SceneFinder } from "../project/scene-source.ts";
import type { SceneSource } from "../scenes/source.ts";

/** A template, and the video that it makes of each row. */
export interface BatchTemplate {
  variables: Variables;
  resolve: (values: JsonObject) => Promise<ResolvedVideo>;
}

const MAX_CACHED_ANSWERS = 200;

/** Most of a template's scenes get the same props in every row, so each is asked about those once. */
function memoizeScenes(find: SceneFinder): SceneFinder {
  const sources = new Map<string, SceneSource>();
  const memoize = <Values extends unknown[], Answer>(ask: (...values: Values) => Promise<Answer>): typeof ask => {
    const answers = new LRUCache<string, Promise<Answer>>({ max: MAX_CACHED_ANSWERS });
    return (...values) => {
      const key = JSON.stringify(values);
      const answer = answers.get(key) ?? ask(...values);
      answers.set(key, answer);
      answer.catch(() => answers.delete(key));
      return answer;
    };
  };
  return async (type, place) => {
    const known = sources.get(type);
    if (known) return known;
    const found = await find(type, place);
    const source = {
      ...found,
      describe: memoize(found.describe),
      check: memoize(found.check),
      time: memoize(found.time),
    };
    sources.set(type, source);
    return source;
  };
}

/** Throws what would be wrong in every row, so that it is said once. */
export async function openBatchTemplate(template: unknown, folder: string, task: Task): Promise<BatchTemplate> {
  const variables = variablesOf(template) ?? {};
  if (!isObject(template) || Object.keys(variables).length === 0) {
    const hint = 'Declare them, such as "variables": {"name": {"type": "string"}}, and write {{name}} in the props.';
    fail("no-variables", "variables", "this video has no variables for rows to fill.", hint);
  }
  const defaults = Object.fromEntries(Object.entries(variables).map(([name, variable]) => [name, variable.default]));
  const findScene = memoizeScenes(createSceneFinder(folder, task));
  const resolve = (manifest: unknown): Promise<ResolvedVideo> =>
    resolvePlainManifest(manifest, folder, task, findScene);
  failOnAny(await findTemplateProblems(template, variables, resolve));
  return {
    variables,
    resolve: async (values) => resolveFilled(fillTemplate(template, variables, { ...defaults, ...values }), resolve),
  };
}
