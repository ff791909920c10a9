// Prints the figures in docs/internals/performance.md.
//   npm run bench                       everything, beside HyperFrames
//   npm run bench -- edits warm --alone --runs 5
import { cpus } from "node:os";
import { parseArgs } from "node:util";
import envPaths from "env-paths";
import { usableCores } from "../src/platform/process/capacity.ts";
import { batch } from "./cases/batch.ts";
import { edits } from "./cases/edits.ts";
import { examples } from "./cases/examples.ts";
import { farm } from "./cases/farm.ts";
import { films } from "./cases/films.ts";
import { footage } from "./cases/footage.ts";
import { length } from "./cases/length.ts";
import { race } from "./cases/race.ts";
import { service } from "./cases/service.ts";
import { startUp } from "./cases/start-up.ts";
import { studio } from "./cases/studio.ts";
import { warm } from "./cases/warm.ts";
import { scenewright } from "./ours.ts";
import { PEER_VERSION, Peer } from "./peer.ts";

const CASES = {
  films,
  race,
  examples,
  footage,
  edits,
  warm,
  studio,
  batch,
  service,
  farm,
  "start-up": startUp,
  length,
};

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    runs: { type: "string", default: "3" },
    alone: { type: "boolean", default: false },
    peer: { type: "string", default: envPaths("scenewright-bench", { suffix: "" }).cache },
  },
});
const runs = Number(values.runs);
const unknown = positionals.find((name) => !(name in CASES));
if (unknown) throw new Error(`There is no case "${unknown}". Use: ${Object.keys(CASES).join(", ")}.`);
if (!Number.isInteger(runs) || runs < 1) throw new Error("--runs takes a whole number from 1 up.");
const chosen = Object.entries(CASES).filter(([name]) => positionals.length === 0 || positionals.includes(name));
const wantsPeer = !values.alone && chosen.some(([, run]) => run === films || run === race || run === warm);
const peer = wantsPeer ? new Peer(values.peer) : undefined;

// This also unpacks the browser, which happens once on a machine and is no part of a render.
console.log((await scenewright("doctor")).stdout);
console.log(
  `${usableCores()} cores of ${cpus()[0]?.model}, medians of ${runs}${peer ? `, HyperFrames ${PEER_VERSION}` : ""}.`,
);
for (const [, run] of chosen) await run({ runs, peer });
