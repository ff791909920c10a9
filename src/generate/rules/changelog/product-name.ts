import type { DocumentOutline } from "../document/outline.ts";

const NAME = String.raw`[\p{L}@][\p{L}\p{N}@/._+-]*`;
const PREAMBLE = new RegExp(
  String.raw`\b(?:changes|releases|release notes|changelog|history) (?:to|of|for|in) (?:the )?(${NAME}(?: ${NAME}){0,2}?)(?: project| package| library)?(?= will | are | is |[.,:]?$|[.,] )`,
  "iu",
);
const NO_NAME =
  /^(this|that|our|my|your|an?|the|each|every|all|it|new|project|package|library|version|release|update|changelog|announc\w+|introduc\w+|launch|about|for|of|in|on|to)\b/i;

/** The name in a line such as "All notable changes to Kiln will be documented here", above the first release. */
export function nameInPreamble({ sections }: DocumentOutline): string | undefined {
  return sections
    .slice(0, 2)
    .flatMap(({ heading, blocks }) => (/\d\.\d/.test(heading) ? [] : blocks))
    .map((block) => (block.kind === "paragraph" ? PREAMBLE.exec(block.rich.text)?.[1]?.replace(/\.$/, "") : undefined))
    .find((name) => name && !NO_NAME.test(name));
}

/** The name that the brief gives, as in "Kiln 2.1", "the Kiln release" or "new in Kiln". */
export function nameInBrief(brief: string, version: string): string | undefined {
  const numbered = Array.from(brief.matchAll(/(\p{Lu}[\p{L}\p{N}.+-]*)(?:['’]s)? (?:version |v)?(\d+(?:\.\d+)+)/gu))
    .filter(([, , number]) => `${version}.`.startsWith(`${number}.`))
    .map(([, name]) => name);
  const called =
    /\b(?:new in|release of|version of) (\p{Lu}[\p{L}\p{N}+-]+)|\b(?:the|our) (\p{Lu}[\p{L}\p{N}+-]+) release\b/u.exec(
      brief,
    );
  return [...numbered, called?.[1], called?.[2]].find((name) => name && !NO_NAME.test(name));
}

/**
 * The repository's name from a "compare" link, spelt as the brief spells it. Other links may lead to other projects.
 */
export function nameInLinks(text: string, brief: string): string | undefined {
  const name = /\/\/git(?:hub|lab)\.com\/[\w.-]+\/([\w.-]+)\/(?:-\/)?compare\//.exec(text)?.[1];
  return brief.split(/[^\w-]+/).find((word) => word.toLowerCase() === name?.toLowerCase()) ?? name;
}
