import { isAbsolute, parse, relative, resolve, sep } from "node:path";
import { isRemote } from "../../media/assets/download.ts";
import { quoteList } from "../plan/proposal.ts";
import type { Story, StoryLine } from "./story-file.ts";

/** A relative path for a file inside the project, so that the project can be moved. Any other path is absolute. */
export function projectRelativePath(folder: string, src: string): string {
  if (isRemote(src)) return src;
  const inside = relative(folder, resolve(folder, src));
  return inside.split(sep)[0] === ".." || isAbsolute(inside) ? resolve(folder, src) : inside.split(sep).join("/");
}

function mentions({ narration, direction = "" }: StoryLine, src: string): boolean {
  const name =
    parse(src)
      .name.toLowerCase()
      .match(/\p{L}{3,}/gu) ?? [];
  const lineWords = new Set(`${narration} ${direction}`.toLowerCase().match(/\p{L}+/gu));
  return direction.includes(parse(src).base) || (name.length > 0 && name.every((word) => lineWords.has(word)));
}

/**
 * Assigns the user's files to the story's lines. A file whose name matches a line's words goes to that line, and the
 * rest are spread evenly in order. If the files are the same as last time, nothing changes, because a person may have
 * reassigned them.
 */
export function withOwnPictures(story: Story, sources: string[], notices: string[]): Story {
  const earlier = story.madeFrom?.assets ?? [];
  if (sources.length === 0 || sources.join("\n") === earlier.join("\n")) return story;
  const beats = story.beats.map((line) =>
    earlier.includes(line.image ?? "") ? { ...line, image: undefined } : { ...line },
  );
  const unplaced = sources.filter((src) => !beats.some(({ image }) => image === src));
  const unmatched = unplaced.filter((src) => {
    // Files that differ only by a number are a sequence, so their name says nothing about any one line.
    const isSeries = sources.some((other) => other !== src && other.replace(/\d+/g, "") === src.replace(/\d+/g, ""));
    const line = beats.find(
      (one) => !one.image && (isSeries ? one.direction?.includes(parse(src).base) : mentions(one, src)),
    );
    if (line) line.image = src;
    return !line;
  });
  const free = beats.filter(({ image }) => !image);
  const placed = unmatched.slice(0, free.length);
  for (const [index, src] of placed.entries())
    Object.assign(free[Math.floor((index * free.length) / placed.length)] ?? {}, { image: src });
  const leftOver = unmatched.slice(free.length).map((src) => parse(src).base);
  if (leftOver.length > 0)
    notices.push(`There are more files than beats, so these are not shown: ${quoteList(leftOver)}.`);
  return { ...story, beats, madeFrom: { ...story.madeFrom, assets: sources } };
}
