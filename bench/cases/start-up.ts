import { PACKAGE_ROOT } from "../../src/platform/files/locations.ts";
import { measure, repeat, timed } from "../measure.ts";
import type { Options } from "../options.ts";
import { scenewright } from "../ours.ts";
import { ratio, table, time } from "../report.ts";
import { type Server, startServer } from "../server.ts";

const SDK_ALONE = 'await import("@modelcontextprotocol/server"); await import("@modelcontextprotocol/server/stdio");';

export async function startUp({ runs }: Options): Promise<void> {
  process.chdir(PACKAGE_ROOT);
  const times = 2 * runs + 1;
  const bare = await repeat(times, () =>
    measure({ file: process.execPath, args: ["--input-type=module", "-e", SDK_ALONE] }),
  );
  const handshake = await repeat(times, async () => {
    let server: Server | undefined;
    const measured = await timed(async () => {
      server = await startServer();
    });
    await server?.close();
    return measured;
  });
  const row = table("Start-up", "Work", "Time", "Against the first");
  for (const [name, run] of [
    ["Node, importing only the MCP SDK", bare],
    ["The MCP handshake", handshake],
    ["`--help`", await repeat(times, () => scenewright("--help"))],
    ["`scenes`", await repeat(times, () => scenewright("scenes"))],
  ] as const)
    row(name, time(run), ratio(run.seconds, bare.seconds));
}
