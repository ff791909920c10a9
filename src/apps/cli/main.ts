#!/usr/bin/env node
import { setFlagsFromString } from "node:v8";

const args = process.argv.slice(2);

// Each screenshot leaves megabytes of buffers behind. The heap is small, so by default V8 would run a full collection
// every other frame.
setFlagsFromString("--heap-growing-percent=250");

// A client waits for the handshake, so the server starts without loading the command line.
if (/^(--)?mcp$/.test(args[0] ?? "") && args.slice(1).every((flag) => flag === "--json")) {
  const { serveOnStdio } = await import("../mcp/stdio.ts");
  serveOnStdio();
} else {
  const { runCli } = await import("./run.ts");
  await runCli(args);
}
