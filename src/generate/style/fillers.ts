import { type BriefWord, wordSet } from "./words.ts";

const FILLERS = wordSet(`
  a an the and or but nor not no of for to in on at by as with from into over about than then so if that this these those
  i im id ive me my we our us you your it its they their is are be am was do does has have should would could can will must
  please thanks make create build give get want need like love prefer use using keep go going try add put set show match
  some something anything everything any all very really quite rather bit little slightly too more most much lot just only also
  kind sort type style look feel vibe mood theme tone aesthetic design scheme palette color colored inspired based overall
  video clip animation animated motion graphic effect scene channel brand company content project piece thing stuff one
  background text accent font typeface typography letter title heading headline corner edge shape pace paced move movement
  logo image screenshot primary secondary main mostly instead maybe yet still nice good great cool new second minute mind
`);

/** The words that nothing understood, apart from fillers such as "please". */
export function findUnknownWords(words: BriefWord[]): string[] {
  const left = words.filter(
    ({ consumed, text, forms }) => !consumed && !/^\d+s?$/.test(text) && !forms.some((form) => FILLERS.has(form)),
  );
  return [...new Map(left.map(({ text, raw }) => [text, raw])).values()];
}
