/** A language's function words, by what they do in a sentence. Each value is a list separated by spaces. */
interface FunctionWords {
  /** Words that open a noun phrase. */
  articles: string;
  prepositions: string;
  /** Words that open a clause. */
  joiners: string;
  /** Auxiliaries, pronouns and fillers. */
  others: string;
  negations: string;
  /** "And" and "or". */
  and: string;
}

export type WordClass = keyof FunctionWords | "content";

const LANGUAGES: Record<string, FunctionWords> = {
  en: {
    articles: "a an the my your his her its our their every each some any another these those this one most many all",
    prepositions:
      "of to in on at by for with from into onto over under through across about after before between during against around than like as near behind beneath above below toward towards within inside along among past per upon beyond instead despite unlike",
    joiners:
      "but so because when while if that which who whose where until since though although unless whether then how why what yet whenever wherever once",
    others:
      "i you he she it we they me him us them is are was were be been being am has have had do does did will would can could should may might must there here it's that's there's here's what's you're they're we're i'm i've you've we've you'll we'll i'll he's she's let's just really very actually also even still now well too quite simply basically literally ever already finally suddenly only almost nearly mostly mainly largely usually often probably",
    negations:
      "not no never nobody nothing none neither nor without cannot can't don't doesn't didn't isn't aren't wasn't weren't won't wouldn't couldn't shouldn't hasn't haven't hadn't hardly barely rarely",
    and: "and or",
  },
  de: {
    articles:
      "der die das den dem des ein eine einen einem einer eines jeder jede jedes jeden mein meine dein deine deinen seine seinen ihre ihren ihrem unser unsere unserer unseren deinem deiner seinem seiner ihrer diese dieser dieses",
    prepositions:
      "in im an am auf aus bei beim mit nach von vom zu zum zur für über unter um durch gegen vor als wie bis seit pro ins",
    joiners: "aber denn weil wenn dass ob sondern doch dann warum was wer wo obwohl während damit",
    others:
      "ich du er sie es wir ihr man sich uns dir dich mir mich ist sind war waren bist hat haben hast hatte wird werden wurde kann können kannst muss müssen soll auch noch schon nur sehr so dort hier dabei dafür eigentlich",
    negations: "nicht kein keine keinen keiner nie niemals nichts niemand ohne kaum",
    and: "und oder",
  },
  es: {
    articles:
      "el la los las un una unos unas su sus tu tus mi mis cada este esta estos estas nuestro nuestra todo todos",
    prepositions: "de del a al en con por para sobre entre desde hasta hacia como durante",
    joiners: "pero porque cuando si que aunque mientras donde qué cómo entonces sino",
    others:
      "yo tú él ella se le les lo me te nos es son era fue está están ha han hay puede pueden muy ya también más así casi",
    negations: "no nunca nadie nada ni sin jamás ningún ninguna",
    and: "y o",
  },
  fr: {
    articles:
      "le la les un une des du son sa ses ton ta tes votre vos notre nos leur leurs ce cet cette ces chaque mon ma mes",
    prepositions: "de à au aux en dans sur sous par pour avec chez vers entre depuis comme pendant",
    joiners: "mais parce quand si que qui où car donc puis pourquoi comment lorsque",
    others: "je tu il elle on nous vous ils elles se y est sont était a ont avait peut c'est très aussi déjà plus",
    negations: "ne pas jamais rien personne sans aucun aucune ni n'est n'a",
    and: "et ou",
  },
  it: {
    articles: "il lo la i gli le un uno una ogni suo sua tuo tua questo questa",
    prepositions: "di del della dei delle a al alla da dal in nel nella con su sul per tra fra come",
    joiners: "ma perché quando se che dove mentre poi quindi",
    others: "io tu lui lei noi si ci è sono era ha hanno può molto anche già più",
    negations: "non mai nessuno niente senza",
    and: "e o",
  },
  pt: {
    articles: "o a os as um uma seu sua seus suas cada este esta esse essa",
    prepositions: "de do da dos das em no na nos nas com por para pelo pela ao sobre entre até como",
    joiners: "mas porque quando se que onde enquanto então",
    others: "eu você ele ela nós eles é são era foi está tem têm pode muito também já mais",
    negations: "não nunca ninguém nada sem nem",
    and: "e ou",
  },
  nl: {
    articles: "de het een elke mijn jouw zijn haar onze hun deze dit",
    prepositions: "van in op aan met voor naar uit bij over door tot om dan te",
    joiners: "maar omdat als dat die want toen waarom wat hoe dus",
    others: "ik je jij hij zij ze we wij er is was heeft hebben wordt kan ook nog al heel",
    negations: "niet geen nooit niets niemand zonder",
    and: "en of",
  },
  ru: {
    articles: "этот эта эти каждый каждая его её их наш ваш свой",
    prepositions: "в во на с со к по из за от до для о об у при через над под чем",
    joiners: "но а что чтобы если когда потому который которая которые где как почему",
    others: "я ты он она оно мы вы они это был была было были есть уже ещё очень тоже же бы ли",
    negations: "не нет ни никогда никто ничего без",
    and: "и или",
  },
};

/**
 * Common words of languages that have no list above. They are detected only so that the voice pronounces them
 * correctly.
 */
const COMMON_WORDS: Record<string, string> = {
  pl: "się nie jest że na w z i to do od przez ale jak czy dla",
  tr: "bir ve bu için ile çok daha gibi ama değil her olarak mi mı",
  sv: "och att är det som på för med inte av till har ett jag",
  id: "yang dan di ini itu dengan untuk tidak dari adalah akan ke bisa",
  cs: "se je že na v to ale jak jsou pro není který také",
  vi: "và của là có không những một được trong người cho này",
};
const BY_SCRIPT: [language: string, letters: RegExp][] = [
  ["ja", /[\p{sc=Hiragana}\p{sc=Katakana}]/gu],
  ["zh", /\p{sc=Han}/gu],
  ["ko", /\p{sc=Hangul}/gu],
  ["ar", /\p{sc=Arabic}/gu],
  ["he", /\p{sc=Hebrew}/gu],
  ["hi", /\p{sc=Devanagari}/gu],
  ["th", /\p{sc=Thai}/gu],
  ["el", /\p{sc=Greek}/gu],
  ["ru", /\p{sc=Cyrillic}/gu],
];

function normalizeWord(word: string): string {
  return word
    .toLowerCase()
    .replaceAll("’", "'")
    .replace(/^[^\p{L}\p{N}]+|[^\p{L}\p{M}\p{N}]+$/gu, "");
}

/** Guesses the language from the script and the commonest words. It is English unless another is clearly ahead. */
export function detectLanguage(text: string): string {
  const letters = text.match(/\p{L}/gu)?.length ?? 0;
  const [byScript] = BY_SCRIPT.find(([, pattern]) => (text.match(pattern)?.length ?? 0) > letters * 0.2) ?? [];
  if (byScript === "ru" && /[іїєґ]/i.test(text)) return "uk";
  if (byScript === "ar" && /[پچژگی]/.test(text)) return "fa";
  if (byScript) return byScript;
  const keys = text.split(/\s+/).map(normalizeWord);
  const lists = Object.entries(LANGUAGES).map(([language, classes]) => [language, Object.values(classes).join(" ")]);
  const [best] = [...lists, ...Object.entries(COMMON_WORDS)]
    .map(([language = "", list = ""]) => {
      const known = new Set(list.split(" "));
      return { language, score: keys.filter((key) => known.has(key)).length + (language === "en" ? 1.5 : 0) };
    })
    .sort((one, other) => other.score - one.score);
  return best?.language ?? "en";
}

/** A word in two lists takes the later class. */
const CLASSES = ["others", "joiners", "prepositions", "articles", "and", "negations"] as const;
const CLASS_OF = new Map<string, WordClass>(
  Object.entries(LANGUAGES).flatMap(([language, lists]) =>
    CLASSES.flatMap((name) => lists[name].split(" ").map((word) => [`${language} ${word}`, name] as const)),
  ),
);

export function hasWordList(locale: string): boolean {
  return Object.hasOwn(LANGUAGES, locale.slice(0, 2));
}

/** A word's class. In a language with no list, every word is "content". */
export function wordClassOf(word: string, locale: string): WordClass {
  return CLASS_OF.get(`${locale.slice(0, 2)} ${normalizeWord(word)}`) ?? "content";
}
