import { expect, test } from "vitest";
import { checkVideo } from "../../../src/index.ts";
import { project } from "../../support/project.ts";

test("a misspelt value gets a fix, unless it comes from a variable", async () => {
  const image = (id, fit, more = {}) => ({ id, type: "image", props: { src: "{{photo}}", fit }, ...more });
  const { video } = project({
    variables: {
      fit: { type: "string", default: "cover" },
      photo: { type: "image" },
      vip: { type: "boolean", default: false },
    },
    scenes: [image("hidden", "cover", { when: "vip" }), image("filled", "{{fit}}"), image("written", "covr")],
  });
  const { findings } = await checkVideo({ video, vars: { fit: "covr" } });
  expect(findings.map(({ code, scene, fix }) => [code, scene, fix])).toEqual([
    ["unknown-value", "filled", undefined],
    ["unknown-value", "written", { op: "update", id: "written", props: { fit: "cover" } }],
  ]);
});
