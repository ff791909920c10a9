export { anchored, cornerProp, sideProp } from "./layout/anchor.ts";
export { type Layout, SafeArea, useLayout } from "./layout/layout.tsx";
export { type Motion, useMotion } from "./motion/motion.ts";
export { useNarration } from "./motion/narration.ts";
export { Reveal } from "./motion/reveal.tsx";
export { Amount, type FittedAmount, useAmount, useAmounts } from "./numbers/amount.tsx";
export { linesLeft, shortNumberProps, textLength } from "./numbers/content-limits.ts";
export { Counter } from "./numbers/counter.tsx";
export {
  type NumberFormat,
  type NumberWriter,
  numberFormatProps,
  useNumberFormat,
  useNumberFormats,
} from "./numbers/number-format.ts";
export { UnitNote, useUnitNote } from "./numbers/unit-note.tsx";
export { Avatar } from "./pictures/avatar.tsx";
export { useLogoBox } from "./pictures/logo-box.ts";
export { isCutOut, Podium, Showcase, showcaseProps } from "./pictures/showcase.tsx";
export { Bar } from "./shapes/bar.tsx";
export { Connector, type Point, pointAlong, sweep } from "./shapes/connector.tsx";
export { Panel } from "./shapes/panel.tsx";
export { Plate, plateSize } from "./shapes/plate.tsx";
export { Rule } from "./shapes/rule.tsx";
export { EdgeShade, shadeColors } from "./shapes/shade.tsx";
export { type FittedEntry, useEntries } from "./typography/entries.ts";
export { Kicker, Tag, useKicker } from "./typography/labels.tsx";
export { type Listing, listingLines, useListing } from "./typography/listing.ts";
export { Heading, headingProps, Page, pageProps, useHeading, usePage } from "./typography/page.tsx";
export { Text } from "./typography/text.tsx";
