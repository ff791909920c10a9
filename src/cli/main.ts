#!/usr/bin/env node
const args = process.argv.slice(2);

// A client waits for the handshake, so the server starts without loading the command line.
if (/^(--)?mcp$/.test(args[0] ?? "") && args.slice(1).every((flag) => flag === "--json")) {
  const { serveOnStdio } = await import("../mcp/stdio.ts");
  serveOnStdio();
} else {
  const { runCli } = await import("./run.ts");
  await runCli(args);
}

export {};
