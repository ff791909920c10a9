import { type CSSProperties, createElement, type ReactElement } from "react";
import { useStyle, z } from "scenewright/scene";
import { quote } from "../../core/errors/problem.ts";
import { nearest } from "../../core/errors/suggest.ts";
import { ICONS } from "./icon-set.ts";

/**
 * The names of all the icons that `Icon` can show.
 *
 * @example
 * iconNames.includes("rocket"); // => true
 */
export const iconNames = Object.keys(ICONS);

const COMMON = "zap, shield, clock, users, star, heart, globe, lock, rocket, camera, battery, trending-up";
/** The side of the grid that the icons are drawn on. */
const GRID = 24;

function hintFor(name: string): string {
  const match = nearest(name, iconNames);
  // Among so many short names, the nearest is often a different word: "wheat" is not a typo for "heart".
  const isTypo = match?.[0] === name[0]?.toLowerCase() || name.includes(match ?? "");
  return match && isTypo ? `Did you mean "${match}"?` : `Use one of: ${iconNames.join(", ")}.`;
}

/**
 * The schema of a prop that names an icon.
 * It is not an enum, which would add 200 names to every schema that a model reads.
 *
 * @example
 * const props = z.object({ label: z.string(), icon: iconProp().optional() });
 */
export function iconProp(): z.ZodString {
  return z
    .string()
    .refine((name) => Object.hasOwn(ICONS, name), { error: ({ input }) => hintFor(String(input)) })
    .meta({ examples: ["zap"] })
    .describe(`One of about 200 Lucide icons, such as ${COMMON}.`);
}

/**
 * The props of `Icon`.
 *
 * @example
 * const AccentIcon = (props: IconProps) => <Icon color={useStyle().colors.accentText} {...props} />;
 */
export interface IconProps {
  name: string;
  size: number;
  /** The default is the colour of the surrounding text. */
  color?: string;
  /** Paints the inside too, for a solid star or heart. */
  fill?: string;
  style?: CSSProperties;
}

/**
 * A Lucide line icon whose stroke weight and line caps follow the style.
 *
 * @example
 * return <Icon name="rocket" size={96} color={useStyle().colors.accentText} />;
 */
export function Icon({ name, size, color = "currentColor", fill = "none", style }: IconProps): ReactElement {
  const { shape } = useStyle();
  const parts = Object.hasOwn(ICONS, name) ? ICONS[name] : undefined;
  if (!parts) throw new Error(`<Icon name>: there is no icon ${quote(name)}. ${hintFor(name)}`);
  // A large icon gets a thinner line for its size, as headline fonts do.
  const weight = Math.min(2.5, 1.3 + shape.stroke * 0.18) * Math.min(1, (96 / size) ** 0.3);
  return (
    <svg
      aria-hidden="true"
      width={size}
      height={size}
      viewBox={`0 0 ${GRID} ${GRID}`}
      fill={fill}
      stroke={color}
      strokeWidth={weight}
      // Dots are drawn as very short lines, which only a round or square cap shows.
      strokeLinecap={shape.radius > 0 ? "round" : "square"}
      strokeLinejoin="round"
      style={{ display: "block", flex: "none", ...style }}
    >
      {parts.map(([tag, attributes], key) => createElement(tag, { ...attributes, key }))}
    </svg>
  );
}
