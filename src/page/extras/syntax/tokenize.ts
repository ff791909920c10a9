import type { LanguageRegistration } from "@shikijs/core";

const GRAMMARS = {
  bash: () => import("@shikijs/langs/shellscript"),
  c: () => import("@shikijs/langs/c"),
  csharp: () => import("@shikijs/langs/csharp"),
  css: () => import("@shikijs/langs/css"),
  dockerfile: () => import("@shikijs/langs/docker"),
  go: () => import("@shikijs/langs/go"),
  html: () => import("@shikijs/langs/html"),
  java: () => import("@shikijs/langs/java"),
  javascript: () => import("@shikijs/langs/javascript"),
  json: () => import("@shikijs/langs/json"),
  kotlin: () => import("@shikijs/langs/kotlin"),
  php: () => import("@shikijs/langs/php"),
  python: () => import("@shikijs/langs/python"),
  rust: () => import("@shikijs/langs/rust"),
  sql: () => import("@shikijs/langs/sql"),
  swift: () => import("@shikijs/langs/swift"),
  toml: () => import("@shikijs/langs/toml"),
  tsx: () => import("@shikijs/langs/tsx"),
  typescript: () => import("@shikijs/langs/typescript"),
  yaml: () => import("@shikijs/langs/yaml"),
};
const grammars = new Map<string, () => Promise<{ default: LanguageRegistration[] }>>(Object.entries(GRAMMARS));

/**
 * The names of the languages that `useTokens` can highlight.
 *
 * @example
 * const props = z.object({ code: z.string(), language: z.enum(LANGUAGES).default("text") });
 */
export const LANGUAGES = ["text", ...grammars.keys()];

/**
 * The role of a token in the code, which decides its colour.
 *
 * @example
 * const isItalic = (kind: TokenKind) => kind === "comment";
 */
export type TokenKind = "plain" | "comment" | "punctuation" | "keyword" | "string" | "constant" | "name";

/**
 * A piece of a line of code that has one colour.
 *
 * @example
 * const lineText = (tokens: Token[]) => tokens.map(({ text }) => text).join("");
 */
export interface Token {
  text: string;
  kind: TokenKind;
}

/** TextMate scopes. The most specific one wins. */
const SCOPES: [TokenKind, string][] = [
  ["plain", "meta.template.expression meta.embedded string.unquoted.argument"],
  ["comment", "comment punctuation.definition.comment"],
  ["punctuation", "punctuation meta.brace keyword.operator"],
  [
    "keyword",
    "keyword storage entity.name.tag support.type.property-name keyword.operator.new keyword.operator.expression",
  ],
  ["string", "string punctuation.definition.string"],
  ["constant", "constant support.constant entity.name.type support.type support.class keyword.other.unit"],
  ["name", "entity.name.function support.function meta.function-call.generic entity.other.attribute-name"],
];

/** Shiki returns colours and not kinds, so each kind gets a fake colour that identifies it. */
const colorOfKind = (index: number): string => `#00000${index}`;

/** The tokens of each line. A grammar is parsed only when it is asked for. */
export async function tokenize(code: string, language: string): Promise<Token[][]> {
  if (language === "text") return plainTokens(code);
  const grammar = grammars.get(language);
  if (!grammar) throw new Error(`There is no language "${language}". Use one of ${LANGUAGES.join(", ")}.`);
  const [{ createHighlighterCoreSync }, { createJavaScriptRegexEngine }, { default: langs }] = await Promise.all([
    import("@shikijs/core"),
    import("@shikijs/engine-javascript"),
    grammar(),
  ]);
  const settings = SCOPES.map(([, scopes], index) => ({
    scope: scopes.split(" "),
    settings: { foreground: colorOfKind(index) },
  }));
  const highlighter = createHighlighterCoreSync({
    langs,
    themes: [{ name: "kinds", fg: colorOfKind(0), bg: "#ffffff", settings }],
    engine: createJavaScriptRegexEngine({ forgiving: true }),
  });
  // A time limit would colour a line differently on a slow machine.
  const lines = highlighter.codeToTokensBase(code, { lang: language, theme: "kinds", tokenizeTimeLimit: 0 });
  highlighter.dispose();
  return lines.map((line) =>
    line.map(({ content, color }) => ({
      text: content,
      kind: SCOPES.find((_, index) => colorOfKind(index) === color)?.[0] ?? "plain",
    })),
  );
}

export function plainTokens(code: string): Token[][] {
  return code.split(/\r?\n/).map((text) => [{ text, kind: "plain" }]);
}
