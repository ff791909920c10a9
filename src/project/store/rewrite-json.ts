import { isDeepStrictEqual } from "node:util";
import { type Node, parseTree } from "jsonc-parser";
import { isObject, type JsonObject } from "../../core/json.ts";
import { applyEdits } from "../../core/model/edits.ts";

// jsonc-parser's own `modify` parses the text again for each change, drops the comments beside what it removes,
// and cannot move an entry. This walks its tree once, and keeps each member together with its comments.

export function formatJson(value: unknown): string {
  return `${JSON.stringify(value, null, 2)}\n`;
}

interface JsonText {
  text: string;
  eol: string;
  /** One level of indentation. */
  indent: string;
}

/**
 * A property of an object, or an item of an array. `lead` is the space and comments above it, and `trail` those on the
 * rest of its line.
 */
interface JsonMember {
  node: Node;
  lead: string;
  trail: string;
}

/** A member of the new value. An array's item has no `key`. */
interface MemberUpdate {
  key?: string;
  value: unknown;
  /** The matching member of the old text. Absent if this one is new. */
  member?: JsonMember;
  oldValue?: unknown;
}

const COMMENT = String.raw`//[^\r\n]*|/\*[^]*?\*/`;
const COMMENT_OR_COMMA = new RegExp(`${COMMENT}|,`, "g");
const REST_OF_LINE = new RegExp(String.raw`^(?:${COMMENT}|[ \t])*`);

/**
 * Rewrites `text`, which parses to `before`, so that it parses to `after`. Values that remain keep their comments and
 * layout.
 */
export function rewriteJson(text: string, before: unknown, after: unknown): string {
  const root = parseTree(text, [], { allowTrailingComma: true });
  if (!root) return formatJson(after);
  const source = { text, eol: /\r\n?|\n/.exec(text)?.[0] ?? "\n", indent: /^[ \t]+(?=")/m.exec(text)?.[0] ?? "  " };
  const body = rewrite(source, root, before, JSON.parse(JSON.stringify(after)), source.eol);
  return text.slice(0, root.offset) + body + text.slice(endOf(root));
}

function endOf({ offset, length }: Node): number {
  return offset + length;
}

/** `margin` is the line break and indentation before the value's member, or empty if the member shares a line. */
function rewrite(source: JsonText, node: Node, before: unknown, after: unknown, margin: string): string {
  if (isDeepStrictEqual(before, after)) return source.text.slice(node.offset, endOf(node));
  if (node.children?.length && isObject(before) && isObject(after)) {
    return rebuild(source, node, (members) => matchProperties(members, before, after));
  }
  if (node.children?.length && Array.isArray(before) && Array.isArray(after)) {
    return rebuild(source, node, (members) => matchItems(members, before, after));
  }
  return writeNewValue(source, after, margin);
}

function writeNewValue({ indent }: JsonText, value: unknown, margin: string): string {
  return margin ? JSON.stringify(value, null, indent).replaceAll("\n", margin) : JSON.stringify(value);
}

function matchProperties(members: JsonMember[], before: JsonObject, after: JsonObject): MemberUpdate[] {
  // If a key is repeated, the last one counts, as in JSON.parse.
  const byKey = new Map(members.map((member) => [member.node.children?.[0]?.value, member]));
  return Object.entries(after).map(([key, value]) => ({ key, value, member: byKey.get(key), oldValue: before[key] }));
}

/** Matches an item that has an `id` by that id, wherever it moved. Other items are matched by position. */
function matchItems(members: JsonMember[], before: unknown[], after: unknown[]): MemberUpdate[] {
  const idOf = (item: unknown): unknown => (isObject(item) ? item.id : undefined);
  const byId = new Map(before.map((item, index) => [idOf(item), index]));
  return after.map((value, index) => {
    const id = idOf(value);
    const idHere = idOf(before[index]);
    const moved = id === undefined || id === idHere ? undefined : byId.get(id);
    const from = moved ?? (idHere === undefined || idHere === id ? index : -1);
    return { value, member: members[from], oldValue: before[from] };
  });
}

/** Splits the text between two members, without its comma, into the part on the first member's line and the rest. */
function splitGap(gap: string): { trail: string; lead: string; comma: boolean } {
  const withoutComma = gap.replace(COMMENT_OR_COMMA, (token) => (token === "," ? "" : token));
  const [line = ""] = REST_OF_LINE.exec(withoutComma) ?? [];
  const trail = line === withoutComma ? "" : line;
  return { trail, lead: withoutComma.slice(trail.length), comma: withoutComma !== gap };
}

function marginOf(lead: string): string {
  return /(\r\n?|\n)[ \t]*$/.exec(lead)?.[0] ?? "";
}

/** Writes an object or array again, with the members that `match` returns. */
function rebuild(source: JsonText, node: Node, match: (members: JsonMember[]) => MemberUpdate[]): string {
  const { text, eol } = source;
  const children = node.children ?? [];
  const gapBefore = (index: number): ReturnType<typeof splitGap> => {
    const previous = children[index - 1];
    return splitGap(
      text.slice(previous ? endOf(previous) : node.offset + 1, children[index]?.offset ?? endOf(node) - 1),
    );
  };
  const members = children.map((child, index) => ({
    node: child,
    lead: gapBefore(index).lead,
    trail: gapBefore(index + 1).trail,
  }));
  const opening = gapBefore(0);
  const closing = gapBefore(children.length);
  const firstSpace = marginOf(opening.lead) || (opening.lead && " ");
  const laterSpace = marginOf(members.at(-1)?.lead ?? "") || " ";

  const parts = [text.charAt(node.offset), opening.trail];
  // After a `//` comment a new line must start, or the next member would become part of the comment.
  const startLine = (lead: string): string => (parts.at(-1)?.includes("//") && !/^[\r\n]/.test(lead) ? eol : "") + lead;
  const updates = match(members);
  for (const [index, entry] of updates.entries()) {
    const { member } = entry;
    const keepsLead = member && (member.lead.trim() || (index === 0) === (member === members[0]));
    const lead = keepsLead ? member.lead : index === 0 ? firstSpace : laterSpace;
    const comma = index < updates.length - 1 || closing.comma ? "," : "";
    parts.push(startLine(lead), writeMember(source, entry, marginOf(lead)), comma, member?.trail ?? "");
  }
  return [...parts, startLine(closing.lead), text.charAt(endOf(node) - 1)].join("");
}

function writeMember(source: JsonText, { key, value, member, oldValue }: MemberUpdate, margin: string): string {
  const valueNode = key === undefined ? member?.node : member?.node.children?.[1];
  if (member && valueNode) {
    return (
      source.text.slice(member.node.offset, valueNode.offset) + rewrite(source, valueNode, oldValue, value, margin)
    );
  }
  return (key === undefined ? "" : `${JSON.stringify(key)}: `) + writeNewValue(source, value, margin);
}

/**
 * Returns the text of an edited manifest. Missing ids are written in first, so that each entry's comments can follow it
 * when it moves.
 */
export function rewriteManifest(text: string, before: JsonObject, after: JsonObject): string {
  const withIds = applyEdits(before, []);
  return rewriteJson(rewriteJson(text, before, withIds), withIds, after);
}
