import { createElement } from "react";
import { renderToStaticMarkup } from "react-dom/server";
import { expect, test } from "vitest";
import { ClockContext, SceneContext } from "../../src/page/api/context.ts";
import { useMotion, useNarration } from "../../src/page/kit/index.ts";
import { matchNarration } from "../../src/page/kit/motion/match-narration.ts";
import { bankScene } from "../../src/render/scenes/bank.ts";

test.each([
  [["Ship small", "Talk to customers"], "First, SHIPPING smaller things. Then talking with a customer.", [1, 5]],
  [["Ship small", "Ship often"], "Ship small, and ship often.", [0, 3]],
  [["We collect", "We mend it"], "We are quick: we collect, and then we mend.", [3, 7]],
  [
    ["The price", "Warranty", "The battery"],
    "The battery? No. The price is low, and the battery lasts.",
    [3, undefined, 8],
  ],
  [["For the team"], "This is for the best.", [undefined]],
  [["Café crème", "3 well-known brands"], "A cafe creme from three well known brands", [1, 4]],
  [["2014 A stall", "2017 A shop"], "In 2014 we began. By 2017, we had premises.", [1, 5]],
  [["Schnelle Lieferung", "Günstige Preise"], "Wir bieten schnellere Lieferungen und günstigen Preis", [2, 5]],
  [["速度", "価格が安い"], "まず 速度です。 そして 価格も 安いです。", [1, 3]],
  [["Car", "Art"], "A careful article", [undefined, undefined]],
  [["", "🎉"], "Anything", [undefined, undefined]],
])("%j in %j", (items, speech, expected) => {
  expect(matchNarration(items, speech.split(" "))).toEqual(expected);
});

/** What a hook gives in a scene of ten seconds, in which a word is said each second. */
function inScene(speech, useHook, offset = 0) {
  const words = speech?.split(" ").map((text, index) => ({ text, start: 30 * index, end: 30 * index + 20 }));
  const config = { fps: 30, style: { motion: { pace: 1, bounce: 0 } } };
  let result: unknown;
  const Probe = () => {
    result = useHook();
    return null;
  };
  const clock = createElement(
    ClockContext,
    { value: { frame: 0, durationInFrames: 301, offset } },
    createElement(Probe),
  );
  renderToStaticMarkup(
    createElement(SceneContext, { value: { config, zoom: 1, clip: { role: "scene", words } } }, clock),
  );
  return result;
}

const says = ["Apples", "Bananas", "Cherries", "Damsons"];
const dueTimes = (speech, options) => {
  const { spread } = inScene(speech, useMotion);
  return [0, 1, 2, 3, 4].map((index) => Number(spread(index, 4, options).toFixed(2)));
};

test("items are due just ahead of their words, and the unsaid ones between their neighbours", () => {
  expect(dueTimes("so apples and then some cherries damsons", { says })).toEqual([0.96, 2.96, 4.96, 5.96, 7.48]);
  expect(dueTimes("so here are bananas", { says, from: 1 }).slice(0, 3)).toEqual([1, 2.96, 4.33]);
});

test("the first item still opens a scene that has nothing else, and the last is in before the end", () => {
  const late = dueTimes("a a apples a a a a a a a bananas", { says, from: 0 });
  expect(late).toEqual([0, 9.4, 9.4, 9.4, 9.4]);
});

test("with no narration, or one about something else, nothing changes", () => {
  for (const speech of [undefined, "nothing to do with fruit"])
    expect(dueTimes(speech, { says })).toEqual(dueTimes(speech, {}));
});

test("useNarration counts from the nearest Sequence", () => {
  expect(inScene("one two", useNarration, 10).map(({ start }) => start)).toEqual([-10, 20]);
  expect(inScene(undefined, useNarration)).toEqual([]);
});

test.each([
  "bullet-list",
  "steps",
  "timeline",
  "pros-cons",
  "feature-grid",
  "comparison",
  "stat-row",
  "kinetic-phrases",
])("the built %s still asks for its narration", (type) => expect(bankScene(type).script.source).toMatch(/\bsays\b/));
