import { AjvJsonSchemaValidator } from "@modelcontextprotocol/client/validators/ajv";
import { expect, test } from "vitest";
import { z } from "zod";
import { inputSchema } from "../../../src/core/model/json-schema.ts";
import { openModelSession } from "../../../src/providers/ai/open-session.ts";
import { dropNullPlaceholders, strictSchema } from "../../../src/providers/ai/strict-schema.ts";
import { bankScene } from "../../../src/render/scenes/bank.ts";
import { catalog } from "../../../src/render/scenes/catalog.ts";
import { fakeModel, strictFaults } from "../../support/fake-model.ts";
import { task } from "../../support/project.ts";

test.each([
  [z.object({ a: z.string().optional() }), "required"],
  [z.object({ a: z.tuple([z.string()]) }), "prefixItems"],
  [z.object({ a: z.record(z.string(), z.number()) }), "propertyNames"],
  [
    z.object({ a: z.discriminatedUnion("k", [z.object({ k: z.literal("a") }), z.object({ k: z.literal("b") })]) }),
    "oneOf",
  ],
  [z.array(z.string()), "root"],
])("the fake server rejects what strict mode does: %#", (schema, fault) => {
  const { $schema: _, ...json } = z.toJSONSchema(schema);
  expect(strictFaults(json).join()).toContain(fault);
});

test("the whole bank passes the server's strict rules, and each example comes back as it went", async () => {
  const { scenes } = catalog();
  const batches = Array.from({ length: Math.ceil(scenes.length / 8) }, (_, index) =>
    scenes.slice(index * 8, index * 8 + 8),
  );
  const examples = batches.map((batch) => Object.fromEntries(batch.map(({ type, example }) => [type, example])));
  const requests = await fakeModel([...examples]);
  const session = await openModelSession(undefined, task);
  for (const [index, batch] of batches.entries()) {
    const schema = z.object(Object.fromEntries(batch.map(({ type }) => [type, bankScene(type).definition.props])));
    expect(await session.ask({ name: "props", text: "Fill.", schema })).toMatchObject(examples[index]);
  }
  expect(requests.map(({ body }) => body.response_format.json_schema.strict)).toEqual(batches.map(() => true));
});

test("a strict schema means what the original does", () => {
  const json = inputSchema(
    z.object({
      title: z.string().max(9),
      note: z.string().optional(),
      data: z.array(z.object({ value: z.number().nullable() })),
    }),
  );
  const strict = strictSchema(json);
  const accepts = (value) => new AjvJsonSchemaValidator().getValidator(strict)(value).valid;
  const reply = { title: "A", note: null, data: [{ value: null }] };
  expect([accepts(reply), accepts({ ...reply, title: null }), accepts({ ...reply, more: 1 })]).toEqual([
    true,
    false,
    false,
  ]);
  expect(strict.properties.title.description).toBe("At most 9 characters.");
  expect(dropNullPlaceholders(json, reply)).toEqual({ title: "A", data: [{ value: null }] });
});
