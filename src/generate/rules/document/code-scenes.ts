import { type SceneCandidate, scene } from "../../plan/proposal.ts";
import { fitLabel } from "../../text/shorten.ts";

const SHELLS = /^(sh|bash|zsh|fish|shell|console|terminal|shell-?session|powershell|ps1|cmd|bat)$/;
const COMMAND = /^(\$ |(npm|npx|yarn|pnpm|bun|pip3?|pipx|uv|cargo|go|brew|apt|git|curl|docker|gem|make|cd) )/;
const INSTALL =
  /^((npm|pnpm|bun) (i|install|add|create)|yarn (global )?add|npx|(pip3?|pipx|cargo|go|brew|gem|apt|winget|conda|uv tool) install|(cargo|uv|deno) add|go get|composer require|docker (run|pull))( -\S+)* [^-.\s]/;
const UPGRADE =
  /^(sudo )?((npm|pnpm|bun|yarn|pipx|cargo|brew|gem|apt|winget|choco|scoop|conda|composer|helm|uv tool) (upgrade|update|up)( -\S+)* [\w@]|[\w-]+ (self[- ](update|upgrade)|upgrade)$)/;
const DIAGRAMS = /^(mermaid|math|plantuml|dot)$/;
const LANGUAGE_ALIASES = [
  ["js", "javascript", "mjs", "cjs", "jsx", "typescript", "tsx"],
  ["ts", "typescript", "tsx"],
  ["py", "python"],
  ["rs", "rust"],
  ["rb", "ruby"],
  ["yml", "yaml"],
  ["jsonc", "json5", "json"],
  ["cpp", "c++", "c"],
];
const MAX_LINES = 12;
const MAX_LINE_LENGTH = 84;

interface TerminalCommand {
  command: string;
  output?: string;
}

/**
 * The commands in a shell block. If it has prompts such as "$ ", the lines between them are output. If not, each line
 * is a command.
 */
function parseCommands(code: string, language: string): TerminalCommand[] {
  const lines = code
    .replace(/ *\\\n\s*/g, " ")
    .split("\n")
    .filter((line) => line.trim() && !/^\s*#/.test(line));
  if (!SHELLS.test(language) && !(language === "" && COMMAND.test(lines[0]?.trim() ?? ""))) return [];
  const hasPrompts = lines.some((line) => /^\s*[$❯>] /.test(line));
  const steps: TerminalCommand[] = [];
  for (const line of lines) {
    const last = steps.at(-1);
    if (!hasPrompts || /^\s*[$❯>] /.test(line))
      steps.push({ command: line.replace(/^\s*[$❯>] |\s+# .*$/g, "").trim() });
    else if (last) last.output = last.output ? `${last.output}\n${line}` : line;
  }
  return steps;
}

export function findInstallCommand(code: string, language: string): string | undefined {
  return parseCommands(code, language).find(({ command }) => INSTALL.test(command))?.command;
}

/** The command that gets a release: one that upgrades, or else one that installs. */
export function findUpgradeCommand(code: string, language: string): string | undefined {
  return (
    parseCommands(code, language).find(({ command }) => UPGRADE.test(command))?.command ??
    findInstallCommand(code, language)
  );
}

export function countTerminalLines(code: string, language: string): number {
  return parseCommands(code, language).reduce((sum, { output }) => sum + (output ? 2 : 1), 0);
}

/**
 * As much of the code as fits a scene. Long code is cut at a blank line before an unindented statement, where no block
 * is open.
 */
function excerptCode(code: string): string | undefined {
  const lines = code.replaceAll("\t", "  ").replace(/^\n+/, "").trimEnd().split("\n");
  const isBreakPoint = (line: string, index: number): boolean =>
    index >= 3 && index <= MAX_LINES && line.trim() === "" && /^[^\s})\]]/.test(lines[index + 1] ?? "");
  const kept = lines.length <= MAX_LINES + 2 ? lines : lines.slice(0, Math.max(0, lines.findLastIndex(isBreakPoint)));
  return kept.every((line) => line.length <= MAX_LINE_LENGTH) ? kept.join("\n") || undefined : undefined;
}

export function codeScenes(code: string, language: string, heading: string): SceneCandidate[] {
  const title = fitLabel(heading, 60);
  const steps = parseCommands(code, language)
    .slice(0, 4)
    .map(({ command, output }) => ({ command, output: output?.split("\n").slice(0, 5).join("\n") }));
  const onlyImports = code
    .split("\n")
    .every((line) => /^\s*($|\/\/|import |from \S+ import )|\brequire\([^()]*\);?$/.test(line));
  const shown = DIAGRAMS.test(language) || onlyImports ? undefined : excerptCode(code);
  const names = [language, ...(LANGUAGE_ALIASES.find((group) => group.includes(language)) ?? []), "text"];
  const diff = language === "diff" || undefined;
  return [
    scene("terminal", { title, steps }),
    scene("terminal", { title, steps: steps.map(({ command }) => ({ command })) }),
    ...(shown ? names.map((name) => scene("code", { title, code: shown, language: name, diff })) : []),
  ];
}
