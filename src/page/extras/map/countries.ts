import { geoArea, geoCentroid, geoDistance } from "d3-geo";
import type { Feature, Geometry, Position } from "geojson";
import { feature } from "topojson-client";
import atlas from "world-atlas/countries-50m.json" with { type: "json" };

/** ISO codes whose English name is not the one in the atlas. */
const ATLAS_NAMES: Record<string, string> = {
  AG: "Antigua and Barb.",
  AX: "Åland",
  BA: "Bosnia and Herz.",
  BL: "St-Barthélemy",
  CD: "Dem. Rep. Congo",
  CF: "Central African Rep.",
  CG: "Congo",
  CV: "Cabo Verde",
  DO: "Dominican Rep.",
  EH: "W. Sahara",
  FO: "Faeroe Is.",
  GQ: "Eq. Guinea",
  GS: "S. Geo. and the Is.",
  HK: "Hong Kong",
  HM: "Heard I. and McDonald Is.",
  IO: "Br. Indian Ocean Ter.",
  MK: "Macedonia",
  MM: "Myanmar",
  MO: "Macao",
  MP: "N. Mariana Is.",
  PF: "Fr. Polynesia",
  PS: "Palestine",
  SS: "S. Sudan",
  TF: "Fr. S. Antarctic Lands",
  TR: "Turkey",
  US: "United States of America",
  VA: "Vatican",
  VC: "St. Vin. and Gren.",
  WF: "Wallis and Futuna Is.",
};
const EVERYDAY_NAMES: Record<string, string> = {
  USA: "US",
  UAE: "AE",
  "Czech Republic": "CZ",
  "Ivory Coast": "CI",
  "Democratic Republic of the Congo": "CD",
};
const LETTERS = [..."ABCDEFGHIJKLMNOPQRSTUVWXYZ"];
/**
 * An island counts towards a country's extent if its area is this share of the mainland's, or if it is this near, in
 * radians.
 */
const MIN_ISLAND_SHARE = 0.22;
const MAX_ISLAND_DISTANCE = 0.2;

function normalizeName(name: string): string {
  return name
    .normalize("NFD")
    .toLowerCase()
    .replace(/&/g, "and")
    .replace(/\bst\b/g, "saint")
    .replace(/\bis\./g, "islands")
    .replace(/[^a-z]/g, "");
}

let index: Map<string, Feature<Geometry>> | undefined;

function buildIndex(): Map<string, Feature<Geometry>> {
  const { features } = feature(atlas, atlas.objects.countries);
  const found = new Map<string, Feature<Geometry>>(
    features.map((country) => [normalizeName(country.properties.name), country]),
  );
  const alias = (name: string, known: string): void => {
    const country = found.get(normalizeName(known));
    if (country) found.set(normalizeName(name), country);
  };
  const english = new Intl.DisplayNames("en", { type: "region", fallback: "none" });
  for (const code of LETTERS.flatMap((first) => LETTERS.map((second) => first + second))) {
    const name = english.of(code);
    if (name) for (const written of [code, name]) alias(written, ATLAS_NAMES[code] ?? name);
  }
  for (const [name, code] of Object.entries(EVERYDAY_NAMES)) alias(name, code);
  return found;
}

export function findCountry(name: string): Feature<Geometry> | undefined {
  index ??= buildIndex();
  return index.get(normalizeName(name));
}

/**
 * Whether `fitMap` knows a country by this English name or two-letter ISO code.
 *
 * @example
 * const country = z.string().refine(isCountry, "Give an English name or an ISO code, such as France or FR.");
 */
export function isCountry(name: string): boolean {
  return findCountry(name) !== undefined;
}

/**
 * The points of a country's outline that a map must show. Distant territories are left out, or a map of France would
 * reach South America.
 */
export function homeland({ geometry }: Feature<Geometry>): Position[] {
  const polygons =
    geometry.type === "MultiPolygon" ? geometry.coordinates : geometry.type === "Polygon" ? [geometry.coordinates] : [];
  const parts = polygons.map((coordinates) => {
    const shape = { type: "Polygon" as const, coordinates };
    return { outline: coordinates[0] ?? [], area: geoArea(shape), centre: geoCentroid(shape) };
  });
  const main = parts.reduce((largest, part) => (part.area > largest.area ? part : largest));
  return parts
    .filter(
      ({ area, centre }) =>
        area > main.area * MIN_ISLAND_SHARE || geoDistance(centre, main.centre) < MAX_ISLAND_DISTANCE,
    )
    .flatMap(({ outline }) => outline);
}
