import { readFileSync } from "node:fs";
import { build } from "esbuild";
import { afterAll, beforeAll, expect, onTestFinished, test } from "vitest";
import { getVideo } from "../../../src/index.ts";
import { MCP_TOOLS } from "../../../src/tools/index.ts";
import { expectColor, person, personsBrowser } from "../../support/browser.ts";
import { connect } from "../../support/mcp.ts";
import { folderWith, project } from "../../support/project.ts";

const capabilities = { extensions: { "io.modelcontextprotocol/ui": { mimeTypes: ["text/html;profile=mcp-app"] } } };

/** What the extension tells a host to allow a resource that declares no policy. */
const POLICY =
  "default-src 'none'; script-src 'self' 'unsafe-inline'; style-src 'self' 'unsafe-inline'; img-src 'self' data:; media-src 'self' data:; connect-src 'none'";

/** A chat client, as far as the player sees one: the extension's own bridge, passing calls to a real client. */
const HOST = `import { AppBridge, PostMessageTransport } from "@modelcontextprotocol/ext-apps/app-bridge";
  window.messages = [];
  window.host = async (html, input, result) => {
    const frame = document.body.appendChild(Object.assign(document.createElement("iframe"), { sandbox: "allow-scripts", width: 600, height: 400 }));
    const bridge = new AppBridge(null, { name: "test", version: "1" }, { serverTools: {}, message: { text: {} } }, { hostContext: { theme: "light" } });
    bridge.oncalltool = (call) => callTool(call);
    bridge.onmessage = async ({ content }) => (messages.push(content[0].text), {});
    bridge.oninitialized = async () => { await bridge.sendToolInput({ arguments: input }); await bridge.sendToolResult(result); };
    await bridge.connect(new PostMessageTransport(frame.contentWindow, frame.contentWindow));
    frame.srcdoc = html.replace("<title>", \`<meta http-equiv="Content-Security-Policy" content="${POLICY}"><title>\`);
  };`;

let [browser, server, host] = [];
beforeAll(async () => {
  const env = { ...process.env, SCENEWRIGHT_HOME: folderWith() };
  [browser, server, host] = await Promise.all([
    personsBrowser(),
    connect("v2", { capabilities, env, onEnd: () => undefined }),
    build({ stdin: { contents: HOST, resolveDir: "." }, bundle: true, write: false }),
  ]);
});
afterAll(() => Promise.all([browser.close(), server.client.close()]));

async function shown(name, input) {
  const { tools } = await server.client.listTools();
  const { contents } = await server.client.readResource({
    uri: tools.find((tool) => tool.name === name)._meta.ui.resourceUri,
  });
  const page = await browser.newPage();
  onTestFinished(() => page.close());
  await page.exposeFunction("callTool", async (call) => {
    const reply = await server.client.callTool(call);
    expect(JSON.stringify(reply).length).toBeLessThan(1_000_000);
    return reply;
  });
  await page.evaluate(host.outputFiles[0].text);
  await page.evaluate((...values) => window.host(...values), contents[0].text, input, await server.raw(name, input));
  const frame = await page.waitForFrame((candidate) => candidate.url() === "about:srcdoc");
  await frame.waitForSelector("input[type=range]", { timeout: 90_000 });
  return { page, frame, ...person(page, frame) };
}

const twoColors = () =>
  project({ scenes: ["red", "blue"].map((color) => ({ id: color, type: "solid", duration: 0.5, props: { color } })) });

test("only a client that shows apps is offered the player, in both generations", async () => {
  const [plain, old] = await Promise.all([connect("v1"), connect("v1", { capabilities })]);
  const { tools } = await plain.client.listTools();
  expect([tools.length, tools.filter(({ _meta }) => _meta)]).toEqual([MCP_TOOLS.length, []]);
  await expect(plain.raw("read_copy")).rejects.toThrow("There is no tool");
  for (const { client } of [old, server]) {
    const { tools: offered } = await client.listTools();
    expect(offered.filter(({ _meta }) => _meta?.ui.resourceUri).map(({ name }) => name)).toEqual([
      "preview_video",
      "render_video",
    ]);
    expect(offered.slice(MCP_TOOLS.length).map(({ _meta }) => _meta.ui.visibility)).toEqual(Array(4).fill(["app"]));
  }
});

test("a preview is scrubbed as stills, plays on request, and takes a comment", async () => {
  const { video } = twoColors();
  const { page, frame, press, type, click, sees } = await shown("preview_video", { video, at: 0, check: false });
  await expectColor(frame, "img", [255, 0, 0]);
  await frame.focus("input[type=range]");
  await press("End");
  await expectColor(frame, "img", [0, 0, 255]);
  await type("Comment", "Warmer");
  await press("Enter");
  await sees("saved as a note");
  expect((await getVideo({ video })).notes).toMatchObject([{ text: "Warmer", scene: "blue", at: 0.967 }]);
  expect(await page.evaluate("messages")).toEqual([`About ${video} at 0:00.9: Warmer`]);
  await click("Play");
  await frame.waitForFunction('document.querySelector("video")?.ended', { timeout: 90_000 });
});

test("a render plays at once, and is approved unless the video has changed since", async () => {
  const { video } = twoColors();
  const { page, frame, press, click, sees } = await shown("render_video", { video });
  await frame.waitForSelector("video", { timeout: 90_000 });
  await expectColor(frame, "video", [0, 0, 255]);
  await frame.focus("input[type=range]");
  await press("Home");
  await expectColor(frame, "video", [255, 0, 0]);
  await click("Approve");
  await sees("Approved.");
  const [profile] = (await server.call("get_preferences")).files;
  expect(readFileSync(profile, "utf8")).toContain('"approve"');

  await server.call("edit_video", { video, edits: [{ op: "remove", id: "red" }] });
  await click("Approve");
  await sees("at revision 2, not 1");
  expect(await page.evaluate("messages")).toEqual([expect.stringContaining("I approve")]);
});
