import { existsSync, lstatSync, readdirSync, readFileSync, statSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { getStaticTOMLValue, parseTOML } from "toml-eslint-parser";
import { afterEach, expect, test, vi } from "vitest";
import { addSkills, registerServer } from "../../../src/index.ts";
import { clientsOf } from "../../../src/platform/clients/clients.ts";
import { mergeJson } from "../../../src/platform/clients/merge-json.ts";
import { mergeToml } from "../../../src/platform/clients/merge-toml.ts";
import { parseJson } from "../../../src/platform/files/read-text.ts";
import { CLI } from "../../support/processes.ts";
import { folderWith, problemsOf } from "../../support/project.ts";

function homeWith(files = {}) {
  const home = folderWith(files);
  for (const name of ["HOME", "USERPROFILE"]) vi.stubEnv(name, home);
  for (const name of ["XDG_CONFIG_HOME", "CODEX_HOME", "CLAUDE_CONFIG_DIR", "APPDATA"]) vi.stubEnv(name, "");
  return { home, read: (name) => readFileSync(join(home, name), "utf8") };
}
afterEach(() => vi.unstubAllEnvs());

const toml = (text) => getStaticTOMLValue(parseTOML(text));
const START = { command: process.execPath, args: [CLI, "mcp"] };

/** Whether `after` is `before` with characters put in, and none changed. */
function onlyAdds(before, after) {
  let kept = 0;
  for (const unit of after.split("")) if (unit === before[kept]) kept++;
  return kept === before.length;
}

test("all six clients get an absolute command in their own form, and a second run changes nothing", async () => {
  homeWith();
  const { files } = await registerServer({ client: "all", env: ["KEY=a=b"] });
  const entries = files.map(({ file }) => (file.endsWith("toml") ? toml : JSON.parse)(readFileSync(file, "utf8")));
  const entry = { scenewright: { ...START, env: { KEY: "a=b", SCENEWRIGHT_HOME: process.env.SCENEWRIGHT_HOME } } };
  const mcpServers = { mcpServers: entry };
  expect(entries).toMatchObject([
    mcpServers,
    mcpServers,
    mcpServers,
    { servers: { scenewright: { type: "stdio", ...START } } },
    { mcp_servers: entry },
    mcpServers,
  ]);
  expect(statSync(files[0].file).mode & 0o077).toBe(0);
  expect((await registerServer({})).files.map(({ change }) => change)).toEqual(Array(6).fill("unchanged"));
});

test("a config as Windows saves it keeps every character, its link and a backup, and a dry run touches nothing", async () => {
  const before = '\ufeff// mine\r\n{\r\n\t"mcpServers": {\r\n\t\t"other": { "command": "x" }, // keep\r\n\t},\r\n}\r\n';
  const { home, read } = homeWith({ "dotfiles/mcp.json": before, ".cursor/x": "" });
  symlinkSync(join(home, "dotfiles/mcp.json"), join(home, ".cursor/mcp.json"));
  const dry = await registerServer({ dryRun: true, env: "KEY=secret" });
  expect([dry.files, read(".cursor/mcp.json"), readdirSync(join(home, ".cursor")).length]).toMatchObject([
    [{ client: "cursor", change: "updated" }],
    before,
    2,
  ]);
  expect(JSON.stringify(dry)).not.toContain("secret");

  const [{ backup }] = (await registerServer({})).files;
  const after = read("dotfiles/mcp.json");
  expect([readFileSync(backup, "utf8"), onlyAdds(before, after), /[^\r]\n|^ /m.test(after)]).toEqual([
    before,
    true,
    false,
  ]);
  expect(parseJson(after.slice(1), "").mcpServers).toMatchObject({ other: { command: "x" }, scenewright: START });
  expect(lstatSync(join(home, ".cursor/mcp.json")).isSymbolicLink()).toBe(true);
});

test.each([
  [".gemini/settings.json", '{\n "a": 1\n "b": 2 }', "bad-json", ":3:2"],
  [".gemini/settings.json", '{ "mcpServers": [] }', "wrong-type", ""],
  [".gemini/settings.json", '{ "mcpServers": {}, "mcpServers": {} }', "conflict", ""],
  [".codex/config.toml", 'a = 1\npath = "C:\\Users"', "bad-toml", ":2:"],
  [".codex/config.toml", "mcp_servers = 3", "wrong-type", ""],
])("%s holding %j is refused, and no client's file changes", async (name, text, code, line) => {
  const { home, read } = homeWith({ [name]: text, ".cursor/x": "" });
  expect((await problemsOf(registerServer({})))[0]).toMatchObject({
    code,
    path: expect.stringContaining(join(home, name) + line),
  });
  expect([read(name), existsSync(join(home, ".cursor/mcp.json"))]).toEqual([text, false]);
});

test("any command and variables land in any way of writing the config, and all else stays", () => {
  const text = fc.string({ unit: "grapheme", maxLength: 12 });
  const entries = fc.record({
    command: text.map((name) => `C:\\${name}`),
    args: fc.array(text, { maxLength: 2 }),
    env: fc.dictionary(fc.constantFrom("A", "B"), text, { noNullPrototype: true }),
  });
  const tomls = [
    "",
    'model = "x" # mine',
    '[mcp_servers.other]\r\ncommand = "x"\r\n\r\n[tui]\r\n# mine\r\n',
    '[mcp_servers.scenewright] # mine\ntimeout = 9\n[mcp_servers.scenewright.env]\nA = "old"\nC = "c"\n',
    '[mcp_servers."scenewright"]\ncommand = \'old\' # mine\nargs = [\n  "old",\n]\nenv = { C = "c" }\n',
    '[mcp_servers]\nscenewright = { command = "old" } # mine\n',
    'mcp_servers = { other = { command = "x" } }\n',
    "mcp_servers.scenewright.timeout = 9\n[tui]\n",
  ];
  const jsons = [
    "",
    "// mine",
    "{}",
    '{ "a": 1 /* mine */ }',
    '{"s":{"scenewright":{"command":"old","timeout":9,"env":{"C":"c"}}}}',
    '{ "s": { // mine\n } }',
  ];
  const check = (before, after, read, key, { env, ...start }) => {
    const [old, now] = [before, after].map(read);
    const own = old[key]?.scenewright;
    const variables = Object.keys({ ...own?.env, ...env }).length > 0 ? { env: { ...own?.env, ...env } } : {};
    expect(now).toEqual({ ...old, [key]: { ...old[key], scenewright: { ...own, ...start, ...variables } } });
    expect(before.includes("old") ? after.includes("mine") === before.includes("mine") : onlyAdds(before, after)).toBe(
      true,
    );
  };
  fc.assert(
    fc.property(entries, fc.constantFrom(...tomls), fc.constantFrom(...jsons), (entry, one, other) => {
      check(one, mergeToml(one, "f", "mcp_servers", entry), toml, "mcp_servers", entry);
      check(
        other,
        mergeJson(other, "f", { key: "s" }, entry),
        (json) => (json.includes("{") ? parseJson(json, "") : {}),
        "s",
        entry,
      );
    }),
  );
});

test("a project gets its own files, and skills go once to a folder that clients share", async () => {
  homeWith();
  const project = folderWith({ ".claude/skills/scenewright-workflow/SKILL.md": "my own" });
  const { files } = await registerServer({ client: "Claude Code, VS Code", project });
  expect(files.map(({ file }) => file)).toEqual([join(project, ".mcp.json"), join(project, ".vscode/mcp.json")]);
  const skills = await addSkills({ client: "all", project });
  expect(skills.files).toHaveLength(2 * readdirSync("skills").length);
  for (const { file } of skills.files)
    expect(readFileSync(file, "utf8")).toBe(readFileSync(/skills.scenewright.*/.exec(file)[0], "utf8"));
  expect(readFileSync(skills.files.find(({ backup }) => backup).backup, "utf8")).toBe("my own");

  expect(await problemsOf(registerServer({}))).toMatchObject([{ code: "no-client" }]);
  expect(await problemsOf(registerServer({ client: "curser" }))).toMatchObject([{ hint: 'Did you mean "cursor"?' }]);
  expect(await problemsOf(registerServer({ client: "claude-desktop", project }))).toMatchObject([{ code: "conflict" }]);
});

test("each system keeps application settings in its own place", () => {
  const desktop = (platform, env = {}) => clientsOf({ platform, home: "/h", env })[1].config.user;
  expect([desktop("darwin"), desktop("win32", { APPDATA: "/r" }), desktop("linux")]).toEqual(
    ["/h/Library/Application Support", "/r", "/h/.config"].map((folder) =>
      join(folder, "Claude/claude_desktop_config.json"),
    ),
  );
});

test("on Windows, Claude Desktop's packaged folder comes first", () => {
  const inside = "Packages/Claude_abc/LocalCache/Roaming/Claude/claude_desktop_config.json";
  const local = folderWith({ [inside]: "{}" });
  expect(clientsOf({ platform: "win32", home: "/h", env: { LOCALAPPDATA: local } })[1].config.user).toBe(
    join(local, inside),
  );
});

test("server.json agrees with the package", () => {
  const [server, { name, version, mcpName }] = ["server.json", "package.json"].map((file) =>
    JSON.parse(readFileSync(file, "utf8")),
  );
  expect(server).toMatchObject({
    name: mcpName,
    version,
    packages: [{ identifier: name, version, packageArguments: [{ value: "mcp" }] }],
  });
  expect(server.description.length).toBeLessThanOrEqual(100);
});
