const NUMBER_WORDS: Record<string, number> = {
  a: 1,
  one: 1,
  two: 2,
  three: 3,
  four: 4,
  five: 5,
  ten: 10,
  fifteen: 15,
  twenty: 20,
  thirty: 30,
  forty: 40,
  sixty: 60,
  ninety: 90,
  "half a": 0.5,
  "forty-five": 45,
};
const LENGTH = new RegExp(
  String.raw`(?<![\w.'’])(\d+(?:\.\d+)?|${Object.keys(NUMBER_WORDS)
    .sort((one, other) => other.length - one.length)
    .join("|")})[ -]?(seconds?|secs?|s|minutes?|mins?)\b(?=(.{0,40}))`,
  "gi",
);
const VIDEO_NOUN =
  /^\W*(?:[\w-]+\W+){0,3}?(long|video|reel|short|clip|teaser|explainer|promo|trailer|ad|intro|story|recap|summary|in review|overview|round-?up|announcement|tiktok|film|animation|overlay|third)\b/i;

/**
 * The length that a brief asks for, in seconds. It must come with a word for the video ("a 30 second reel") or stand
 * alone ("bold, 30s"). "Ready in 5 minutes" is content.
 */
export function findRequestedSeconds(brief: string): number | undefined {
  for (const match of brief.matchAll(LENGTH)) {
    const [, count = "", unit = "", after = ""] = match;
    // Skip "as" (a + s) and "a second video", which are not lengths.
    if (/^[a-z]/i.test(count) && (unit.length === 1 || (/^a$/i.test(count) && /^s/i.test(unit)))) continue;
    const before = brief.slice(0, match.index);
    const standsAlone =
      /(^|[,;(]|\b(lasts?|lasting|length|keep it( to| under)?|make it|about|under|around))\W*$/i.test(before) &&
      /^\s*($|[,;.)])/.test(after);
    // "80s" and "90s" are more often a style than a length.
    if (/^[5-9]0s$/.test(match[0]) && !standsAlone) continue;
    if (standsAlone || VIDEO_NOUN.test(after))
      return (NUMBER_WORDS[count.toLowerCase()] ?? Number(count)) * (/^m/i.test(unit) ? 60 : 1);
  }
  return undefined;
}

/** A longer brief is mostly content, so only its first line is searched for the style, the length and the format. */
const MAX_REQUEST_CHARACTERS = 400;

/** The part of a brief that says what kind of video is wanted. */
export function extractRequest(brief: string): string {
  return brief.length <= MAX_REQUEST_CHARACTERS && !brief.includes("\n#")
    ? brief
    : (/^[^#\n].{0,400}/.exec(brief)?.[0] ?? "");
}

const NARRATED =
  /(?<!\b(?:no|not|non|without|never)[ -](?:an? |any )?)\b(?:narrated|narrate|with (?:an? )?(?:\w+ )?narrat(?:ion|or)|voice[- ]?over|read (?:it )?(?:aloud|out loud))\b/i;
const TALE =
  /\b(?:bedtime|fairy|ghost|horror|children['’]?s|faceless|illustrated) (?:story|tale)\b|\btell (?:me |us )?(?:a|the) (?:\w+ ){0,2}(?:story|tale)\b/i;

/** The request without its quoted words, which are text to show and not instructions. */
export function requestWithoutQuotes(brief: string): string {
  return extractRequest(brief).replace(/"[^"]*"|“[^”]*”/g, "");
}

export function asksForNarration(brief: string): boolean {
  return NARRATED.test(requestWithoutQuotes(brief));
}

/**
 * Whether the brief asks for a story, as "a narrated story about a fox" and "a bedtime story" do. "An Instagram story"
 * is a format, and "a data story" means charts.
 */
export function asksForStory(brief: string): boolean {
  const [request = ""] = requestWithoutQuotes(brief).split(/[:\n]|\b(?:about|of|for|on|in which)\b/i);
  const mentionsStory = /(?<!\b(?:instagram|facebook|data|success|customer|user) )\b(?:story|tale|fable)\b/i.test(
    request,
  );
  return TALE.test(request) || (mentionsStory && asksForNarration(brief));
}

const EACH = String.raw`(?:(?:for|to) (?:each|every)|per)\b`;
const VIDEO_FOR_EACH = new RegExp(
  String.raw`\b(?:videos?|clips?|reels?|invit(?:e|ation)s?|greetings?|certificates?|thank[- ]yous?|one) ${EACH}`,
  "i",
);
const EACH_PERSON =
  /\b(?:each|every) (?:of (?:the|my|our) )?(?:guest|recipient|attendee|invitee|person|row|name|customer|client|student|employee|member|donor|subscriber|participant)s?\b/i;
const PERSONAL =
  /\b(?:personali[sz]\w+|individuali[sz]ed|mail[- ]?merge|(?:their|by) (?:own )?names?|invit(?:e|ation)s?)\b/i;
const CHART_WORDS =
  /\b(?:charts?|graphs?|stat(?:istic)?s|rank\w*|compar\w+|totals?|average|how many|number of|summary)\b/i;

export const BATCH_HINT =
  'For a video for each row, write one with create_video, declare its "variables" and use them as {{name}}, then give it and the table to render_batch.';

/** Whether the brief wants a video for each row of a table. "Sales for each region" wants one video. */
export function asksForBatch(brief: string): "plainly" | "perhaps" | undefined {
  const request = requestWithoutQuotes(brief);
  const personal = PERSONAL.test(request);
  const each = EACH_PERSON.test(request);
  const asks = VIDEO_FOR_EACH.test(request) || (personal && each);
  if (asks && !CHART_WORDS.test(request)) return "plainly";
  return asks || each || /\bpersonali[sz]|\bmail[- ]?merge/i.test(request) ? "perhaps" : undefined;
}
