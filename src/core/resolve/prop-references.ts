import { quote } from "../errors/problem.ts";
import { type JsonObject, stringsIn } from "../json.ts";

/** Props of bank scenes whose value quotes part of another prop. For example, `emphasis` quotes words of the title. */
const REFERENCE_PROPS = ["emphasis", "highlight", "highlightColumn"];

/** A reference that matches no text highlights nothing. The video still renders, so this is a notice and no error. */
export function unmatchedReferenceNotices(props: JsonObject, place: string): string[] {
  const normalize = (text: string): string => text.replace(/\s/g, "").toLowerCase();
  const texts = [...stringsIn(props)].flatMap(({ text, path }) =>
    REFERENCE_PROPS.includes(String(path[0])) ? [] : normalize(text),
  );
  return REFERENCE_PROPS.flatMap((name) => {
    const reference = props[name];
    if (typeof reference !== "string" || texts.some((text) => text.includes(normalize(reference)))) return [];
    return `${place}.props.${name}: ${quote(reference)} is not in this scene's text, so it is not marked. Copy it exactly.`;
  });
}
