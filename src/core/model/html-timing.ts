/** How to read a page's elements. Node reads them from the parsed markup, and the page from its DOM. */
export interface TimedTree<Element> {
  attribute: (element: Element, name: string) => string | undefined;
  byId: (id: string) => Element | undefined;
  /** The nearest ancestor that has a `data-composition-id`. */
  compositionOf: (element: Element) => Element | undefined;
  /** The seconds for which a `<video>` or an `<audio>` plays if nothing cuts it short. */
  naturalLength: (element: Element) => number | undefined;
}

/** In seconds from the start of the page. `end` is infinite for an element with no length. */
export interface TimeSpan {
  start: number;
  end: number;
}

/** The number that an attribute holds, if it holds one. */
export function numberIn(attribute: string | undefined): number | undefined {
  const value = Number.parseFloat(attribute ?? "");
  return Number.isFinite(value) ? value : undefined;
}

/**
 * When an element shows, by its `data-start` and `data-duration`. A start is either seconds into the element's
 * composition, or the id of the clip that it follows, as in `intro` or `intro - 0.5`.
 */
export function spanOf<Element>(tree: TimedTree<Element>, element: Element, followers: Element[] = []): TimeSpan {
  const start = startOf(tree, element, [...followers, element]);
  const length = numberIn(tree.attribute(element, "data-duration"));
  const end = numberIn(tree.attribute(element, "data-end"));
  if (length === undefined && end !== undefined) return { start, end: originOf(tree, element, followers) + end };
  return { start, end: start + (length ?? tree.naturalLength(element) ?? Number.POSITIVE_INFINITY) };
}

function originOf<Element>(tree: TimedTree<Element>, element: Element, followers: Element[]): number {
  const composition = tree.compositionOf(element);
  return composition && !followers.includes(composition) ? spanOf(tree, composition, followers).start : 0;
}

function startOf<Element>(tree: TimedTree<Element>, element: Element, followers: Element[]): number {
  const written = tree.attribute(element, "data-start")?.trim() ?? "";
  const [, id = "", sign = "+", offset = "0"] = /^(\S+)(?:\s+([+-])\s*([\d.]+))?$/.exec(written) ?? [];
  const leader = Number.isNaN(Number(written)) ? tree.byId(id) : undefined;
  if (!leader || followers.includes(leader)) return originOf(tree, element, followers) + (numberIn(written) ?? 0);
  const { start, end } = spanOf(tree, leader, followers);
  return Math.max(0, (Number.isFinite(end) ? end : start) + Number(sign + offset));
}

type AttributeReader = (name: string) => string | undefined;

/** How a `<video>` or an `<audio>` plays its file: from which second, how fast and how loud. */
export function playbackOf(attribute: AttributeReader): { from: number; rate: number; volume: number } {
  return {
    from: numberIn(attribute("data-media-start") ?? /#t=([\d.]+)/.exec(attribute("src") ?? "")?.[1]) ?? 0,
    rate: numberIn(attribute("data-playback-rate")) ?? 1,
    volume: numberIn(attribute("data-volume")) ?? 1,
  };
}

/** The seconds that a media element takes to play a file of this length, or undefined if it loops. */
export function playedLength(attribute: AttributeReader, seconds: number): number | undefined {
  const { from, rate } = playbackOf(attribute);
  return attribute("loop") === undefined ? (seconds - from) / rate : undefined;
}
