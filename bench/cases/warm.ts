import { cpSync, readFileSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import type { JsonObject } from "../../src/core/json.ts";
import { repeat, type Typical, timed } from "../measure.ts";
import type { Options } from "../options.ts";
import { FOLDER, saved, workload } from "../ours.ts";
import { PEER_PAGES } from "../peer-pages.ts";
import { share, table, time } from "../report.ts";
import { startServer } from "../server.ts";

/** Looking at an edit, on a server that has its browser open, against the peer's commands on the explainer. */
export async function warm({ runs, peer }: Options): Promise<void> {
  const page = { name: "explainer", html: PEER_PAGES.explainer };
  const snapshot = peer && (await repeat(runs, () => peer.run("snapshot", page, "--at", "2")));
  const check = peer && (await repeat(runs, () => peer.run("check", page)));
  const row = table("A warm server", "Work", "Time", "The peer's", "Of the peer's");
  const server = await startServer();
  let edits = 0;
  const compare = async (
    title: string,
    theirs: Typical<{ seconds: number }> | undefined,
    tool: string,
    edit: () => JsonObject,
  ): Promise<void> => {
    await server.call(tool, edit());
    const ours = await repeat(2 * runs + 1, async () => {
      // An agent takes longer than this to write its next call.
      await sleep(1000);
      const given = edit();
      return timed(() => server.call(tool, given));
    });
    row(title, time(ours), theirs ? time(theirs) : "", theirs ? share(ours.seconds, theirs.seconds) : "");
  };

  const twelve = JSON.parse(readFileSync(workload("twelve-scenes"), "utf8"));
  const six = (): string => {
    twelve.scenes[3].props.title = `Now the quickest way in ${2030 + ++edits}`;
    return saved("six.json", { ...twelve, scenes: twelve.scenes.slice(0, 6) });
  };
  await compare("A still of an edited chart", snapshot, "preview_video", () => ({
    video: six(),
    at: "speed",
    check: false,
  }));
  await compare("The same, with its findings", snapshot, "preview_video", () => ({ video: six(), at: "speed" }));

  const copy = join(FOLDER, "workloads");
  cpSync(dirname(workload("explainer")), copy, { recursive: true });
  const code = readFileSync(join(copy, "scenes", "growth.tsx"), "utf8");
  await compare("A still of the explainer, with its code edited", snapshot, "preview_video", () => {
    writeFileSync(join(copy, "scenes", "growth.tsx"), code.replace("quarter", `Q${++edits}`));
    return { video: join(copy, "explainer.json"), at: 2, check: false };
  });
  await compare("`check_video` on six scenes, one edited", check, "check_video", () => ({ video: six() }));
  await compare("The same in a new style, so that all six are read", check, "check_video", () => {
    twelve.style = { base: "modern", colors: { accent: `hsl(${++edits} 100% 60%)` } };
    return { video: six() };
  });
  await server.close();
}
