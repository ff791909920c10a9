import { expect, test } from "vitest";
import { fitMap, isCountry, placeLabels } from "../../src/page/extras/geo.ts";

const box = { x: 200, y: 300, width: 1500, height: 600 };
const view = (places, more = {}) =>
  fitMap({ places: places.map(([lat, lon]) => ({ lat, lon })), width: 1920, height: 1080, box, ...more });
const inside = ([x, y]) => x > box.x - 1 && x < box.x + box.width + 1 && y > box.y - 1 && y < box.y + box.height + 1;

test.each([
  ["one place", [[35.7, 139.7]]],
  [
    "the same place twice",
    [
      [0, 0],
      [0, 0],
    ],
  ],
  [
    "the poles",
    [
      [90, 0],
      [-90, 180],
    ],
  ],
  [
    "the world",
    [
      [37.8, -122.4],
      [51.5, -0.1],
      [-33.9, 151.2],
      [-23.5, -46.6],
      [1.3, 103.8],
    ],
  ],
])("a map of %s has land, and its places in the box", (_, places) => {
  const { points, land, graticule } = view(places);
  expect(points.filter(inside)).toHaveLength(places.length);
  expect(land.length).toBeGreaterThan(100);
  expect(land + graticule).not.toContain("NaN");
});

test("Samoa is east of Fiji, across the date line", () => {
  const {
    points: [fiji, samoa],
    metresPerPixel,
  } = view([
    [-18.1, 178.4],
    [-13.8, -171.8],
  ]);
  expect(samoa[0]).toBeGreaterThan(fiji[0]);
  expect((Math.hypot(samoa[0] - fiji[0], samoa[1] - fiji[1]) * metresPerPixel) / 1000).toBeCloseTo(1150, -2);
});

test("a route that keeps going east is not cut by the seam", () => {
  const xs = view(
    [
      [51.5, 0],
      [35.7, 139.7],
      [21.3, -157.9],
      [34, -118.2],
    ],
    { route: true },
  ).points.map(([x]) => x);
  expect(xs).toEqual(xs.toSorted((one, other) => one - other));
});

test("places in one city are spread out, with no coast to contradict them", () => {
  const { points, closeUp, land } = view([
    [40.7, -74.01],
    [40.78, -73.97],
  ]);
  expect([closeUp, land]).toEqual([true, ""]);
  expect(points[0][1] - points[1][1]).toBeCloseTo(box.height);
});

test("France is fitted without its overseas parts", () => {
  expect(view([], { countries: ["FR"] }).metresPerPixel).toBeLessThan(2500);
});

test("countries go by name or code", () => {
  const known = [
    "US",
    "United States",
    "usa",
    "UK",
    "GB",
    "Türkiye",
    "Turkey",
    "South Sudan",
    "Côte d'Ivoire",
    "CD",
    "KN",
    "ST",
    "SZ",
    "Solomon Islands",
    "North Macedonia",
  ];
  expect(known.filter((name) => !isCountry(name))).toEqual([]);
  expect(["Atlantis", "", "ZZ", "日本"].filter(isCountry)).toEqual([]);
});

test("labels of pins in a crowd stay in bounds and apart, and the far ones get leaders", () => {
  const labels = Array.from({ length: 12 }, (_, index) => ({
    point: [220 + index, 320 + index],
    width: 240,
    height: 56,
  }));
  const boxes = placeLabels(labels, box);
  expect(boxes.every(({ x, y }) => inside([x, y]) && inside([x + 240, y + 56]))).toBe(true);
  for (const one of boxes)
    expect(boxes.filter(({ x, y }) => Math.abs(x - one.x) < 240 && Math.abs(y - one.y) < 56)).toEqual([one]);
  expect(boxes.at(-1).anchor).toBeDefined();
});
