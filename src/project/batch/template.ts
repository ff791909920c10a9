import { LRUCache } from "lru-cache";
import { fail, failOnAny } from "../../core/errors/problem.ts";
import { isObject, type JsonObject } from "../../core/json.ts";
import { fillTemplate, variablesOf } from "../../core/model/template.ts";
import type { Variables } from "../../core/model/variables.ts";
import { resolveFilled } from "../../core/resolve/resolve-manifest.ts";
import type { Task } from "../../platform/process/task.ts";
import { createProjectHost } from "../resolve/project-host.ts";
import { findTemplateProblems } from "../resolve/resolve-template.ts";
import type { ResolvedVideo } from "../resolve/resolve-video.ts";
import { createSceneFinder, type SceneFinder } from "../resolve/scene-finder.ts";
import type { SceneSource } from "../resolve/scene-source.ts";

/** A template, ready to be resolved with each row's values. */
export interface BatchTemplate {
  variables: Variables;
  resolve: (values: JsonObject) => Promise<ResolvedVideo>;
}

const MAX_CACHED_ANSWERS = 200;

/** Caches the scenes' answers. Most scenes of a template get the same props in every row, so they are asked once. */
function memoizeScenes(find: SceneFinder): SceneFinder {
  const sources = new Map<string, SceneSource>();
  const memoize = <Values extends unknown[], Answer>(
    compute: (...values: Values) => Promise<Answer>,
  ): typeof compute => {
    const answers = new LRUCache<string, Promise<Answer>>({ max: MAX_CACHED_ANSWERS });
    return (...values) => {
      const key = JSON.stringify(values);
      const answer = answers.get(key) ?? compute(...values);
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

/** Throws the problems that every row would have, so that they are reported once. */
export async function openBatchTemplate(template: unknown, folder: string, task: Task): Promise<BatchTemplate> {
  const variables = variablesOf(template) ?? {};
  if (!isObject(template) || Object.keys(variables).length === 0) {
    const hint = 'Declare them, such as "variables": {"name": {"type": "string"}}, and write {{name}} in the props.';
    fail("no-variables", "variables", "this video has no variables for rows to fill.", hint);
  }
  const defaults = Object.fromEntries(Object.entries(variables).map(([name, variable]) => [name, variable.default]));
  const host = createProjectHost(folder, task, memoizeScenes(createSceneFinder(folder, task)));
  failOnAny(await findTemplateProblems(template, variables, host));
  return {
    variables,
    resolve: async (values) => resolveFilled(fillTemplate(template, variables, { ...defaults, ...values }), host),
  };
}
