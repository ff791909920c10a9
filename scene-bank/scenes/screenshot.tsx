import type { CSSProperties, ReactElement } from "react";
import {
  defineScene,
  Easing,
  type FittedText,
  fileProp,
  Heading,
  headingProps,
  isDark,
  Layer,
  type Layout,
  mix,
  Photo,
  Reveal,
  readable,
  readingTime,
  SafeArea,
  type Style,
  Tag,
  Text,
  useAsset,
  useFit,
  useHeading,
  useLayout,
  useMotion,
  useStyle,
  withAlpha,
  z,
} from "scenewright/scene";

const fraction = z.number().min(0).max(1);
const extent = z.number().min(0.02).max(1);

/** What each kind of device adds around the screen. The bottom is as wide as the sides. */
const BEZELS = {
  browser: { side: 3, top: 68 },
  phone: { side: 16, top: 16 },
  none: { side: 3, top: 3 },
};
/** The magnified picture is decoded whole, so its longer side is kept to this. */
const MAX_MAGNIFIED_SIDE = 4096;
const MAX_MAGNIFICATION = 4;

/** The most that a tag adds to the width of its text. */
const TAG_PADDING = 90;

type DeviceKind = keyof typeof BEZELS;

function clamp(value: number, min: number, max: number): number {
  return Math.max(min, Math.min(max, value));
}

function BrowserBar({
  url,
  width,
  background,
}: {
  url: string | undefined;
  width: number;
  background: string;
}): ReactElement {
  const { colors, shape } = useStyle();
  const { label } = useLayout().smallest;
  const address = useFit()(url, "body", { width: Math.max(1, width - 190), max: label, min: 1, maxLines: 1 });
  const windowButton: CSSProperties = {
    flex: "none",
    width: 15,
    height: 15,
    borderRadius: shape.radius,
    background: colors.muted,
  };
  return (
    <div
      dir="ltr"
      style={{
        display: "flex",
        alignItems: "center",
        gap: 10,
        height: BEZELS.browser.top,
        padding: "0 22px",
        overflow: "hidden",
      }}
    >
      <div style={{ ...windowButton, background: colors.accent }} />
      <div style={windowButton} />
      <div style={windowButton} />
      <div
        style={{
          display: "grid",
          placeItems: "center",
          flex: 1,
          height: 44,
          marginLeft: 16,
          borderRadius: shape.radius,
          background,
        }}
      >
        {/* An address that would be too small to read leaves the bar blank, as a browser hides what does not fit. */}
        {address.size >= label && address.lines.length === 1 && (
          <Text fit={address} color={readable(colors.muted, background)} />
        )}
      </div>
    </div>
  );
}

type Box = Layout["safe"];
type Size = { width: number; height: number };

interface DeviceLayout {
  kind: DeviceKind;
  screen: Size;
  /** The screen with its bezel. */
  size: Size;
}

/** The magnified copy of a region of the screen. */
interface LoupeLayout {
  /** In pixels of the screen. */
  region: Box;
  magnification: number;
  size: Size;
}

/** The largest device that fits `area`, for a picture whose width is `aspect` times its height. */
function layOutDevice(kind: DeviceKind, aspect: number, area: Size): DeviceLayout {
  const { side, top } = BEZELS[kind];
  const width = Math.max(1, Math.floor(Math.min(area.width - 2 * side, (area.height - side - top) * aspect)));
  const height = Math.max(1, Math.round(width / aspect));
  return { kind, screen: { width, height }, size: { width: width + 2 * side, height: height + side + top } };
}

/** `zoom` is in fractions of the picture. `labelSpace` is kept free beneath the loupe. */
function layOutLoupe(zoom: Box, { width, height }: Size, area: Size, labelSpace: number): LoupeLayout {
  const region = {
    x: Math.min(zoom.x, 1 - zoom.width) * width,
    y: Math.min(zoom.y, 1 - zoom.height) * height,
    width: zoom.width * width,
    height: zoom.height * height,
  };
  const magnification = Math.min(
    MAX_MAGNIFICATION,
    MAX_MAGNIFIED_SIDE / Math.max(width, height),
    Math.min(area.width * 0.9, 800) / region.width,
    (area.height * 0.8 - labelSpace) / region.height,
  );
  const size = { width: Math.round(region.width * magnification), height: Math.round(region.height * magnification) };
  return { region, magnification, size };
}

interface Placement {
  /** The top left corners of the device, and of the loupe at rest. */
  device: { x: number; y: number };
  loupe: { x: number; y: number };
  /** The centre of the magnified region, from which the loupe lifts. */
  source: { x: number; y: number };
}

/** Centres the device in `area`, and brings the loupe from its region most of the way to the middle. */
function arrange(
  device: DeviceLayout,
  loupe: LoupeLayout | undefined,
  area: Size,
  labelSpace: number,
  canHang: boolean,
): Placement {
  const { side, top } = BEZELS[device.kind];
  const { width, height } = loupe?.size ?? { width: 0, height: 0 };
  const region = loupe?.region;
  // Where there is room under the device, the loupe hangs there and hides less of it.
  const spareHeight = area.height - device.size.height;
  const overhang = spareHeight > 200 && canHang && loupe ? Math.min(spareHeight, height * 0.7 + labelSpace) : 0;
  const corner = { x: Math.round((area.width - device.size.width) / 2), y: Math.round((spareHeight - overhang) / 2) };
  const source = {
    x: corner.x + side + (region ? region.x + region.width / 2 : 0),
    y: corner.y + top + (region ? region.y + region.height / 2 : 0),
  };
  const centreX = area.width / 2 + (source.x - area.width / 2) * 0.25;
  const centreY = overhang
    ? corner.y + device.size.height + overhang - labelSpace - height / 2
    : source.y + (area.height / 2 - source.y) * 0.7;
  const x = Math.round(clamp(centreX - width / 2, 8, area.width - width - 8));
  const y = Math.round(clamp(centreY - height / 2, 8, area.height - height - labelSpace));
  return { device: corner, loupe: { x, y }, source };
}

/** The darker of the style's background and text, for shadows and dimming. */
function darkColorOf({ background, text }: Style["colors"]): string {
  return isDark(background) ? background : text;
}

interface DeviceProps {
  src: string;
  url?: string;
  layout: DeviceLayout;
  position: { x: number; y: number };
  /** When the screen dims behind the loupe, if there is one. */
  dimAt?: number;
  rtl: boolean;
}

function Device({ src, url, layout, position, dimAt, rtl }: DeviceProps): ReactElement {
  const { colors, shape } = useStyle();
  const motion = useMotion();
  const picture = useAsset(src);
  const { kind, size } = layout;
  const { width, height } = layout.screen;
  const { side, top } = BEZELS[kind];
  const dark = isDark(colors.background);
  const darkColor = darkColorOf(colors);
  const shellColor =
    kind === "phone"
      ? mix(darkColor, colors.muted, dark ? 0.3 : 0)
      : mix(colors.background, colors.text, dark ? 0.16 : 0.1);
  const radius = kind === "phone" ? Math.round(Math.min(width, height) * 0.13) + side : Math.min(24, shape.radius);
  const screenRadius = Math.max(0, radius - side);
  const softShadow = `0 24px 56px ${withAlpha(darkColor, 0.28)}`;
  const hardShadow = `12px 12px 0 ${dark ? colors.accent : colors.text}`;
  const shadow = { none: "", soft: softShadow, glow: softShadow, hard: hardShadow }[shape.shadow];
  const outline = shape.panel === "outline" ? `0 0 0 ${shape.stroke}px ${colors.text}` : "";
  const screen: CSSProperties = { position: "absolute", left: side, top, width, height };

  return (
    <Reveal
      distance={110}
      rtl={rtl}
      style={{
        position: "absolute",
        left: position.x,
        top: position.y,
        ...size,
        borderRadius: radius,
        background: shellColor,
        boxShadow: [outline, shadow].filter(Boolean).join(", ") || undefined,
      }}
    >
      {kind === "browser" && <BrowserBar url={url} width={size.width} background={colors.background} />}
      <Layer
        clip={kind === "browser" ? { top: -screenRadius, radius: screenRadius } : { radius: screenRadius }}
        style={screen}
      >
        <Photo src={src} />
        {dimAt !== undefined && (
          <Layer
            opacity={0.5 * motion.enter(dimAt)}
            style={{ position: "absolute", inset: 0, background: darkColor }}
          />
        )}
      </Layer>
      {/* The camera cut-out of an upright phone. */}
      {kind === "phone" && picture.width < picture.height && (
        <Layer
          style={{
            position: "absolute",
            left: Math.round(size.width / 2 - width * 0.13),
            top: top + Math.round(width * 0.03),
            width: Math.round(width * 0.26),
            height: Math.round(width * 0.07),
            borderRadius: width,
            background: darkColor,
          }}
        />
      )}
    </Reveal>
  );
}

interface LoupeProps {
  src: string;
  screen: Size;
  loupe: LoupeLayout;
  placement: Placement;
  at: number;
}

function Loupe({ src, screen, loupe, placement, at }: LoupeProps): ReactElement {
  const { colors, shape } = useStyle();
  const motion = useMotion();
  const { region, magnification, size } = loupe;
  const { source, loupe: target } = placement;
  const lifted = motion.progress(at + 0.35, 0.85, Easing.glide);
  return (
    <Layer
      x={(source.x - target.x - size.width / 2) * (1 - lifted)}
      y={(source.y - target.y - size.height / 2) * (1 - lifted)}
      scale={1 / magnification + (1 - 1 / magnification) * lifted}
      opacity={motion.progress(at, 0.15)}
      style={{
        position: "absolute",
        left: target.x,
        top: target.y,
        ...size,
        borderRadius: shape.radius,
        boxShadow: `0 0 0 ${shape.stroke + 4}px ${colors.accent}, 0 24px 60px ${withAlpha(darkColorOf(colors), 0.45)}`,
      }}
    >
      <Layer clip={{ radius: shape.radius }} style={{ position: "absolute", inset: 0 }}>
        <div
          style={{
            position: "absolute",
            left: -Math.round(region.x * magnification),
            top: -Math.round(region.y * magnification),
            width: Math.round(screen.width * magnification),
            height: Math.round(screen.height * magnification),
          }}
        >
          <Photo src={src} />
        </div>
      </Layer>
    </Layer>
  );
}

interface LoupeLabelProps {
  label: FittedText;
  loupe: Box;
  /** The label stays within this width. */
  width: number;
  at: number;
}

function LoupeLabel({ label, loupe, width, at }: LoupeLabelProps): ReactElement {
  const maxShift = (width - label.width - TAG_PADDING) / 2;
  return (
    <div
      style={{
        position: "absolute",
        display: "flex",
        justifyContent: "center",
        top: loupe.y + loupe.height + 20,
        width,
        left: 0,
      }}
    >
      <Layer x={clamp(loupe.x + (loupe.width - width) / 2, -maxShift, maxShift)}>
        <Tag fit={label} at={at} />
      </Layer>
    </div>
  );
}

export default defineScene({
  description: "A screenshot in a browser or phone frame. One region of it can lift out, magnified, with a label.",
  use: "Show an app, a website or a dashboard, and point at one feature.",
  avoid: "Photos and product shots: use image-text. A screen recording: use footage.",
  holds: "One screenshot, a heading of up to 8 words and one zoom.",
  keywords: [
    "screenshot",
    "app",
    "website",
    "browser",
    "phone",
    "mockup",
    "device",
    "ui",
    "demo",
    "zoom",
    "magnify",
    "saas",
  ],
  role: "scene",
  artboard: true,
  props: z.object({
    src: fileProp("image").describe("The screenshot, without a frame of its own."),
    frame: z
      .enum(["browser", "phone", "none"])
      .optional()
      .describe("The default is a phone for a tall picture, and else a browser."),
    url: z.string().max(40).optional().describe("Shown in the browser's address bar, when it fits."),
    zoom: z
      .object({
        x: fraction.describe("Its left edge."),
        y: fraction.describe("Its top edge."),
        width: extent,
        height: extent,
        label: z.string().max(40).optional().describe("What to notice there."),
      })
      .optional()
      .describe("The region to magnify, in fractions of the picture. It is moved inside if it runs over an edge."),
    ...headingProps,
    title: z.string().max(60).optional().describe("The heading."),
  }),
  example: {
    src: "screenshot-desktop.svg",
    url: "tally.example/overview",
    title: "Get paid in days, not weeks",
    emphasis: "days",
    zoom: { x: 0.714, y: 0.113, width: 0.266, height: 0.206, label: "Down from ten days" },
  },
  duration: ({ title, subtitle, kicker, zoom }) => (zoom ? 3.2 : 2) + readingTime(title, subtitle, kicker, zoom?.label),
  moment: 0.85,
  component: ({ src, frame, url, zoom, ...text }) => {
    const { safe, orientation, smallest, align, gap } = useLayout();
    const motion = useMotion();
    const picture = useAsset(src);
    const aspect = picture.width / picture.height;
    const kind: DeviceKind = frame ?? (aspect < 0.7 ? "phone" : "browser");
    const beside = orientation === "landscape" || (orientation === "square" && aspect < 0.7);
    const headingWidth = orientation === "square" ? 420 : aspect < 1 ? 800 : 480;
    const heading = useHeading(
      text,
      beside
        ? { width: headingWidth, height: safe.height * 0.85, max: headingWidth > 500 ? 168 : 116 }
        : { width: safe.width, height: safe.height * (text.subtitle ? 0.28 : 0.2), max: 120 },
    );
    const label = useFit()(zoom?.label, "label", {
      width: (beside && orientation === "square" ? 440 : 800) - TAG_PADDING,
      max: smallest.body + 4,
      min: smallest.label,
      maxLines: 1,
    });
    const rtl = heading.rtl;
    const headingSpace =
      heading.height && (beside ? headingWidth : heading.height) + gap(orientation === "square" ? 36 : 56);
    const area = { width: safe.width - (beside ? headingSpace : 0), height: safe.height - (beside ? 0 : headingSpace) };

    const device = layOutDevice(kind, aspect, area);
    const labelSpace = label.height && Math.round(label.height + label.size / 2 + 20);
    const loupe = zoom && layOutLoupe(zoom, device.screen, area, labelSpace);
    const placement = arrange(device, loupe, area, labelSpace, !beside);
    const loupeBox = { ...placement.loupe, width: 0, height: 0, ...loupe?.size };
    const zoomAt = Math.min(2.2, Math.max(0.9, motion.total * 0.26));
    return (
      <SafeArea rtl={rtl}>
        <Heading
          heading={heading}
          align={beside ? "start" : align}
          style={beside ? { height: safe.height, justifyContent: "center" } : undefined}
        />
        <div dir="ltr" style={{ position: "absolute", bottom: 0, [rtl ? "left" : "right"]: 0, ...area }}>
          <Device src={src} url={url} layout={device} position={placement.device} dimAt={loupe && zoomAt} rtl={rtl} />
          {loupe && <Loupe src={src} screen={device.screen} loupe={loupe} placement={placement} at={zoomAt} />}
          <LoupeLabel label={label} loupe={loupeBox} width={area.width} at={zoomAt + 1} />
        </div>
      </SafeArea>
    );
  },
});
