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
  /** Its body is less the note. */
  page: FittedPage;
  /** Without what the note says. */
  notation: NumberFormat;
  note: FittedText;
}

/** Takes a prefix and unit that are too long to repeat on every figure of a chart, to be said once above it. */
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

/** Goes inside the `Page`. */
export function UnitNote({ note }: { note: FittedText }): ReactElement {
  const { muted } = useStyle().colors;
  return <Text fit={note} at={0.2} enter="fade" color={muted} style={{ position: "absolute", top: -note.height }} />;
}
