import { describe, expect, test } from "vitest";
import { planOf, propsOf, shown, typesOf } from "./plans.ts";

const csv = (text) => planOf(text, "shop.csv");
const chartOf = (plan) => plan.beats.find(({ props }) => props.data).props;
const valuesOf = (plan) => chartOf(plan).data.map(({ value }) => value);

describe("a table of data", () => {
  test("months become a line in order of time, with a true headline and a gap for a missing month", async () => {
    const plan = await csv("month,sales\n2026-06,4\n2026-05,5\n2026-03,9\n2026-02,2\n2026-01,1");
    expect(propsOf(plan, "line-chart")).toMatchObject({ title: "March 2026 was the peak", highlight: "Mar 2026" });
    expect(valuesOf(plan)).toEqual([1, 2, 9, null, 5, 4]);
    expect(propsOf(plan, "count-up")).toMatchObject({ value: 21, label: "Sales in total" });
  });

  test("claims no winner in a tie, and no total of prices", async () => {
    const plan = await csv("shop,price\nA,5\nB,5\nC,1");
    expect(typesOf(plan)).toEqual(["title-card", "bar-chart", "outro"]);
    expect(chartOf(plan).title).toBe("Price");
  });

  test("days become a calendar", async () => {
    const days = Array.from(
      { length: 31 },
      (_, day) => `2026-01-${String(day + 1).padStart(2, "0")},${day === 8 ? 50 : 3}`,
    );
    expect(propsOf(await csv(`date,km\n${days.join("\n")}`), "calendar-heatmap").title).toBe(
      "9 January 2026 was the top day",
    );
  });

  test("shares become a donut, and many categories a ranking", async () => {
    expect(propsOf(await csv("kind,share\nTea,60%\nCoffee,40%"), "donut").title).toBe("Tea has the largest share");
    const many = await csv(`team,score\n${Array.from({ length: 20 }, (_, n) => `Team ${n},${n}`).join("\n")}`);
    expect(propsOf(many, "ranked-bars")).toMatchObject({
      title: "Team 19 ranks highest",
      subtitle: "Score: the highest 8 of 20",
    });
  });

  test("repeated labels are added or averaged", async () => {
    const rows = "\nA,1\nA,3\nB,5\nB,7";
    expect(valuesOf(await csv(`shop,orders${rows}`))).toEqual([4, 12]);
    expect(chartOf(await csv(`shop,rating${rows}`))).toMatchObject({
      subtitle: "Rating, on average",
      data: [{ value: 2 }, { value: 6 }],
    });
  });

  test.each([
    ["quoted thousands", 'shop,price\nA,"$1,200.50"\nB,$3\nC,($4)'],
    ["decimal commas", "shop;price\nA;1.200,50 €\nB;3 €\nC;-4 €"],
    ["tabs and spaces", "shop\tprice\nA\t1\u202f200,5\nB\t 3\nC\t−4"],
    [
      "a title, blank rows and a total",
      "\ufeffPrices,\nSaved on,Monday\n,\nshop,price\nA,1200.5\n\nB,3\nC,-4\nTotal,1199.5\nSource: us",
    ],
    ["a declared separator", "sep=;\r\nshop;price\r\nA;1200.5\r\nB;3\r\nC;-4\r\n"],
    ["a row of units, and wide digits", "shop,price\n,(EUR)\nA,1200.5\nB,３\nC,-4"],
    ["no header", "A,1200.5\nB,3\nC,-4"],
    ["times across", "shop,2024,2025,2026\nA,1200.5,3,-4"],
  ])("reads %s", async (_, text) => {
    expect(valuesOf(await csv(text))).toEqual([1200.5, 3, -4]);
  });

  test.each([
    ["shop;price\nA;1.200\nB;3", /1\.200 was read as 1200/],
    ["day,price\n01/02/2026,1\n01/03/2026,2", /01\/02\/2026 could have the day or the month first/],
    ["date,price\n46037,1\n46068,2", /46037 was read as .* 2026-01-15/],
    ["shop,price\nA,1\nB,2\nC,ask", /"ask" could not be read as a number/],
    ["shop,price\nA,1\nB,\nC,3", /no value in 1 of 3 rows/],
    ["shop,price\nA,$1\nB,€2", /mixes units/],
  ])("names the doubt in %j", async (text, notice) => {
    expect((await csv(text)).notices.join()).toMatch(notice);
  });

  test.each([
    ["shop,price\nA,1\nB,1,200", /shop.csv:3: this row has 3 cells/],
    ["shop,price\nA,1,100\nB,1,200", /shop.csv:2: this row has 3 cells/],
    ['shop,price\nA,1\n"B,2', /shop.csv:3: a quoted cell/],
    ["shop,price\n", /no rows/],
  ])("refuses %j", async (text, message) => {
    await expect(csv(text)).rejects.toThrow(message);
  });
});

describe("JSON", () => {
  test("records are a table, also one to a line", async () => {
    const records = [
      { id: 1, city: "Oslo", score: 1.234 },
      { id: 2, city: "Lima", score: 7 },
    ];
    expect(valuesOf(await planOf(JSON.stringify(records), "a.json"))).toEqual([1.234, 7]);
    expect(valuesOf(await planOf(records.map((record) => JSON.stringify(record)).join("\n"), "a.jsonl"))).toEqual([
      1.234, 7,
    ]);
  });

  test("a year in review gives figures, facts and charts", async () => {
    const year = {
      name: "Ada’s year",
      year: 2026,
      totalCommits: 1204,
      stars: 88,
      busiestDay: "Tuesday",
      languages: { Go: 5, C: 9 },
    };
    const plan = await planOf(JSON.stringify(year), "a.json");
    expect(plan.beats[0].props).toEqual({ title: "Ada’s year", subtitle: "2026" });
    expect(propsOf(plan, "stat-row").stats).toEqual([
      { value: 1204, label: "Total commits" },
      { value: 88, label: "Stars" },
    ]);
    expect(chartOf(plan).title).toBe("C ranks highest");
    expect(shown(plan)).toContain("Tuesday");
  });

  test.each(["{}", "[]", "7"])("%s has nothing to show", async (text) => {
    await expect(planOf(text, "a.json")).rejects.toMatchObject({ code: "empty-source" });
  });
});
