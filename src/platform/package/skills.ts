import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { PACKAGE_ROOT } from "../files/locations.ts";

interface Skill {
  name: string;
  description: string;
  /** Without its front matter. */
  body: string;
}

const FOLDER = join(PACKAGE_ROOT, "skills");
const PREFIX = "scenewright-";

/** By short name, such as "writing-scenes". A skill's own name has a prefix, since clients keep all skills in one folder. */
export function readSkill(name: string): Skill {
  const text = readFileSync(join(FOLDER, PREFIX + name, "SKILL.md"), "utf8").replaceAll("\r\n", "\n");
  const [, head = "", body = ""] = /^---\n(.*?)\n---\n(.*)$/s.exec(text) ?? [];
  return { name, description: /^description: (.*)$/m.exec(head)?.[1] ?? "", body: body.trim() };
}

export function allSkills(): Skill[] {
  return readdirSync(FOLDER)
    .filter((name) => name.startsWith(PREFIX))
    .map((name) => readSkill(name.slice(PREFIX.length)));
}

/** Each skill's file, with its name in a client's folder of skills. */
export function skillFiles(): { name: string; source: string }[] {
  return allSkills()
    .map((skill) => join(PREFIX + skill.name, "SKILL.md"))
    .map((name) => ({ name, source: join(FOLDER, name) }));
}
