export { scaleLinear } from "d3-scale";
export { arc as arcPath, area as areaPath, line as linePath } from "d3-shape";
export { boxAround, hiding, showing, sweptTo } from "../captions/clips.ts";
export { type CaptionProps, defineCaptions } from "../captions/define.ts";
export { captionColors, captionFont } from "../captions/dress.ts";
export { CaptionText } from "../captions/text.tsx";
export { useFitAll } from "../fit-text.ts";
export { Amount, type FittedAmount, useAmount, useAmounts } from "./amount.tsx";
export { anchored, cornerProp, sideProp } from "./anchor.ts";
export { Avatar } from "./avatar.tsx";
export { Bar } from "./bar.tsx";
export { linesLeft, shortNumberProps, textLength } from "./budget.ts";
export { Connector, type Point, pointAlong, sweep } from "./connector.tsx";
export { Counter } from "./counter.tsx";
export { type FittedEntry, useEntries } from "./entries.ts";
export { Kicker, Tag, useKicker } from "./labels.tsx";
export { type Layout, SafeArea, useLayout } from "./layout.tsx";
export { type Listing, listingLines, useListing } from "./listing.ts";
export { useLogoBox } from "./logo-box.ts";
export { type Motion, useMotion } from "./motion.ts";
export { useNarration } from "./narration.ts";
export {
  type NumberFormat,
  type NumberWriter,
  numberFormatProps,
  useNumberFormat,
  useNumberFormats,
} from "./numbers.ts";
export { Heading, headingProps, Page, pageProps, useHeading, usePage } from "./page.tsx";
export { Panel } from "./panel.tsx";
export { Plate, plateSize } from "./plate.tsx";
export { Reveal } from "./reveal.tsx";
export { Rule } from "./rule.tsx";
export { EdgeShade, shadeColors } from "./shade.tsx";
export { isCutOut, Podium, Showcase, showcaseProps } from "./showcase.tsx";
export { Text } from "./text.tsx";
export { UnitNote, useUnitNote } from "./unit-note.tsx";
