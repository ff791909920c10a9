import { codeScenes, commandCount, installCommand } from "./code-scenes.ts";
import { columnsOf } from "./columns.ts";
import { type Candidate, type Draft, fits } from "./draft.ts";
import { listScenes } from "./list-scenes.ts";
import type { Block, Section } from "./outline.ts";
import { type Pictures, pictureScenes } from "./pictures.ts";
import { figureIn, type Point, pointScenes, pointsOf, quoteScenes } from "./prose-scenes.ts";
import { phrase, sentencesOf, unstopped, widthOf, wordCount } from "./shorten.ts";
import { documentTableScenes } from "./table-scenes.ts";

export interface Surroundings {
  /** Heads a list that has no heading of its own. */
  title: string;
  pictures: Pictures;
  /** The command that the outro shows. */
  command?: string;
  /** How many listings have been shown. Each is worth less than the last. */
  listings: number;
  /** Sentences and code already shown. */
  said: Set<string>;
  /** How many plain sentences a section may show. */
  sentences: number;
  notices: string[];
  /** Takes the heading of each list or table that lost items. */
  shortened: string[];
}

const MOST_BLOCKS = 30;
const WORTH = { figure: 0.86, list: 0.84, table: 0.8, image: 0.76, quote: 0.72, code: 0.7, bold: 0.68, sentence: 0.56 };

/** A short line that ends in a colon names the block after it better than the section's heading does. */
function captionOf(block: Block | undefined): string | undefined {
  if (block?.kind !== "paragraph" || !block.rich.text.endsWith(":")) return undefined;
  const caption = unstopped(sentencesOf(block.rich.text).at(-1) ?? "");
  const leans =
    /^(or|and|then|also|here|below|for example|e\.g)\b|\b(following|this|here|below|like|so|with|using|run|is|are)$/i;
  return widthOf(caption) <= 48 && wordCount(caption) > 1 && !leans.test(caption) ? caption : undefined;
}

/** A section's content in its own order. Weights compare it only with the rest of the section. */
export function sectionDrafts({ heading, blocks: all }: Section, around: Surroundings): Draft[] {
  const blocks = all.slice(0, MOST_BLOCKS);
  const isNew = (text: string): boolean => !around.said.has(text) && Boolean(around.said.add(text));
  const points = blocks.map((block) =>
    block.kind === "paragraph"
      ? pointsOf(block.rich, heading ? 120 : 160).filter(({ text }) => !around.said.has(text))
      : [],
  );
  const plain = points.flat().filter(({ marked }) => !marked);
  const pictured = blocks.some((block) => block.kind === "image" && around.pictures.has(block.src));
  const caption = pictured ? plain.shift()?.text : undefined;
  const proseOnly = blocks.every(({ kind }) => kind === "paragraph");
  const openers = plain.filter((point) => around.sentences > 1 || points.some(([first]) => first === point));
  const chosen = new Set<Point>(openers.slice(0, proseOnly || !heading ? around.sentences : 1));
  const listingsBefore = around.listings;

  const draftsOf = (block: Block, index: number): Draft[] => {
    const title = captionOf(blocks[index - 1]) ?? (heading || around.title);
    const one = (options: Candidate[], weight: number): Draft[] => (options.length > 0 ? [{ options, weight }] : []);
    if (block.kind === "paragraph") {
      const shown = (points[index] ?? []).filter((point) => (point.marked || chosen.has(point)) && isNew(point.text));
      return shown.flatMap((point) => {
        const weight = figureIn(point.text) ? WORTH.figure : point.marked ? WORTH.bold : WORTH.sentence;
        return one(pointScenes(point, heading), proseOnly || point.marked ? weight : weight * 0.7);
      });
    }
    if (block.kind === "quote") {
      if (block.author) return one(quoteScenes(block.rich, block.author), WORTH.quote);
      return pointsOf(block.rich).length > 0 ? one(quoteScenes(block.rich), WORTH.sentence) : [];
    }
    if (block.kind === "list") {
      const { pages, partial } = listScenes(block, title);
      if (partial) around.shortened.push(title);
      // A list of names from code is reference, not story.
      const coded = block.items.filter(({ lead }) => lead?.kind === "codespan").length > block.items.length / 2;
      return pages.flatMap((options, page) => one(options, WORTH.list * (coded ? 0.5 : 1) * 0.7 ** page));
    }
    if (block.kind === "table") {
      const columns = columnsOf(block, around.notices);
      return one(documentTableScenes(columns, title, around.shortened), WORTH.table);
    }
    if (block.kind === "image") {
      const picture = around.pictures.get(block.src);
      if (!picture || !isNew(block.src)) return [];
      return one(
        pictureScenes(picture, heading, block.alt, caption && isNew(caption) ? phrase(caption, 100) : undefined),
        WORTH.image,
      );
    }
    const { code, language } = block;
    const onlyInstalls = around.command && installCommand(code, language) && commandCount(code, language) === 1;
    if (onlyInstalls || around.listings >= listingsBefore + 2 || !isNew(code)) return [];
    const options = codeScenes(code, language, title).filter(fits);
    if (options.length === 0) return [];
    const weight = (code.trim().includes("\n") ? WORTH.code : WORTH.sentence) * 0.88 ** around.listings;
    around.listings += 1;
    return one(options, weight);
  };

  const drafts = blocks.flatMap(draftsOf);
  const ranked = drafts.toSorted((one, other) => other.weight - one.weight);
  return drafts.map((draft) => ({ ...draft, weight: draft.weight * 0.8 ** ranked.indexOf(draft) }));
}
