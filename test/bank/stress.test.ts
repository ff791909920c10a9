import { expect, test } from "vitest";
import { z } from "zod";
import { hardProps } from "../../scripts/hard-content.ts";
import { sampleProject } from "../../scripts/sample-project.ts";
import { stressCases } from "../../scripts/stress-cases.ts";
import { random } from "../../src/page/api/random.ts";
import { checkManifest } from "../../src/project/check/check-manifest.ts";
import { catalog } from "../../src/render/scenes/catalog.ts";
import { task } from "../support/project.ts";

const folder = await sampleProject();

// One seeded case of each scene. `npm run stress` runs them all.
test.each(catalog().scenes.map(({ type }) => type))("%s passes the check with hard content", async (type) => {
  const cases = stressCases(type);
  const { name, manifest } = cases[Math.floor(random(type) * cases.length)];
  expect(await checkManifest(manifest, folder, task), name).toEqual([]);
});

test("hard content reaches a schema's limits, and keeps to its budget", () => {
  const schema = z.object({
    title: z.string().max(40),
    note: z.string().max(30).optional(),
    items: z
      .array(z.object({ value: z.number() }))
      .min(1)
      .max(5),
  });
  const example = { title: "Sales", items: [{ value: 3 }, { value: 4 }] };
  const longest = hardProps(schema, example, "longest", "");
  expect([longest.title.length >= 39, longest.note.length >= 29, longest.items.length]).toEqual([true, true, 5]);
  expect(hardProps(schema, example, "shortest", "")).toEqual({ title: "A", items: [{ value: 3 }] });
  expect(hardProps(schema, example, "negative", "").items).toEqual([{ value: -3 }, { value: -4 }]);
  expect(hardProps(schema, example, "arabic", "").title).toMatch(/\p{sc=Arabic}/u);
  const { title, note } = hardProps(
    schema.refine((props) => props.title.length + (props.note?.length ?? 0) <= 50),
    example,
    "longest",
    "",
  );
  expect(title.length + note.length).toBeGreaterThanOrEqual(46);
  expect(title.length + note.length).toBeLessThanOrEqual(50);
});
