import { createWriteStream } from "node:fs";
import { readdir, rm, stat } from "node:fs/promises";
import { join } from "node:path";
import { pipeline } from "node:stream/promises";
import { z } from "zod";
import { fail } from "../../../core/errors/problem.ts";
import { userPath } from "../../../platform/files/locations.ts";
import { removeScratch } from "../../../platform/files/scratch.ts";
import { stageOutput } from "../../../platform/files/staged-output.ts";
import { fileResponse } from "../../../platform/net/file-response.ts";
import { asTenant, type Tenant } from "../../../platform/process/tenant.ts";
import { hideTenantRoot } from "../service/tenants.ts";
import { streamBody } from "./request-body.ts";
import { defineRoute, deletedSchema, limitField, type Route } from "./route.ts";

/** An uploaded HTML file must not run scripts in this server's origin. */
const SANDBOX_HEADERS = { "content-security-policy": "sandbox", "x-content-type-options": "nosniff" };

function pathIn(tenant: Tenant, name: string): string {
  return asTenant(tenant, () => userPath(name));
}

/**
 * Resolves a path that a caller may write or delete. Hidden files are refused: they are the server's history, profile
 * and cache.
 */
function writablePath(tenant: Tenant, name: string): string {
  const path = pathIn(tenant, name);
  if (path === tenant.root || /[\\/]\.|\p{Cc}/u.test(path.slice(tenant.root.length)))
    fail(
      "bad-path",
      name,
      "a hidden name, a control character or the whole workspace cannot be changed.",
      "Choose another path.",
    );
  return path;
}

const folderSchemas = {
  query: z.strictObject({
    limit: limitField,
    after: z.string().default("").describe("Of a folder: the last name of the page before."),
  }),
  output: z.object({
    files: z.array(z.object({ name: z.string(), bytes: z.number().optional().describe("A folder has none.") })),
  }),
};

async function list(
  folder: string,
  { limit, after }: z.infer<typeof folderSchemas.query>,
): Promise<z.infer<typeof folderSchemas.output>> {
  const names = (await readdir(folder)).filter((name) => !name.startsWith(".") && name > after).sort();
  const files = names.slice(0, limit).map(async (name) => {
    const found = await stat(join(folder, name)).catch(() => undefined);
    return { name, bytes: found?.isFile() ? found.size : undefined };
  });
  return { files: await Promise.all(files) };
}

export const fileRoutes: Route[] = [
  defineRoute({
    id: "listFiles",
    method: "get",
    path: "/v1/files",
    summary: "List the top of the workspace",
    ...folderSchemas,
    handle: ({ tenant, query }) => list(tenant.root, query),
  }),
  defineRoute({
    id: "readFile",
    method: "get",
    path: "/v1/files/{path}",
    summary: "Download a file or a range of it, or list a folder",
    ...folderSchemas,
    sendsFiles: true,
    async handle({ tenant, parameter, query, request }) {
      const path = pathIn(tenant, parameter);
      return (await stat(path)).isDirectory() ? list(path, query) : fileResponse(request, path, SANDBOX_HEADERS);
    },
  }),
  defineRoute({
    id: "uploadFile",
    method: "put",
    path: "/v1/files/{path}",
    summary: "Upload an asset, rows, a manifest, a scene or a pack",
    body: "bytes",
    status: 201,
    output: z.object({ path: z.string().describe("Its name in calls and manifests."), bytes: z.number() }),
    async handle({ tenant, parameter, request, settings }) {
      if (request.headers.get("content-type")?.startsWith("multipart/"))
        fail(
          "invalid-value",
          "Content-Type",
          "this is a form, and its wrapping would be saved with the file.",
          "Send the file's own bytes, as `curl -T FILE` does.",
        );
      const path = writablePath(tenant, parameter);
      const body = streamBody(request, settings.uploadBytes);
      const staged = await stageOutput(path);
      try {
        const file = createWriteStream(staged.path);
        await pipeline(body, file);
        await staged.commit();
        return hideTenantRoot(tenant, { path, bytes: file.bytesWritten });
      } finally {
        await removeScratch(staged.path);
      }
    },
  }),
  defineRoute({
    id: "deleteFile",
    method: "delete",
    path: "/v1/files/{path}",
    summary: "Delete a file, or a folder with all in it",
    output: deletedSchema,
    async handle({ tenant, parameter }) {
      const path = writablePath(tenant, parameter);
      await rm(path, { recursive: true });
      return hideTenantRoot(tenant, { deleted: path });
    },
  }),
];
