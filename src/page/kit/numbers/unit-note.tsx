import type { ReactElement } from "react";
import { useStyle } from "../../api/context.ts";
import { type FittedText, useFit } from "../../text/fit-text.ts";
import { useLayout } from "../layout/layout.tsx";
import type { FittedPage } from "../typography/page.tsx";
import { Text } from "../typography/text.tsx";
import { textLength } from "./content-limits.ts";
import type { NumberFormat } from "./number-format.ts";

const MAX_REPEATED_LENGTH = 8;

export interface PageWithUnitNote {
  /** The page, with the note's height taken from its body. */
  page: FittedPage;
  /** The number format, without the prefix and unit if the note shows them. */
  notation: NumberFormat;
  note: FittedText;
}

/**
 * Moves a prefix and unit that are too long to repeat on every number of a chart into one note above it.
 *
 * @example
 * const { page, notation, note } = useUnitNote(usePage({ title: "Emissions" }), { unit: " tonnes a year" });
 * const format = useNumberFormat([410, 385], notation);
 */
export function useUnitNote(page: FittedPage, { prefix, unit, decimals, compact }: NumberFormat): PageWithUnitNote {
  const { smallest } = useLayout();
  const once = textLength(prefix) + textLength(unit) > MAX_REPEATED_LENGTH;
  const { body } = page;
  const note = useFit()(once ? [prefix, unit].join(" ") : "", "body", { width: body.width, max: smallest.label + 4 });
  return {
    page: { ...page, body: { ...body, y: body.y + note.height, height: body.height - note.height } },
    notation: once ? { decimals, compact } : { prefix, unit, decimals, compact },
    note,
  };
}

/**
 * Draws the note from `useUnitNote` above the content, as a child of `Page`.
 *
 * @example
 * const { page, note } = useUnitNote(usePage({ title: "Emissions" }), { unit: " tonnes a year" });
 * return <Page page={page}><UnitNote note={note} /></Page>;
 */
export function UnitNote({ note }: { note: FittedText }): ReactElement {
  const { muted } = useStyle().colors;
  return <Text fit={note} at={0.2} enter="fade" color={muted} style={{ position: "absolute", top: -note.height }} />;
}
