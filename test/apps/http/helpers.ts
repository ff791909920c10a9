import { createServer } from "node:http";
import { join } from "node:path";
import { onTestFinished } from "vitest";
import { decode } from "../../support/media.ts";
import { folderWith } from "../../support/project.ts";

export const small = (scenes, more = {}) => ({ version: 1, format: { width: 64, height: 36 }, scenes, ...more });
export const solid = (color) => ({ id: "it", type: "solid", duration: "2f", props: { color } });
export const image = (src) => ({ type: "image", duration: "2f", props: { src } });
export const framesOf = (bytes) => decode(join(folderWith({ "a.mp4": bytes }), "a.mp4"));

export async function loopbackServer(answer) {
  const server = createServer(answer);
  await new Promise((resolve) => server.listen(0, "127.0.0.1", resolve));
  onTestFinished(() => server.close().closeAllConnections());
  return `http://127.0.0.1:${server.address().port}`;
}
