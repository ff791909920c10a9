import type { Finding } from "../check/finding.ts";
import { isObject } from "../manifest/json.ts";
import { toSeconds } from "../manifest/time.ts";
import type { ResolvedVideo } from "../project/resolve.ts";

/** Numeric props that steer a scene, and are not shown. */
const NOT_SHOWN =
  /^(highlight|decimals|focus|from|trim|zoom|region|x|y|width|height|lat|lon|lng|latitude|longitude|at|start|end|max|outOf|speed|opacity|size|strength|winner|.*[lL]ines?)$/;
const WORDS = "zero one two three four five six seven eight nine ten eleven twelve".split(" ");
const SCALES: Record<string, number> = {
  k: 1e3,
  thousand: 1e3,
  m: 1e6,
  million: 1e6,
  b: 1e9,
  bn: 1e9,
  billion: 1e9,
  trillion: 1e12,
};
const FIGURE = /(?<![\p{L}\d])(\d+(?:[.,'\u00a0\u202f]\d+)*)(?: ?(k|m|bn?|thousand|million|billion|trillion)\b)?/giu;

interface Figure {
  text: string;
  value: number;
  /** The value of its last digit. Anything that rounds to it counts as it. */
  step: number;
}

/** Each way to read the figures in a text: "1,200" is twelve hundred or one point two, and "3,4" may be two cells. */
function readings(text: string): Figure[][] {
  return Array.from(text.matchAll(FIGURE), ([whole, digits = "", word]) => {
    const plain = digits.replace(/['\u00a0\u202f]/g, "");
    const spellings = [plain.replaceAll(",", ""), plain.replaceAll(".", "").replace(",", ".")];
    return [...new Set(spellings)]
      .flatMap((spelling) =>
        [1, ...(word ? [SCALES[word.toLowerCase()] ?? 1] : [])].map((scale) => ({
          text: whole,
          value: Number(spelling) * scale,
          step: 10 ** -(spelling.split(".")[1]?.length ?? 0) * scale,
        })),
      )
      .filter(({ value }) => Number.isFinite(value));
  });
}

function* shownFigures(value: unknown, unit: string): Generator<Figure[]> {
  if (typeof value === "string") yield* readings(value).filter((ways) => ways.length > 0);
  else if (typeof value === "number") {
    const [size, scale] = [Math.abs(value), SCALES[unit.trim().toLowerCase()] ?? 1];
    const step = 10 ** -(String(size).split(".")[1]?.length ?? 0);
    yield [1, scale].map((times) => ({ text: `${value}${unit}`, value: size * times, step: step * times }));
  } else if (Array.isArray(value)) for (const item of value) yield* shownFigures(item, unit);
  else if (isObject(value)) {
    for (const [key, item] of Object.entries(value))
      if (!NOT_SHOWN.test(key)) yield* shownFigures(item, typeof value.unit === "string" ? value.unit : unit);
  }
}

/** Figures on screen or in the narration that the source does not hold. One that a model worked out, such as a sum, is among them. */
export function unsourcedFigures(video: ResolvedVideo, source: string): Finding[] {
  const spelled = WORDS.flatMap((word, value) => (new RegExp(`\\b${word}\\b`, "i").test(source) ? value : []));
  const pieces = [source, source.replace(/[,;]/g, " "), source.replace(/[^\d.]+/g, " ")];
  const held = [
    ...new Set([
      ...spelled,
      ...pieces
        .flatMap(readings)
        .flat()
        .map(({ value }) => value),
    ]),
  ];
  // A share may be held as a fraction.
  const isHeld = ({ value, step }: Figure): boolean =>
    held.some(
      (known) =>
        Math.abs(known - value) <= step / 2 + 1e-9 || (known < 1 && Math.abs(known * 100 - value) <= step / 2 + 1e-9),
    );

  const lines = new Map(video.timeline.scenes.map(({ id }, index) => [id, video.manifest.scenes?.[index]?.narration]));
  return [...video.clips].flatMap(([id, { props, assets }]) => {
    const shown = JSON.parse(JSON.stringify(props), (_, value) =>
      typeof value === "string" && (value in assets || /^#[\da-f]{3,8}$/i.test(value)) ? undefined : value,
    );
    const straysIn = (value: unknown): string[] => [
      ...new Set([...shownFigures(value, "")].flatMap((ways) => (ways.some(isHeld) ? [] : (ways[0]?.text ?? [])))),
    ];
    const [line, seen] = [lines.get(id), straysIn(shown)];
    const heard = straysIn(typeof line === "object" ? line.text : line).filter((figure) => !seen.includes(figure));
    const told = Object.entries({ shows: seen, says: heard }).flatMap(([verb, strays]) =>
      strays.length > 0 ? `${verb} ${strays.slice(0, 8).join(", ")}` : [],
    );
    if (told.length === 0) return [];
    const message = `${id} ${told.join(" and ")}, which the brief and the source do not hold.`;
    const time = toSeconds(video.moments.get(id) ?? 0, video.look.fps);
    return [
      {
        code: "unsourced-figure",
        severity: "warning",
        message,
        hint: "Check it with the user, or take it out.",
        scene: id,
        time,
      },
    ];
  });
}
