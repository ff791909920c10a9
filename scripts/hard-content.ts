import type { z } from "zod";
import type { Path } from "../src/core/errors/problem.ts";
import { isObject, type JsonObject } from "../src/core/json.ts";
import { inputSchema, propertiesOf, schemasAt } from "../src/core/model/json-schema.ts";
import { random } from "../src/page/api/random.ts";
import { graphemes } from "../src/page/text/segmentation.ts";

// Props that are hard on a layout, made from a scene's own schema and example. Every step is kept only if the schema
// accepts it, so a scene's refinements and budgets hold.

const PROSE =
  "When the harbour woke, every small boat was already making its way towards open water with nets and warm bread on board. ";
const SCRIPTS = {
  german: "Geschwindigkeitsbegrenzung für Kraftfahrzeuge Überraschungsgäste Größe ",
  japanese: "新しい製品の売上は、昨年の二倍に伸びました。",
  arabic: "شكرا لك على دعمك المستمر لهذا المشروع الجديد ",
  emoji: "Go 🎉 team 👨‍👩‍👧 from 🇯🇵 with 🌎 love ",
};
/** In characters of the example. Japanese letters are twice as wide, and German needs room for one long word. */
const SCRIPT_LENGTHS = {
  german: (length: number) => Math.max(26, length),
  japanese: (length: number) => Math.ceil(length * 0.6),
  arabic: (length: number) => length,
  emoji: (length: number) => length + 6,
};
const NUMBERS: Record<string, (value: number, index: number) => number> = {
  zero: () => 0,
  negative: (value, index) => (index % 3 === 2 ? value : -Math.abs(value)),
  equal: () => 7,
  huge: (value, index) => (index % 4 === 3 ? value : 987_654_321_098 / (index + 1)),
};
/** These point at other text, and are not shown themselves. */
const REFERENCES = /^(emphasis|highlight)$/;

export const CONTENTS = [
  "example",
  "shortest",
  "longest",
  "longest-few",
  "most",
  ...Object.keys(SCRIPTS),
  ...Object.keys(NUMBERS),
];

function withValue(root: unknown, [key, ...rest]: Path, value: unknown): unknown {
  if (key === undefined) return value;
  if (Array.isArray(root)) return root.map((item, index) => (index === key ? withValue(item, rest, value) : item));
  const changed = { ...Object(root), [key]: withValue(Object(root)[key], rest, value) };
  return Object.fromEntries(Object.entries(changed).filter(([, item]) => item !== undefined));
}

function* nodesOf(value: unknown, path: Path = []): Generator<{ value: unknown; path: Path }> {
  yield { value, path };
  if (Array.isArray(value)) for (const [index, item] of value.entries()) yield* nodesOf(item, [...path, index]);
  else if (isObject(value)) for (const [key, item] of Object.entries(value)) yield* nodesOf(item, [...path, key]);
}

function textOf(source: string, length: number): string {
  let text = "";
  for (const letter of graphemes(source.repeat(Math.ceil(length / source.length) + 1))) {
    if (text.length + letter.length > length) break;
    text += letter;
  }
  return text.trim() || source.slice(0, 1);
}

class Draft {
  props: unknown;
  private readonly json: JsonObject;

  constructor(
    private readonly schema: z.ZodType,
    example: JsonObject,
  ) {
    this.props = example;
    this.json = inputSchema(schema);
  }

  /** Makes all the changes if the schema accepts the result. */
  try(...changes: [Path, unknown][]): boolean {
    const next = changes.reduce((props, [path, value]) => withValue(props, path, value), this.props);
    const valid = this.schema.safeParse(next).success;
    if (valid) this.props = next;
    return valid;
  }

  schemaAt(path: Path, type: string): JsonObject {
    return schemasAt(this.json, path).find((branch) => [branch.type].flat().includes(type)) ?? {};
  }

  /** Every property that the schema has for the objects in the props, given or not. */
  properties(): { path: Path; value: unknown }[] {
    return [...nodesOf(this.props)].flatMap(({ value, path }) =>
      isObject(value)
        ? Object.keys(propertiesOf(this.schemaAt(path, "object"))).map((key) => ({
            path: [...path, key],
            value: value[key],
          }))
        : [],
    );
  }

  isFreeText(path: Path): boolean {
    const { maxLength, enum: choices, format, file, pattern } = this.schemaAt(path, "string");
    // A time may be text too.
    if (this.schemaAt(path, "number").type && /^(at|start|end|trim)$/.test(String(path.at(-1)))) return false;
    const plain =
      typeof maxLength === "number" &&
      !choices &&
      !format &&
      !file &&
      !pattern &&
      !REFERENCES.test(String(path.at(-1)));
    return plain && this.schema.safeParse(withValue(this.props, path, textOf("Whe", Math.min(3, maxLength)))).success;
  }

  texts(): { path: Path; length: number; most: number }[] {
    return [...nodesOf(this.props)].flatMap(({ value, path }) =>
      typeof value === "string" && this.isFreeText(path)
        ? [{ path, length: value.length, most: Number(this.schemaAt(path, "string").maxLength) }]
        : [],
    );
  }

  /** Writes every text at the greatest share of its wanted length that the schema's budgets allow. */
  write(source: string, wanted: (text: { length: number; most: number }) => number): void {
    const texts = this.texts();
    for (let share = 1; share > 0; share -= 0.02) {
      const changes = texts.map((text, index): [Path, string] => {
        // Each starts at another word, so that labels differ.
        const turned = source.replace(new RegExp(`^((?:\\S+ ){0,${index % source.split(" ").length}})(.*)`), "$2$1");
        return [text.path, textOf(turned, Math.ceil(share * Math.min(text.most, wanted(text))))];
      });
      if (this.try(...changes)) return;
    }
  }

  /** Brings each list as near to its longest or shortest as the schema allows, inner lists together where they must match. */
  resize(end: "maxItems" | "minItems"): void {
    const lists = (): { path: Path; value: unknown[] }[] =>
      [...nodesOf(this.props)].flatMap(({ value, path }) => (Array.isArray(value) ? [{ path, value }] : []));
    const sized = (list: unknown[], count: number): unknown[] =>
      Array.from({ length: count }, (_, index) => list[index % list.length]);
    for (const { path } of lists()) {
      const value = lists().find((list) => String(list.path) === String(path))?.value ?? [];
      const limit = Number(this.schemaAt(path, "array")[end] ?? (end === "minItems" ? 1 : value.length));
      const alike = lists().filter((list) => list.value.length === value.length);
      for (
        let count = Math.max(1, limit);
        value.length > 0 && count !== value.length;
        count += Math.sign(value.length - count)
      ) {
        if (this.try([path, sized(value, count)])) break;
        if (this.try(...alike.map((list): [Path, unknown] => [list.path, sized(list.value, count)]))) break;
      }
    }
  }
}

export function hardProps(schema: z.ZodType, example: JsonObject, content: string, seed: string): unknown {
  const draft = new Draft(schema, example);
  if (content === "example") return example;
  for (const { path } of draft.properties().filter(({ path }) => path.length === 1)) {
    const { enum: choices } = draft.schemaAt(path, "string");
    if (Array.isArray(choices))
      draft.try([path, choices[Math.floor(random(`${seed} ${String(path[0])}`) * choices.length)]]);
  }

  if (content === "shortest") {
    for (const { path, value } of draft.properties().reverse())
      if (value !== undefined && !draft.schemaAt(path, "string").enum) draft.try([path, undefined]);
    draft.resize("minItems");
    for (const { path } of draft.texts()) draft.try([path, "A"]);
  } else if (content.startsWith("longest") || content === "most") {
    draft.resize(content === "longest-few" ? "minItems" : "maxItems");
    if (content === "most") return draft.props;
    for (const { path, value } of draft.properties())
      if (value === undefined && draft.isFreeText(path)) draft.try([path, "A"]);
    draft.write(PROSE, ({ most }) => most);
  }
  for (const [script, wanted] of Object.entries(SCRIPT_LENGTHS).filter(([name]) => name === content)) {
    draft.write(new Map(Object.entries(SCRIPTS)).get(script) ?? "", ({ length }) => wanted(length));
  }
  // A trim outside its file is refused, and is no matter of layout.
  const change = NUMBERS[content];
  const numbers = change
    ? [...nodesOf(draft.props)].filter(
        ({ value, path }) => typeof value === "number" && !REFERENCES.test(String(path.at(-1))) && path[0] !== "trim",
      )
    : [];
  for (const [index, { value, path }] of numbers.entries()) draft.try([path, change?.(Number(value), index)]);
  return draft.props;
}
