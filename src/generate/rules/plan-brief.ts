import { fail } from "../../core/errors/problem.ts";
import { suggest } from "../../core/errors/suggest.ts";
import { isObject, type JsonObject } from "../../core/json.ts";
import { catalog } from "../../render/scenes/catalog.ts";
import type { VideoPlan } from "../plan/plan.ts";
import { isValidScene, scene } from "../plan/proposal.ts";
import { capitalize, leadingSentences, stripEndPunctuation } from "../text/shorten.ts";

const QUOTED = /"([^"\n]+)"|“([^”\n]+)”|«([^»\n]+)»|(?<!\S)['‘]([^\n]+?)['’](?![\p{L}\p{N}])/gu;
const VIDEO_NOUNS =
  "video|animation|clip|intro|outro|teaser|trailer|explainer|promo|reel|title card|motion graphics?|announcement";
const REQUEST = new RegExp(
  `^(?:please |can you |could you )*(?:(?:make|create|generate|build|produce|give|render|i want|i need|i['’]d like)(?: me| us)?|an?|\\d+[- ]?s\\w*)\\b[^.:\\n]{0,60}?\\b(?:${VIDEO_NOUNS})\\b|^(?:\\S+ ){0,2}(?:${VIDEO_NOUNS})(?= (?:about|on|for)\\b)`,
  "i",
);
/** The end of a sentence that describes the style and not the content, such as "in a dark style" or ", 30 seconds". */
const STYLE_CLAUSE =
  /(?:,? (?:in|with|using) (?:an? |the |our )?(?:[\w#-]+ ){0,3}(?:style|look|theme|colou?rs?|palette|background|fonts?|accents?)\b|,? (?:for )?\d+[- ]?(?:s|secs?|seconds?)\b|, (?:on the |at the )?(?:bottom|top|left|right|transparent|dark|light|minimal|clean|bold|playful|vertical|portrait)\b(?! \p{Lu})| (?:on|at) the (?:bottom|top|left|right)\b).*$/u;
const STYLE_SENTENCE =
  /^(?:(?:make|keep) it\b|use (?:an? |the |our )?.*\b(?:style|colou?rs?|fonts?|palette|theme)\b|(?:about )?\d+ ?(?:s|seconds?)(?: long)?\.?$)/i;
/** The props that take an overlay's words, in the order in which a brief gives them. */
const WORD_PROPS = ["name", "question", "time", "text", "label", "title", "role", "note", "detail", "topic"];

function findQuoted(brief: string): string[] {
  return Array.from(brief.matchAll(QUOTED), (match) => match.slice(1).join("").trim()).filter(Boolean);
}

export function findSubject(brief: string): string {
  const [line = ""] = leadingSentences(brief.trim().replace(/\s+/g, " "));
  const requestPhrase = REQUEST.exec(line)?.[0];
  const subject = line
    .slice(requestPhrase?.length ?? 0)
    .replace(
      requestPhrase
        ? /^.{0,30}?(?:\b(?:about|on|for|of|announcing|introducing|explaining|showing|that says|saying|called|titled)\b|:) /i
        : /^$/,
      "",
    )
    .replace(STYLE_CLAUSE, "");
  return findQuoted(brief)[0] ?? (capitalize(stripEndPunctuation(subject.trim())) || stripEndPunctuation(line));
}

/**
 * Rewrites a one-line brief such as "A reel for Crumb & Co: one point; another" as a title and a paragraph for each
 * point.
 */
function expandInlinePoints(brief: string): string {
  const [, request = "", points = ""] = /^([^:\n]+): ([^\n]+)$/.exec(brief) ?? [];
  if (!REQUEST.test(request) || !/\b(?:about|on|for|of) /.test(request) || points.split(" ").length < 6) return brief;
  // In "for my bakery, Crumb & Co, warm and handmade", the name is the subject.
  const [, name] = /\b(?:my|our) [^,]+, (\p{Lu}[^,]*)/u.exec(request) ?? [];
  const paragraphs = points
    .split("; ")
    .map((point) => pointToTable(point) ?? `${capitalize(stripEndPunctuation(point))}.`);
  return [`# ${name ?? findSubject(request)}`, ...paragraphs].join("\n\n");
}

/** Rewrites "1,200 loaves in May, 1,900 in June and 3,100 in July" as a Markdown table, which becomes a chart. */
function pointToTable(point: string): string | undefined {
  const entries = [
    ...point.matchAll(/([$€£]?\d[\d,.]*(?<![,.])%?)((?: \p{Ll}+){0,2}?) (?:in|on|for|at) (\p{Lu}[\p{L}\d]*|\d{4})/gu),
  ];
  if (entries.length < 3) return undefined;
  const measure = capitalize(entries[0]?.[2]?.trim() || "Amount");
  return [
    `## ${measure}`,
    "",
    `| When | ${measure} |`,
    "|---|---|",
    ...entries.map(([, value, , label]) => `| ${label} | ${value} |`),
  ].join("\n");
}

/**
 * The brief as a document, without the sentences that only ask for a video. It is undefined if the brief has no
 * content.
 */
export function briefToDocument(brief: string): string | undefined {
  const [first = "", ...lines] = expandInlinePoints(brief.trim()).split("\n");
  const [firstSentence = "", ...others] = leadingSentences(first);
  const isRequest = REQUEST.test(firstSentence);
  const content = [...(isRequest ? [] : [firstSentence]), ...others].filter(
    (sentence) => !STYLE_SENTENCE.test(sentence),
  );
  const rest = lines.join("\n");
  if (!rest.trim() && content.length < (isRequest ? 1 : 2)) return undefined;
  const title = isRequest && !/^# /m.test(rest) ? `# ${findSubject(firstSentence)}\n\n` : "";
  return `${title}${content.join(" ")}\n${rest}`;
}

function findOverlayWords(brief: string): string[] {
  const quoted = findQuoted(brief);
  if (quoted.length > 0) return quoted;
  const after =
    /(?:\b(?:for|introducing|naming|saying|that says|reading)|:) +(?!(?:a|an|my|our|the|me|us) )(\P{Ll}.*)/u.exec(
      brief,
    )?.[1] ?? "";
  const [sentence = ""] = leadingSentences(after);
  const [, name, role] =
    /^(.+?)(?:(?:,| [—–|-]| \() ?(.+?)\)?)?$/.exec(stripEndPunctuation(sentence.replace(STYLE_CLAUSE, ""))) ?? [];
  return [name, role].flatMap((words) => words?.trim() || []);
}

export function planOverlay(type: string, brief: string): VideoPlan {
  const { scenes } = catalog();
  const info = scenes.find((entry) => entry.type === type);
  if (!info)
    fail(
      "unknown-scene",
      "overlay",
      `the bank has no scene "${type}".`,
      suggest(
        type,
        scenes.map((entry) => entry.type),
      ),
    );
  const fields = isObject(info.props.properties) ? info.props.properties : {};
  const wordProps = WORD_PROPS.filter(
    (name) => Object.hasOwn(fields, name) && !(type === "subscribe" && name === "label"),
  );
  const found = findOverlayWords(brief);
  const words =
    wordProps.length === 1 && findQuoted(brief).length === 0 && found.length > 0 ? [found.join(", ")] : found;
  const props: JsonObject = Object.fromEntries(
    wordProps.slice(0, words.length).map((name, index) => [name, words[index]]),
  );
  const overlay = scene(type, props);
  const notices =
    words.length > wordProps.length
      ? [`${type} has no place for "${words.slice(wordProps.length).join('", "')}".`]
      : [];
  if (isValidScene(overlay)) return { title: words[0] ?? type, scenes: [{ ...overlay, weight: 1, over: -1 }], notices };
  if (words.length > 0) {
    const hint = `Shorten the words, or use create_video with the props that \`scenewright scenes ${type}\` lists.`;
    fail("bad-brief", "brief", `${type} cannot be made from "${words.join('", "')}" alone.`, hint);
  }
  const example = wordProps
    .flatMap((name) => (typeof info.example[name] === "string" ? [`"${info.example[name]}"`] : []))
    .slice(0, 2);
  const hint = `Put them in quotes, such as: ${type} with ${example.join(" and ") || '"Your words"'}.`;
  return fail("bad-brief", "brief", `it does not say which words the ${type} should show.`, hint);
}
