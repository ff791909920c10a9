import { Lexer, type MarkedToken, type Token } from "marked";
import { maskCode, maskCodeSpans, unmaskCode } from "./code-spans.ts";

/** Inline Markdown as plain text, with what its markup said about it. */
export interface RichText {
  text: string;
  bold: string[];
  /** The bold, code or linked words that it starts with. */
  lead?: { text: string; kind: "strong" | "codespan" | "link" };
  links: { text: string; href: string }[];
  images: { src: string; alt: string }[];
  /** Its code spans, as written. */
  spans: string[];
}

const ENTITIES = new Map(
  Object.entries({
    ...{ amp: "&", lt: "<", gt: ">", quot: '"', apos: "'", nbsp: " ", ensp: " ", emsp: " ", thinsp: " ", shy: "" },
    ...{ mdash: "—", ndash: "–", hellip: "…", lsquo: "‘", rsquo: "’", ldquo: "“", rdquo: "”", laquo: "«", raquo: "»" },
    ...{ copy: "©", reg: "®", trade: "™", times: "×", middot: "·", bull: "•", rarr: "→", larr: "←", deg: "°" },
    ...{ euro: "€", pound: "£", yen: "¥", plusmn: "±", le: "≤", ge: "≥", minus: "−", szlig: "ß", micro: "µ" },
  }),
);
const ACCENTS = new Map(
  Object.entries({ acute: 0x301, grave: 0x300, uml: 0x308, circ: 0x302, tilde: 0x303, cedil: 0x327, ring: 0x30a }),
);
const EMOJI = /(?![©®™])\p{Extended_Pictographic}(?:\ufe0f|\u200d|\p{Emoji_Modifier})*|(?<!\S):[a-z][a-z_]+:(?!\S)/gu;
const TICKS = /^(?:([✅✔✓☑])|[❌✖✗])\ufe0f?$/u;

function decodeEntities(text: string): string {
  return text.replace(/&(#x[\da-f]{1,5}|#\d{1,6}|[a-z]+);/gi, (entity, name: string) => {
    if (name.startsWith("#")) return String.fromCodePoint(Number(name.replace("#", "0")));
    const accent = ACCENTS.get(name.slice(1));
    return ENTITIES.get(name) ?? (accent ? (name.charAt(0) + String.fromCodePoint(accent)).normalize() : entity);
  });
}

function tidyText(text: string): string {
  const tick = TICKS.exec(text.trim());
  if (tick) return tick[1] ? "Yes" : "No";
  const tidied = text
    .replace(EMOJI, "")
    .replace(/\[\^\w+\]|\u200b/g, "")
    .replace(/[\s\p{Cc}]+/gu, " ")
    .replace(/ \( ?\)| (?=[.,](?: |$))/g, "")
    .trim();
  return unmaskCode(tidied);
}

/** Narrows the tokens' type. marked's `Token` also covers extensions, and none is in use. */
export function builtInTokens(tokens: Token[]): MarkedToken[] {
  return tokens.filter((token): token is MarkedToken => typeof token.type === "string");
}

export function richTextFromTokens(tokens: Token[]): RichText {
  const rich: RichText = { text: "", bold: [], links: [], images: [], spans: [] };
  const read = (run: Token[]): string => builtInTokens(run).map(wordsOf).join("");
  const wordsOf = (token: MarkedToken): string => {
    if (token.type === "image") rich.images.push({ src: token.href, alt: tidyText(decodeEntities(token.text)) });
    if (token.type === "image" || token.type === "del") return "";
    if (token.type === "br" || token.type === "space") return " ";
    if (token.type === "html" && /^<br\b/i.test(token.text)) return " ";
    if (token.type === "html") return /^<\/?[A-Z][a-z]*>$/.test(token.text) ? token.text : "";
    if (token.type === "codespan") rich.spans.push(token.text);
    if (token.type === "codespan") return maskCode(token.text);
    if (token.type === "escape") return token.text;
    const text =
      "tokens" in token && token.tokens ? read(token.tokens) : "text" in token ? decodeEntities(token.text) : "";
    if (token.type === "strong") rich.bold.push(tidyText(text));
    if (token.type === "link") rich.links.push({ text: tidyText(text), href: token.href });
    return token.type === "link" && /^\[.*\]$/.test(text) ? "" : text;
  };
  // A footnote's mark is dropped, or it would run into the figure before it.
  const isFootnoteMark = (index: number): boolean =>
    tokens[index - 1]?.raw === "<sup>" && /^[[(*†]/.test(tokens[index]?.raw ?? "");
  const pieces = builtInTokens(tokens)
    .filter((_, index) => !isFootnoteMark(index))
    .map((token) => ({ kind: token.type, text: wordsOf(token) }));
  const first = pieces.find(({ text }) => tidyText(text));
  if (first?.kind === "strong" || first?.kind === "codespan" || first?.kind === "link")
    rich.lead = { text: tidyText(first.text), kind: first.kind };
  return { ...rich, text: tidyText(pieces.map(({ text }) => text).join("")) };
}

/** The same text with its code masked, so that it is not cut, trimmed or capitalised. */
export function withMaskedCode(rich: RichText): RichText {
  const { text, lead, spans } = rich;
  return {
    ...rich,
    text: maskCodeSpans(text, spans),
    lead: lead && { ...lead, text: maskCodeSpans(lead.text, spans) },
  };
}

export function parseInlineMarkdown(markdown: string): RichText {
  return richTextFromTokens(Lexer.lexInline(markdown));
}

/** Whether the text is little but links, such as a row of badges, a menu or an entry in a table of contents. */
export function isNavigation({ text, links }: RichText): boolean {
  const letters = (words: string): number => words.replace(/[^\p{L}\p{N}]/gu, "").length;
  return links.length > 0 && letters(links.map((link) => link.text).join("")) >= letters(text) * 0.7;
}

/** Converts the HTML that READMEs use for headers and pictures to Markdown. Other tags are dropped. */
export function htmlToMarkdown(html: string): string {
  const attribute = (tag: string, name: string): string =>
    new RegExp(`\\s${name}\\s*=\\s*(?:"([^"]*)"|'([^']*)'|([^\\s>]+))`, "i").exec(tag)?.slice(1).join("") ?? "";
  return html
    .replace(/<!--[\s\S]*?(?:-->|$)|<(script|style|table|summary|svg|head|sup|sub|pre|nav)\b[\s\S]*?<\/\1>/gi, "")
    .replace(/\s+/g, " ")
    .replace(
      /<img\b[^<>]*>/gi,
      (tag) => `![${attribute(tag, "alt").replace(/[[\]]/g, "")}](${encodeURI(attribute(tag, "src"))})`,
    )
    .replace(
      /(<a\b[^<>]*>)(.*?)<\/a>/gi,
      (_, tag: string, text: string) => `[${text.trim()}](${attribute(tag, "href")})`,
    )
    .replace(/<h([1-6])\b[^<>]*>(.*?)<\/h\1>/gi, (_, depth: string, text: string) => {
      return `\n\n${"#".repeat(Number(depth))} ${text.replace(/<[^<>]*>/g, " ")}\n\n`;
    })
    .replace(/<(b|strong)>\s*(.*?)\s*<\/\1>/gi, "**$2**")
    .replace(/<li\b[^<>]*>/gi, "\n- ")
    .replace(/<\/?(p|div|br|ul|ol|hr|blockquote)\b[^<>]*>/gi, "\n\n")
    .replace(/<[^<>]*>/g, "")
    .replace(/^ +/gm, "");
}
