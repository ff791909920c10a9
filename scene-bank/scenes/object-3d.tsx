import {
  defineScene,
  Heading,
  headingProps,
  isDark,
  Layer,
  mix,
  readingTime,
  SafeArea,
  type Style,
  useHeading,
  useLayout,
  useMotion,
  useStyle,
  z,
} from "scenewright/scene";
import { type Three, ThreeCanvas, type World } from "scenewright/scene/three";

/** `turn` is in radians, and `formed` goes from 0 to 1 as the parts come into place. */
type State = { turn: number; formed: number };
type Part = InstanceType<Three["Mesh"]>;
type MakeMesh = (geometry: Part["geometry"], tone: "accent" | "neutral" | "pale") => Part;
type Form = (three: Three, makeMesh: MakeMesh, style: Style) => { parts: Part[]; pose: (state: State) => void };

const ORBITS = [1.44, 1.15, 0.86];

/** Each stays within a radius of 1.6. */
const FORMS = {
  rings: (three, makeMesh) => {
    const rings = ORBITS.map((radius) => makeMesh(new three.TorusGeometry(radius, 0.07, 16, 112), "neutral"));
    const moons = rings.map((ring) => {
      const moon = makeMesh(new three.SphereGeometry(0.14, 32, 20), "accent");
      ring.add(moon);
      return moon;
    });
    return {
      parts: [makeMesh(new three.SphereGeometry(0.62, 64, 40), "accent"), ...rings],
      pose: ({ turn, formed }) => {
        for (const [index, ring] of rings.entries()) {
          const sway = 0.16 * Math.sin(turn * 1.3 + index * 2);
          ring.rotation.set(formed * (0.5 + index * 0.2 + sway), 0, index * 2.1 + turn, "ZXY");
          const angle = index * 2.4 + turn * 2;
          moons[index]?.position.set(Math.cos(angle), Math.sin(angle), 0).multiplyScalar(ORBITS[index] ?? 0);
        }
      },
    };
  },
  knot: (three, makeMesh) => {
    const knot = makeMesh(new three.TorusKnotGeometry(0.84, 0.3, 220, 28), "accent");
    return {
      parts: [knot],
      pose: ({ turn, formed }) => knot.rotation.set(-0.3, 0.55 * Math.sin(turn) + 1.2 * (formed - 1), turn * 0.6),
    };
  },
  stack: (three, makeMesh, { shape }) => {
    const half = 0.72;
    const corner = 0.02 + Math.min(0.36, shape.radius / 90);
    const outline = new three.Shape();
    for (const [quarter, [x = 0, y = 0]] of [
      [1, 1],
      [-1, 1],
      [-1, -1],
      [1, -1],
    ].entries()) {
      outline.absarc(
        x * (half - corner),
        y * (half - corner),
        corner,
        (quarter * Math.PI) / 2,
        ((quarter + 1) * Math.PI) / 2,
      );
    }
    const bevel = { bevelSize: 0.025, bevelThickness: 0.025, bevelSegments: 3 };
    const slab = new three.ExtrudeGeometry(outline, { depth: 0.11, ...bevel }).center().rotateX(Math.PI / 2);
    const slabs = Array.from({ length: 9 }, (_, index) => makeMesh(slab, index === 8 ? "accent" : "pale"));
    return {
      parts: slabs,
      pose: ({ turn, formed }) => {
        for (const [index, part] of slabs.entries()) {
          part.position.y = (index - 4) * (0.165 + 0.085 * formed);
          part.rotation.y = turn + index * 0.17 * formed;
        }
      },
    };
  },
} satisfies Record<string, Form>;

function buildWorld(three: Three, form: Form, style: Style): World<State> {
  const { accent, background, text, surface } = style.colors;
  const neutral = isDark(background) ? mix(surface, text, 0.92) : mix(background, text, 0.86);
  const materials = {
    accent: new three.MeshStandardMaterial({ color: accent, roughness: 0.3 }),
    neutral: new three.MeshStandardMaterial({ color: neutral, roughness: 0.32 }),
    pale: new three.MeshStandardMaterial({
      color: isDark(background) ? neutral : mix(background, text, 0.08),
      roughness: 0.45,
    }),
  };
  const makeMesh: MakeMesh = (geometry, tone) =>
    Object.assign(new three.Mesh(geometry, materials[tone]), { castShadow: true, receiveShadow: true });
  const { parts, pose } = form(three, makeMesh, style);

  const keyLight = new three.DirectionalLight("white", 2.3);
  keyLight.position.set(-3, 4.5, 4);
  keyLight.castShadow = true;
  Object.assign(keyLight.shadow, { radius: 3, normalBias: 0.03, intensity: 0.75 });
  Object.assign(keyLight.shadow.camera, { left: -1.7, right: 1.7, top: 1.7, bottom: -1.7, near: 4, far: 10 });
  const rimLight = new three.DirectionalLight(mix(accent, "white", 0.6), 2.4);
  rimLight.position.set(5, 0.5, -2.5);
  const fillLight = new three.HemisphereLight("white", mix(background, accent, 0.4), 1.35);
  const camera = new three.PerspectiveCamera(24, 1, 4, 12);
  camera.position.set(0, 2.6, 7.4);
  camera.lookAt(0, 0, 0);
  return { scene: new three.Scene().add(keyLight, rimLight, fillLight, ...parts), camera, pose };
}

export default defineScene({
  description: "A lit sculpture in the style's colours, turning beside a headline.",
  use: "An opening or a chapter head that needs a picture when there is none. It renders several times slower than other scenes.",
  avoid: "Words alone: use title-card. Your own model: write a scene with scenewright/scene/three.",
  holds: "A title of 2 to 8 words, and a subtitle of up to 12.",
  keywords: ["3d", "three.js", "webgl", "abstract", "sculpture", "hero", "intro", "rotating", "shape", "launch"],
  role: "scene",
  artboard: true,
  props: z.object({
    ...headingProps,
    title: headingProps.title.unwrap().min(1).describe("The headline."),
    form: z
      .enum(["rings", "knot", "stack"])
      .default("rings")
      .describe("Rings around a sphere, a knot, or a twisting stack of slabs."),
  }),
  example: {
    kicker: "Platform",
    title: "Everything turns on one core",
    emphasis: "one core",
    subtitle: "Storage, search and sync",
  },
  duration: ({ kicker, title, subtitle }) => Math.max(4, 0.8 + readingTime(kicker, title, subtitle)),
  component: ({ form, ...text }) => {
    const style = useStyle();
    const { safe, orientation, align, pick } = useLayout();
    const motion = useMotion();
    const beside = orientation === "landscape";
    const textWidth = safe.width - Math.min(safe.height, safe.width * 0.48) - 80;
    const heading = useHeading(
      text,
      beside
        ? { width: textWidth, height: safe.height * 0.86, max: 190 }
        : { width: safe.width, height: safe.height * 0.42, max: pick({ landscape: 110, portrait: 150 }) },
    );
    const canvasSize = Math.floor(
      Math.min(...(beside ? [safe.height, safe.width - textWidth] : [safe.width, safe.height - heading.height - 16])),
    );
    return (
      <SafeArea
        rtl={heading.rtl}
        style={{
          flexDirection: beside ? "row-reverse" : "column",
          alignItems: "center",
          justifyContent: "space-between",
        }}
      >
        <Layer opacity={motion.enter(0, 0.4)} style={{ flex: "none" }}>
          <ThreeCanvas
            width={canvasSize}
            height={canvasSize}
            build={(three, renderer) => {
              renderer.shadowMap.enabled = true;
              return buildWorld(three, FORMS[form], style);
            }}
            state={{ turn: motion.now * 0.35 + motion.enter(0, 2), formed: motion.land(0, 1.8) }}
          />
        </Layer>
        <Heading
          heading={heading}
          at={0.05}
          align={beside ? "start" : align}
          style={beside ? undefined : { alignSelf: "stretch" }}
        />
      </SafeArea>
    );
  },
});
