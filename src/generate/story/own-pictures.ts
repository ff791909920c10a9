import { isAbsolute, parse, relative, resolve, sep } from "node:path";
import { isRemote } from "../../media/assets/download.ts";
import { quoteList } from "../plan/proposal.ts";
import type { Story, StoryLine } from "./story-file.ts";

/** A file inside the project is named from it, so that the project can move. */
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
 * Gives the user's files to beats. One that is named after a beat's words goes there, and the rest are spread evenly in
 * their order. While the files are the same as last time, the beats keep what they have, which may be a person's choice.
 */
export function withOwnPictures(story: Story, sources: string[], notices: string[]): Story {
  const earlier = story.madeFrom?.assets ?? [];
  if (sources.length === 0 || sources.join("\n") === earlier.join("\n")) return story;
  const beats = story.beats.map((line) =>
    earlier.includes(line.image ?? "") ? { ...line, image: undefined } : { ...line },
  );
  const unplaced = sources.filter((src) => !beats.some(({ image }) => image === src));
  const unmatched = unplaced.filter((src) => {
    // Files that differ only by a number are a sequence, and their name says nothing of any one beat.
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
