import { expect, test } from "vitest";
import { describeDropped } from "../../src/generate/plan/assemble.ts";
import { planOf, propsOf, shown, typesOf } from "./plans.ts";

const LOG = `# Changelog

All notable changes to Kiln will be documented in this file.

## [3.2.0] - 2026-05-04

### Added
- **Preview links**: \`kiln share <page>\` gives a private address for a draft, which anyone can open without an account (#41)
- **Link check** finds dead links before you publish
- Support for AVIF

### Changed
- Builds are now 4x faster (20s -> 5s on 900 pages) (#44)
- **BREAKING:** \`--out-dir\` is now \`--out\`. See the [guide](docs/a.md).

### Fixed
- Fix crash on empty pages
- Fixed typo in \`--help\`

### Security
- Tokens no longer reach the logs (CVE-2026-1234)

\`\`\`sh
brew upgrade kiln
\`\`\`
`;
const release = (entries, brief = "") => planOf(`# Changelog\n\n## 1.2.0\n${entries}`, "CHANGELOG.md", { brief });

test("a release gives its features, gain, breaking change, fixes and command a scene each", async () => {
  const { scenes } = await planOf(LOG, "CHANGELOG.md");
  expect(scenes.map(({ props }) => props)).toMatchObject([
    { title: "Kiln 3.2.0", subtitle: "4 May 2026" },
    {
      title: "Preview links",
      subtitle: expect.stringMatching(/^Gives a private address/),
      steps: [{ command: "kiln share <page>" }],
    },
    { title: "Link check", subtitle: "Finds dead links before you publish" },
    { kicker: "Also new", title: "Support for AVIF" },
    { kicker: "Builds are now", value: 4, label: "faster (20s → 5s on 900 pages)" },
    { kicker: "Breaking change", title: "--out-dir is now --out" },
    { items: ["Tokens no longer reach the logs", "Fix crash on empty pages"] },
    { title: "Get Kiln 3.2.0", link: "brew upgrade kiln" },
  ]);
  expect(describeDropped(scenes, new Set([0, 1, 3, 4, 5, 7]))).toBe(
    'title-card "Link check", bullet-list "Security and fixes: Tokens no longer reach the logs"',
  );
});

test.each(["--force", "-v", ".env", "git add .", "npm", "run( )", "a -> b", "issue(#12)", "key: value", "x -- y"])(
  "the code %j stays exact",
  async (code) => {
    const list = `- **Flags:** \`${code}\` is read first\n- \`${code}\` is new\n- It now takes \`${code}\``;
    for (const plan of [await release(list), await planOf(`# Kiln\n\n## News\n${list}`)]) {
      expect(shown(plan).split(code)).toHaveLength(4);
      expect(shown(plan)).not.toMatch(/[\ufdd0-\ufdef]/);
    }
  },
);

test("no feature is lost among many, and no breaking change", async () => {
  const names = ["Tags", "Feeds", "Maps", "Forms", "Menus"];
  const added = names.map((name) => `- **${name}**: now built in`).join("\n");
  const plan = await release(`### Added\n${added}\n### Changed\n- BREAKING: needs Node 22\n- [breaking] drops Sass`);
  for (const words of [...names, "Needs Node 22", "Drops Sass"]) expect(shown(plan)).toContain(words);
});

test.each([
  ["Announce Kiln 1.2 for X", "", "Kiln 1.2.0"],
  ["What's new in Kiln", "", "Kiln 1.2.0"],
  ["A video for Kiln users", "\n\n[All](https://github.com/acme/kiln/compare/v1...v2)", "Kiln 1.2.0"],
  ["Announce 1.2, made with Node 22.1", "", "Version 1.2.0"],
])("the brief %j names the product", async (brief, link, title) => {
  expect((await release(`- Dark mode${link}`, brief)).title).toBe(title);
});

test("finds the command in a sentence, and keeps an advisory that is all an entry says", async () => {
  const plan = await release("### Security\n- Fix for CVE-2026-1234\n\nUpgrade with `pipx upgrade kiln`.");
  expect(typesOf(plan).at(-1)).toBe("outro");
  expect(propsOf(plan, "outro").link).toBe("pipx upgrade kiln");
  expect(shown(plan)).toContain("Fix for CVE-2026-1234");
});
