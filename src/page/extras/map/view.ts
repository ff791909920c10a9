import { geoGraticule, geoMercator, geoNaturalEarth1, geoPath } from "d3-geo";
import type { Point } from "scenewright/scene";
import { feature, mesh } from "topojson-client";
import atlas from "world-atlas/countries-50m.json" with { type: "json" };
import type { Box } from "../../../core/geometry.ts";
import { findCountry, homeland } from "./countries.ts";

/**
 * A position on the globe, in degrees north and east.
 *
 * @example
 * const lisbon: Place = { lat: 38.72, lon: -9.14 };
 */
export interface Place {
  lat: number;
  lon: number;
}

/**
 * What `fitMap` should show, and where.
 *
 * @example
 * const { width, height, safe } = useLayout();
 * const options: MapOptions = { places: [], countries: ["JP", "South Korea"], width, height, box: safe };
 */
export interface MapOptions {
  places: Place[];
  /** English names or two-letter ISO codes. */
  countries?: string[];
  /** Set this if the places are stops on a route, so that the map's edge does not cut through the way between them. */
  route?: boolean;
  /** The size of the whole map, in pixels. */
  width: number;
  height: number;
  /** The part of the map in which the places and countries must lie. */
  box: Box;
}

/**
 * A projected map from `fitMap`: the position of each place in pixels, and SVG paths.
 *
 * @example
 * const pins = (map: MapView) => map.points.map(([x, y], index) => <circle key={index} cx={x} cy={y} r={12} />);
 */
export interface MapView {
  points: Point[];
  /** SVG paths. A close-up has only its graticule. */
  land: string;
  borders: string;
  countries: string;
  graticule: string;
  /** True if the view is zoomed in too far for the outlines, whose coasts are off by a few kilometres. */
  closeUp: boolean;
  /** The scale at the middle of `box`. */
  metresPerPixel: number;
}

const EARTH_RADIUS = 6_371_000;
const RADIANS = Math.PI / 180;
/**
 * Degrees across the box: around a single place, at the highest zoom, and below which the coasts are too inaccurate to
 * draw.
 */
const SINGLE_PLACE_SPAN = 16;
const MIN_SPAN = 0.004;
const CLOSE_UP_SPAN = 0.5;
/** Past this span or latitude, Mercator distorts too much. */
const REGIONAL = { span: 100, latitude: 75 };
const GRID_SPACINGS = [0.001, 0.002, 0.005, 0.01, 0.02, 0.05, 0.1, 0.2, 0.5, 1, 2, 5, 10, 15];
const MAX_CACHE_ENTRIES = 8;

const wrapLongitude = (degrees: number): number => ((((degrees + 180) % 360) + 360) % 360) - 180;

/** The narrowest range that holds these longitudes, found by leaving out the widest gap between them. */
function longitudeRange(longitudes: number[]): { centre: number; span: number } {
  const sorted = longitudes.map(wrapLongitude).sort((one, other) => one - other);
  const gaps = sorted.map((west, index) => ({ west, size: (sorted[index + 1] ?? (sorted[0] ?? 0) + 360) - west }));
  const widest = gaps.reduce((best, gap) => (gap.size > best.size ? gap : best));
  return { centre: wrapLongitude(widest.west + widest.size / 2 + 180), span: 360 - widest.size };
}

function longitudesAlongRoute(places: Place[]): number[] {
  return places.flatMap(({ lon }, index) => {
    const leg = wrapLongitude((places[index + 1]?.lon ?? lon) - lon);
    return Array.from({ length: 12 }, (_, step) => lon + (leg * step) / 12);
  });
}

function buildMapView({ places, countries = [], route = false, width, height, box }: MapOptions): MapView {
  const shapes = countries.map((name) => {
    const country = findCountry(name);
    if (!country) throw new Error(`fitMap knows no country "${name}". Give its English name or two-letter ISO code.`);
    return country;
  });
  const given = [...places.map(({ lon, lat }) => [lon, lat]), ...shapes.flatMap(homeland)];
  const subject =
    given.length > 0
      ? given
      : [
          [-170, -55],
          [-60, 75],
          [60, 75],
          [179, -55],
        ];
  const { centre, span } = longitudeRange([
    ...subject.map(([lon = 0]) => lon),
    ...(route ? longitudesAlongRoute(places) : []),
  ]);
  const regional = span < REGIONAL.span && subject.every(([, lat = 0]) => Math.abs(lat) < REGIONAL.latitude);
  // If the places span most of the globe, use the familiar world map rather than one whose edge cuts through a
  // continent.
  const projection = (regional ? geoMercator() : geoNaturalEarth1()).rotate([
    span > 220 && !route && subject.every(([lon = 0]) => lon > -169) ? -11 : -centre,
    0,
  ]);

  projection.scale(1).translate([0, 0]);
  const [[left, top], [right, bottom]] = subject.reduce<[Point, Point]>(
    ([low, high], [lon = 0, lat = 0]) => {
      const [x, y] = projection([lon, lat]) ?? [0, 0];
      return [
        [Math.min(low[0], x), Math.min(low[1], y)],
        [Math.max(high[0], x), Math.max(high[1], y)],
      ];
    },
    [
      [Infinity, Infinity],
      [-Infinity, -Infinity],
    ],
  );
  const singlePlace = Math.max(right - left, bottom - top) < 1e-9;
  const minSpan = (regional ? (singlePlace ? SINGLE_PLACE_SPAN : MIN_SPAN) : 3 * SINGLE_PLACE_SPAN) * RADIANS;
  const scale = Math.min(box.width / Math.max(minSpan, right - left), box.height / Math.max(minSpan, bottom - top));
  const middle: Point = [box.x + box.width / 2, box.y + box.height / 2];
  projection
    .scale(scale)
    .translate([middle[0] - (scale * (left + right)) / 2, middle[1] - (scale * (top + bottom)) / 2]);
  projection.clipExtent([
    [-8, -8],
    [width + 8, height + 8],
  ]);

  // Resampling is slow, and only the curved edge of a world map needs it.
  if (regional) projection.precision(0);

  const [lon, lat] = projection.invert?.(middle) ?? [0, 0];
  const degrees = Math.max(width, height) / scale / RADIANS;
  const step = GRID_SPACINGS.find((candidate) => candidate > degrees / 18) ?? 15;
  const grid = geoGraticule().step([step, step]);
  if (regional && degrees < 80)
    grid
      .extent([
        [lon - degrees, Math.max(-85, lat - degrees)],
        [lon + degrees, Math.min(85, lat + degrees)],
      ])
      .precision(step);
  const path = geoPath(projection).digits(1);
  const closeUp = shapes.length === 0 && Math.max(box.width, box.height) / scale / RADIANS < CLOSE_UP_SPAN;
  return {
    points: places.map((place) => projection([place.lon, place.lat]) ?? middle),
    land: closeUp ? "" : (path(feature(atlas, atlas.objects.land)) ?? ""),
    borders: closeUp ? "" : (path(mesh(atlas, atlas.objects.countries, (one, other) => one !== other)) ?? ""),
    countries: [...new Set(shapes)].map((shape) => path(shape) ?? "").join(""),
    graticule: path(grid()) ?? "",
    closeUp,
    metresPerPixel: (EARTH_RADIUS * Math.cos(lat * RADIANS)) / scale,
  };
}

const viewCache = new Map<string, MapView>();

/**
 * Projects a map so that some places and countries fill a box, and returns it as SVG paths.
 * The result is cached, so a scene may call this on every frame.
 *
 * @example
 * const { width, height, safe } = useLayout();
 * const map = fitMap({ places: [{ lat: 38.72, lon: -9.14 }], countries: ["Portugal"], width, height, box: safe });
 * return <svg width={width} height={height}><path d={map.land} fill={useStyle().colors.surface} /></svg>;
 */
export function fitMap(options: MapOptions): MapView {
  const key = JSON.stringify(options);
  if (viewCache.size > MAX_CACHE_ENTRIES) viewCache.clear();
  const view = viewCache.get(key) ?? buildMapView(options);
  viewCache.set(key, view);
  return view;
}
