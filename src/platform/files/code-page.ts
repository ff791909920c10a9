import { analyse } from "chardet";
import { fail, quote } from "../../core/errors/problem.ts";

/** The accented letters of each language that is written in a Latin code page. The likeliest page is first. */
const WESTERN = [
  "àâçéèêëîïôùûüœ",
  "äöüßé",
  "áéíóúñü",
  "áàâãçéêíóôõú",
  "àèéìòù",
  "æøåé",
  "åäöé",
  "áðéíóúýþæö",
  "àçèéíïòóúü",
  "äöõüšž",
];
const CENTRAL = ["ąćęłńóśźż", "áčďéěíňóřšťúůýž", "áäčďéíĺľňóôŕšťúýž", "áéíóöőúüű", "čćđšž", "ăâîşţ"];
const LATIN: Record<string, string[]> = {
  "windows-1252": WESTERN,
  "windows-1250": CENTRAL,
  "windows-1254": ["çğıİöşüâî"],
  "iso-8859-2": CENTRAL,
  "windows-1257": ["ąčęėįšųūž", "āčēģīķļņšūž"],
  macintosh: WESTERN,
};

/** The most common characters of other scripts. They decide when a file is too short for chardet to be sure. */
const RUSSIAN = /[оеаинтсрвлкмдпуяыі]/g;
const OTHER: Record<string, RegExp> = {
  "windows-1251": RUSSIAN,
  "koi8-r": RUSSIAN,
  ibm866: RUSSIAN,
  "windows-1253": /[αοιετσνηυρπκμλςάέίό]/g,
  "windows-1255": /[יוהלמארתבשנםע]/g,
  "windows-1256": /[اليمونرتبهعدةأك]/g,
  "windows-874": /[านรอกเงม่ยลวดี้ัสทค]/g,
  shift_jis: /[ぁ-んァ-ヶー、。]/g,
  "euc-jp": /[ぁ-んァ-ヶー、。]/g,
  gb18030: /[的一是不了在人有我他这个们中来上大为和到说你好要就很天么，。？！]/g,
  big5: /[的一是不了在人有我他這個們中來上大為和到說你好要就很天麼，。？！]/g,
  "euc-kr": /[이다는의에가을하고지를은한요서니기도로어나리사그안세습]/g,
};

const SAMPLE_BYTES = 32_768;
/** Signs that belong beside a word, but not within one. */
const SIGN = /[\u00a0‘“”„‚«»–—…¿¡°ºª€£¥©®™·•§±×½¼¾²µ]/;

export function detectUtf16([first, second, third, fourth]: Uint8Array): string | undefined {
  if ((first === 0xff && second === 0xfe) || (first && second === 0 && fourth === 0)) return "utf-16le";
  return (first === 0xfe && second === 0xff) || (first === 0 && second && third === 0) ? "utf-16be" : undefined;
}

export function resolveEncoding(name: string): string {
  const aliases: Record<string, string> = {
    cp932: "shift_jis",
    cp936: "gbk",
    cp949: "euc-kr",
    cp950: "big5",
    cp874: "windows-874",
  };
  for (const label of [name, aliases[name.toLowerCase()], name.replace(/[-_ ]/g, ""), name.replaceAll("_", "-")]) {
    try {
      if (label) return new TextDecoder(label).encoding;
    } catch {
      // The next spelling may be known.
    }
  }
  const hint = "Use a name such as utf-8, windows-1252, windows-1251, shift_jis, gbk, big5 or euc-kr.";
  return fail("bad-encoding", "encoding", `there is no encoding ${quote(name)}.`, hint);
}

export function decodeAs(encoding: string, bytes: Uint8Array): string {
  const decoder = new TextDecoder(encoding);
  // Unless it streams, Node 20 reads windows-1252 as Latin-1, which has no curly quotes and no euro sign.
  return decoder.decode(bytes, { stream: true }) + decoder.decode();
}

/** The legacy code page that a text is most likely in. */
export function guessCodePage(bytes: Buffer): string {
  // Times and numbers say nothing of the language, and would outweigh the text.
  const lines = bytes
    .toString("latin1")
    .split(/[\r\n]/)
    .filter((line) => /[\x80-\xff]/.test(line));
  const raw = lines.join("\n").slice(0, SAMPLE_BYTES);
  const sample = Buffer.from(raw, "latin1");
  const latin = best(
    Object.entries(LATIN),
    ([name, alphabets]) => -mismatchCost(decodeAs(name, sample), alphabets, name),
  );
  const high = raw.match(/[\x80-\xff]/g)?.length ?? 0;
  const plain = raw.match(/[a-z]/gi)?.length ?? 0;
  const runs = (raw.match(/[\x80-\xff]{4,}/g) ?? []).join("").length;
  if (runs < high / 3 && (latin.score > -1 || high < plain * 0.7)) return latin.name;

  const confidence = new Map(analyse(sample).map((match) => [match.name.toLowerCase(), match.confidence / 100]));
  return best(Object.entries(OTHER), ([name, common]) => {
    const text = decodeAs(name, sample).replace(/[\0-\x7f]/g, "");
    const share = (pattern: RegExp): number => (text.match(pattern)?.length ?? 0) / text.length;
    return share(common) + (confidence.get(name) ?? 0) - 4 * share(/[\ufffd\p{Co}\p{Cc}]/gu);
  }).name;
}

function best<Data>(
  entries: [string, Data][],
  scoreOf: (entry: [string, Data]) => number,
): { name: string; score: number } {
  return entries
    .map((entry) => ({ name: entry[0], score: scoreOf(entry) }))
    .reduce((leader, other) => (other.score > leader.score ? other : leader));
}

/** Scores how unlikely a decoded text is, in the language that suits it best. Lower is likelier. */
function mismatchCost(text: string, alphabets: string[], name: string): number {
  // Western text borrows names and words from its neighbours.
  const foreign = name === "windows-1252" ? 0.4 : 1;
  const found = [...text.matchAll(/[^\0-\x7f]/g)].map(({ 0: character, index }) => {
    const before = text[index - 1] ?? "";
    const after = text[index + 1] ?? "";
    if (/[’´]/.test(character)) return { cost: 0 };
    if (SIGN.test(character))
      return { cost: /\p{L}{2}/u.test(before + after) && !/[–—…\u00a0]/.test(character) ? 2 : 0 };
    if (!/\p{L}/u.test(character) || /\p{Ll}\p{Lu}/u.test(before + character)) return { cost: 2 };
    return { cost: 0, letter: character === "İ" ? character : character.toLowerCase() };
  });
  const costIn = (alphabet: string): number =>
    found.reduce((sum, { cost, letter }) => sum + cost + (letter && !alphabet.includes(letter) ? foreign : 0), 0);
  return Math.min(...alphabets.map(costIn));
}
