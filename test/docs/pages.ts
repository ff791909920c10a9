import { readdirSync } from "node:fs";

/** The READMEs, and every Markdown page in docs/ and its subfolders. */
export const PAGES = [
  "README.md",
  "examples/README.md",
  ...readdirSync("docs", { recursive: true })
    .filter((name) => name.endsWith(".md"))
    .map((name) => `docs/${name}`),
];
