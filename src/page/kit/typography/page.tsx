import type { CSSProperties, ReactElement, ReactNode } from "react";
import { z } from "zod";
import type { Box } from "../../../core/geometry.ts";
import { useStyle } from "../../api/context.ts";
import { type FitFunction, type FittedText, useFit } from "../../text/fit-text.ts";
import { type Align, SafeArea, useLayout } from "../layout/layout.tsx";
import type { EnterExitProps } from "../motion/reveal.tsx";
import { type FittedKicker, Kicker, useKicker } from "./labels.tsx";
import { Text } from "./text.tsx";
import type { RevealUnit } from "./text-pieces.ts";

const MAX_LENGTH = { kicker: 32, title: 90, subtitle: 100, source: 80 };

/**
 * The schemas of the props `title`, `subtitle`, `kicker` and `emphasis`, to spread into a scene's props.
 *
 * @example
 * const props = z.object({ ...headingProps, photo: fileProp() });
 */
export const headingProps = {
  title: z.string().max(MAX_LENGTH.title).optional().describe("The heading. State the finding, not the topic."),
  subtitle: z.string().max(MAX_LENGTH.subtitle).optional().describe("A smaller line beneath the title."),
  kicker: z
    .string()
    .max(MAX_LENGTH.kicker)
    .optional()
    .describe("A few words above the title, such as a section or a date."),
  emphasis: z.string().max(MAX_LENGTH.title).optional().describe("Words of the title to mark in the style's way."),
};

/**
 * `headingProps` plus a `source` footnote, to spread into the props of a scene that calls `usePage`.
 * At their longest, these texts leave half of the safe area free in any format.
 *
 * @example
 * const props = z.object({ ...pageProps, values: z.array(z.number()) });
 */
export const pageProps = {
  ...headingProps,
  source: z
    .string()
    .max(MAX_LENGTH.source)
    .optional()
    .describe('A footnote, shown as written, such as "Source: Eurostat".'),
};

type HeadingText = z.output<z.ZodObject<typeof headingProps>>;

export interface FittedHeading {
  kicker: FittedKicker;
  title: FittedText;
  subtitle: FittedText;
  gap: number;
  width: number;
  /** 0 without text. */
  height: number;
  rtl: boolean;
}

/**
 * Fits a kicker, a title and a subtitle into one box.
 * `max` is the font size of a short title.
 *
 * @example
 * const { safe } = useLayout();
 * const heading = useHeading({ title: "Made to last", subtitle: "Since 1921" }, { ...safe, max: 200 });
 */
export function useHeading(text: HeadingText, box: { width: number; height: number; max: number }): FittedHeading {
  const { width, height, max } = box;
  const { smallest, gap } = useLayout();
  const fit = useFit();
  const large = max > 140;
  const kicker = useKicker(text.kicker, width, large ? 40 : 30);
  // If the box is too small, overflow it rather than use unreadable text. The caller can tell from the returned height.
  const fitLegibly: FitFunction = (words, font, options) => {
    const fitted = fit(words, font, options);
    if (fitted.size >= smallest.label) return fitted;
    return fit(words, font, { ...options, height: undefined, max: smallest.label, min: smallest.label });
  };
  const subtitle = fitLegibly(text.subtitle, "body", {
    width: Math.min(width, 1440),
    height: height * 0.32,
    max: large ? 56 : smallest.body + 4,
    min: smallest.body + (large ? 10 : 0),
    maxLines: 2,
  });
  const others = [kicker.height, subtitle.height].filter(Boolean);
  const widestGap = gap(large ? 36 : 16);
  const room = height - others.reduce((sum, part) => sum + part + widestGap, 0);
  const title = fitLegibly(text.title, "display", {
    width,
    height: room,
    max,
    min: Math.min(max, smallest.headline) * 0.7,
    emphasis: text.emphasis,
  });
  const between = Math.min(widestGap, gap(large ? 20 + title.size * 0.1 : 16));
  const parts = [...others, title.height].filter(Boolean);
  return {
    kicker,
    title,
    subtitle,
    gap: between,
    width: Math.max(kicker.width, title.width, subtitle.width),
    height: Math.max(
      0,
      parts.reduce((sum, part) => sum + part + between, -between),
    ),
    rtl: title.rtl || (title.height === 0 && (subtitle.rtl || kicker.fit.rtl)),
  };
}

export interface HeadingProps extends EnterExitProps {
  heading: FittedHeading;
  /** Whether the title comes in by line, word or character. */
  by?: RevealUnit;
  /** The default is the style's. */
  align?: Align;
  style?: CSSProperties;
}

/**
 * Draws the kicker, title and subtitle from `useHeading`.
 *
 * @example
 * const heading = useHeading({ kicker: "2026", title: "Our best year" }, { width: 1200, height: 500, max: 160 });
 * return <Heading heading={heading} by="word" />;
 */
export function Heading({ heading, at = 0, out = 0, by = "line", align, style }: HeadingProps): ReactNode {
  const { colors, layout } = useStyle();
  if (heading.height === 0) return null;
  const side = align ?? layout.align;
  const column: CSSProperties = {
    display: "flex",
    flexDirection: "column",
    alignItems: side,
    gap: heading.gap,
    flex: "none",
  };
  const after = by === "line" ? 0.2 + 0.1 * heading.title.lines.length : 0.65;
  return (
    <div dir={heading.rtl ? "rtl" : "ltr"} style={{ ...column, ...style }}>
      <Kicker kicker={heading.kicker} at={at} out={out} />
      <Text fit={heading.title} at={at} out={out} by={by} align={side} />
      <Text fit={heading.subtitle} at={at + after} out={out + 0.08} align={side} color={colors.muted} />
    </div>
  );
}

export interface FittedPage {
  heading: FittedHeading;
  source: FittedText;
  /** The box that is left for the content, measured from the safe area's top and from the side where text starts. */
  body: Box;
  beside: boolean;
  rtl: boolean;
}

export interface PageOptions {
  /** In landscape, puts the heading beside the content instead of above it. */
  beside?: boolean;
  /** Whether the content reads from right to left. If there is a heading, its own direction wins. */
  rtl?: boolean;
}

/**
 * Divides the safe area between a heading, the scene's content and a footnote.
 *
 * @example
 * const page = usePage({ title: "Sales doubled", emphasis: "doubled" }, { beside: true });
 * const x = scaleLinear([0, 100], [0, page.body.width]);
 */
export function usePage(text: HeadingText & { source?: string }, options: PageOptions = {}): FittedPage {
  const { safe, orientation, smallest, gap, pick } = useLayout();
  const source = useFit()(text.source, "body", {
    width: safe.width,
    max: smallest.label + 6,
    min: smallest.label + 2,
    maxLines: 1,
  });
  const length = [text.kicker, text.title, text.subtitle, text.source].join("").length;
  const crowding = Math.min(1, length / Object.values(MAX_LENGTH).reduce((sum, limit) => sum + limit)) ** 2;
  const space = (pixels: number): number => gap(pixels * (1 - 0.45 * crowding));
  const height = safe.height - (source.height && source.height + space(28));
  const beneath = space(pick({ landscape: 48, portrait: 64 }));
  const beside = Boolean(options.beside && text.title?.trim()) && orientation === "landscape";
  const column = Math.round(safe.width * 0.38);
  const share = 0.22 + (text.subtitle ? 0.07 : 0) + (text.kicker ? 0.06 : 0) + 0.1 * crowding;
  // Each line's height is rounded, so a heading can be a few pixels taller than its box.
  const above = Math.min(height * share, height - safe.height / 2 - beneath - 4);
  const heading = useHeading(
    text,
    beside
      ? { width: column, height: height * 0.85, max: 168 }
      : { width: safe.width, height: above, max: pick({ landscape: 104, portrait: 124, square: 92 }) },
  );
  const x = beside ? column + Math.min(110, gap(110)) : 0;
  const y = beside ? 0 : heading.height && heading.height + beneath;
  const rtl = heading.height > 0 ? heading.rtl : (options.rtl ?? false);
  return { heading, source, beside, rtl, body: { x, y, width: safe.width - x, height: height - y } };
}

/**
 * Draws the heading and footnote from `usePage`, with its children in a flex column that covers `page.body`.
 *
 * @example
 * const page = usePage({ title: "Nearly there", source: "Source: our accounts" });
 * return (
 *   <Page page={page} style={{ justifyContent: "center" }}>
 *     <Bar length={0.8 * page.body.width} thickness={160} grown={useMotion().land(0.3)} />
 *   </Page>
 * );
 */
export function Page({
  page,
  style,
  children,
}: {
  page: FittedPage;
  style?: CSSProperties;
  children?: ReactNode;
}): ReactElement {
  const { colors, layout } = useStyle();
  const { heading, source, beside, rtl } = page;
  const { x, y, width, height } = page.body;
  const body: CSSProperties = { position: "absolute", insetInlineStart: x, top: y, width, height };
  const align = beside ? "start" : layout.align;
  return (
    <SafeArea rtl={rtl}>
      <Heading heading={heading} align={align} style={beside ? { height, justifyContent: "center" } : undefined} />
      <div style={{ ...body, display: "flex", flexDirection: "column", ...style }}>{children}</div>
      <Text fit={source} at={0.8} enter="fade" color={colors.muted} style={{ marginTop: "auto", alignSelf: align }} />
    </SafeArea>
  );
}
