import type { HtmlSettings } from "../../core/model/html-scene.ts";
import { valuesSchema } from "../../core/model/variables.ts";
import type { SceneDefinition } from "../api/define.ts";

/** An HTML scene as any other. Its settings are data, so Node can ask this about props without running the scene. */
export function htmlSceneDefinition(settings: HtmlSettings, component: SceneDefinition["component"]): SceneDefinition {
  const { slots, duration, version: _version, handlebars: _handlebars, ...about } = settings;
  return {
    ...about,
    props: valuesSchema(slots),
    duration: duration === undefined ? undefined : () => duration,
    component,
  };
}
