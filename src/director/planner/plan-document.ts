import type { Plan, ProjectAsset, Source } from "../plan.ts";
import { addressOf, closing, installCommandOf, opening } from "./bookends.ts";
import { arrange, type Draft, fits, listOf, scene } from "./draft.ts";
import { LETTERS_READ, type Outline, outlineOf, type Section } from "./outline.ts";
import { packageFacts } from "./package-facts.ts";
import { openPictures, withPhotos } from "./pictures.ts";
import { planChangelog } from "./plan-changelog.ts";
import { pointsOf } from "./prose-scenes.ts";
import { type Surroundings, sectionDrafts } from "./section-drafts.ts";
import { phrase, sentencesOf, shorten, titleOfFile, unstopped } from "./shorten.ts";

const BOILERPLATE =
  /^(table of contents?|contents|toc|index|licen[cs](e|es|ing)( .*)?|.* licen[cs]e|copyright.*|(how to )?contribut(e|ing|ors?|ions?)( .*)?|code of conduct|(our )?sponsors?(hip)?|backers|donat\w+|funding|acknowledge?ments?|credits|(special )?thanks|authors?|maintainers?|related( .*)?|see also|(useful )?links|references|badges|support|security( policy| contact.*)?|change ?log|development|running tests|tests?|citation|star history|.*for enterprise)$/i;
const LEGAL = /\b(licen[cs]ed under|MIT licen[cs]e|all rights reserved|pull requests? (is|are) welcome)|©/i;
const PITCH = /feature|highlight|why|what|benefit|overview|result|summary|how it works|performance|benchmark/i;
const REFERENCE =
  /\b(api|options?|config\w*|reference|faq|troubleshoot\w*|migrat\w+|advanced|caveats?|requirements?|prerequisites?|install\w*|appendix|notes?|docs|documentation|homepage|compatibility|breaking changes|testing)\b|\w\(|^[a-z]*\.\w/i;
const MOST_SECTIONS = 80;

interface Part {
  heading: string;
  sections: Section[];
}

function withoutBoilerplate(sections: Section[], dropped: string[]): Section[] {
  let below = Number.POSITIVE_INFINITY;
  return sections.flatMap((section) => {
    if (section.depth > below) return [];
    const boilerplate = BOILERPLATE.test(section.heading);
    below = boilerplate ? section.depth : Number.POSITIVE_INFINITY;
    if (boilerplate) dropped.push(section.heading);
    const blocks = section.blocks.filter((block) => block.kind !== "paragraph" || !LEGAL.test(block.rich.text));
    return boilerplate ? [] : [{ ...section, blocks }];
  });
}

/** The first heading is the title if nothing outranks it and it does not name a mere section. */
function splitTitle({ title, sections: [before, first, ...rest] }: Outline): {
  title?: string;
  intro: Section;
  body: Section[];
} {
  const intro = { heading: "", depth: 0, blocks: before?.blocks ?? [] };
  if (!first) return { title, intro, body: [] };
  const alone = rest.every(({ depth }) => depth > first.depth);
  const leads = title ? first.depth === 1 && alone : first.depth === 1 || (alone && intro.blocks.length === 0);
  if (!leads || (!alone && /^(install\w*|usage|features|introduction)$/i.test(first.heading)))
    return { title, intro, body: [first, ...rest] };
  const preamble = intro.blocks.filter(({ kind }) => kind === "image");
  return { title: title ?? first.heading, intro: { ...intro, blocks: [...preamble, ...first.blocks] }, body: rest };
}

/** Takes the opening sentence out of `intro`, if it can serve as a tagline. */
function takeTagline(intro: Section, most = 100): string | undefined {
  const index = intro.blocks.findIndex(
    (block) => block.kind === "paragraph" || (block.kind === "quote" && !block.author),
  );
  const block = intro.blocks[index];
  if (!block || !("rich" in block)) return undefined;
  const [first = "", ...rest] = sentencesOf(block.rich.text);
  const tagline = /:$|https?:/.test(first) ? undefined : shorten(first, most);
  if (tagline) intro.blocks[index] = { kind: "paragraph", rich: { ...block.rich, text: rest.join(" ") } };
  return tagline;
}

function partsOf(sections: Section[]): Part[] {
  const top = Math.min(...sections.map(({ depth }) => depth));
  const parts: Part[] = [];
  for (const section of sections) {
    if (section.depth === top || parts.length === 0) parts.push({ heading: section.heading, sections: [] });
    parts.at(-1)?.sections.push(section);
  }
  return parts;
}

/** Each part's best scene outweighs any part's third, so a short cut spans the document. */
function partDrafts({ heading, sections }: Part, place: number, around: Surroundings): Draft[] {
  const interest = REFERENCE.test(heading) ? 0.55 : PITCH.test(heading) ? 1.08 : 1;
  return sections
    .map((section) => {
      const own = section.heading !== heading && REFERENCE.test(section.heading) ? 0.6 : 1;
      const drafts = sectionDrafts(section, around).filter(({ options }) => options.some(fits));
      return drafts.map((draft) => ({ ...draft, weight: draft.weight * own }));
    })
    .filter((drafts) => drafts.length > 0)
    .flatMap((drafts, index) =>
      drafts.map((draft) => ({
        ...draft,
        part: heading,
        weight: draft.weight * interest * 0.85 ** index * 0.96 ** place,
      })),
    )
    .filter(({ weight }) => weight >= 0.24 || around.sentences > 3);
}

/** Cards pay only in a long video with a few parts, each of several scenes. */
function withChapters(parts: Draft[][]): Draft[] {
  const earns =
    parts.length >= 2 && parts.length <= 6 && parts.flat().length >= 10 && parts.every(({ length }) => length >= 2);
  return parts.flatMap((drafts, index) => {
    const part = drafts[0]?.part ?? "";
    const options = [scene("chapter-card", { number: index + 1, title: phrase(part, 70), total: parts.length })];
    return earns ? [{ options, weight: 0.3, part, card: true }, ...drafts] : drafts;
  });
}

export async function planDocument(
  source: Source,
  assets: ProjectAsset[],
  projectFolder: string,
  brief: string,
): Promise<Plan> {
  const outline = outlineOf(source);
  const facts = await packageFacts(source);
  const release = planChangelog(outline, source, facts, brief);
  if (release) return release;

  const notices =
    source.text.length > LETTERS_READ ? [`Read only the first ${LETTERS_READ} characters of ${source.name}.`] : [];
  const dropped: string[] = [];
  const split = splitTitle(outline);
  const [intro = split.intro, ...kept] = withoutBoilerplate([split.intro, ...split.body], dropped);
  const body = kept.slice(0, MOST_SECTIONS);
  // With no heading, a short first sentence makes a better title than a file's name.
  const headline = split.title ?? (kept.length === 0 || !source.name.includes(".") ? takeTagline(intro) : undefined);
  const title = headline ? unstopped(headline) : (facts.name ?? titleOfFile(source.name));
  const described = outline.description && shorten(outline.description, 100);
  const own = described ?? (split.title || !headline ? takeTagline(intro) : undefined);
  const tagline = own ?? shorten(facts.description ?? "", 100);
  if (tagline && !own) {
    notices.push("The tagline is from package.json.");
    // The opening sentence would say the same again, at more length.
    takeTagline(intro, 400);
  }

  const pictures = await openPictures([intro, ...body], { folder: source.folder, projectFolder }, notices);
  const command = installCommandOf([intro, ...body]);
  const sentences = body.length === 0 ? 12 : body.length <= 4 ? 2 : 1;
  const said = new Set(tagline ? [tagline] : []);
  const around: Surroundings = { title, pictures, command, listings: 0, said, sentences, notices, shortened: [] };
  const lead = sectionDrafts(intro, around).map((draft) => ({ ...draft, weight: Math.max(0.1, draft.weight) }));
  const parts = partsOf(body).map((part, place) => ({
    heading: part.heading,
    drafts: partDrafts(part, place, around),
  }));
  const content = [...lead, ...withChapters(parts.map(({ drafts }) => drafts).filter(({ length }) => length > 0))];

  const silent = parts.filter(({ heading, drafts }) => drafts.length === 0 && !(command && /install/i.test(heading)));
  const unused = [...silent, ...kept.slice(MOST_SECTIONS)].map(({ heading }) => heading);
  const written = [intro, ...body].flatMap(({ blocks }) =>
    blocks.flatMap((block) => (block.kind === "paragraph" ? [block.rich] : [])),
  );
  if (dropped.length > 0) notices.push(`Left out as boilerplate: ${listOf(dropped)}.`);
  if (unused.length > 0) notices.push(`Left out as too long, too detailed or only links: ${listOf(unused)}.`);
  if (around.shortened.length > 0)
    notices.push(`Only part of the list or table is shown in ${listOf(around.shortened)}.`);
  if (
    written.some((rich) => sentencesOf(rich.text).length > pointsOf(rich).filter(({ text }) => said.has(text)).length)
  )
    notices.push("Paragraphs are cut to their key sentences. Make words bold to have their sentence shown.");
  if (content.length === 0)
    notices.push(`Found nothing in ${source.name} to show beyond its title. Add lists, tables or short sentences.`);

  const address = addressOf(outline, title);
  const end = content.length > 0 || command || address ? [closing(title, command, address)] : [];
  return arrange(
    title,
    withPhotos([opening(title, tagline), ...content, ...end], assets, projectFolder, pictures),
    notices,
  );
}
