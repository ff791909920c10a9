import Handlebars from "handlebars";
import { messageOf } from "../../../core/errors/problem.ts";
import { suggest } from "../../../core/errors/suggest.ts";
import type { Variable, Variables } from "../../../core/model/variables.ts";
import { elementsOf, type HtmlFile, refuseAt } from "./markup.ts";

/** A range of the markup in which HTML escaping does not make a value safe, such as a style or an onclick attribute. */
interface UnsafeRange {
  start: number;
  end: number;
  kind: "css" | "code" | "unquoted";
}

const HELPERS = ["if", "unless", "each", "with", "lookup", "eq"];
/** No value of these types can end a CSS declaration. */
const SAFE_IN_CSS: (Variable["type"] | undefined)[] = ["number", "boolean", "color", "colour", "enum", "image"];
const OWN_BRACES = 'For braces that are not Handlebars, write \\{{, or set "handlebars": false in scene.json.';

function findUnsafeRanges(template: string): UnsafeRange[] {
  return elementsOf(template).flatMap(({ tagName, sourceCodeLocation: location }) => {
    const attributes = Object.entries(location?.attrs ?? {}).flatMap(
      ([name, { startOffset: start, endOffset: end }]): UnsafeRange[] => {
        const kind = /^(on|v-|[@:])/.test(name)
          ? "code"
          : /^[^=]*=\s*[^\s"']/.test(template.slice(start, end))
            ? "unquoted"
            : name === "style" && "css";
        return kind ? [{ start, end, kind }] : [];
      },
    );
    return tagName === "style" && location
      ? [...attributes, { start: location.startOffset, end: location.endOffset, kind: "css" }]
      : attributes;
  });
}

/** Refuses a placeholder that names no slot, or through which a value could become markup, CSS or code. */
class PlaceholderChecker extends Handlebars.Visitor {
  /**
   * The variable that `this` means in each open block, innermost last. It is undefined where its type is not declared.
   */
  private readonly scopes: (Variable | undefined)[];
  private readonly unsafeRanges: UnsafeRange[];
  private readonly blockParams = new Set<string>();

  constructor(
    private readonly html: HtmlFile,
    private readonly template: string,
    slots: Variables,
  ) {
    super();
    this.scopes = [{ type: "object", fields: slots }];
    this.unsafeRanges = findUnsafeRanges(template);
  }

  override MustacheStatement(node: hbs.AST.MustacheStatement): void {
    const { line, column } = node.loc.start;
    const offset = this.template.split("\n", line - 1).reduce((sum, text) => sum + text.length + 1, column);
    const danger = this.unsafeRanges.find(({ start, end }) => start <= offset && offset < end)?.kind;
    if (!node.escaped) this.refuse(node, "this would write a value as markup.", "Use two braces, which keep it text.");
    if (danger === "code")
      this.refuse(node, "this would write a value into code.", "Read scenewright.props in a script.");
    if (danger === "unquoted") this.refuse(node, "this attribute has no quotes.", "Put its value in double quotes.");
    const variable = node.params.length === 0 ? this.variableOf(node.path) : void this.acceptArray(node.params);
    const counter = isPath(node.path) && node.path.original === "@index";
    if (danger === "css" && !counter && !SAFE_IN_CSS.includes(variable?.type))
      this.refuse(
        node,
        "free text could add rules of its own here.",
        "In CSS, use a slot of type color, number, enum or image.",
      );
  }

  override BlockStatement(node: hbs.AST.BlockStatement): void {
    const helper = node.path.original;
    const [subject = node.path] = node.params;
    const variable = this.variableOf(subject);
    const narrows = helper !== "if" && helper !== "unless";
    for (const name of node.program.blockParams ?? []) this.blockParams.add(name);
    if (narrows) this.scopes.push(helper === "with" ? variable : variable?.items);
    this.accept(node.program);
    if (narrows) this.scopes.pop();
    if (node.inverse) this.accept(node.inverse);
  }

  override SubExpression(node: hbs.AST.SubExpression): void {
    this.acceptArray(node.params);
  }

  override PathExpression(node: hbs.AST.PathExpression): void {
    this.variableOf(node);
  }

  override PartialStatement(node: hbs.AST.PartialStatement): void {
    this.refuse(node, "a scene has no partials.", "Write the markup here.");
  }

  private variableOf(node: hbs.AST.Node): Variable | undefined {
    if (!isPath(node)) return void this.accept(node);
    if (node.data || this.blockParams.has(node.parts[0] ?? "")) return undefined;
    return node.parts.reduce(
      (outer: Variable | undefined, part) => {
        const fields = outer?.fields;
        if (fields && !Object.hasOwn(fields, part)) {
          const known = Object.keys(fields);
          const hint = `${known.length > 0 ? `${suggest(part, known)} ` : ""}Slots are declared in scene.json. ${OWN_BRACES}`;
          this.refuse(node, `there is no slot "${part}" here.`, hint);
        }
        return fields?.[part];
      },
      this.scopes.at(-1 - node.depth),
    );
  }

  private refuse({ loc }: hbs.AST.Node, message: string, hint: string): never {
    return refuseAt(this.html, loc.start.line, loc.start.column + 1, message, hint);
  }
}

function isPath(node: hbs.AST.Node): node is hbs.AST.PathExpression {
  return node.type === "PathExpression";
}

/**
 * Checks the template, and compiles it to JavaScript for the page to run. It must have the same line numbers as `html`.
 */
export function precompile(html: HtmlFile, template: string, slots: Variables): string {
  const compiled = ((): unknown => {
    try {
      const knownHelpers = Object.fromEntries(HELPERS.map((name) => [name, true]));
      return Handlebars.precompile(template, { knownHelpers, knownHelpersOnly: true });
    } catch (error) {
      const lines = messageOf(error).split("\n");
      const line = Number(
        /line (\d+)| - (\d+):\d+$/
          .exec(lines[0] ?? "")
          ?.slice(1)
          .find(Boolean) ?? 1,
      );
      const cause =
        lines.length > 1
          ? "a placeholder is not well formed"
          : lines[0]?.replace(/^You specified.*used the | - \d+:\d+$/g, "");
      return refuseAt(html, line, 1, `${cause}.`, `The helpers are ${HELPERS.join(", ")}. ${OWN_BRACES}`);
    }
  })();
  new PlaceholderChecker(html, template, slots).accept(Handlebars.parse(template));
  return String(compiled);
}
