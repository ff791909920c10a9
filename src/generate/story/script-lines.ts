/** One line of a script, with what is not to be spoken taken out of its text. */
export interface ScriptSourceLine {
  /** A blank line is a break. So is a line that held nothing to speak. */
  kind: "text" | "item" | "quote" | "heading" | "title" | "break";
  /** Inline Markdown. */
  text: string;
  number?: number;
  /** Whether it had a speaker's label. Such a line never continues the one before. */
  labelled?: boolean;
  directions: string[];
  onScreen?: string;
}

const SPEAKER =
  /^(narrat(or|ion|eur|rice|ore)|narradora?|erzähler(in)?|sprecher(in)?|locutora?|verteller|voice[- ]?over|voix[- ]off|voz en off|voice|v[./]?o\.?|host|speaker|presenter|announcer|audio|рассказчик|диктор|ナレーター|ナレーション|旁白|내레이션|الراوي)( ?\d+)?$/i;
const PART_LABEL =
  /^(hook|intro(duction)?|outro|cta|call to action|body|main|opening|closing|ending|conclusion|script|(scene|shot|beat|slide|act|szene|escena|scène) ?\d+)$/i;
const VISUAL_LABEL =
  /^(visuals?|video|b-?roll|shot|image|picture|camera|footage|scene|setting|cut to|bild|imagen|映像)$/i;
const IGNORED_LABEL = /^(sfx|fx|sound( effects?)?|music|musik|música|musique|bgm|transition|duration|runtime|tone)$/i;
const ON_SCREEN_LABEL = /^(on[- ]?screen( text)?|text( on[- ]?screen| overlay)?|super|caption|overlay|title card)$/i;
/** Labels such as "MYTH:" that look like a speaker's name, but are meant to be spoken. */
const SPOKEN_LABEL =
  /^(myth|fact|truth|tip|step|rule|warning|note|question|answer|reality|problem|solution|before|after)\b/i;
const LABEL =
  /^[*_]{0,2}([\p{L}\d][\p{L}\d ./'’-]{0,24}?)[*_]{0,2} ?(?:\([^()]*\))?[*_]{0,2} ?(?:：|:(?=[\s*_]|$))[*_]{0,2}\s*/u;
const CLOCK = String.raw`\d{1,2}:\d\d(?::\d\d)?`;
const TIMESTAMP = new RegExp(
  String.raw`^[*_]{0,2}(?:\(?(?:${CLOCK} ?[-–—] ?${CLOCK}|\d+s? ?[-–—] ?\d+ ?s\b)\)?|\(${CLOCK}\)|0\d?:\d\d(?= +[-–—|] ))[*_]{0,2}\s*[-–—:|]?\s*`,
);
const BRACKETED = /[*_]{0,2}(?:(?<!!)\[([^[\]]*)\](?!\()|【([^【】]*)】)(?:[*_]{1,2}(?![\p{L}\d]))?/gu;
const ASIDE =
  /[*_]?\(((?:long |short |dramatic )?(?:pause|beat)|laugh(?:s|ing)|sighs?|whisper(?:s|ing)|softly|quietly|music[^()]*|sfx[^()]*)\)[*_]?/gi;
const DELIVERY =
  /^((long |short |dramatic )?(pause|beat)|laugh|sigh|whisper|softly|quietly|music|musi[kq]|música|sfx|sound|\d+$|[x ]$)/i;
const SLUG_LINE = /^(?:(?:INT|EXT)[. /].*|(?:FADE|CUT|DISSOLVE|SMASH CUT) (?:IN|OUT|TO)\b.*|THE END\.?)$/;

/**
 * Rewrites Markdown tables as lines. In a table with a column of narration, each row gives labelled lines, the
 * narration last.
 */
function withoutTables(text: string): string {
  return text.replace(/^\|.*\|\n\|[ :|-]+\|\n(?:\|.*\|(?:\n|$))+/gm, (table) => {
    const [header = [], , ...rows] = table
      .trim()
      .split("\n")
      .map((row) => row.slice(1, -1).split("|").map(stripEmphasis));
    const spoken = header.findIndex((name) => name.split(/ ?[/(] ?/).some((part) => SPEAKER.test(part)));
    if (spoken < 0) return `${rows.map((row) => row.join(", ")).join("\n\n")}\n`;
    const noted = (row: string[]): string[] =>
      header.flatMap((name, at) =>
        (VISUAL_LABEL.test(name) || ON_SCREEN_LABEL.test(name)) && row[at] ? [`${name}: ${row[at]}`] : [],
      );
    return `${rows.map((row) => [...noted(row), `Narrator: ${row[spoken] ?? ""}`].join("\n")).join("\n\n")}\n`;
  });
}

function stripEmphasis(text: string): string {
  return text.trim().replace(/^[*_]+|[*_]+$/g, "");
}

function stripQuotes(text: string): string {
  return text.replace(/^["“]([^"“”]*)["”]$/, "$1");
}

/** The speakers' names, if the script is a dialogue: one name labels two lines or more, or a narrator is labelled. */
function findSpeakers(lines: string[]): Set<string> {
  const labels = lines.flatMap((line) => LABEL.exec(line)?.[1] ?? []);
  const names = labels.filter((label) => /^\p{Lu}[\p{Lu}\d .'’-]+$/u.test(label) && !SPOKEN_LABEL.test(label));
  const isDialogue = labels.some((label) => SPEAKER.test(label)) || new Set(names).size < names.length;
  return new Set(isDialogue ? names : []);
}

/**
 * Sorts a script's lines into what is spoken and what is not. Labels and directions that were removed are added to
 * `unspoken`.
 */
export function parseScriptLines(script: string, unspoken: string[]): ScriptSourceLine[] {
  const [, matter = "", rest = script] = /^---\n((?:[\w-]+:.*\n)+)---\n([\s\S]*)$/.exec(script) ?? [];
  const body = (/^\s*```\w*\n([^`]*)```\s*$/.exec(rest)?.[1] ?? rest)
    .replace(/<!--[\s\S]*?-->/g, "")
    .replace(/^```[\s\S]*?^```/gm, () => {
      unspoken.push("a block of code");
      return "";
    })
    .replace(/\[[^[\]]{1,600}\]/g, (direction) => direction.replaceAll("\n", " "))
    .replace(/^(.+)\n={3,}$/gm, "# $1");
  const lines = [...(/^title:.*/m.exec(matter) ?? []), ...withoutTables(body).split("\n")].map((line) => line.trim());
  const speakers = findSpeakers(lines);
  return lines.map((line) => readLine(line, speakers, unspoken));
}

function readLine(rawLine: string, speakers: Set<string>, unspoken: string[]): ScriptSourceLine {
  const line: ScriptSourceLine = { kind: "text", text: "", directions: [] };
  const setAside = (note: string): string => {
    const [label = "", name = ""] = LABEL.exec(note) ?? [];
    if (ON_SCREEN_LABEL.test(name)) line.onScreen = stripQuotes(stripEmphasis(note.slice(label.length))) || undefined;
    else if (
      note.trim() &&
      !IGNORED_LABEL.test(name) &&
      !DELIVERY.test(note) &&
      !TIMESTAMP.test(note) &&
      !PART_LABEL.test(note)
    )
      line.directions.push(VISUAL_LABEL.test(name) ? note.slice(label.length) : note);
    unspoken.push(note);
    return " ";
  };
  let text = rawLine
    .replace(BRACKETED, (_, square = "", lenticular = "") => setAside(square + lenticular))
    .replace(ASIDE, (_, aside) => setAside(aside))
    .trim();

  const [marker = "", hashes, number, bullet, quote] =
    /^(?:(#{1,6}) +|(\d{1,3})[.)] +|([-*+•]) +|(>) *)/.exec(text) ?? [];
  text = text.slice(marker.length).replace(TIMESTAMP, "");
  if (number || bullet) Object.assign(line, { kind: "item" }, number && { number: Number(number) });
  if (quote) line.kind = "quote";
  if (hashes) {
    const heading = stripEmphasis(text.replace(/\s*\([^()]*\d[^()]*\)$/, ""));
    const [, lead = "", name = ""] = /^(.+?)(?:\s*[:—–] *| - )(.*)$/.exec(heading) ?? [];
    const kept = PART_LABEL.test(heading) ? "" : PART_LABEL.test(lead) ? name : heading;
    return { ...line, kind: kept ? (hashes === "#" ? "title" : "heading") : "break", text: stripQuotes(kept) };
  }

  // A line may have several labels, as in "Hook: NARRATOR: …".
  for (let label = LABEL.exec(text); label; label = LABEL.exec(text)) {
    const name = label[1] ?? "";
    const after = text.slice(label[0].length);
    if (/^(title|titel|título|titre)$/i.test(name))
      return { ...line, kind: "title", text: stripQuotes(stripEmphasis(after)) };
    if (VISUAL_LABEL.test(name) || IGNORED_LABEL.test(name) || ON_SCREEN_LABEL.test(name)) {
      setAside(text);
      return { ...line, kind: "break" };
    }
    if (!SPEAKER.test(name) && !PART_LABEL.test(name) && !speakers.has(name)) break;
    unspoken.push(`${name}:`);
    text = stripQuotes(after.replace(/^[*_]?\([^()]*\)[*_]?\s*/, ""));
    Object.assign(line, { kind: "text", labelled: true });
  }

  // A screenplay sets the speaker's name on a line of its own.
  const name = stripEmphasis(text).replace(/ ?\([^()]*\)$/, "");
  const aside = /^[(（]([^()]*)[)）]$/.exec(stripEmphasis(text))?.[1] ?? SLUG_LINE.exec(stripEmphasis(text))?.[0];
  if (aside !== undefined) setAside(aside);
  else if (SPEAKER.test(name) || PART_LABEL.test(name)) unspoken.push(name);
  else if (/[\p{L}\p{N}]/u.test(text)) return { ...line, text };
  return { ...line, kind: "break" };
}
