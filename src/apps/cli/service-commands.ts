import { join } from "node:path";
import type { Command } from "commander";
import { z } from "zod";
import { homeFolder, userPath } from "../../platform/files/locations.ts";
import { logToStderr } from "../../platform/process/log.ts";
import { formatTable } from "../../tools/framework/print.ts";
import type { Database } from "../http/store/database.ts";
import { portField, setStandaloneAction, untilStopped } from "./standalone-command.ts";

const DATA_OPTION = [
  "--data <folder>",
  "Where its records, settings and workspaces are. The default is service/ in the home folder.",
] as const;
const data = z.string().min(1).optional();
const name = z.string().trim().min(1).max(100);

function dataFolder(given: string | undefined): string {
  return given ? userPath(given) : join(homeFolder(), "service");
}

async function openKeys(
  given: string | undefined,
): Promise<typeof import("../http/store/api-keys.ts") & { db: Database }> {
  const [keys, store] = await Promise.all([import("../http/store/api-keys.ts"), import("../http/store/database.ts")]);
  return { ...keys, db: new store.Database(dataFolder(given)) };
}

export function addServiceCommands(program: Command, signal: AbortSignal): void {
  setStandaloneAction(
    program
      .command("serve")
      .description("Serve the tools over HTTP, as a REST API and as MCP.")
      .option("--host <host>", "The default is 127.0.0.1. Any but loopback needs an API key.")
      .option("--port <port>", "The default is 4680.")
      .option(...DATA_OPTION),
    {
      input: z.object({ host: z.string().min(1).default("127.0.0.1"), port: portField.default(4680), data }),
      output: z.object({ url: z.string(), open: z.boolean() }),
    },
    async (input, { print }) => {
      const { url, open, close } = await (await import("../http/server.ts")).startServer(
        { ...input, data: dataFolder(input.data) },
        logToStderr,
      );
      const access = open
        ? "It has no keys, so anyone on this machine can use it. `scenewright keys create NAME` changes that."
        : "It needs an API key.";
      print({ url, open }, `Serving ${url}, with MCP at /mcp and the REST API described at /openapi.json.\n${access}`);
      await untilStopped(signal);
      await close();
    },
  );

  setStandaloneAction(
    program
      .command("worker")
      .description(
        "Render segments from the queue in SCENEWRIGHT_REDIS_URL, through the bucket in SCENEWRIGHT_S3_BUCKET.",
      )
      .option("--concurrency <count>", "Jobs at once. The default follows the cores and memory."),
    {
      input: z.object({ concurrency: z.coerce.number().int().min(1).max(64).optional() }),
      output: z.object({ queue: z.string(), concurrency: z.number() }),
    },
    async (input, { print }) => {
      const { close, queue, concurrency } = await (await import("../../render/farm/worker.ts")).startWorker(
        input.concurrency,
        logToStderr,
      );
      print({ queue, concurrency }, `Working on ${queue}, ${concurrency} at a time. Ctrl-C finishes those and stops.`);
      await untilStopped(signal);
      await close();
    },
  );

  const keys = program.command("keys").description("Manage the API keys of `serve`.");
  const subcommand = (words: string, description: string): Command =>
    keys
      .command(words)
      .description(description)
      .option(...DATA_OPTION);
  setStandaloneAction(
    subcommand("create [name]", "Make a key with a workspace of its own.").option(
      "--replace",
      "Revoke this name's key, and keep its workspace.",
    ),
    {
      input: z.object({ name, data, replace: z.boolean().default(false) }),
      output: z.object({ name, workspace: z.string(), key: z.string() }),
    },
    async (input, { print, json }) => {
      const { createKey, db } = await openKeys(input.data);
      const created = createKey(db, input.name, input.replace);
      print(created, created.key);
      if (!json)
        console.error(`That is the key to ${created.workspace}. Only its hash is stored, so it cannot be shown again.`);
    },
  );
  const listed = z.object({
    keys: z.array(z.object({ name, workspace: z.string(), created: z.string(), revoked: z.boolean() })),
  });
  setStandaloneAction(
    subcommand("list", "List the keys."),
    { input: z.object({ data }), output: listed },
    async (input, { print }) => {
      const { listKeys, db } = await openKeys(input.data);
      const all = listKeys(db).map((key) => ({
        ...key,
        created: new Date(key.created).toISOString(),
        revoked: key.revoked !== null,
      }));
      const rows = all.map((key) => [key.name, key.workspace, key.created.slice(0, 10), key.revoked ? "revoked" : ""]);
      print({ keys: all }, formatTable(rows).join("\n") || "No keys yet.");
    },
  );
  setStandaloneAction(
    subcommand("revoke [name]", "Stop a key at once. Its workspace is kept."),
    { input: z.object({ name, data }), output: z.object({ revoked: name }) },
    async (input, { print }) => {
      const { revokeKey, db } = await openKeys(input.data);
      revokeKey(db, input.name);
      print({ revoked: input.name }, `Revoked ${input.name}.`);
    },
  );
}
