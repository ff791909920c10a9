import type { CSSProperties, ReactElement } from "react";
import { mix, readable } from "../../../core/color.ts";
import { useStyle } from "../../api/context.ts";
import { Layer } from "../../api/layer.tsx";
import { Photo } from "../../api/media.tsx";
import { useFit } from "../../text/fit-text.ts";
import { graphemes, isJoinedScript } from "../../text/segmentation.ts";
import { surfaceStyle } from "../shapes/surface.ts";
import { Text } from "../typography/text.tsx";

export interface AvatarProps {
  name: string;
  photo?: string;
  width: number;
  /** The default is the width. A square is a circle in rounded styles. */
  height?: number;
  /** Which of the style's fills to use, so that neighbouring avatars differ. 0 is the accent. */
  tint?: number;
  style?: CSSProperties;
}

const MIN_RADIUS_FOR_CIRCLE = 12;
/** Faces sit above the middle of a portrait. */
const FACE_FOCUS = { x: 0.5, y: 0.38 };

/**
 * The first and last initials. A joined script gets only one, since two would read as a word. A name with no letters
 * gives its first character.
 */
function initialsOf(name: string): string {
  const starts = (name.match(/\p{L}\S*/gu) ?? [name.trim()]).map((word) => graphemes(word)[0] ?? "");
  return (starts.length > 1 && !isJoinedScript(name) ? [starts[0], starts.at(-1)] : [starts[0]]).join("");
}

/**
 * A person's photo, or their initials if there is no photo.
 *
 * @example
 * return <Avatar name="Ada Lovelace" photo="ada.jpg" width={160} />;
 */
export function Avatar({ name, photo, width, height = width, tint = 0, style }: AvatarProps): ReactElement {
  const videoStyle = useStyle();
  const { colors, fonts, shape } = videoStyle;
  const side = Math.min(width, height);
  const radius =
    width === height && shape.radius >= MIN_RADIUS_FOR_CIRCLE ? side / 2 : Math.min(side / 4, shape.radius * 1.5);
  const mutedFills = [
    mix(colors.background, colors.text, 0.14),
    colors.text,
    mix(colors.background, colors.accent, 0.28),
  ];
  const fill = tint === 0 ? colors.accent : (mutedFills[(tint - 1) % mutedFills.length] ?? colors.surface);
  const textColor =
    tint === 0 ? colors.onAccent : readable(fill === colors.text ? colors.background : colors.text, fill);
  const letters = useFit()(
    photo ? undefined : initialsOf(name),
    { ...fonts.display, case: "upper" },
    { width: width * 0.7, height: height * 0.7, max: side * 0.42, min: 1, maxLines: 1 },
  );
  const border = shape.panel === "outline" ? shape.stroke : 0;
  const box: CSSProperties = { position: "relative", display: "grid", placeItems: "center", flex: "none" };
  return (
    <div
      aria-hidden
      style={{ ...surfaceStyle(videoStyle, fill), ...box, width, height, borderRadius: radius, ...style }}
    >
      {photo ? (
        <Layer clip={{ radius: Math.max(0, radius - border) }} style={{ position: "absolute", inset: border }}>
          <Photo src={photo} focus={FACE_FOCUS} />
        </Layer>
      ) : (
        <Text fit={letters} color={textColor} />
      )}
    </div>
  );
}
