#!/usr/bin/env node
import { setFlagsFromString } from "node:v8";

const args = process.argv.slice(2);

// Each capture leaves megabytes of buffers behind. With a heap this small, V8 would collect all of it every other frame.
setFlagsFromString("--heap-growing-percent=250");

// A client waits for the handshake, so the server starts without loading the command line.
if (/^(--)?mcp$/.test(args[0] ?? "") && args.slice(1).every((flag) => flag === "--json")) {
  const { serveOnStdio } = await import("../mcp/stdio.ts");
  serveOnStdio();
} else {
  const { runCli } = await import("./run.ts");
  await runCli(args);
}
