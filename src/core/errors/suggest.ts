import { distance } from "fastest-levenshtein";

/** The known name of which `word` is most likely a misspelling. */
export function nearest(word: string, known: readonly string[]): string | undefined {
  const bare = (text: string): string => text.toLowerCase().replace(/[-_ ]/g, "");
  const target = bare(word.slice(0, 100));
  const [best] = known
    .map((name) => ({ name, cost: distance(target, bare(name)) }))
    .sort((one, other) => one.cost - other.cost);
  if (best && best.cost <= Math.max(target.length > 3 ? 2 : 1, Math.floor(target.length / 3))) return best.name;
  if (target.length < 3) return undefined;
  return known.find((name) => bare(name).includes(target) || (name.length > 3 && target.includes(bare(name))));
}

/** The hint for an unknown name: 'Did you mean "title"?', or else a list of the choices. */
export function suggest(word: string, known: readonly string[]): string {
  const match = nearest(word, known);
  if (match) return `Did you mean "${match}"?`;
  if (known.length === 0) return "Remove it.";
  return `Use one of: ${known.slice(0, 24).join(", ")}${known.length > 24 ? ", …" : ""}.`;
}
