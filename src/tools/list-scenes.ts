import { dirname } from "node:path";
import { z } from "zod";
import { messageOf } from "../core/errors/problem.ts";
import { isObject } from "../core/json.ts";
import { FORMAT_PRESETS } from "../core/model/format.ts";
import { propertiesOf, propNames } from "../core/model/json-schema.ts";
import type { SceneInfo } from "../core/protocol/page-api.ts";
import { catalog } from "../render/scenes/catalog.ts";
import { customSceneFiles, htmlSceneFolders } from "../render/scenes/custom.ts";
import { failUnknownScene, searchScenes } from "../render/scenes/search.ts";
import { formatTable } from "./framework/fields.ts";
import { defineTool, READS, type ToolContext } from "./framework/tool.ts";

const MAX_MATCHES = 6;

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

export const listScenes = defineTool({
  name: "list_scenes",
  title: "Find scenes",
  description:
    "Browse the scene bank. With no arguments: every scene, style, transition, caption look and format. With query: the scenes that suit a purpose. With type: the props schema and an example of each one named. Read a scene's schema before you fill it.",
  annotations: READS,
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

  async run({ query, type, picture, video }, context) {
    const types = type?.match(/[\w.-]+/g) ?? [];
    const own = video === undefined && htmlSceneFolders().size === 0 ? [] : await projectScenes(video, types, context);
    const { scenes: bank, styles, backdrops, transitions, captions } = catalog();
    const scenes = [...own, ...bank.filter((scene) => !own.some((mine) => mine.type === scene.type))];
    const pictureOf = async (shown: { type: string }[]): Promise<string | undefined> => {
      const types = shown.map((scene) => scene.type).filter((name) => !own.some((mine) => mine.type === name));
      return picture ? (await import("../render/stills/gallery.ts")).saveGallery(types) : undefined;
    };
    const details = types.map((name) => {
      const { keywords: _keywords, ...scene } =
        scenes.find((candidate) => candidate.type === name) ?? failUnknownScene(name, "type");
      return scene;
    });
    if (details[0]) {
      const next =
        'Put {"type": …, "props": {…}} in "scenes", or by its role in "overlays", with create_video or edit_video.';
      return { ...(details.length > 1 ? { details } : details[0]), picture: await pictureOf(details), next };
    }

    const next = "Call list_scenes with the types that you chose, for their props and examples.";
    const matches = query ? searchScenes(scenes, query).slice(0, MAX_MATCHES) : [];
    if (matches.length > 0) {
      return {
        scenes: matches.map((scene) => ({ ...brief(scene), use: scene.use, avoid: scene.avoid, holds: scene.holds })),
        picture: await pictureOf(matches),
        next,
      };
    }
    return {
      scenes: scenes.map(brief),
      picture: await pictureOf(scenes),
      styles: Object.fromEntries(Object.entries(styles).map(([name, style]) => [name, style.description])),
      backdrops: `For style.backdrop: ${Object.keys(backdrops).join(", ")}.`,
      transitions: { cut: "The default.", ...transitions },
      captions: Object.fromEntries(Object.entries(captions).map(([name, look]) => [name, look.description])),
      formats: Object.fromEntries(
        Object.entries(FORMAT_PRESETS).map(([name, { width, height }]) => [name, `${width}×${height}`]),
      ),
      next: query ? `Nothing matched, so this is the whole bank. ${next}` : next,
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

function brief({ type, role, description, props }: SceneInfo): z.infer<typeof manyScenes>["scenes"][number] {
  return { type, role, description, props: propNames(props).join(", ") };
}

/** The installed scenes, and a project's own. */
async function projectScenes(video: string | undefined, only: string[], context: ToolContext): Promise<SceneInfo[]> {
  const folder = video && dirname((await import("../project/store/video-file.ts")).videoPath(video));
  const react = folder ? customSceneFiles(folder) : new Map<string, string>();
  const html = htmlSceneFolders(folder);
  const describe = async (type: string): Promise<SceneInfo> => {
    if (folder && react.has(type)) {
      const { createSceneFinder } = await import("../project/resolve/scene-finder.ts");
      return (await createSceneFinder(folder, context)(type, "type")).describe();
    }
    // An HTML scene's settings are data, so this takes no compiler and no browser.
    const [{ readSettings }, { htmlSceneDefinition }, { describeScene }] = await Promise.all([
      import("../render/scenes/html/folder.ts"),
      import("../page/html/definition.ts"),
      import("../page/stage/inspect-scene.ts"),
    ]);
    return describeScene(
      htmlSceneDefinition(await readSettings(html.get(type) ?? ""), () => null),
      type,
    );
  };
  const scenes: SceneInfo[] = [];
  for (const type of [...new Set([...react.keys(), ...html.keys()])].filter(
    (name) => only.length === 0 || only.includes(name),
  )) {
    try {
      scenes.push(await describe(type));
    } catch (error) {
      if (only.length > 0) throw error;
      scenes.push({
        type,
        role: "both",
        description: `Broken: ${messageOf(error)}`,
        keywords: [],
        props: {},
        example: {},
      });
    }
  }
  return scenes;
}
