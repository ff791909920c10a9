import {
  anchored,
  cornerProp,
  defineScene,
  fileProp,
  Img,
  Layer,
  Plate,
  Reveal,
  readingTime,
  SafeArea,
  Text,
  useAsset,
  useFit,
  useLayout,
  useStyle,
  z,
} from "scenewright/scene";

export default defineScene({
  description: 'A logo, a name or both, small and still in a corner. Give it "end": "end" to last the whole video.',
  use: "A channel bug or watermark that shows whose video this is.",
  avoid: "Introducing a brand once: use lower-third-brand.",
  holds: "A logo and up to 3 words.",
  keywords: ["logo", "bug", "watermark", "brand", "corner", "ident", "channel", "badge", "handle"],
  role: "overlay",
  artboard: true,
  props: z.object({
    logo: fileProp().optional().describe("The default is the style's logo."),
    text: z.string().max(32).optional().describe("A name or handle, beside the logo or in its place."),
    position: cornerProp.default("top-right").describe("Its corner of the safe area."),
    size: z.number().min(48).max(200).default(96).describe("The height of a square logo, in pixels at 1080p."),
    plate: z.boolean().default(false).describe("Backs a logo that the footage would swallow. Text always has a plate."),
    opacity: z.number().min(0.2).max(1).default(1).describe("Lower it for a watermark."),
  }),
  example: { logo: "logo.svg", text: "Ridgeline" },
  duration: ({ text }) => Math.max(5, 1.5 + readingTime(text)),
  component: ({ logo: ownLogo, text, position, size, plate, opacity }) => {
    const { safe, smallest } = useLayout();
    const { logo: styleLogo } = useStyle();
    const logo = ownLogo ?? styleLogo;
    const asset = useAsset(logo);
    const aspect = asset?.width && asset.height ? asset.width / asset.height : 1;
    // Logos of equal area look equally large, whatever their shape.
    const scale = Math.min(size / Math.sqrt(aspect), 1.3 * size, 360 / aspect) * (text ? 0.75 : 1);
    const logoSize = logo ? { width: Math.round(scale * aspect), height: Math.round(scale) } : { width: 0, height: 0 };
    const padding = { x: Math.round(size * 0.22), y: Math.round(size * 0.17) };
    const name = useFit()(text, "display", {
      width: safe.width - logoSize.width - 4 * padding.x - 64,
      max: Math.max(smallest.label + 4, size * 0.48),
      min: smallest.label + 2,
      maxLines: 1,
    });
    const { rtl } = name;
    const picture = logo && <Img src={logo} style={{ ...logoSize, display: "block", objectFit: "contain" }} />;
    const space = logoSize.width && name.width && Math.round(padding.x * 0.8);
    const endPadding = space && Math.round(padding.x * 0.3);

    if (!logo && !text) throw new Error('There is nothing to show. Set "logo" or "text", or give the style a logo.');
    return (
      <SafeArea rtl={rtl} style={anchored(position, rtl)}>
        <Layer opacity={opacity}>
          {text || plate ? (
            <Plate
              width={logoSize.width + space + name.width + endPadding}
              height={Math.max(logoSize.height, name.height)}
              padding={padding}
              rtl={rtl}
            >
              <div style={{ display: "flex", alignItems: "center", gap: space }}>
                <Reveal at={0.1} out={0.1} enter="pop" distance={0}>
                  {picture}
                </Reveal>
                <Text fit={name} at={0.2} out={0.15} />
              </div>
            </Plate>
          ) : (
            <Reveal distance={24}>{picture}</Reveal>
          )}
        </Layer>
      </SafeArea>
    );
  },
});
