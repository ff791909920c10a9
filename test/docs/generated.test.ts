import { existsSync, readdirSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { AjvJsonSchemaValidator } from "@modelcontextprotocol/client/validators/ajv";
import { expect, test } from "vitest";
import { generatedFiles } from "../../scripts/generated.ts";
import { getVideo } from "../../src/index.ts";
import * as runtime from "../../src/page/index.ts";
import { PAGES } from "./pages.ts";

const read = (path) => readFileSync(path, "utf8");

test.each(Object.entries(generatedFiles()).map(([path]) => path))(
  "%s is current: if not, run `npm run docs`",
  (path) => {
    expect(read(path) === generatedFiles()[path]).toBe(true);
  },
);

test.each(readdirSync("examples").filter((name) => existsSync(join("examples", name, "video.json"))))(
  "examples/%s is valid, to the tools and to the published schema",
  async (name) => {
    const { manifest, problems, notices } = await getVideo({ video: join("examples", name) });
    expect([problems, notices?.filter((notice) => !notice.includes("not spoken yet")) ?? []]).toEqual([undefined, []]);
    const validate = new AjvJsonSchemaValidator().getValidator(JSON.parse(read("manifest.schema.json")));
    expect(validate(manifest).errorMessage).toBeUndefined();
    expect(validate({ ...manifest, scenes: [{ type: "count-up", props: { value: "12%" } }] }).valid).toBe(false);
  },
);

test.each(PAGES)("every link in %s leads to a file", (page) => {
  const links = [
    ...read(page)
      .replace(/```.*?```|`[^`\n]*`/gs, "")
      .matchAll(/(?:\]\(|src=")(?!https?:|#)([^)#"]+)/g),
  ].map(([, target]) => join(dirname(page), target));
  expect(links.filter((path) => !existsSync(path))).toEqual([]);
});

test.each(PAGES)("every link in %s to a heading finds it", (page) => {
  const slug = (heading) =>
    heading
      .toLowerCase()
      .replace(/[^\w -]/g, "")
      .replaceAll(" ", "-");
  const broken = [...read(page).matchAll(/\]\(([\w./-]*)#([\w-]+)\)/g)].filter(([, file, anchor]) => {
    const headings = read(file ? join(dirname(page), file) : page).match(/(?<=^#+ ).*/gm);
    return !headings.map(slug).includes(anchor);
  });
  expect(broken.map(([link]) => link)).toEqual([]);
});

test("every export of scenewright/scene is documented", () => {
  const text = read("docs/reference/scene-api.md") + read("docs/reference/scene-kit.md");
  expect(Object.keys(runtime).filter((name) => !new RegExp(`\\b${name}\\b`).test(text))).toEqual([]);
});
