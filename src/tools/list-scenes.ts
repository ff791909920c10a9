import { z } from "zod";
import { isObject } from "../core/json.ts";
import { FORMAT_PRESETS } from "../core/model/format.ts";
import { propertiesOf, propNames } from "../core/model/json-schema.ts";
import type { SceneInfo } from "../core/protocol/page-api.ts";
import { catalog } from "../render/scenes/catalog.ts";
import { formatTable } from "./framework/print.ts";
import { defineTool, READS } from "./framework/tool.ts";

const object = z.record(z.string(), z.unknown());
const descriptions = z.record(z.string(), z.string());
const guidance = {
  type: z.string(),
  role: z.enum(["scene", "overlay", "both"]),
  description: z.string(),
  use: z.string().optional(),
  avoid: z.string().optional(),
  holds: z.string().optional(),
};

const detail = z.object({ ...guidance, props: object.describe("JSON Schema."), example: object });
const oneScene = detail.extend({ picture: z.string().optional(), next: z.string() });
const manyScenes = z.object({
  scenes: z.array(z.object({ ...guidance, props: z.string().describe("Their names. ? marks the optional ones.") })),
  picture: z.string().optional(),
  styles: descriptions.optional(),
  backdrops: z.string().optional(),
  transitions: descriptions.optional(),
  captions: descriptions.optional(),
  formats: descriptions.optional(),
  next: z.string(),
});

type SceneSummary = z.infer<typeof manyScenes>["scenes"][number];

export const listScenes = defineTool({
  name: "list_scenes",
  title: "Find scenes",
  description:
    "Browse the scene bank. With no arguments: every scene, style, transition, caption look and format. With query: the scenes that suit a purpose. With type: the props schema and an example of each one named. Read a scene's schema before you fill it.",
  annotations: READS,
  frontEnds: ["mcp", "langchain", "cli", "library", "http"],
  http: { immediate: true },
  input: z.strictObject({
    query: z.string().max(500).optional().describe('A purpose, such as "introduce a speaker".'),
    type: z.string().max(600).optional().describe("A scene type, or several with commas between."),
    picture: z.boolean().optional().describe("Also show what they look like."),
    video: z.string().optional().describe("A manifest's path, to include its project's own scenes."),
  }),
  output: z.union([
    oneScene,
    z.object({ details: z.array(detail), picture: z.string().optional(), next: z.string() }),
    manyScenes,
  ]),
  cli: { command: "scenes", positional: ["type"], short: { query: "q" }, example: "scenes bar-chart" },

  async run(input, context) {
    const { findScenes } = await import("../project/operations/list-scenes.ts");
    const { by, scenes, picture } = await findScenes(input, context);
    const details = scenes.map(({ keywords: _keywords, ...scene }) => scene);
    if (by === "type" && details[0]) {
      const next =
        'Put {"type": …, "props": {…}} in "scenes", or by its role in "overlays", with create_video or edit_video.';
      return { ...(details.length > 1 ? { details } : details[0]), picture, next };
    }
    const next = "Call list_scenes with the types that you chose, for their props and examples.";
    if (by === "query") return { scenes: scenes.map(summariseWithAdvice), picture, next };
    return {
      scenes: scenes.map(summariseScene),
      picture,
      ...describeOtherChoices(),
      next: input.query ? `Nothing matched, so this is the whole bank. ${next}` : next,
    };
  },

  image: ({ picture }) => picture,

  print(result) {
    const shown = result.picture ? ["", result.picture] : [];
    if (!("scenes" in result))
      return [("details" in result ? result.details : [result]).map(printDetail).join("\n\n"), ...shown].join("\n");
    const section = (title: string, entries = {}): string[] =>
      Object.keys(entries).length > 0 ? ["", title, ...formatTable(Object.entries(entries))] : [];
    return [
      "Scenes",
      ...formatTable(result.scenes.map(({ type, description }) => [type, description])),
      ...section("Styles", result.styles),
      ...(result.backdrops ? ["", "Backdrops", `  ${result.backdrops}`] : []),
      ...section("Transitions", result.transitions),
      ...section("Caption looks", result.captions),
      ...section("Formats", result.formats),
      ...shown,
    ].join("\n");
  },
});

function printDetail({ type, description, use, avoid, holds, props, example }: z.infer<typeof detail>): string {
  const advice = formatTable(
    [
      ["Use for", use],
      ["Avoid for", avoid],
      ["Holds", holds],
    ].filter(([, text]) => text),
  );
  const fields = propNames(props).map((name) => {
    const schema = propertiesOf(props)[name.replace("?", "")];
    const { description: about, ...rest } = isObject(schema) ? schema : {};
    return `  ${name}  ${about ?? ""}\n      ${JSON.stringify(rest)}`;
  });
  return [
    `${type}: ${description}`,
    ...advice,
    "",
    "Props",
    ...fields,
    "",
    "Example",
    JSON.stringify({ type, props: example }, null, 2),
  ].join("\n");
}

function summariseScene({ type, role, description, props }: SceneInfo): SceneSummary {
  return { type, role, description, props: propNames(props).join(", ") };
}

function summariseWithAdvice(scene: SceneInfo): SceneSummary {
  return { ...summariseScene(scene), use: scene.use, avoid: scene.avoid, holds: scene.holds };
}

/** What else a manifest can choose by name. */
function describeOtherChoices(): Omit<z.infer<typeof manyScenes>, "scenes" | "picture" | "next"> {
  const { styles, backdrops, transitions, captions } = catalog();
  return {
    styles: Object.fromEntries(Object.entries(styles).map(([name, style]) => [name, style.description])),
    backdrops: `For style.backdrop: ${Object.keys(backdrops).join(", ")}.`,
    transitions: { cut: "The default.", ...transitions },
    captions: Object.fromEntries(Object.entries(captions).map(([name, look]) => [name, look.description])),
    formats: Object.fromEntries(
      Object.entries(FORMAT_PRESETS).map(([name, { width, height }]) => [name, `${width}×${height}`]),
    ),
  };
}
