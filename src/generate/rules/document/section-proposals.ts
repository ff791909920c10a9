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
  /** The document's title, for a list that has no heading of its own. */
  title: string;
  pictures: DocumentPictures;
  /** The command that the outro shows. */
  command?: string;
  /** How many code blocks have been shown. Each gets a lower weight than the one before. */
  codeBlocksShown: number;
  /** The sentences, images and code that have been shown, so that none is repeated. */
  alreadyShown: Set<string>;
  /** How many sentences with no figure or bold words a section may show. */
  maxPlainSentences: number;
  notices: string[];
  /** Collects the heading of each list or table that lost items. */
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

/** Proposals for a section, in the document's order. Their weights rank them only within the section. */
export function proposeForSection(
  { heading, blocks: all }: DocumentSection,
  context: DocumentContext,
): SceneProposal[] {
  const blocks = all.slice(0, MAX_BLOCKS);
  const isNew = (text: string): boolean => !context.alreadyShown.has(text) && Boolean(context.alreadyShown.add(text));
  const keySentences = blocks.map((block) =>
    block.kind === "paragraph"
      ? findKeySentences(block.rich, heading ? 120 : 160).filter(({ text }) => !context.alreadyShown.has(text))
      : [],
  );
  const plain = keySentences.flat().filter(({ hasEmphasis }) => !hasEmphasis);
  const hasPicture = blocks.some((block) => block.kind === "image" && context.pictures.has(block.src));
  const caption = hasPicture ? plain.shift()?.text : undefined;
  const proseOnly = blocks.every(({ kind }) => kind === "paragraph");
  const openers = plain.filter(
    (sentence) => context.maxPlainSentences > 1 || keySentences.some(([first]) => first === sentence),
  );
  const chosen = new Set<KeySentence>(openers.slice(0, proseOnly || !heading ? context.maxPlainSentences : 1));
  const codeBlocksBefore = context.codeBlocksShown;

  const proposeForBlock = (block: DocumentBlock, index: number): SceneProposal[] => {
    const title = captionOf(blocks[index - 1]) ?? (heading || context.title);
    const propose = (candidates: SceneCandidate[], weight: number): SceneProposal[] =>
      candidates.length > 0 ? [{ candidates, weight }] : [];
    if (block.kind === "paragraph") {
      const shown = (keySentences[index] ?? []).filter(
        (sentence) => (sentence.hasEmphasis || chosen.has(sentence)) && isNew(sentence.text),
      );
      return shown.flatMap((sentence) => {
        const weight = findFigure(sentence.text)
          ? WEIGHTS.figure
          : sentence.hasEmphasis
            ? WEIGHTS.bold
            : WEIGHTS.sentence;
        return propose(sentenceScenes(sentence, heading), proseOnly || sentence.hasEmphasis ? weight : weight * 0.7);
      });
    }
    if (block.kind === "quote") {
      if (block.author) return propose(quoteScenes(block.rich, block.author), WEIGHTS.quote);
      return findKeySentences(block.rich).length > 0 ? propose(quoteScenes(block.rich), WEIGHTS.sentence) : [];
    }
    if (block.kind === "list") {
      const { pages, partial } = listScenes(block, title);
      if (partial) context.shortened.push(title);
      // A list of identifiers is reference material, so its weight is halved.
      const isMostlyCode = block.items.filter(({ lead }) => lead?.kind === "codespan").length > block.items.length / 2;
      return pages.flatMap((candidates, page) =>
        propose(candidates, WEIGHTS.list * (isMostlyCode ? 0.5 : 1) * 0.7 ** page),
      );
    }
    if (block.kind === "table") {
      const columns = parseColumns(block, context.notices);
      return propose(documentTableScenes(columns, title, context.shortened), WEIGHTS.table);
    }
    if (block.kind === "image") {
      const picture = context.pictures.get(block.src);
      if (!picture || !isNew(block.src)) return [];
      return propose(
        pictureScenes(picture, heading, block.alt, caption && isNew(caption) ? fitLabel(caption, 100) : undefined),
        WEIGHTS.image,
      );
    }
    const { code, language } = block;
    const onlyInstalls =
      context.command && findInstallCommand(code, language) && countTerminalLines(code, language) === 1;
    if (onlyInstalls || context.codeBlocksShown >= codeBlocksBefore + 2 || !isNew(code)) return [];
    const candidates = codeScenes(code, language, title).filter(isValidScene);
    if (candidates.length === 0) return [];
    const weight = (code.trim().includes("\n") ? WEIGHTS.code : WEIGHTS.sentence) * 0.88 ** context.codeBlocksShown;
    context.codeBlocksShown += 1;
    return propose(candidates, weight);
  };

  const proposals = blocks.flatMap(proposeForBlock);
  const ranked = proposals.toSorted((propose, other) => other.weight - propose.weight);
  return proposals.map((proposal) => ({ ...proposal, weight: proposal.weight * 0.8 ** ranked.indexOf(proposal) }));
}
