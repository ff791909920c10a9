import { readFileSync } from "node:fs";
import fc from "fast-check";
import { expect, test } from "vitest";
import { fillTemplate, variablesOf } from "../../../src/core/model/template.ts";
import { checkVideo, createVideo, editVideo, getVideo, recordFeedback, renderVideo } from "../../../src/index.ts";
import { withValues } from "../../../src/project/resolve/variable-values.ts";
import { decode, gap, readImage, swatch } from "../../support/media.ts";
import { cli } from "../../support/processes.ts";
import { folderWith, problemsOf, project } from "../../support/project.ts";

const VARIABLES = {
  name: { type: "string", default: "Ada", maxLength: 12 },
  count: { type: "number", default: 3, min: 0, max: 100 },
  vip: { type: "boolean", default: false },
  tint: { type: "colour", default: "red" },
  plan: { type: "enum", options: ["free", "pro"], default: "free" },
  site: { type: "url", optional: true },
  photo: { type: "image", optional: true },
  tags: { type: "list", items: { type: "string" }, default: ["a", "b"], maxLength: 3 },
  guest: { type: "object", fields: { city: { type: "string", default: "Oslo" } }, default: {} },
};

function filled(rest, given = {}) {
  const { json } = withValues({ version: 1, variables: VARIABLES, ...rest }, given, "/", true);
  const variables = variablesOf(json);
  const values = Object.fromEntries(Object.entries(variables).map(([name, one]) => [name, one.default]));
  return fillTemplate(json, variables, values).manifest;
}
const propsOf = (props, given?) => filled({ scenes: [{ type: "x", props }] }, given).scenes[0].props;
const solid = (color, more = {}) => ({ type: "solid", duration: "2f", props: { color }, ...more });

test("a placeholder that stands alone keeps its type, and within text becomes text", () => {
  const props = {
    whole: ["{{count}}", "{{ vip }}", "{{tags}}", "{{guest}}", "{{site}}"],
    text: "{{name}} of {{guest.city}} has {{count}}: {{tags}}, {{tags[1]}}{{site}} \\{{name}} {{not a name}}",
    absent: "{{photo}}",
  };
  expect(propsOf(props)).toEqual({
    whole: [3, false, ["a", "b"], { city: "Oslo" }],
    text: "Ada of Oslo has 3: a, b, b {{name}} {{not a name}}",
  });
  expect(
    filled({ style: { colors: { accent: "{{tint}}" } }, scenes: [{ type: "{{name}}", narration: "Hi {{name}}" }] }),
  ).toMatchObject({
    style: { colors: { accent: "red" } },
    scenes: [{ type: "{{name}}", narration: "Hi Ada" }],
  });
});

test("any value comes through as it is, and is never read again", () => {
  const pieces = fc.constantFrom("{{count}}", "\\{{", "$&", "$1", '"', "}}", "{{", "<b>", "é", "\n");
  fc.assert(
    fc.property(fc.string({ unit: pieces, maxLength: 6 }), (text) => {
      const template = {
        variables: { a: { type: "string" }, count: { type: "number", default: 1 } },
        title: "<{{a}}>",
        locale: "{{a}}",
      };
      expect(filled(template, { vars: { a: text } })).toMatchObject({ title: `<${text}>`, locale: text });
    }),
  );
});

test("--var reads text as each type, and wins over --vars", () => {
  const pairs = ["count=1,5", "vip=Yes", "plan=PRO", "tint=00ff00", "tags=x|y", 'guest={"city":"Rome"}', "name=007=x"];
  const props = { all: ["{{count}}", "{{vip}}", "{{plan}}", "{{tint}}", "{{tags}}", "{{guest.city}}", "{{name}}"] };
  expect(propsOf(props, { vars: { count: 9 }, var: pairs }).all).toEqual([
    1.5,
    true,
    "pro",
    "#00ff00",
    ["x", "y"],
    "Rome",
    "007=x",
  ]);
});

test.each([
  [{ count: "12" }, "vars.count", "wrong-type"],
  [{ count: 101 }, "vars.count", "out-of-range"],
  [{ name: 5 }, "vars.name", "wrong-type"],
  [{ name: "A name that is too long" }, "vars.name", "out-of-range"],
  [{ vip: "true" }, "vars.vip", "wrong-type"],
  [{ tint: "red; x" }, "vars.tint", "invalid-value"],
  [{ plan: "gold" }, "vars.plan", "unknown-value"],
  [{ site: "javascript:alert(1)" }, "vars.site", "invalid-value"],
  [{ tags: ["a", 2] }, "vars.tags[1]", "wrong-type"],
  [{ guest: { cty: "Rome" } }, "vars.guest.cty", "unknown-key"],
])("%j is refused at its place", async (vars, path, code) => {
  expect(await problemsOf(() => filled({}, { vars }))).toMatchObject([{ path, code }]);
});

test.each([
  [{ variables: { a: { type: "number", default: "x" } } }, "variables.a.default", "expected a number"],
  [{ variables: { a: { type: "enum", values: ["x"] } } }, "variables.a.values", '"options"'],
  [{ variables: { a: { type: "string", max: 3 } } }, "variables.a.max", "maxLength"],
  [{ variables: { "a b": { type: "string" } } }, "variables.a b", "Start a name"],
  [
    { variables: { id: { type: "string" } }, scenes: [{ type: "image", props: { src: "{{id}}.png" } }] },
    "scenes[0].props.src",
    "give it a default",
  ],
  [{ title: "{{nmae}}" }, "title", 'Did you mean "name"'],
  [{ title: "{{guest.constructor}}" }, "title", "no variable"],
  [{ title: "{{#if vip}}Hi{{/if}}" }, "title", '"when"'],
  [{ title: "{{name | upper}}" }, "title", "filters"],
  [{ title: "Hi {{guest}}" }, "title", "is an object"],
  [{ scenes: [solid("red", { when: "vpi" })] }, "scenes[0].when", "no variable"],
  [{ scenes: [solid("red", { when: { plan: "por" } })] }, "scenes[0].when.plan", '"pro"'],
  [{ scenes: [solid("red", { when: "count > 2" })] }, "scenes[0].when", "not a condition"],
  [{ variables: undefined, scenes: [solid("red", { when: "vip" })] }, "scenes[0].when", "no variables"],
  [
    { scenes: [solid("red", { when: "vip" }), solid("{{plan}}")] },
    "scenes[1].props.color",
    "The value is from {{plan}}",
  ],
  [{ scenes: [solid("red"), solid("nope", { when: "vip" })] }, "scenes[1].props.color", "CSS colour"],
  [
    { scenes: [solid("red"), solid("red", { id: "gift", when: "vip" })], overlays: [solid("red", { start: "gift" })] },
    "overlays[0].start",
    "left out",
  ],
])("the template %j is refused at %s", async (changes, path, words) => {
  const manifest = { version: 1, variables: VARIABLES, scenes: [solid("red")], ...changes };
  const [problem] = await problemsOf(createVideo({ manifest, video: `${folderWith()}/video.json` }));
  expect(problem.path).toBe(path);
  expect(`${problem.message} ${problem.hint}`).toContain(words);
});

test("conditions choose entries, and the ids of the others stay as they are", () => {
  const scenes = [{ when: "vip" }, { when: "!vip" }, { when: { plan: ["pro"], vip: true } }, { when: "tags" }].map(
    (more) => solid("red", more),
  );
  const ids = (vars) => filled({ scenes }, { vars }).scenes.map(({ id }) => id);
  expect(ids({ tags: [] })).toEqual(["solid-2"]);
  expect(ids({ vip: true, plan: "pro" })).toEqual(["solid", "solid-3", "solid-4"]);
});

test("with no variables, braces are only text", async () => {
  const { video } = project({ scenes: [{ type: "title-card", props: { title: "{{name}}" } }] });
  expect((await getVideo({ video })).problems).toBeUndefined();
});

test("a template is made, edited and approved with no values, keeps its placeholders, and needs them to render", async () => {
  const { video } = project({ variables: { tint: { type: "color" } }, scenes: [solid("{{tint}}")] });
  const edits = [
    { op: "set", variables: { on: { type: "boolean", default: true } } },
    { op: "update", id: "solid", when: "on" },
  ];
  expect((await editVideo({ video, edits })).notices.join()).toContain("stand-ins show: tint");
  await recordFeedback({ video, verdict: "reject" });
  expect(JSON.parse(readFileSync(video, "utf8")).scenes).toMatchObject([{ when: "on", props: { color: "{{tint}}" } }]);
  expect(await problemsOf(renderVideo({ video }))).toMatchObject([{ code: "missing", path: "vars.tint" }]);
  expect(await checkVideo({ video, vars: { tint: 3 } })).toMatchObject({
    ok: false,
    findings: [{ code: "wrong-type" }],
  });

  const { output, notices } = await renderVideo({ video, vars: { tint: "#4acbdd", tnit: 1 } });
  expect(notices).toEqual(['"tnit" is no variable of this video. Did you mean "tint"?']);
  expect(gap(decode(output)[0].at(9, 9), [0x4a, 0xcb, 0xdd])).toBeLessThanOrEqual(3);
  expect(await problemsOf(renderVideo({ video, vars: { tint: "red", tnit: 1 }, strict: true }))).toMatchObject([
    { path: "vars.tnit" },
  ]);
});

test("from a shell, values come from flags and a file, and an image from the working folder", async () => {
  const scenes = [solid("{{tint}}", { when: "!vip" }), { type: "image", duration: "2f", props: { src: "{{photo}}" } }];
  const { video } = project({ variables: VARIABLES, scenes });
  const cwd = folderWith({ "values.json": '\ufeff{"vip": true, /* by hand */ }', "me.png": await swatch("blue") });
  const { status, stderr } = await cli(
    ["render", video, "--vars", "values.json", "--var", "photo=me.png", "--var", "x=1", "-o", "a.png"],
    { cwd },
  );
  expect([status, stderr]).toEqual([0, expect.stringContaining('"x" is no variable')]);
  expect((await readImage(`${cwd}/a.png`)).at(9, 9)).toEqual([0, 0, 255, 255]);
});
