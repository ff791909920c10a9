import { posix } from "node:path";
import querystring from "node:querystring";
import { type DefaultTreeAdapterMap, parse } from "parse5";
import { ScenewrightError } from "../../../core/errors/problem.ts";
import { excerptOf } from "../source-location.ts";

export type HtmlElementNode = DefaultTreeAdapterMap["element"];

/** A scene's `index.html`. */
export interface HtmlFile {
  path: string;
  text: string;
}

/**
 * Every element that is written in the text, in order, with its location. Those that the parser implies are left out.
 */
export function elementsOf(text: string): HtmlElementNode[] {
  const within = (parent: DefaultTreeAdapterMap["parentNode"]): HtmlElementNode[] =>
    ("content" in parent ? parent.content : parent).childNodes.flatMap((node) =>
      "tagName" in node ? [node, ...within(node)] : [],
    );
  const start = (element: HtmlElementNode): number => element.sourceCodeLocation?.startOffset ?? 0;
  return within(parse(text, { sourceCodeLocationInfo: true }))
    .filter((element) => element.sourceCodeLocation)
    .sort((one, other) => start(one) - start(other));
}

export function attributeOf({ attrs }: HtmlElementNode, name: string): string | undefined {
  return attrs.find((attribute) => attribute.name === name)?.value;
}

/** Throws a compile error at a position in the file. `line` and `column` count from 1. */
export function refuseAt({ path, text }: HtmlFile, line: number, column: number, message: string, hint: string): never {
  const source = { file: path, line, column, excerpt: excerptOf(text, line, column) };
  throw new ScenewrightError([{ code: "scene-compile", path: `${path}:${line}:${column}`, message, hint, source }]);
}

export function refuseElement(
  html: HtmlFile,
  { sourceCodeLocation }: HtmlElementNode,
  message: string,
  hint: string,
): never {
  return refuseAt(html, sourceCodeLocation?.startLine ?? 1, sourceCodeLocation?.startCol ?? 1, message, hint);
}

/** The name in the scene's folder of the file that a relative URL points to. */
export function fileNameIn(url: string): string {
  return posix.normalize(querystring.unescape(url.trim().replace(/[?#].*/, ""))).normalize("NFC");
}
