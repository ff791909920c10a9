export { type Layout, SafeArea, useLayout } from "./layout.tsx";
export { type Motion, useMotion } from "./motion.ts";
export { type NumberFormat, numberFormatProps, useNumberFormat } from "./numbers.ts";
export { Panel } from "./panel.tsx";
export { Reveal } from "./reveal.tsx";
export { Text } from "./text.tsx";
