import { afterEach, expect, test, vi } from "vitest";
import { resolveStyle } from "../../../src/core/style/resolve-style.ts";
import { createVideo, editVideo, getVideo, inferStyle, recordFeedback } from "../../../src/index.ts";
import { random } from "../../../src/page/api/random.ts";
import { catalog } from "../../../src/render/scenes/catalog.ts";
import { folderWith } from "../../support/project.ts";

// Simulated users, each with hidden preferences, make five videos through the tools and correct each draft.

const USERS = 24;
/** The chance that a user lets a flaw pass, and that they want something unlike their preferences just this once. */
const NOISE = { overlook: 0.1, whim: 0.08 };
const BRIEFS = ["a product video", "for my review", "an update for the team", "a short clip", "this week's numbers"];

const token = (section, name, options) => ({
  options,
  read: ({ style }) => style[section][name],
  edit: (value) => ({ op: "set", style: { [section]: { [name]: value } } }),
});
const CHOICES = [
  token("colors", "accent", ["#e8431a", "#1f7ae0", "#d6247f", "#12966b"]),
  {
    options: ["Fraunces", "Archivo", "Nunito"],
    read: ({ style }) => style.fonts.display.family,
    edit: (family) => ({ op: "set", style: { fonts: { display: { family } } } }),
  },
  token("layout", "scale", [0.9, 1, 1.15]),
  token("motion", "pace", [0.8, 1, 1.4]),
  token("motion", "enter", ["rise", "pop", "wipe"]),
  {
    options: ["youtube", "reel", "square"],
    read: ({ format }) => format ?? "youtube",
    edit: (format) => ({ op: "set", format }),
  },
  {
    options: ["cut", "fade", "push"],
    read: ({ scenes }) => scenes[1].transition ?? "cut",
    edit: (transition) => ({ op: "update", id: "two", transition }),
  },
];

afterEach(() => vi.unstubAllEnvs());

/** The corrections that each of a user's videos took. */
async function simulate(user, profile) {
  vi.stubEnv("SCENEWRIGHT_HOME", folderWith());
  const pick = (options, seed) => options[Math.floor(random(`${user} ${seed}`) * options.length)];
  const corrections = [];
  for (const [round, description] of BRIEFS.entries()) {
    const { style } = await inferStyle({ description, profile });
    const scenes = ["one", "two"].map((id) => ({ id, type: "title-card", props: { title: id } }));
    const { video } = await createVideo({ manifest: { version: 1, style, scenes }, profile });
    const { manifest } = await getVideo({ video });
    const draft = { ...manifest, style: resolveStyle(manifest.style, catalog()) };
    const edits = CHOICES.flatMap(({ options, read, edit }, index) => {
      const chance = (name) => random(`${user} ${round} ${index} ${name}`) < NOISE[name];
      const wanted = pick(options, chance("whim") ? `${round} ${index}` : index);
      return read(draft) === wanted || chance("overlook") ? [] : [edit(wanted)];
    });
    if (edits.length > 0) await editVideo({ video, edits });
    await recordFeedback({ video, verdict: "approve" });
    corrections.push(edits.length);
  }
  return corrections;
}

async function savedByTheFifth(profile, users) {
  const totals = BRIEFS.map(() => 0);
  for (let user = 0; user < users; user++)
    for (const [round, count] of (await simulate(user, profile)).entries()) totals[round] += count;
  console.log(`Corrections in videos 1 to 5, profile ${profile ? "on" : "off"}: ${totals.join(", ")}`);
  return 1 - totals[4] / totals[0];
}

test("the fifth video needs 70% fewer corrections than the first, and without the profile it does not", async () => {
  expect(await savedByTheFifth(true, USERS)).toBeGreaterThanOrEqual(0.7);
  expect(await savedByTheFifth(false, 6)).toBeLessThan(0.25);
});
