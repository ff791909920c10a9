import fc from "fast-check";
import { expect, test } from "vitest";
import { isValidScene } from "../../src/generate/plan/proposal.ts";
import { asksForNarration, asksForStory } from "../../src/generate/request/brief.ts";
import { sourceFromText } from "../../src/generate/request/read-source.ts";
import { designScenes } from "../../src/generate/story/design.ts";
import { withOwnPictures } from "../../src/generate/story/own-pictures.ts";
import { readScript } from "../../src/generate/story/read-script.ts";
import { findKeyPhrase } from "../../src/generate/text/key-phrase.ts";
import { detectLanguage } from "../../src/generate/text/languages.ts";
import { problemsOf } from "../support/project.ts";

const read = (text) => readScript(sourceFromText(text, "script", "."));
const spoken = (text) => read(text).beats.map(({ narration }) => narration);
const design = (text) => designScenes({ version: 1, ...read(text), locale: detectLanguage(text) });
/** The scene of a line that is neither the hook nor the end. */
const sceneFor = (sentence, locale = "en") =>
  designScenes({
    version: 1,
    locale,
    beats: ['The old keeper said, "There are so many bees."', sentence, "That is all."].map((narration) => ({
      narration,
    })),
  })[1];

test.each([
  [
    "wrapped paragraphs",
    "Dr. Okoye found the first of the eggs in a ditch behind the old\nMill Road school. It weighed 2.5 kg, which nobody believed.",
    [
      "Dr. Okoye found the first of the eggs in a ditch behind the old Mill Road school.",
      "It weighed 2.5 kg, which nobody believed.",
    ],
  ],
  [
    "one sentence a line",
    "Bees dance\nThey point at food. Others follow the line.",
    ["Bees dance.", "They point at food. Others follow the line."],
  ],
  [
    "labels and directions",
    "[Wide shot]\n**NARRATOR (V.O.):** It was late. (pause) Too late.\nSFX: thunder\nMARA: (softly) Come home [beat] now.\nFADE OUT.",
    ["It was late. Too late.", "Come home now."],
  ],
  ["a screenplay", "INT. KITCHEN - DAY\n\nNARRATOR\n(warmly)\nBread needs time.", ["Bread needs time."]],
  ["timed parts", '**Hook (0:00-0:03):** "Stop scrolling."\n(0:03) Look up.', ["Stop scrolling.", "Look up."]],
  [
    "colons that are meant",
    "MYTH: Bats are blind.\nMYTH: Bulls hate red.\nNASA: a short history (in brief).\n10:30 is too late.",
    ["MYTH: Bats are blind.", "MYTH: Bulls hate red.", "NASA: a short history (in brief).", "10:30 is too late."],
  ],
  [
    "two columns",
    "| Visual | Narration |\n|---|---|\n| A hive | Bees work hard. |\n| A jar | We eat it. |",
    ["Bees work hard.", "We eat it."],
  ],
  [
    "Markdown",
    "# Bees\n\n## Hook\n\nThey **dance** in [the dark](https://a.example).\n\n---\n\n```\ncode\n```",
    ["They dance in the dark."],
  ],
  ["Japanese", "ナレーター：猫はなぜ箱が好きなのでしょうか？【効果音】", ["猫はなぜ箱が好きなのでしょうか？"]],
])("a script with %s", (_, script, lines) => {
  expect(spoken(script)).toEqual(lines);
});

test("what is not spoken guides the picture, and is reported", async () => {
  const { title, beats, notices } = read('Title: Storm\n[Waves on rocks]\n[ON SCREEN: "Night"]\nThe sea rose.');
  expect({ title, beats }).toEqual({
    title: "Storm",
    beats: [{ narration: "The sea rose.", direction: "Waves on rocks", onScreen: "Night" }],
  });
  expect(notices[0]).toContain("Waves on rocks");
  expect(await problemsOf(() => read("# Title\n[Music]"))).toMatchObject([{ code: "empty-source" }]);
  expect(await problemsOf(() => read("Go on.\n".repeat(201)))).toMatchObject([{ code: "too-large" }]);
});

test("any prose is spoken word for word, and every line gets a valid scene", () => {
  const word = fc.constantFrom(
    ..."the a of and not because bees Honey flew 1999 40% $3 twelve it's , . ? ! ; — “so” 蜂蜜 extraordinarily".split(
      " ",
    ),
  );
  const paragraph = fc
    .array(word, { minLength: 1, maxLength: 70, size: "max" })
    .map((words) => `Bees ${words.join(" ")}`);
  const letters = (text) => text.match(/[\p{L}\p{N}%$]+/gu);
  fc.assert(
    fc.property(fc.array(paragraph, { minLength: 1, maxLength: 3 }), (paragraphs) => {
      const script = paragraphs.join("\n\n");
      expect(letters(spoken(script).join(" "))).toEqual(letters(script));
      expect(design(script).every(isValidScene)).toBe(true);
    }),
    { numRuns: 30 },
  );
});

test.each([
  [
    "About 60% of its neurons are in its arms.",
    "count-up",
    { value: 60, unit: "%", prefix: "~", label: "of its neurons" },
  ],
  ["The hive holds forty-five thousand bees in summer.", "count-up", { value: 45_000, label: "bees in summer" }],
  ["It had 12 customers and 340 features.", "stat-row", { stats: [{ value: 12 }, { value: 340, label: "features" }] }],
  ["In 2016, an octopus named Inky escaped from an aquarium.", "statement", { emphasis: "2016" }],
  [
    "She carried a lantern, a mirror and a box of matches up the tower.",
    "bullet-list",
    { items: ["A lantern", "A mirror", "A box of matches"] },
  ],
  ["Rates rose from 2% to 5.5% between 2022 and 2023.", "count-up", { from: 2, value: 5.5, kicker: "Rates rose to" }],
  ["So what did we change?", "title-card", { title: "What did we change?" }],
  [
    'Ada Lovelace wrote, "The engine weaves patterns."',
    "quote",
    { text: "The engine weaves patterns.", author: "Ada Lovelace" },
  ],
  ["No bones. No shell. No problem.", "kinetic-phrases", { phrases: ["No bones.", "No shell.", "No problem."] }],
])("%j becomes a %s", (sentence, type, props) => {
  expect(sceneFor(sentence)).toMatchObject({ type, props });
});

test.each([
  "It never reached 500 users at all.",
  "They waited for 5 to 10 minutes there.",
  "About two thirds of them stayed at home.",
  "We flew on Apollo 11 last night.",
  "In May, Tom and Ann left the town.",
  "It has no eyes, ears or teeth at all.",
])("%j is no figure and no list", (sentence) => {
  expect(sceneFor(sentence).type).toMatch(/statement|title-card|typewriter/);
});

test("figures are read in the script's language", () => {
  expect(sceneFor("Eine Biene besucht bis zu 3.000 Blüten am Tag.", "de").props).toMatchObject({
    value: 3000,
    kicker: "Bis zu",
  });
  const texts = [
    "Die Biene ist nicht allein.",
    "La abeja no está sola en el campo.",
    "猫は眠ります",
    "Bees.",
    "Пчела не одна.",
  ];
  expect(texts.map(detectLanguage)).toEqual(["de", "es", "ja", "en", "ru"]);
});

test.each([
  ["Talk to your customers before you write a single line of code.", "Talk to your customers"],
  ["Then one night, the power failed on the whole of the island.", "The power failed"],
  ["Despite the old saying, bats are not blind at all.", "Bats are not blind"],
  ["Most startups don't die because of their competitors.", "Most startups"],
])("the key phrase of %j", (sentence, phrase) => {
  expect(findKeyPhrase(sentence, { locale: "en", maxWords: 4 }).text).toBe(phrase);
});

test("plain sentences vary in composition, and none is repeated whole", () => {
  const lines = [
    "The river rose through the long night.",
    "The farmers moved their cattle to the hills.",
    "The old bridge held until the morning.",
    "A small boat reached the village at noon.",
    "The water left a line on every wall.",
  ];
  const scenes = design(`# The flood\n${lines.join("\n")}\nRead more at flood.example/story`);
  expect([scenes[0].props.title, scenes.at(-1).props.link]).toEqual(["The flood", "flood.example/story"]);
  expect(scenes.filter(({ type }, index) => type === scenes[index - 1]?.type)).toEqual([]);
  for (const line of lines) expect(JSON.stringify(scenes)).not.toContain(line.slice(0, -1));
});

test("the user's files go to the lines that name them, and the rest in order", () => {
  const beats = ["One.", "Two.", "The harbour slept.", "Four.", "Five."].map((narration) => ({ narration }));
  const story = withOwnPictures({ version: 1, beats }, ["harbour.jpg", "a1.jpg", "a2.jpg"], []);
  expect(story.beats.map(({ image }) => image)).toEqual(["a1.jpg", undefined, "harbour.jpg", "a2.jpg", undefined]);
  const notices = [];
  withOwnPictures({ version: 1, beats: beats.slice(0, 1) }, ["a.jpg", "b.jpg"], notices);
  expect(notices).toEqual([expect.stringContaining('"b.jpg"')]);
});

test.each([
  ["A narrated story about a fox", true, true],
  ["a bedtime story for Mia", true, false],
  ["Turn this report into a narrated short", false, true],
  ["An Instagram story with a voice-over", false, true],
  ["A narrated explainer about the story of tea", false, true],
  ["A data story, no voice-over", false, false],
  ['A title card saying "A narrated story"', false, false],
])("%j: a story %s, narration %s", (brief, story, narration) => {
  expect([asksForStory(brief), asksForNarration(brief)]).toEqual([story, narration]);
});
