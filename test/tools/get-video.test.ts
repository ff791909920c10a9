import { readdirSync } from "node:fs";
import { expect, test } from "vitest";
import { getVideo } from "../../src/index.ts";
import { folderWith, problemsOf, project } from "../support/project.ts";

const manifest = { version: 1, scenes: [{ type: "title-card", props: { title: "Grüße 😀 // hi" } }] };
const clean = JSON.stringify(manifest, null, 2);
const utf16 = (text) => Buffer.from(text, "utf16le");

test.each([
  ["a byte-order mark", `\ufeff${clean}`],
  ["UTF-16 LE", utf16(`\ufeff${clean}`)],
  ["UTF-16 BE", utf16(`\ufeff${clean}`).swap16()],
  ["UTF-16 with no mark", utf16(clean)],
  ["CRLF and comments", `/* top */\n${clean}`.replaceAll("\n", " // note\r\n")],
  ["trailing commas", clean.replace(/\n *[\]}]/g, ",$&")],
])("a manifest saved with %s reads like the clean one", async (_name, content) => {
  const shown = await getVideo({ video: folderWith({ "video.json": content }) });
  expect(shown.manifest).toEqual(manifest);
  expect(shown.problems).toBeUndefined();
});

test("a manifest with problems is shown with them, and reading writes nothing", async () => {
  const { video, folder } = project({ scenes: [{ type: "solid" }] });
  expect(await getVideo({ video })).toMatchObject({
    problems: [{ path: "scenes[0].props.color" }],
    history: [{ revision: 1, summary: "as found" }],
  });
  expect(readdirSync(folder)).toEqual(["video.json"]);
});

test("a misspelt file name gets a suggestion", async () => {
  const { video, at } = project(manifest);
  expect(await problemsOf(getVideo({ video: at("vidoe.json") }))).toMatchObject([{ hint: `Did you mean ${video}?` }]);
});
