import type { CSSProperties, ReactElement } from "react";
import {
  defineScene,
  Easing,
  fileProp,
  Heading,
  headingProps,
  isDark,
  Layer,
  mix,
  Photo,
  Reveal,
  readable,
  readingTime,
  SafeArea,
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

/** What each frame adds around the screen. */
const FRAMES = {
  browser: { side: 3, top: 68 },
  phone: { side: 16, top: 16 },
  none: { side: 3, top: 3 },
};
/** The magnified picture is decoded whole, so its longer side is kept to this. */
const LARGEST_PICTURE = 4096;
const MOST_ZOOM = 4;

type Kind = keyof typeof FRAMES;

function clamp(value: number, least: number, most: number): number {
  return Math.max(least, Math.min(most, value));
}

function BrowserBar({ url, width, ground }: { url: string | undefined; width: number; ground: string }): ReactElement {
  const { colors, shape } = useStyle();
  const { label } = useLayout().smallest;
  const address = useFit()(url, "body", { width: Math.max(1, width - 190), max: label, min: 1, maxLines: 1 });
  const light: CSSProperties = {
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
        height: FRAMES.browser.top,
        padding: "0 22px",
        overflow: "hidden",
      }}
    >
      <div style={{ ...light, background: colors.accent }} />
      <div style={light} />
      <div style={light} />
      <div
        style={{
          display: "grid",
          placeItems: "center",
          flex: 1,
          height: 44,
          marginLeft: 16,
          borderRadius: shape.radius,
          background: ground,
        }}
      >
        {/* An address that would be too small to read leaves the bar blank, as a browser hides what does not fit. */}
        {address.size >= label && address.lines.length === 1 && (
          <Text fit={address} color={readable(colors.muted, ground)} />
        )}
      </div>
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
    const { colors, shape } = useStyle();
    const motion = useMotion();
    const picture = useAsset(src);
    const aspect = picture.width / picture.height;
    const kind: Kind = frame ?? (aspect < 0.7 ? "phone" : "browser");
    const beside = orientation === "landscape" || (orientation === "square" && aspect < 0.7);
    const column = orientation === "square" ? 420 : aspect < 1 ? 800 : 480;
    const heading = useHeading(
      text,
      beside
        ? { width: column, height: safe.height * 0.85, max: column > 500 ? 168 : 116 }
        : { width: safe.width, height: safe.height * (text.subtitle ? 0.28 : 0.2), max: 120 },
    );
    const label = useFit()(zoom?.label, "label", {
      width: (beside && orientation === "square" ? 440 : 800) - 90,
      max: smallest.body + 4,
      min: smallest.label,
      maxLines: 1,
    });
    const rtl = heading.rtl;
    const taken = heading.height && (beside ? column : heading.height) + gap(orientation === "square" ? 36 : 56);
    const body = { width: safe.width - (beside ? taken : 0), height: safe.height - (beside ? 0 : taken) };

    const { side, top } = FRAMES[kind];
    const width = Math.max(1, Math.floor(Math.min(body.width - 2 * side, (body.height - side - top) * aspect)));
    const height = Math.max(1, Math.round(width / aspect));
    const device = { width: width + 2 * side, height: height + side + top };
    const region = zoom && {
      x: Math.min(zoom.x, 1 - zoom.width) * width,
      y: Math.min(zoom.y, 1 - zoom.height) * height,
      width: zoom.width * width,
      height: zoom.height * height,
    };
    const below = label.height && Math.round(label.height + label.size / 2 + 20);
    const power = region
      ? Math.min(
          MOST_ZOOM,
          LARGEST_PICTURE / Math.max(width, height),
          Math.min(body.width * 0.9, 800) / region.width,
          (body.height * 0.8 - below) / region.height,
        )
      : 1;
    const loupe = {
      width: Math.round((region?.width ?? 0) * power),
      height: Math.round((region?.height ?? 0) * power),
    };
    // Where there is room under the device, the loupe hangs there and hides less of it.
    const spare = body.height - device.height;
    const hang = spare > 200 && !beside && region ? Math.min(spare, loupe.height * 0.7 + below) : 0;
    const corner = { x: Math.round((body.width - device.width) / 2), y: Math.round((spare - hang) / 2) };
    const source = {
      x: corner.x + side + (region ? region.x + region.width / 2 : 0),
      y: corner.y + top + (region ? region.y + region.height / 2 : 0),
    };
    const wanted = hang
      ? corner.y + device.height + hang - below - loupe.height / 2
      : source.y + (body.height / 2 - source.y) * 0.7;
    const target = {
      x: Math.round(
        clamp(body.width / 2 + (source.x - body.width / 2) * 0.25 - loupe.width / 2, 8, body.width - loupe.width - 8),
      ),
      y: Math.round(clamp(wanted - loupe.height / 2, 8, body.height - loupe.height - below)),
    };

    const marked = Math.min(2.2, Math.max(0.9, motion.total * 0.26));
    const lifted = motion.progress(marked + 0.35, 0.85, Easing.glide);
    const dark = isDark(colors.background);
    const ink = dark ? colors.background : colors.text;
    const shell =
      kind === "phone"
        ? mix(ink, colors.muted, dark ? 0.3 : 0)
        : mix(colors.background, colors.text, dark ? 0.16 : 0.1);
    const radius = kind === "phone" ? Math.round(Math.min(width, height) * 0.13) + side : Math.min(24, shape.radius);
    const inner = Math.max(0, radius - side);
    const shadow =
      shape.shadow === "hard"
        ? `12px 12px 0 ${dark ? colors.accent : colors.text}`
        : shape.shadow === "none"
          ? ""
          : `0 24px 56px ${withAlpha(ink, 0.28)}`;
    const edge = shape.panel === "outline" ? `0 0 0 ${shape.stroke}px ${colors.text}` : "";
    const screen: CSSProperties = { position: "absolute", left: side, top, width, height };

    return (
      <SafeArea rtl={rtl}>
        <Heading
          heading={heading}
          align={beside ? "start" : align}
          style={beside ? { height: safe.height, justifyContent: "center" } : undefined}
        />
        <div dir="ltr" style={{ position: "absolute", bottom: 0, [rtl ? "left" : "right"]: 0, ...body }}>
          <Reveal
            distance={110}
            rtl={rtl}
            style={{
              position: "absolute",
              left: corner.x,
              top: corner.y,
              ...device,
              borderRadius: radius,
              background: shell,
              boxShadow: [edge, shadow].filter(Boolean).join(", ") || undefined,
            }}
          >
            {kind === "browser" && <BrowserBar url={url} width={device.width} ground={colors.background} />}
            <Layer clip={kind === "browser" ? { top: -inner, radius: inner } : { radius: inner }} style={screen}>
              <Photo src={src} />
              {region && (
                <Layer
                  opacity={0.5 * motion.enter(marked)}
                  style={{ position: "absolute", inset: 0, background: ink }}
                />
              )}
            </Layer>
            {kind === "phone" && aspect < 1 && (
              <Layer
                style={{
                  position: "absolute",
                  left: Math.round(device.width / 2 - width * 0.13),
                  top: top + Math.round(width * 0.03),
                  width: Math.round(width * 0.26),
                  height: Math.round(width * 0.07),
                  borderRadius: width,
                  background: ink,
                }}
              />
            )}
          </Reveal>
          {region && (
            <Layer
              x={(source.x - target.x - loupe.width / 2) * (1 - lifted)}
              y={(source.y - target.y - loupe.height / 2) * (1 - lifted)}
              scale={1 / power + (1 - 1 / power) * lifted}
              opacity={motion.progress(marked, 0.15)}
              style={{
                position: "absolute",
                left: target.x,
                top: target.y,
                ...loupe,
                borderRadius: shape.radius,
                boxShadow: `0 0 0 ${shape.stroke + 4}px ${colors.accent}, 0 24px 60px ${withAlpha(ink, 0.45)}`,
              }}
            >
              <Layer clip={{ radius: shape.radius }} style={{ position: "absolute", inset: 0 }}>
                <div
                  style={{
                    position: "absolute",
                    left: -Math.round(region.x * power),
                    top: -Math.round(region.y * power),
                    width: Math.round(width * power),
                    height: Math.round(height * power),
                  }}
                >
                  <Photo src={src} />
                </div>
              </Layer>
            </Layer>
          )}
          <div
            style={{
              position: "absolute",
              display: "flex",
              justifyContent: "center",
              top: target.y + loupe.height + 20,
              width: body.width,
              left: 0,
            }}
          >
            <Layer
              x={clamp(
                target.x + (loupe.width - body.width) / 2,
                (label.width + 90 - body.width) / 2,
                (body.width - label.width - 90) / 2,
              )}
            >
              <Tag fit={label} at={marked + 1} />
            </Layer>
          </div>
        </div>
      </SafeArea>
    );
  },
});
