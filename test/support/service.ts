import { onTestFinished } from "vitest";
import { startServer } from "../../src/apps/http/server.ts";
import { createKey } from "../../src/apps/http/store/api-keys.ts";
import { Database } from "../../src/apps/http/store/database.ts";
import { startCli } from "./processes.ts";
import { folderWith } from "./project.ts";

/** A caller of the REST API. `address` is read at each call, since a restart changes it. */
export function caller(address, key?) {
  const raw = (method, path, body?, headers = {}) =>
    fetch(address() + path, {
      method,
      headers: { ...(key && { authorization: `Bearer ${key}` }), ...headers },
      body:
        body === undefined || typeof body === "string" || body instanceof Uint8Array || body instanceof ReadableStream
          ? body
          : JSON.stringify(body),
      duplex: "half",
    });
  const json = async (...request) => {
    const response = await raw(...request);
    const answer = await response.json();
    if (!response.ok) throw new Error(`${response.status} ${answer.error.code}: ${answer.error.message}`);
    return answer;
  };
  const ended = async (job) => {
    for (;;) {
      const state = await json("GET", `/v1/jobs/${job}?wait=20`);
      if (state.ended) return state;
    }
  };
  const tool = (name, input = {}, headers = {}) => json("POST", `/v1/tools/${name}`, input, headers);
  return {
    key,
    raw,
    tool,
    ended,
    get: (path) => json("GET", path),
    post: (path, body?) => json("POST", path, body),
    put: (path, body) => json("PUT", `/v1/files/${path}`, body),
    finish: async (...call) => ended((await tool(...call)).job),
    bytes: async (path) => Buffer.from(await (await raw("GET", path)).arrayBuffer()),
  };
}

/** A server in this process, with a caller for each of `names`, or one with no key. */
export async function service(settings = {}, names = [], files = {}) {
  const data = folderWith({ "settings.json": settings, ...files });
  const db = new Database(data);
  const keys = names.map((name) => createKey(db, name, false).key);
  const logs = [];
  const server = await startServer({ data, host: "127.0.0.1", port: 0 }, (entry) => logs.push(entry));
  onTestFinished(server.close);
  const callers = (keys.length > 0 ? keys : [undefined]).map((key) => caller(() => server.url, key));
  return { data, db, url: server.url, logs, callers, api: callers[0] };
}

/** Starts a command that keeps running, and waits for its first words. `logs` gathers its lines of JSON. */
export async function daemon(args, env = {}, onEnd = onTestFinished) {
  const { child, ended } = startCli([...args, "--json"], { env });
  const logs = [];
  let rest = "";
  child.stderr.on("data", (chunk) => {
    const lines = (rest + chunk).split("\n");
    rest = lines.pop();
    logs.push(...lines.filter((line) => line.startsWith("{")).map((line) => JSON.parse(line)));
  });
  const kill = (signal = "SIGKILL") => {
    child.kill(signal);
    return ended;
  };
  onEnd(() => kill());
  const printed = JSON.parse(await new Promise((resolve) => child.stdout.once("data", resolve)));
  if (printed.error) throw new Error(printed.error.message);
  return { ...printed, logs, kill };
}
