import type { HtmlSettings } from "../../core/model/html-scene.ts";
import { valuesSchema } from "../../core/model/variables.ts";
import type { SceneDefinition } from "../api/define.ts";

/**
 * Describes an HTML scene as an ordinary `SceneDefinition`. Its settings are data, so Node can check props against this
 * without running the scene.
 */
export function htmlSceneDefinition(settings: HtmlSettings, component: SceneDefinition["component"]): SceneDefinition {
  const { slots, duration, version: _version, handlebars: _handlebars, ...about } = settings;
  return {
    ...about,
    props: valuesSchema(slots),
    duration: duration === undefined ? undefined : () => duration,
    component,
  };
}
