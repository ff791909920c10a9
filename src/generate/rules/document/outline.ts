import { Lexer, type MarkedToken, type Token } from "marked";
import { attempt, fail } from "../../../core/errors/problem.ts";
import type { DecimalMark } from "../../../media/tables/amounts.ts";
import { inferTable } from "../../../media/tables/infer-table.ts";
import type { SourceDocument } from "../../plan/plan.ts";
import {
  builtInTokens,
  htmlToMarkdown,
  isNavigation,
  parseInlineMarkdown,
  type RichText,
  richTextFromTokens,
} from "../../text/inline-markdown.ts";
import { stripEndPunctuation, wordCount } from "../../text/shorten.ts";

export interface ListBlock {
  kind: "list";
  items: RichText[];
  ordered: boolean;
  checked: boolean;
}

export type DocumentBlock =
  | ListBlock
  | { kind: "paragraph"; rich: RichText }
  | { kind: "quote"; rich: RichText; author?: string }
  | { kind: "code"; code: string; language: string }
  | { kind: "table"; header: string[]; rows: string[][]; mark?: DecimalMark }
  | { kind: "image"; src: string; alt: string };

export interface DocumentSection {
  /** Empty before the first heading. */
  heading: string;
  depth: number;
  blocks: DocumentBlock[];
}

export interface DocumentOutline {
  /** From the front matter. */
  title?: string;
  description?: string;
  sections: DocumentSection[];
  links: RichText["links"];
}

const FRONT_MATTER = /^(---|\+\+\+)\n(?=[\w-]+ ?[:=])([\s\S]*?)\n\1 *(?:\n|$)/;
const ASIDE = /^(\[!\w+\]|(note|warning|tip|important|caution|nb)\b)/i;
/** This is far more than a video can show, and the Markdown lexer slows down on longer texts. */
export const MAX_DOCUMENT_CHARACTERS = 200_000;

export function parseOutline(source: SourceDocument): DocumentOutline {
  const [frontMatter = "", , fields = ""] = FRONT_MATTER.exec(source.text) ?? [];
  const field = (name: string): string | undefined =>
    new RegExp(`^${name} ?[:=] *["']?([^>|\\s].*?)["']? *$`, "m").exec(fields)?.[1];
  const fullBody = source.text.slice(frontMatter.length);
  const body =
    fullBody.length > MAX_DOCUMENT_CHARACTERS
      ? fullBody.slice(0, MAX_DOCUMENT_CHARACTERS).replace(/\n[^\n]*$/, "")
      : fullBody;
  const outline: DocumentOutline = {
    title: field("title"),
    description: field("description"),
    sections: [{ heading: "", depth: 0, blocks: [] }],
    links: [],
  };
  try {
    addTokens(outline, new Lexer().lex(source.kind === "text" ? plainTextToMarkdown(body) : body), true);
  } catch (error) {
    if (!(error instanceof RangeError)) throw error;
    fail("too-deep", source.name, "its lists or quotations nest too deep to be read.", "Flatten them.");
  }
  return outline;
}

/**
 * Marks the headings of plain text, which are short lines with no full stop. Indentation is dropped, so that it is not
 * read as code.
 */
function plainTextToMarkdown(text: string): string {
  const lines = text
    .trim()
    .split("\n")
    .map((line) => line.trim().replace(/^[•·▪◦–]\s*/, "- "));
  const converted = lines.map((line, index) => {
    const next = lines[index + 1];
    const short = wordCount(line) <= (index === 0 ? 12 : 7) && /^[\p{L}\p{N}].*[^.,;!。]$/u.test(line);
    const standsApart = !lines[index - 1] && next !== undefined && !/^(\p{Ll}|[-=]{3})/u.test(next);
    const wrapped = line.length > 50 && next !== "";
    return short && standsApart && !wrapped && !/^\d+[.)] /.test(line) ? `${index === 0 ? "#" : "##"} ${line}` : line;
  });
  return converted.join("\n");
}

/**
 * Whether an item is only a link, as in a table of contents. One that starts with an issue number or a hash is a
 * changelog entry.
 */
function isLinkEntry(item: RichText): boolean {
  if (/^(#\d|[\da-f]{7})/.test(item.text)) return false;
  return isNavigation(item) || (item.lead?.kind === "link" && item.links[0]?.href.includes("://") === false);
}

function addTokens(outline: DocumentOutline, tokens: Token[], withHtml: boolean): void {
  const add = (block: DocumentBlock): void => void outline.sections.at(-1)?.blocks.push(block);
  const read = (inline: Token[]): RichText => {
    const rich = richTextFromTokens(inline);
    outline.links.push(...rich.links);
    return rich;
  };
  for (const token of builtInTokens(tokens)) {
    if (token.type === "html" || (token.type === "paragraph" && withHtml && /^<(a|img|picture)\b/.test(token.raw))) {
      if (withHtml) addTokens(outline, new Lexer().lex(htmlToMarkdown(token.raw)), false);
    } else if (token.type === "heading") {
      const { text, images } = read(token.tokens);
      const heading = stripEndPunctuation(
        text.replace(/ ?\{#[\w-]+\}$/, "") || (images[0]?.alt ?? "").replace(/ ?logo$/i, ""),
      );
      if (heading) outline.sections.push({ heading, depth: token.depth, blocks: [] });
    } else if (token.type === "paragraph") {
      const rich = read(token.tokens);
      if (/[\p{L}\p{N}]/u.test(rich.text) && !isNavigation(rich) && !ASIDE.test(rich.text))
        add({ kind: "paragraph", rich });
      for (const image of rich.images) add({ kind: "image", ...image });
    } else if (token.type === "list") {
      const itemTexts = token.items.map((item) => {
        const first = builtInTokens(item.tokens).find(({ type }) => type === "text" || type === "paragraph");
        const rich = read(first && "tokens" in first ? (first.tokens ?? []) : []);
        // Without its checkbox, an open task would read as done.
        return item.task && !item.checked ? { ...rich, lead: undefined, text: `To do: ${rich.text}` } : rich;
      });
      const items = itemTexts.filter((rich) => rich.text);
      const checked = token.items.every((item) => item.checked);
      const linkEntries = items.filter(isLinkEntry);
      if (linkEntries.length < items.length * 0.6) add({ kind: "list", items, ordered: token.ordered, checked });
    } else {
      const block = parseBlock(token);
      if (block) add(block);
    }
  }
}

/** Reads a fenced block of CSV as a table. If it does not parse, it is shown as code. */
function parseCsvFence(text: string): DocumentBlock | undefined {
  const table = attempt([], () => inferTable(text, ""));
  return table && { kind: "table", header: table.header, rows: table.rows, mark: table.mark };
}

function parseBlock(token: MarkedToken): DocumentBlock | undefined {
  const table = token.type === "code" && /^[ct]sv$/i.test(token.lang ?? "") && parseCsvFence(token.text);
  if (table) return table;
  if (token.type === "code")
    return { kind: "code", code: token.text, language: /^[\w+#-]*/.exec(token.lang ?? "")?.[0].toLowerCase() ?? "" };
  if (token.type === "table") {
    const linked = token.rows.filter(([first]) => first && isLinkEntry(richTextFromTokens(first.tokens)));
    if (token.header.length <= 2 && linked.length > token.rows.length * 0.6 && !/\| *\d/.test(token.raw))
      return undefined;
    const [header = [], ...rows] = [token.header, ...token.rows].map((row) =>
      row.map((cell) => richTextFromTokens(cell.tokens).text),
    );
    return { kind: "table", header, rows };
  }
  if (token.type !== "blockquote") return undefined;
  const text = token.text.trim().slice(0, 4000);
  const credit = /(?:\n\s*(?:[—–―]|--?)|(?<=[.!?"”]) +(?:[—–―]|--)) *([^\n]{2,120})$/.exec(text);
  const rich = parseInlineMarkdown(text.slice(0, credit?.index).replace(/^(#+|[->*]) /gm, ""));
  if (!rich.text || ASIDE.test(rich.text) || isNavigation(rich) || text.includes("```")) return undefined;
  const author = credit?.[1] && parseInlineMarkdown(credit[1]).text;
  return { kind: "quote", rich: { ...rich, text: rich.text.replace(/^["“]([^"“”]*)["”]$/, "$1") }, author };
}
