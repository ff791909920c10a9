import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { contrast, isDark, toOklch } from "../../../src/core/color.ts";
import { styleObjectSchema } from "../../../src/core/model/style.ts";
import { FILL_CONTRAST } from "../../../src/core/style/palette.ts";
import { contrastNotices, resolveStyle } from "../../../src/core/style/resolve-style.ts";
import { namedColor } from "../../../src/generate/style/color-names.ts";
import { inferStyle } from "../../../src/generate/style/infer.ts";
import { buildLexicon } from "../../../src/generate/style/vocabulary.ts";
import { catalog } from "../../../src/render/scenes/catalog.ts";
import { bank } from "../../support/style-bank.ts";

const infer = (description, more = {}) => inferStyle({ description, ...more }, bank);
const styleOf = (description) => infer(description).style;
const colorsOf = (description) => styleOf(description).colors;
const hueGap = (one, other) => Math.abs(((toOklch(one).h - toOklch(other).h + 540) % 360) - 180);
const [black, white, navy, yellow, orange, red] = "black white navy yellow orange red".split(" ").map(namedColor);
const [cream, espresso, burntOrange] = ["cream", "espresso", "burntorange"].map(namedColor);

it.each([
  ["A launch video for X, dark", "x"],
  ["an X post", "x"],
  ["for X, square", "square"],
  ["for X-ray clinics", undefined],
  ["for X Corp", undefined],
  ["months on x axis", undefined],
])("%j suggests the format %s", (words, format) => {
  expect(infer(words).suggestions.format).toBe(format);
});

describe("colours", () => {
  it.each([
    ["yellow and black", { background: black, accent: yellow }],
    ["BLACK & Yellow", { background: black, accent: yellow }],
    ["white on navy blue", { background: navy, text: white }],
    ["navy background with orange text", { background: navy, text: orange }],
    ["background: navy, text: orange", { background: navy, text: orange }],
    ["background navy text orange", { background: navy, text: orange }],
    ["big text navy background", { background: navy }],
    ["white, with a pop of navy", { background: white, accent: navy }],
    ["accent #ff5a1f", { accent: "#ff5a1f" }],
    ["teal #0FB5A6 and near-black", { accent: "#0fb5a6", text: expect.not.stringMatching("0fb5a6") }],
    ["#FFD400 (yellow) on black", { accent: "#ffd400" }],
    ["navy, #ff5a1f", { background: navy, accent: "#ff5a1f" }],
    ["#FFD400", { accent: "#ffd400" }],
    ["rgb(255, 90, 31)", { accent: "#ff5a1f" }],
    ["#0A2540 and #635BFF", { background: "#0a2540", accent: "#635bff" }],
    ["red, not blue", { accent: red }],
    ["not blue but reds", { accent: red }],
    ["red instead of blue", { accent: red }],
    ["premium, white and red", { background: white, accent: red }],
    ["black-and-white", { background: black, text: white, accent: white }],
    ["Warm, cream and espresso brown with burnt orange", { background: cream, text: espresso, accent: burntOrange }],
    ["cream, brown and burnt orange", { background: cream, accent: burntOrange }],
    ["navy with #16305f cards", { background: navy, surface: "#16305f" }],
  ])("reads %s", (words, colors) => {
    expect(colorsOf(words)).toMatchObject(colors);
  });

  it("gives only the three main colours", () => {
    expect(Object.keys(colorsOf("premium red"))).toEqual(["background", "text", "accent"]);
  });

  it.each([
    ["dark green", "#008000", true],
    ["pastel pink", "#ff69b4", false],
    ["teal and orange", "#008080", true],
  ])("makes a background of %s", (words, hue, dark) => {
    const { background } = colorsOf(words);
    expect(hueGap(background, hue)).toBeLessThan(20);
    expect(isDark(background)).toBe(dark);
  });

  it("changes the background to keep a code", () => {
    expect(infer("accent #0a1f44")).toMatchObject({ style: { colors: { accent: "#0a1f44" } }, notices: [] });
    expect(infer("text #222222")).toMatchObject({ style: { colors: { text: "#222222" } }, notices: [] });
  });

  it.each([
    ["#eeeeee text on #ffffff", "#eeeeee"],
    ["#ff5a1f and #1f6fff", "#1f6fff"],
    ["black, white, #ff0000, #00ff00", "#00ff00"],
  ])("says which code it could not keep in %s", (words, code) => {
    expect(infer(words).notices).toEqual([expect.stringContaining(code)]);
  });

  it("steers a mood away from a refused colour", () => {
    expect(hueGap(colorsOf("corporate, no blue").accent, colorsOf("corporate").accent)).toBeGreaterThan(40);
  });

  it("marks words without colour in monochrome", () => {
    const { colors, shape } = styleOf("monochrome");
    for (const color of Object.values(colors)) expect(toOklch(color).c).toBeLessThan(0.01);
    expect(shape.emphasis).not.toBe("color");
  });
});

describe("words", () => {
  it("matches whole words only", () => {
    const words = ["blackboard", "breakfast", "bored", "facade", "glowworm", "constructor", "#12"];
    expect(infer(words.join(" "))).toMatchObject({ style: styleOf(""), used: [], unknown: words });
  });

  it("reports unknown words, and no fillers", () => {
    expect(infer("Please make a calm video for my zeppelin").unknown).toEqual(["zeppelin"]);
  });

  it.each([
    ["colourful grey centred", "colorful gray centered"],
    ["glowing, slower, serifs", "glow, slow, serif"],
  ])("reads %s as %s", (one, other) => {
    expect(styleOf(one)).toEqual(styleOf(other));
    expect(infer(one).unknown).toEqual([]);
  });

  it.each(["no glow", "don’t want glow", "without any glow", "glow-free", "no blur or glow", "avoid blur and glow"])(
    "honours %s",
    (words) => {
      expect(styleOf("gaming").shape.shadow).toBe("glow");
      expect(styleOf(`gaming, ${words}`).shape.shadow).toBe("none");
    },
  );

  it.each([
    "no glow, fast",
    "no glow but fast",
    "no glow and a fast pace",
    "no-glow fast",
    "no glow fast",
    "not only fast",
  ])("ends the negation in %s", (words) => expect(styleOf(words).motion.pace).toBeGreaterThan(1.2));

  it("tones down for nothing too flashy", () => {
    expect(styleOf("gaming, nothing too flashy")).toMatchObject({ shape: { shadow: "none" }, motion: { pace: 0.9 } });
  });

  it("knows moods with no style for them", () => {
    const premium = styleOf("premium");
    expect(isDark(premium.colors.background)).toBe(true);
    expect(hueGap(premium.colors.accent, "gold")).toBeLessThan(20);
    expect(premium.fonts.display.family).toBe("Fraunces");
    expect(premium.motion.pace).toBeLessThan(1);
    expect(isDark(colorsOf("corporate").background)).toBe(false);
    expect(isDark(colorsOf("dark corporate").background)).toBe(true);
  });

  it("reads type, shape, motion and backdrop", () => {
    expect(styleOf("Bricolage Grotesque, all-caps, sharp corners, bouncy, dots")).toMatchObject({
      fonts: { display: { family: "Bricolage Grotesque", case: "upper" } },
      shape: { radius: 0 },
      motion: { enter: "pop" },
      backdrop: "dots",
    });
    expect(styleOf("editorial, no serifs").fonts.display.family).toBe("Inter");
    expect(styleOf("sans-serif").fonts.display.family).toBe("Inter");
  });

  it("suggests a format and an overlay", () => {
    expect(infer("a reel").suggestions).toEqual({ format: "reel" });
    expect(infer("vertical, for YouTube").suggestions).toEqual({ format: "short" });
    expect(infer("lower-thirds").suggestions).toEqual({ overlay: "lower-third", transparent: true });
  });
});

describe("the base", () => {
  it("follows a name, a keyword or the caller", () => {
    expect(styleOf("editorial tech product").base).toBe("editorial");
    expect(styleOf("sports").base).toBe("bold");
    expect(styleOf("not bold").base).toBe("modern");
    expect(infer("sports", { base: "editorial" }).style.base).toBe("editorial");
  });

  it("leaves a new style as it is when its own keyword chose it", () => {
    const colors = { background: "#201020", text: "#ffffff", accent: "#e0c0ff" };
    const styles = { ...bank.styles, velvet: { ...bank.styles.modern, colors, keywords: ["premium"] } };
    expect(inferStyle({ description: "premium" }, { ...bank, styles }).style).toMatchObject({ base: "velvet", colors });
  });
});

describe("the whole bank", () => {
  const inferred = (description) => inferStyle({ description }, catalog()).style;

  it.each([
    ["premium", "luxe"],
    ["gaming", "neon"],
    ["corporate", "corporate"],
    ["professional", "corporate"],
    ["kids party", "playful"],
    ["hacker", "terminal"],
    ["brutalist", "poster"],
    ["yoga", "organic"],
    ["yellow and black, fast", "bold"],
    ["black and gold", "luxe"],
    ["green on black", "terminal"],
    ["white and blue", "corporate"],
    ["yellow and black, premium", "luxe"],
    ["yellow and black, calm", "modern"],
    ["yellow", "modern"],
    ["navy and orange", "modern"],
  ])("starts %s from %s", (words, base) => {
    expect(inferred(words).base).toBe(base);
  });

  it("starts from a style for each of its keywords", () => {
    for (const [name, { keywords }] of Object.entries(catalog().styles)) {
      // This one names a format, which says little of the style.
      for (const word of keywords.filter((keyword) => keyword !== "youtube"))
        expect.soft(inferred(word).base, word).toBe(name);
    }
  });

  it("does not take space for a typeface", () => {
    expect(inferred("space documentary").fonts.display.family).toBe("Fraunces");
    expect(inferred("Space Grotesk").fonts.display.family).toBe("Space Grotesk");
  });
});

describe("any brief", () => {
  const code = fc.integer({ min: 0, max: 0xffffff }).map((rgb) => `#${rgb.toString(16).padStart(6, "0")}`);
  const glue = "on , and no background text accent cards dark pastel neon white black grey yellow navy red pink";
  const known = buildLexicon(catalog()).map(({ phrase }) => phrase.join(" "));
  const word = fc.oneof(
    code,
    fc.constantFrom(...glue.split(" ")),
    fc.constantFrom(...known),
    fc.string({ unit: "binary" }),
  );
  const roles = fc.tuple(code, code, code, code).map(([a, b, c, d]) => `${a} on ${b}, accent ${c}, ${d} cards`);
  const brief = fc.oneof(
    roles,
    fc.array(word, { maxLength: 12 }).map((words) => words.join(" ")),
  );
  const image = fc.option(fc.record({ accents: fc.array(code, { maxLength: 2 }), background: code }), {
    nil: undefined,
  });

  it("gives a valid and readable style", () => {
    const check = (description, image) => {
      const style = resolveStyle(
        styleObjectSchema.parse(inferStyle({ description, image }, catalog()).style),
        catalog(),
      );
      expect(contrastNotices(style)).toEqual([]);
      expect(contrast(style.colors.accent, style.colors.background)).toBeGreaterThanOrEqual(FILL_CONTRAST);
    };
    fc.assert(fc.property(brief, image, check), { numRuns: 300 });
  });

  it("keeps a lone code exactly", () => {
    fc.assert(fc.property(code, (color) => Object.values(colorsOf(color)).includes(color)));
  });
});
