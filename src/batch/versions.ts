import { LRUCache } from "lru-cache";
import type { Task } from "../host/task.ts";
import { isObject, type JsonObject } from "../manifest/json.ts";
import { fail, failOnAny } from "../manifest/problem.ts";
import { fillTemplate, variablesOf } from "../manifest/template.ts";
import type { Variables } from "../manifest/variables.ts";
import { resolveFilled, templateProblems } from "../project/fill-video.ts";
import { type ResolvedVideo, resolvePlain } from "../project/resolve.ts";
import { type SceneFinder, sceneFinder } from "../project/scene-source.ts";
import type { SceneSource } from "../scenes/source.ts";

/** A template, and the video that it makes of each row. */
export interface Versions {
  variables: Variables;
  resolve: (values: JsonObject) => Promise<ResolvedVideo>;
}

const MOST_ANSWERS = 200;

/** Most of a template's scenes get the same props in every row, so each is asked about those once. */
function remembering(find: SceneFinder): SceneFinder {
  const sources = new Map<string, SceneSource>();
  const remembered = <Values extends unknown[], Answer>(ask: (...values: Values) => Promise<Answer>): typeof ask => {
    const answers = new LRUCache<string, Promise<Answer>>({ max: MOST_ANSWERS });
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
      describe: remembered(found.describe),
      check: remembered(found.check),
      time: remembered(found.time),
    };
    sources.set(type, source);
    return source;
  };
}

/** Throws what would be wrong in every row, so that it is said once. */
export async function versionsOf(template: unknown, folder: string, task: Task): Promise<Versions> {
  const variables = variablesOf(template) ?? {};
  if (!isObject(template) || Object.keys(variables).length === 0) {
    const hint = 'Declare them, such as "variables": {"name": {"type": "string"}}, and write {{name}} in the props.';
    fail("no-variables", "variables", "this video has no variables for rows to fill.", hint);
  }
  const defaults = Object.fromEntries(Object.entries(variables).map(([name, variable]) => [name, variable.default]));
  const findScene = remembering(sceneFinder(folder, task));
  const resolve = (manifest: unknown): Promise<ResolvedVideo> => resolvePlain(manifest, folder, task, findScene);
  failOnAny(await templateProblems(template, variables, resolve));
  return {
    variables,
    resolve: async (values) => resolveFilled(fillTemplate(template, variables, { ...defaults, ...values }), resolve),
  };
}
