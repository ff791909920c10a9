import { describe, expect, test } from "vitest";
import { asksForBatch } from "../../src/generate/request/brief.ts";
import { planOf, propsOf, shown, typesOf } from "./plans.ts";

const csv = (text) => planOf(text, "shop.csv");
const chartOf = (plan) => plan.scenes.find(({ props }) => props.data).props;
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

describe("several series over time", () => {
  const SHEET = `Oak Books - sales by shop 2025,,,,,,,
Month,Quay,Mill,Park,Hill,Web,Total,Notes
Jan-25,£50,£40,£30,£20,,£140,
Feb-25,£51,£42,£30,£21,£6,£150,site opened
Mar-25,£50,£41,£30,£19,£20,£160,
Apr-25,£52,£44,£30,£24,£50,£200,book fair
May-25,£55,£43,£30,£22,£90,£240,`;

  test("tell the total, its trend and the series that changed most, and name what is left out", async () => {
    const plan = await csv(SHEET);
    expect(plan.scenes.map(({ props }) => props)).toMatchObject([
      { kicker: "Oak Books", title: "Sales by shop 2025", subtitle: "January to May 2025" },
      { value: 890, label: "Total sales" },
      { title: "Total sales rose to £240 in May 2025" },
      { title: "Web rose from £6 to £90", series: [{ name: "Quay" }, { name: "Mill" }, { name: "Hill" }] },
      { title: "Quay has the largest share" },
      { events: [{ date: "Feb 2025", title: "Site opened" }, { title: "Book fair" }] },
      { title: "Sales by shop 2025", rows: expect.any(Array) },
      { title: "Oak Books" },
    ]);
    expect(plan.notices.join()).toContain('No line is drawn for "Park"');
  });

  test("may have a row for each time and kind", async () => {
    const rows = [1, 2, 3].flatMap((month) => [`2025-0${month},Tea,10`, `2025-0${month},Cake,${month * 9}`]);
    expect(shown(await csv(`month,item,orders\n${rows.join("\n")}`))).toContain("Cake rose from 9 to 27");
  });

  test("days of one month are not years, and a head count has no total", async () => {
    expect(shown(await csv("day,km\nJan-24,1\nJan-25,2\nJan-26,3"))).not.toContain("2026");
    expect(shown(await csv("month,Ops,Dev,Total\nJan,1,2,3\nFeb,2,2,4\nMar,2,3,5"))).not.toContain(":12");
  });
});

test("spellings of a category are one, and a missing value is none", async () => {
  const rows = ["nord", "Nord", "Ｎｏｒｄ", "Nord.", "Süd", "süd", "N/A", "N/A", "-"].map((area) => `${area},1`);
  const plan = await csv(`area,orders\n${rows.join("\n")}`);
  expect(chartOf(plan).data).toEqual([
    { label: "Nord", value: 4 },
    { label: "Süd", value: 2 },
  ]);
  expect(plan.notices.join()).toContain('"Area" has no value in 3 of 9 rows');
  expect(valuesOf(await csv("region,price\nNA,3\nEU,2"))).toEqual([3, 2]);
});

test.each([
  ["A personalised invitation for each guest", "plainly"],
  ["One video per row", "plainly"],
  ["Greet every customer by name", "plainly"],
  ["A chart of the spend for each customer", "perhaps"],
  ["A personalised year in review", "perhaps"],
  ["A video of sales for each region", undefined],
])("%j asks for a batch: %s", async (brief, asked) => {
  expect(asksForBatch(brief)).toBe(asked);
  const plan = planOf("name,seats\nAda,1\nBo,2", "guests.csv", { brief });
  if (asked === "plainly") await expect(plan).rejects.toThrow(/variables.*render_batch/);
  else await expect(plan).resolves.toBeDefined();
});

test.each([
  ["Oak Books - Prices.csv", "Here it is:\n```csv\n$\n```\nEnjoy", "Oak Books: Prices"],
  ["prices.md", "```csv\n$\n```", "Prices"],
  ["a.md", "# Prices\n\n```csv\n$\n```", "Prices"],
])("reads a fenced table in %s", async (name, text, title) => {
  const plan = await planOf(text.replace("$", "shop,price\nA,1\nB,2"), name);
  expect([plan.title, valuesOf(plan)]).toEqual([title, [1, 2]]);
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
    expect(plan.scenes[0].props).toEqual({ title: "Ada’s year", subtitle: "2026" });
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
