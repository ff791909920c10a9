import { quote } from "../../core/errors/problem.ts";
import { type JsonObject, stringsIn } from "../../core/json.ts";

/** Props of bank scenes that name a part of the other props. */
const REFERENCE_PROPS = ["emphasis", "highlight", "highlightColumn"];

/** A reference that matches nothing marks nothing. That is no reason to refuse a video, but the user is told. */
export function unmatchedReferenceNotices(props: JsonObject, place: string): string[] {
  const bare = (text: string): string => text.replace(/\s/g, "").toLowerCase();
  const texts = [...stringsIn(props)].flatMap(({ text, path }) =>
    REFERENCE_PROPS.includes(String(path[0])) ? [] : bare(text),
  );
  return REFERENCE_PROPS.flatMap((name) => {
    const wanted = props[name];
    if (typeof wanted !== "string" || texts.some((text) => text.includes(bare(wanted)))) return [];
    return `${place}.props.${name}: ${quote(wanted)} is not in this scene's text, so it is not marked. Copy it exactly.`;
  });
}
