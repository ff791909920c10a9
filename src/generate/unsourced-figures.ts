import { isObject } from "../core/json.ts";
import { toSeconds } from "../core/model/time.ts";
import type { Finding } from "../project/check/finding.ts";
import type { ResolvedVideo } from "../project/resolve/resolve-video.ts";

/** Props that control a scene, and whose numbers are not shown. */
const NOT_SHOWN =
  /^(highlight|decimals|focus|from|trim|zoom|region|x|y|width|height|lat|lon|lng|latitude|longitude|at|start|end|max|outOf|speed|opacity|size|strength|winner|.*[lL]ines?)$/;
const NUMBER_WORDS = "zero one two three four five six seven eight nine ten eleven twelve".split(" ");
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

interface NumberInText {
  text: string;
  value: number;
  /** The value of its last digit: 0.1 for "12.5". Any number in the source that rounds to it is a match. */
  precision: number;
}

/** The numbers in a text, each with every way to read it: "1,200" is twelve hundred or one point two. */
function parseNumbers(text: string): NumberInText[][] {
  return Array.from(text.matchAll(FIGURE), ([matched, digits = "", word]) => {
    const plain = digits.replace(/['\u00a0\u202f]/g, "");
    const spellings = [plain.replaceAll(",", ""), plain.replaceAll(".", "").replace(",", ".")];
    return [...new Set(spellings)]
      .flatMap((spelling) =>
        [1, ...(word ? [SCALES[word.toLowerCase()] ?? 1] : [])].map((scale) => ({
          text: matched,
          value: Number(spelling) * scale,
          precision: 10 ** -(spelling.split(".")[1]?.length ?? 0) * scale,
        })),
      )
      .filter(({ value }) => Number.isFinite(value));
  });
}

function* numbersInProps(value: unknown, unit: string): Generator<NumberInText[]> {
  if (typeof value === "string") yield* parseNumbers(value).filter((interpretations) => interpretations.length > 0);
  else if (typeof value === "number") {
    const size = Math.abs(value);
    const scale = SCALES[unit.trim().toLowerCase()] ?? 1;
    const precision = 10 ** -(String(size).split(".")[1]?.length ?? 0);
    yield [1, scale].map((times) => ({ text: `${value}${unit}`, value: size * times, precision: precision * times }));
  } else if (Array.isArray(value)) for (const item of value) yield* numbersInProps(item, unit);
  else if (isObject(value)) {
    for (const [key, item] of Object.entries(value))
      if (!NOT_SHOWN.test(key)) yield* numbersInProps(item, typeof value.unit === "string" ? value.unit : unit);
  }
}

/**
 * Warns of numbers on screen or in the narration that are not in the source. That includes one that a model worked out,
 * such as a sum.
 */
export function findUnsourcedFigures(video: ResolvedVideo, source: string): Finding[] {
  const spelledValues = NUMBER_WORDS.flatMap((word, value) =>
    new RegExp(`\\b${word}\\b`, "i").test(source) ? value : [],
  );
  const sourceVariants = [source, source.replace(/[,;]/g, " "), source.replace(/[^\d.]+/g, " ")];
  const sourceValues = [
    ...new Set([
      ...spelledValues,
      ...sourceVariants
        .flatMap(parseNumbers)
        .flat()
        .map(({ value }) => value),
    ]),
  ];
  // The source may hold a percentage as a fraction: 0.12 for 12%.
  const isInSource = ({ value, precision }: NumberInText): boolean =>
    sourceValues.some(
      (known) =>
        Math.abs(known - value) <= precision / 2 + 1e-9 ||
        (known < 1 && Math.abs(known * 100 - value) <= precision / 2 + 1e-9),
    );

  const lines = new Map(video.timeline.scenes.map(({ id }, index) => [id, video.manifest.scenes?.[index]?.narration]));
  return [...video.clips].flatMap(([id, { props, assets }]) => {
    const shown = JSON.parse(JSON.stringify(props), (_, value) =>
      typeof value === "string" && (value in assets || /^#[\da-f]{3,8}$/i.test(value)) ? undefined : value,
    );
    const findUnsourced = (value: unknown): string[] => [
      ...new Set(
        [...numbersInProps(value, "")].flatMap((interpretations) =>
          interpretations.some(isInSource) ? [] : (interpretations[0]?.text ?? []),
        ),
      ),
    ];
    const line = lines.get(id);
    const onScreen = findUnsourced(shown);
    const inNarration = findUnsourced(typeof line === "object" ? line.text : line).filter(
      (figure) => !onScreen.includes(figure),
    );
    const clauses = Object.entries({ shows: onScreen, says: inNarration }).flatMap(([verb, unsourced]) =>
      unsourced.length > 0 ? `${verb} ${unsourced.slice(0, 8).join(", ")}` : [],
    );
    if (clauses.length === 0) return [];
    const message = `${id} ${clauses.join(" and ")}, which the brief and the source do not hold.`;
    const time = toSeconds(video.posterFrames.get(id) ?? 0, video.config.fps);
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
