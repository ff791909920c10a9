import type { ProjectAsset, SourceDocument, VideoPlan } from "../plan/plan.ts";
import { buildPlan, isValidScene, quoteList, type SceneProposal, scene } from "../plan/proposal.ts";
import { fitLabel, leadingSentences, shorten, stripEndPunctuation, titleFromFileName } from "../text/shorten.ts";
import {
  type DocumentOutline,
  type DocumentSection,
  MAX_DOCUMENT_CHARACTERS,
  parseOutline,
} from "./document/outline.ts";
import { readPackageFacts } from "./document/package-facts.ts";
import { openPictures, withPhotos } from "./document/pictures.ts";
import { findKeySentences } from "./document/prose-scenes.ts";
import { type DocumentContext, proposeForSection } from "./document/section-proposals.ts";
import { findInstallCommandInSections, findOwnAddress, proposeIntro, proposeOutro } from "./intro-outro.ts";
import { planChangelog } from "./plan-changelog.ts";

const BOILERPLATE =
  /^(table of contents?|contents|toc|index|licen[cs](e|es|ing)( .*)?|.* licen[cs]e|copyright.*|(how to )?contribut(e|ing|ors?|ions?)( .*)?|code of conduct|(our )?sponsors?(hip)?|backers|donat\w+|funding|acknowledge?ments?|credits|(special )?thanks|authors?|maintainers?|related( .*)?|see also|(useful )?links|references|badges|support|security( policy| contact.*)?|change ?log|development|running tests|tests?|citation|star history|.*for enterprise)$/i;
const LEGAL = /\b(licen[cs]ed under|MIT licen[cs]e|all rights reserved|pull requests? (is|are) welcome)|©/i;
const PITCH = /feature|highlight|why|what|benefit|overview|result|summary|how it works|performance|benchmark/i;
const REFERENCE =
  /\b(api|options?|config\w*|reference|faq|troubleshoot\w*|migrat\w+|advanced|caveats?|requirements?|prerequisites?|install\w*|appendix|notes?|docs|documentation|homepage|compatibility|breaking changes|testing)\b|\w\(|^[a-z]*\.\w/i;
const MAX_SECTIONS = 80;

interface DocumentPart {
  heading: string;
  sections: DocumentSection[];
}

function withoutBoilerplate(sections: DocumentSection[], dropped: string[]): DocumentSection[] {
  let skipBelowDepth = Number.POSITIVE_INFINITY;
  return sections.flatMap((section) => {
    if (section.depth > skipBelowDepth) return [];
    const boilerplate = BOILERPLATE.test(section.heading);
    skipBelowDepth = boilerplate ? section.depth : Number.POSITIVE_INFINITY;
    if (boilerplate) dropped.push(section.heading);
    const blocks = section.blocks.filter((block) => block.kind !== "paragraph" || !LEGAL.test(block.rich.text));
    return boilerplate ? [] : [{ ...section, blocks }];
  });
}

/**
 * Separates the title and the introduction from the body. The first heading is the title if no other outranks it and it
 * is not a usual section name, such as "Usage".
 */
function splitTitle({ title, sections: [before, first, ...rest] }: DocumentOutline): {
  title?: string;
  intro: DocumentSection;
  body: DocumentSection[];
} {
  const intro = { heading: "", depth: 0, blocks: before?.blocks ?? [] };
  if (!first) return { title, intro, body: [] };
  const outranksRest = rest.every(({ depth }) => depth > first.depth);
  const isTitle = title
    ? first.depth === 1 && outranksRest
    : first.depth === 1 || (outranksRest && intro.blocks.length === 0);
  if (!isTitle || (!outranksRest && /^(install\w*|usage|features|introduction)$/i.test(first.heading)))
    return { title, intro, body: [first, ...rest] };
  const preamble = intro.blocks.filter(({ kind }) => kind === "image");
  return { title: title ?? first.heading, intro: { ...intro, blocks: [...preamble, ...first.blocks] }, body: rest };
}

/** Takes the opening sentence out of `intro`, if it can serve as a tagline. */
function extractTagline(intro: DocumentSection, maxLength = 100): string | undefined {
  const index = intro.blocks.findIndex(
    (block) => block.kind === "paragraph" || (block.kind === "quote" && !block.author),
  );
  const block = intro.blocks[index];
  if (!block || !("rich" in block)) return undefined;
  const [first = "", ...rest] = leadingSentences(block.rich.text);
  const tagline = /:$|https?:/.test(first) ? undefined : shorten(first, maxLength);
  if (tagline) intro.blocks[index] = { kind: "paragraph", rich: { ...block.rich, text: rest.join(" ") } };
  return tagline;
}

function groupIntoParts(sections: DocumentSection[]): DocumentPart[] {
  const top = Math.min(...sections.map(({ depth }) => depth));
  const parts: DocumentPart[] = [];
  for (const section of sections) {
    if (section.depth === top || parts.length === 0) parts.push({ heading: section.heading, sections: [] });
    parts.at(-1)?.sections.push(section);
  }
  return parts;
}

/** Proposals for one top-level part. Weights fall off within a part, so a short video shows a little of every part. */
function proposeForPart(
  { heading, sections }: DocumentPart,
  position: number,
  context: DocumentContext,
): SceneProposal[] {
  const partFactor = REFERENCE.test(heading) ? 0.55 : PITCH.test(heading) ? 1.08 : 1;
  return sections
    .map((section) => {
      const sectionFactor = section.heading !== heading && REFERENCE.test(section.heading) ? 0.6 : 1;
      const proposals = proposeForSection(section, context).filter(({ candidates }) => candidates.some(isValidScene));
      return proposals.map((proposal) => ({ ...proposal, weight: proposal.weight * sectionFactor }));
    })
    .filter((proposals) => proposals.length > 0)
    .flatMap((proposals, index) =>
      proposals.map((proposal) => ({
        ...proposal,
        part: heading,
        weight: proposal.weight * partFactor * 0.85 ** index * 0.96 ** position,
      })),
    )
    .filter(({ weight }) => weight >= 0.24 || context.maxPlainSentences > 3);
}

/** Adds chapter cards, which are worth their time only in a long video with a few parts of several scenes each. */
function withChapters(parts: SceneProposal[][]): SceneProposal[] {
  const needsChapters =
    parts.length >= 2 && parts.length <= 6 && parts.flat().length >= 10 && parts.every(({ length }) => length >= 2);
  return parts.flatMap((proposals, index) => {
    const part = proposals[0]?.part ?? "";
    const candidates = [scene("chapter-card", { number: index + 1, title: fitLabel(part, 70), total: parts.length })];
    return needsChapters ? [{ candidates, weight: 0.3, part, isChapterCard: true }, ...proposals] : proposals;
  });
}

/** Plans a video of a Markdown or text document. A changelog is recognised, and planned as a release. */
export async function planDocument(
  source: SourceDocument,
  assets: ProjectAsset[],
  projectFolder: string,
  brief: string,
): Promise<VideoPlan> {
  const outline = parseOutline(source);
  const facts = await readPackageFacts(source);
  const release = planChangelog(outline, source, facts, brief);
  if (release) return release;

  const notices =
    source.text.length > MAX_DOCUMENT_CHARACTERS
      ? [`Read only the first ${MAX_DOCUMENT_CHARACTERS} characters of ${source.name}.`]
      : [];
  const dropped: string[] = [];
  const split = splitTitle(outline);
  const [intro = split.intro, ...kept] = withoutBoilerplate([split.intro, ...split.body], dropped);
  const body = kept.slice(0, MAX_SECTIONS);
  // With no heading, a short first sentence makes a better title than a file's name.
  const headline = split.title ?? (kept.length === 0 || !source.name.includes(".") ? extractTagline(intro) : undefined);
  const title = headline ? stripEndPunctuation(headline) : (facts.name ?? titleFromFileName(source.name));
  const description = outline.description && shorten(outline.description, 100);
  const ownTagline = description ?? (split.title || !headline ? extractTagline(intro) : undefined);
  const tagline = ownTagline ?? shorten(facts.description ?? "", 100);
  if (tagline && !ownTagline) {
    notices.push("The tagline is from package.json.");
    // Drop the opening sentence, which would repeat the tagline at more length.
    extractTagline(intro, 400);
  }

  const pictures = await openPictures([intro, ...body], { folder: source.folder, projectFolder }, notices);
  const command = findInstallCommandInSections([intro, ...body]);
  const maxPlainSentences = body.length === 0 ? 12 : body.length <= 4 ? 2 : 1;
  const alreadyShown = new Set(tagline ? [tagline] : []);
  const context: DocumentContext = {
    title,
    pictures,
    command,
    codeBlocksShown: 0,
    alreadyShown,
    maxPlainSentences,
    notices,
    shortened: [],
  };
  const introProposals = proposeForSection(intro, context).map((proposal) => ({
    ...proposal,
    weight: Math.max(0.1, proposal.weight),
  }));
  const parts = groupIntoParts(body).map((part, position) => ({
    heading: part.heading,
    proposals: proposeForPart(part, position, context),
  }));
  const content = [
    ...introProposals,
    ...withChapters(parts.map(({ proposals }) => proposals).filter(({ length }) => length > 0)),
  ];

  const emptyParts = parts.filter(
    ({ heading, proposals }) => proposals.length === 0 && !(command && /install/i.test(heading)),
  );
  const unused = [...emptyParts, ...kept.slice(MAX_SECTIONS)].map(({ heading }) => heading);
  const paragraphs = [intro, ...body].flatMap(({ blocks }) =>
    blocks.flatMap((block) => (block.kind === "paragraph" ? [block.rich] : [])),
  );
  if (dropped.length > 0) notices.push(`Left out as boilerplate: ${quoteList(dropped)}.`);
  if (unused.length > 0) notices.push(`Left out as too long, too detailed or only links: ${quoteList(unused)}.`);
  if (context.shortened.length > 0)
    notices.push(`Only part of the list or table is shown in ${quoteList(context.shortened)}.`);
  if (
    paragraphs.some(
      (rich) =>
        leadingSentences(rich.text).length > findKeySentences(rich).filter(({ text }) => alreadyShown.has(text)).length,
    )
  )
    notices.push("Paragraphs are cut to their key sentences. Make words bold to have their sentence shown.");
  if (content.length === 0)
    notices.push(`Found nothing in ${source.name} to show beyond its title. Add lists, tables or short sentences.`);

  const address = findOwnAddress(outline, title);
  const end = content.length > 0 || command || address ? [proposeOutro(title, command, address)] : [];
  return buildPlan(
    title,
    withPhotos([proposeIntro(title, tagline), ...content, ...end], assets, projectFolder, pictures),
    notices,
  );
}
