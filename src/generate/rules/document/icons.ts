const BY_MEANING: [icon: string, words: RegExp][] = [
  ["wifi-off", /\boffline/i],
  ["zap", /\b(fast|speed|quick|instant|perform|blazing)/i],
  ["lock", /\b(privat|privacy|encrypt|password|auth)/i],
  ["shield-check", /\b(secur|safe|reliab|robust|protect|stable)/i],
  ["feather", /\b(tiny|small|light|minimal|zero|no dep)/i],
  ["search", /\b(search|find|quer|filter)/i],
  ["refresh-cw", /\b(sync|updat|reload|refresh|retr)/i],
  ["users", /\b(team|collab|shar|communit|people|together)/i],
  ["puzzle", /\b(plugin|exten[ds]|modul|integrat|compos)/i],
  ["code", /\b(api|code|type[ds]|syntax|develop|script)/i],
  ["terminal", /\b(cli|command|shell|terminal)/i],
  ["palette", /\b(theme|colou?r|style|design|dark)/i],
  ["sliders-horizontal", /\b(config|custom|option|setting|flexib|control)/i],
  ["globe", /\b(web|browser|global|language|platform|world)/i],
  ["smartphone", /\b(mobile|phone|ios|android)/i],
  ["chart-line", /\b(chart|analy|metric|report|insight|stat)/i],
  ["database", /\b(data|stor|cach|backup)/i],
  ["calendar", /\b(calendar|schedul|date|plan)/i],
  ["clock", /\b(time|histor|minute|hour)/i],
  ["bell", /\b(notif|alert|remind)/i],
  ["map", /\b(map|route|travel|trail)/i],
  ["wallet", /\b(pric|cost|pay|bill|free\b)/i],
  ["download", /\b(export|download|import|install)/i],
  ["file-text", /\b(doc|file|note|text|markdown)/i],
  ["circle-check", /\b(test|valid|check|simple|easy)/i],
  ["bug", /\b(bug|debug|error)/i],
];
/** Icons with no particular meaning, for a feature whose words match none above. */
const NEUTRAL = ["sparkles", "layers", "star", "box", "target", "compass"];

/** A different icon for each of up to six features. */
export function chooseIcons(features: { title: string; text?: string }[]): string[] {
  const used: string[] = [];
  for (const { title, text = "" } of features) {
    const matching = [title, text].flatMap((words) => BY_MEANING.filter(([, pattern]) => pattern.test(words)));
    used.push([...matching.map(([icon]) => icon), ...NEUTRAL].find((icon) => !used.includes(icon)) ?? "check");
  }
  return used;
}
