import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { catalog } from "../../src/render/scenes/catalog.ts";
import { connect } from "../support/mcp.ts";
import { folderWith } from "../support/project.ts";

const SKILLS = readdirSync("skills").map((name) => [name, readFileSync(join("skills", name, "SKILL.md"), "utf8")]);

test.each(SKILLS)("%s is a valid skill, and its examples run", async (name, text) => {
  expect(text).toMatch(new RegExp(`^---\\nname: ${name}\\ndescription: [^:\\n]{20,1024}\\n`));
  expect(text.length / 4).toBeLessThan(5000);
  const cwd = folderWith();
  const home = folderWith();
  const { finish } = await connect("v2", { cwd, env: { ...process.env, SCENEWRIGHT_HOME: home } });
  const examples = [...text.matchAll(/^```(json|tsx) ([\w-]+)\n(.*?)^```/gms)];
  expect(examples.length).toBe(text.match(/^```/gm).length / 2);
  for (const [, language, label, body] of examples) {
    const result =
      language === "json"
        ? await finish(label, JSON.parse(body))
        : await finish("write_scene", { video: "video.json", type: label, code: body });
    expect([result.findings ?? [], result.mended], label).toEqual([[], undefined]);
  }
});

test("the directing guide names only scenes that exist", () => {
  const [, text] = SKILLS.find(([name]) => name.endsWith("directing"));
  const named = text.match(/^\|.*/gm).flatMap((row) => [...row.matchAll(/`([\w-]+)`/g)].map(([, type]) => type));
  expect(named.length).toBeGreaterThan(10);
  expect(catalog().scenes.map(({ type }) => type)).toEqual(expect.arrayContaining(named));
});

test.each(["v1", "v2"])("the %s client gets the same guides as prompts and resources", async (generation) => {
  const { client } = await connect(generation);
  const { prompts } = await client.listPrompts();
  const { resources } = await client.listResources();
  expect([prompts.length, resources.length]).toEqual([SKILLS.length, SKILLS.length]);
  const { contents } = await client.readResource({ uri: resources[0].uri });
  const { messages } = await client.getPrompt({ name: prompts[0].name, arguments: { request: "A title" } });
  expect(SKILLS[0][1]).toContain(contents[0].text);
  expect(messages.map(({ content }) => content.text)).toEqual([contents[0].text, "A title"]);
});
