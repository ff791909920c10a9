import { once } from "node:events";
import { createServer } from "node:http";
import { getRequestListener } from "@hono/node-server";
import { fail, messageOf } from "../../core/errors/problem.ts";
import { systemErrorCode } from "../files/file-errors.ts";

const REQUEST_TIMEOUT_MS = 3_600_000;

interface HttpServer {
  port: number;
  close: () => Promise<void>;
}

/** Serves web requests. Port 0 is any free one. */
export async function startHttpServer(
  handle: (request: Request) => Response | Promise<Response>,
  host: string,
  port: number,
): Promise<HttpServer> {
  const server = createServer(getRequestListener((request) => handle(request), { overrideGlobalObjects: false }));
  // Node's default of five minutes would cut off a large upload.
  server.requestTimeout = REQUEST_TIMEOUT_MS;
  await once(server.listen(port, host), "listening").catch((error) => {
    const message = systemErrorCode(error) === "EADDRINUSE" ? "another program is using it." : `${messageOf(error)}.`;
    fail("port-unavailable", `${host}:${port}`, message, "Choose another with --port.");
  });
  const address = server.address();
  return {
    port: typeof address === "object" && address ? address.port : port,
    close: () =>
      new Promise((resolve) => {
        server.close(() => resolve());
        server.closeAllConnections();
      }),
  };
}
