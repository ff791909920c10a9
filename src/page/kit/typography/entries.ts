import type { Font } from "../../../core/model/style.ts";
import { useStyle } from "../../api/context.ts";
import { type FittedText, useFit } from "../../text/fit-text.ts";
import { useLayout } from "../layout/layout.tsx";

/**
 * A title and its detail line, sized by `useEntries`.
 *
 * @example
 * const Entry = ({ entry }: { entry: FittedEntry }) => (
 *   <div style={{ display: "grid", gap: entry.gap }}>
 *     <Text fit={entry.title} />
 *     <Text fit={entry.detail} />
 *   </div>
 * );
 */
export interface FittedEntry {
  title: FittedText;
  detail: FittedText;
  gap: number;
  height: number;
}

interface EntryFitBox {
  width: number;
  /** The greatest height of one entry. */
  height?: number;
  /** The greatest sum of their heights, in which each entry counts as at least `least`. */
  totalHeight?: number;
  least?: number;
  max: number;
}

/**
 * Fits a list of titles at one size, each with a smaller detail line beneath it.
 * `fits` is false if they overflow even at the smallest readable size.
 *
 * @example
 * const items = [{ title: "Fast", detail: "Ships in a day" }, { title: "Free returns" }];
 * const { entries, fits } = useEntries(items, { width: 800, totalHeight: 600, max: 64 });
 */
export function useEntries(
  items: { title: string; detail?: string }[],
  { width, height = Number.POSITIVE_INFINITY, totalHeight = Number.POSITIVE_INFINITY, least = 0, max }: EntryFitBox,
): { entries: FittedEntry[]; fits: boolean } {
  const { body } = useStyle().fonts;
  const smallest = useLayout().smallest.label;
  const fit = useFit();
  const strong: Font = { ...body, weight: Math.min(900, body.weight + 200), leading: Math.min(body.leading, 1.18) };
  for (let size = Math.max(smallest, Math.floor(max)); ; size = Math.max(smallest, Math.floor(size * 0.93))) {
    const small = Math.max(smallest, Math.round(size * 0.7));
    const entries = items.map((item) => {
      const title = fit(item.title, strong, { width, max: size, min: size });
      const detail = fit(item.detail, body, { width, max: small, min: small });
      const gap = detail.height && Math.round((size - smallest) * 0.3);
      return { title, detail, gap, height: title.height + gap + detail.height };
    });
    const fits =
      entries.every((entry) => entry.height <= height && entry.title.size >= size - 1) &&
      entries.every(({ title, detail }) => title.size >= smallest && detail.size >= Math.max(smallest, small - 1)) &&
      entries.reduce((sum, entry) => sum + Math.max(least, entry.height), 0) <= totalHeight;
    if (fits || size === smallest) return { entries, fits };
  }
}
