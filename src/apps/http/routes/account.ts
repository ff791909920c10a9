import { z } from "zod";
import { fail, messageOf } from "../../../core/errors/problem.ts";
import { validate } from "../../../core/model/validate.ts";
import { PrivateAddressError, publicLookup } from "../../../platform/net/public-fetch.ts";
import { billFor, billSchema } from "../store/ledger.ts";
import { providerKeySchema } from "../store/provider-keys.ts";
import {
  addWebhook,
  deliverySchema,
  eventSchema,
  listDeliveries,
  listWebhooks,
  removeWebhook,
  webhookSchema,
} from "../store/webhooks.ts";
import { defineRoute, deletedSchema, limitField, type Route } from "./route.ts";

const newWebhook = z.strictObject({
  url: z.url({ protocol: /^https?$/ }).max(2000),
  events: z.array(eventSchema).min(1).default(["job.completed", "job.failed", "job.cancelled"]),
});
const newProviderKey = z.strictObject({ provider: providerKeySchema.shape.provider, key: z.string() });

export const accountRoutes: Route[] = [
  defineRoute({
    id: "addWebhook",
    method: "post",
    path: "/v1/webhooks",
    summary: "Add a webhook",
    body: newWebhook,
    status: 201,
    output: webhookSchema.extend({ secret: z.string().describe("It signs each message, and is shown only here.") }),
    async handle({ db, vault, tenant, body }) {
      const webhook = validate(newWebhook, body);
      if (!tenant.allowPrivateAddresses)
        await publicLookup(new URL(webhook.url)).catch((error) =>
          fail(
            error instanceof PrivateAddressError ? "private-address" : "invalid-value",
            "url",
            `${messageOf(error)}.`,
            "Give an address on the internet.",
          ),
        );
      return addWebhook(db, vault, tenant.id, webhook);
    },
  }),
  defineRoute({
    id: "listWebhooks",
    method: "get",
    path: "/v1/webhooks",
    summary: "List webhooks",
    output: z.object({ webhooks: z.array(webhookSchema) }),
    handle: ({ db, tenant }) => ({ webhooks: listWebhooks(db, tenant.id) }),
  }),
  defineRoute({
    id: "deleteWebhook",
    method: "delete",
    path: "/v1/webhooks/{id}",
    summary: "Delete a webhook and its record",
    output: deletedSchema,
    handle({ db, tenant, parameter }) {
      removeWebhook(db, tenant.id, parameter);
      return { deleted: parameter };
    },
  }),
  defineRoute({
    id: "listDeliveries",
    method: "get",
    path: "/v1/webhooks/{id}/deliveries",
    summary: "List a webhook's messages with their attempts, latest first",
    query: z.strictObject({
      limit: limitField,
      before: z.string().optional().describe("The last id of the page before."),
    }),
    output: z.object({ deliveries: z.array(deliverySchema) }),
    handle: ({ db, tenant, parameter, query }) => ({ deliveries: listDeliveries(db, tenant.id, parameter, query) }),
  }),
  defineRoute({
    id: "addProviderKey",
    method: "post",
    path: "/v1/provider-keys",
    summary: "Add a key to OpenAI or ElevenLabs",
    body: newProviderKey,
    status: 201,
    output: providerKeySchema,
    handle({ tenant, body }) {
      const { provider, key } = validate(newProviderKey, body);
      // The key is checked here and not in the schema, whose error message would quote it.
      if (!/^[!-~]{12,500}$/.test(key.trim()))
        fail("invalid-value", "key", "this is not a key.", "Send it whole, with no spaces in it.");
      return tenant.keys.add(provider, key.trim());
    },
  }),
  defineRoute({
    id: "listProviderKeys",
    method: "get",
    path: "/v1/provider-keys",
    summary: "List provider keys and their states",
    output: z.object({ keys: z.array(providerKeySchema) }),
    handle: ({ tenant }) => ({ keys: tenant.keys.list() }),
  }),
  defineRoute({
    id: "deleteProviderKey",
    method: "delete",
    path: "/v1/provider-keys/{id}",
    summary: "Delete a provider key",
    output: deletedSchema,
    handle({ tenant, parameter }) {
      tenant.keys.remove(parameter);
      return { deleted: parameter };
    },
  }),
  defineRoute({
    id: "readUsage",
    method: "get",
    path: "/v1/usage",
    summary: "Total what was used, and its price",
    query: z.strictObject({
      from: z.iso.date().optional().describe("A day in UTC."),
      to: z.iso.date().optional().describe("It is counted too."),
    }),
    output: billSchema,
    handle: ({ db, settings, tenant, query }) => billFor(db, settings, tenant.id, query),
  }),
];
