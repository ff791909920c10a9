import { mkdirSync, mkdtempSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import sharp from "sharp";
import { describe, expect, test } from "vitest";
import { findFigure } from "../../src/generate/rules/document/prose-scenes.ts";
import { shorten } from "../../src/generate/text/shorten.ts";
import { planOf, propsOf, shown, typesOf } from "./plans.ts";

const README = `---
layout: home
---
<h1 align="center"><img src="logo.svg" alt=""> Kiln &amp; Co</h1>
<p align="center">Bakes <b>static</b> sites.</p>

[![build](https://img.shields.io/b.svg)](https://ci.example)

## Contents
- [Features](#features)
- [Usage](#usage)

## Features
- **Fast.** Builds in a blink
- **Private:** nothing leaves your laptop

## Install
\`\`\`sh
$ npm install kiln
\`\`\`

## How it works
1. Write a page
2. Run the oven
3. Publish

## Usage
\`\`\`js
bake({ pages: "site" });
serve();
\`\`\`

\`\`\`console
$ kiln bake
Done in a blink
\`\`\`

## Results
More than 12,000 teams use it.

## License
MIT, by Somebody

### Exceptions
- None at all
`;

const scratch = () => mkdtempSync(join(process.env.SCENEWRIGHT_TEST_ROOT, "plan-"));

describe("a document", () => {
  test("maps each structure to its scene, and drops the boilerplate", async () => {
    const plan = await planOf(README);
    expect(typesOf(plan)).toEqual(["title-card", "feature-grid", "steps", "code", "terminal", "count-up", "outro"]);
    expect(plan.scenes[0].props).toEqual({ title: "Kiln & Co", subtitle: "Bakes static sites." });
    expect(propsOf(plan, "feature-grid").features[1]).toEqual({
      icon: "lock",
      title: "Private",
      text: "Nothing leaves your laptop",
    });
    expect(propsOf(plan, "terminal").steps).toEqual([{ command: "kiln bake", output: "Done in a blink" }]);
    expect(propsOf(plan, "count-up")).toMatchObject({ kicker: "More than", value: 12000, label: "teams use it" });
    expect(propsOf(plan, "outro").link).toBe("npm install kiln");
    expect(shown(plan)).not.toMatch(/layout|shields|Contents|MIT|None at all/);
    expect(plan.notices.join()).toContain('"Contents", "License"');
  });

  test("keeps the pitch and the figure in a short cut", async () => {
    const heaviest = (await planOf(README)).scenes.toSorted((one, other) => other.weight - one.weight).slice(0, 5);
    expect(heaviest.map(({ type }) => type).sort()).toEqual([
      "count-up",
      "feature-grid",
      "outro",
      "steps",
      "title-card",
    ]);
  });

  test("the example loses nothing", async () => {
    const plan = await planOf(readFileSync("examples/release-notes/notes.md", "utf8"));
    expect(typesOf(plan)).toEqual(["title-card", "feature-grid", "count-up", "bar-chart", "quote", "outro"]);
    expect(plan.notices).toEqual([]);
  });

  test("finds headings and bullets in plain text", async () => {
    const plan = await planOf("Harbour day\n\nBring these\n• A warm coat\n• Some lunch\n", "day.txt");
    expect(plan.title).toBe("Harbour day");
    expect(propsOf(plan, "bullet-list")).toMatchObject({ title: "Bring these", items: ["A warm coat", "Some lunch"] });
  });

  test("shows neither struck words nor open tasks as facts", async () => {
    const plan = await planOf("# A\n\n## Plan\n- [x] Works on ~~every~~ one phone\n- [ ] Syncs");
    expect(propsOf(plan, "bullet-list").items).toEqual(["Works on one phone", "To do: Syncs"]);
  });

  test("has chapter cards only when its parts are long", async () => {
    const part = (name) =>
      `## ${name}\n\n${[1, 2].map((n) => `### ${name} ${n}\n\n- ${name} one\n- ${name} two\n\n> ${name} is good.\n> — Ada ${n}\n\n`).join("")}`;
    const long = await planOf(`# T\n\n${["North", "South", "East"].map(part).join("")}`);
    expect(long.scenes.filter(({ opensPart }) => opensPart).map(({ props }) => props.title)).toEqual([
      "North",
      "South",
      "East",
    ]);
    expect(typesOf(await planOf(README))).not.toContain("chapter-card");
  });

  test("stops at 40 scenes, and says so", async () => {
    const plan = await planOf(
      `# T\n\n${Array.from({ length: 15 }, (_, n) => `We won ${n + 20}% more.\n\n> Fine words.\n> — Ada\n\n- a${n}\n- b\n\n## Why ${n}\n\n`).join("")}`,
    );
    expect(plan.scenes.length).toBe(40);
    expect(plan.notices.join()).toMatch(/Left out \d+ of \d+ possible scenes/);
  });

  test("uses local pictures and the project's photos, but no logo", async () => {
    const folder = scratch();
    mkdirSync(join(folder, "docs"));
    await sharp({ create: { width: 800, height: 600, channels: 3, background: "teal" } }).toFile(
      join(folder, "docs", "the bay.jpg"),
    );
    const text =
      "# Trip\n\n## The bay\n\nThe water is calm at dawn.\n\n![](docs/the%20bay.jpg) ![](gone.png) ![](https://x.example/far.png)";
    const assets = ["docs/the bay.jpg", "logo.png", "hill.jpg"].map((src) => ({
      src,
      kind: "image",
      width: 900,
      height: 600,
      seconds: 0,
    }));
    const plan = await planOf(text, "trip.md", { folder, assets });
    expect(plan.scenes.flatMap(({ props }) => props.src ?? []).sort()).toEqual(["docs/the bay.jpg", "hill.jpg"]);
    expect(propsOf(plan, "image-text")).toMatchObject({ title: "The bay", text: "The water is calm at dawn" });
    expect(plan.notices.join()).toContain('"gone.png", "far.png"');
    const elsewhere = await planOf(text, "trip.md", { folder, projectFolder: scratch() });
    expect(propsOf(elsewhere, "image-text").src).toBe(join(folder, "docs", "the bay.jpg"));
  });
});

describe("a changelog", () => {
  test("becomes its latest release", async () => {
    const plan = await planOf(
      "# Kiln changelog\n\n## [Unreleased]\n- Secret plan\n\n## [2.1.0] - 2026-03-01\n### Added\n- [#12](https://x.example/12): Dark mode (#12)\n- [#14](https://x.example/14) Drafts by @ada in #14\n### Fixed\n- Crash on empty pages\n\n## [2.0.0]\n- Old news",
    );
    expect(plan.scenes[0].props).toMatchObject({ title: "Kiln 2.1.0", subtitle: "1 March 2026" });
    expect(plan.scenes[1].props).toMatchObject({ title: "Added", items: ["Dark mode", "Drafts"] });
    expect(plan.scenes[2].props).toMatchObject({ kicker: "Fixed", title: "Crash on empty pages" });
    expect(shown(plan)).not.toMatch(/Secret|Old news/);
  });

  test("may run oldest first, tag its entries, and leave its name to package.json", async () => {
    const folder = scratch();
    writeFileSync(join(folder, "package.json"), '{"name": "kiln"}');
    const text = "## 1.9.0\n- Old\n\n## 1.10.0\n- feat: themes a1b2c3d\n- chore: lint\n- feat(cli): watch mode";
    const plan = await planOf(text, "CHANGELOG.md", { folder });
    expect(plan.title).toBe("kiln 1.10.0");
    expect(plan.scenes[1].props).toMatchObject({ title: "Added", items: ["Themes", "Watch mode"] });
  });
});

test.each([
  ["It is small, e.g. on phones. It is fast.", "It is small, e.g. on phones."],
  ["It reads every format (PNG, JPEG, WebP and more).", "It reads every format."],
  ["It caches each page, so a second build is nearly free.", "It caches each page"],
  ["Your data is always safe; unless the disk fails first.", undefined],
  ["It runs on every system (except on Windows machines).", undefined],
  ["If you run it twice, and it fails, the cache is cleared.", undefined],
  ["The new cache, which nobody asked for, halves the time.", undefined],
  ["It reads PNG, JPEG, and a great many other formats too.", undefined],
])("shortens %j to %j", (text, short) => {
  expect(shorten(text, 32)).toBe(short);
});

test.each([
  ["It costs $4.50 a month.", "$4.50"],
  ["Builds are 3x faster.", "3x"],
  ["We planted 250 trees.", "250"],
  ["In 2024 sales fell.", undefined],
  ["It needs Node 20 builds.", undefined],
  ["It takes 10-20 seconds.", undefined],
])("the figure in %j is %j", (sentence, text) => {
  expect(findFigure(sentence)?.text).toBe(text);
});
