import { isValidScene, type SceneCandidate, type SceneProposal } from "../../plan/proposal.ts";
import { fitLabel, leadingSentences, stripEndPunctuation, textWidth, wordCount } from "../../text/shorten.ts";
import { parseColumns } from "../data/columns.ts";
import { documentTableScenes } from "../data/table-scenes.ts";
import { codeScenes, countTerminalLines, findInstallCommand } from "./code-scenes.ts";
import { listScenes } from "./list-scenes.ts";
import type { DocumentBlock, DocumentSection } from "./outline.ts";
import { type DocumentPictures, pictureScenes } from "./pictures.ts";
import { findFigure, findKeySentences, type KeySentence, quoteScenes, sentenceScenes } from "./prose-scenes.ts";

export interface DocumentContext {
  /** Heads a list that has no heading of its own. */
  title: string;
  pictures: DocumentPictures;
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

const MAX_BLOCKS = 30;
const WEIGHTS = {
  figure: 0.86,
  list: 0.84,
  table: 0.8,
  image: 0.76,
  quote: 0.72,
  code: 0.7,
  bold: 0.68,
  sentence: 0.56,
};

/** A short line that ends in a colon names the block after it better than the section's heading does. */
function captionOf(block: DocumentBlock | undefined): string | undefined {
  if (block?.kind !== "paragraph" || !block.rich.text.endsWith(":")) return undefined;
  const caption = stripEndPunctuation(leadingSentences(block.rich.text).at(-1) ?? "");
  const needsContext =
    /^(or|and|then|also|here|below|for example|e\.g)\b|\b(following|this|here|below|like|so|with|using|run|is|are)$/i;
  return textWidth(caption) <= 48 && wordCount(caption) > 1 && !needsContext.test(caption) ? caption : undefined;
}

/** A section's content in its own order. Weights compare it only with the rest of the section. */
export function proposeForSection(
  { heading, blocks: all }: DocumentSection,
  context: DocumentContext,
): SceneProposal[] {
  const blocks = all.slice(0, MAX_BLOCKS);
  const isNew = (text: string): boolean => !context.said.has(text) && Boolean(context.said.add(text));
  const points = blocks.map((block) =>
    block.kind === "paragraph"
      ? findKeySentences(block.rich, heading ? 120 : 160).filter(({ text }) => !context.said.has(text))
      : [],
  );
  const plain = points.flat().filter(({ marked }) => !marked);
  const pictured = blocks.some((block) => block.kind === "image" && context.pictures.has(block.src));
  const caption = pictured ? plain.shift()?.text : undefined;
  const proseOnly = blocks.every(({ kind }) => kind === "paragraph");
  const openers = plain.filter((point) => context.sentences > 1 || points.some(([first]) => first === point));
  const chosen = new Set<KeySentence>(openers.slice(0, proseOnly || !heading ? context.sentences : 1));
  const listingsBefore = context.listings;

  const proposeForBlock = (block: DocumentBlock, index: number): SceneProposal[] => {
    const title = captionOf(blocks[index - 1]) ?? (heading || context.title);
    const one = (options: SceneCandidate[], weight: number): SceneProposal[] =>
      options.length > 0 ? [{ options, weight }] : [];
    if (block.kind === "paragraph") {
      const shown = (points[index] ?? []).filter((point) => (point.marked || chosen.has(point)) && isNew(point.text));
      return shown.flatMap((point) => {
        const weight = findFigure(point.text) ? WEIGHTS.figure : point.marked ? WEIGHTS.bold : WEIGHTS.sentence;
        return one(sentenceScenes(point, heading), proseOnly || point.marked ? weight : weight * 0.7);
      });
    }
    if (block.kind === "quote") {
      if (block.author) return one(quoteScenes(block.rich, block.author), WEIGHTS.quote);
      return findKeySentences(block.rich).length > 0 ? one(quoteScenes(block.rich), WEIGHTS.sentence) : [];
    }
    if (block.kind === "list") {
      const { pages, partial } = listScenes(block, title);
      if (partial) context.shortened.push(title);
      // A list of names from code is reference, not story.
      const coded = block.items.filter(({ lead }) => lead?.kind === "codespan").length > block.items.length / 2;
      return pages.flatMap((options, page) => one(options, WEIGHTS.list * (coded ? 0.5 : 1) * 0.7 ** page));
    }
    if (block.kind === "table") {
      const columns = parseColumns(block, context.notices);
      return one(documentTableScenes(columns, title, context.shortened), WEIGHTS.table);
    }
    if (block.kind === "image") {
      const picture = context.pictures.get(block.src);
      if (!picture || !isNew(block.src)) return [];
      return one(
        pictureScenes(picture, heading, block.alt, caption && isNew(caption) ? fitLabel(caption, 100) : undefined),
        WEIGHTS.image,
      );
    }
    const { code, language } = block;
    const onlyInstalls =
      context.command && findInstallCommand(code, language) && countTerminalLines(code, language) === 1;
    if (onlyInstalls || context.listings >= listingsBefore + 2 || !isNew(code)) return [];
    const options = codeScenes(code, language, title).filter(isValidScene);
    if (options.length === 0) return [];
    const weight = (code.trim().includes("\n") ? WEIGHTS.code : WEIGHTS.sentence) * 0.88 ** context.listings;
    context.listings += 1;
    return one(options, weight);
  };

  const proposals = blocks.flatMap(proposeForBlock);
  const ranked = proposals.toSorted((one, other) => other.weight - one.weight);
  return proposals.map((proposal) => ({ ...proposal, weight: proposal.weight * 0.8 ** ranked.indexOf(proposal) }));
}
