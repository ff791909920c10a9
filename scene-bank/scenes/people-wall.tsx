import {
  Avatar,
  defineScene,
  type FittedText,
  fileProp,
  headingProps,
  isRightToLeft,
  Page,
  Reveal,
  readingTime,
  Text,
  useFitAll,
  useLayout,
  useMotion,
  usePage,
  useStyle,
  z,
} from "scenewright/scene";

const MOST_NAMED = 18;
const MOST_WITH_ROLES = 8;

const person = z.object({
  name: z.string().min(1).max(32).describe("Their name."),
  role: z.string().max(40).optional().describe("Their job or their part."),
  photo: fileProp().optional().describe("Their picture. The default is their initials."),
});

interface Wall {
  columns: number;
  /** Whether names sit beside the faces instead of beneath them. */
  beside: boolean;
  gutter: number;
  inset: number;
  cell: { width: number; height: number };
  face: { width: number; height: number };
  names: FittedText[];
  roles: FittedText[];
  score: number;
}

/** Tries each grid, and keeps the one with the largest faces among those whose captions can be read. */
function useWall(people: z.output<typeof person>[], captions: boolean, box: { width: number; height: number }): Wall {
  const { smallest, gap } = useLayout();
  const { fonts } = useStyle();
  const fitAll = useFitAll();
  const count = people.length;
  const gutter = gap(count > 8 ? 14 : count > 4 ? 22 : 32);
  const font = count > 4 ? { ...fonts.body, weight: Math.max(650, fonts.body.weight), leading: 1.15 } : fonts.display;

  const attempt = (columns: number, beside: boolean): Wall => {
    const rows = Math.ceil(count / columns);
    const width = Math.floor((box.width + gutter) / columns - gutter);
    const height = Math.floor((box.height + gutter) / rows - gutter);
    const side = Math.floor(Math.min(height, width * (width > 600 ? 0.42 : 0.26)));
    const inset = captions ? Math.round(Math.min(56, 8 + (beside ? side * 0.09 : height * 0.025))) : 0;
    const measure = beside ? width - side - inset : width - 8;
    const max = Math.max(
      smallest.label + 2,
      Math.min(150, beside ? side * 0.26 : Math.min(width * 0.135, height * 0.12)),
    );
    const names = fitAll(captions ? people.map(({ name }) => name) : [], font, { width: measure, max });
    const roles = fitAll(captions && people.some(({ role }) => role) ? people.map(({ role }) => role) : [], "body", {
      width: measure,
      max: Math.max(smallest.label, Math.min(56, max * 0.62)),
    });
    const caption = Math.max(0, ...names.map((name, index) => name.height + (roles[index]?.height ?? 0)));
    const left = height - caption - inset;
    const small = Math.max(1, Math.min(width, left));
    const face = beside
      ? { width: side, height: side }
      : count <= 6 && left > width * 0.7
        ? { width, height: Math.min(left, Math.round(width * 1.3)) }
        : { width: small, height: small };
    const sizes = [...names, ...roles].filter((fit) => fit.height > 0).map(({ size }) => size);
    const legible = Math.min(1, ...sizes.map((size) => size / smallest.label), height / (caption + (beside ? 0 : 56)));
    const cell = {
      width: captions ? width : face.width,
      height: beside ? Math.max(side, caption) : face.height + inset + caption,
    };
    const holes = 1 - (0.3 * (rows * columns - count)) / columns;
    const score = legible < 1 ? legible - 1 : Math.min(face.width, face.height) * holes;
    return { columns, beside, gutter, inset, cell, face, names, roles, score };
  };
  const grids = new Set(people.map((_, rows) => Math.ceil(count / (rows + 1))));
  return [...grids]
    .filter((columns) => !captions || columns <= 9)
    .flatMap((columns) => {
      // This runs on every frame, so captions are only tried on the side where the cell has room for them.
      const aspect = (box.width / columns / box.height) * Math.ceil(count / columns);
      const sides = !captions || aspect < 1.2 ? [false] : aspect > 2.2 ? [true] : [false, true];
      return sides.map((beside) => attempt(columns, beside));
    })
    .reduce((best, wall) => (wall.score > best.score ? wall : best));
}

export default defineScene({
  description: "People's photos or initials with their names, from one large portrait to a wall of faces.",
  use: "A team, speakers, guests, new hires, contributors or thanks to supporters.",
  avoid: "Naming someone in footage: use lower-third. What they said: use quote.",
  holds: `Up to ${MOST_WITH_ROLES} people with roles, ${MOST_NAMED} with names, or 48 faces alone.`,
  keywords: ["team", "people", "speakers", "staff", "avatars", "contributors", "founders", "guests", "cast", "profile"],
  role: "scene",
  artboard: true,
  props: z
    .object({
      people: z.array(person).min(1).max(48).describe("In reading order."),
      captions: z.boolean().default(true).describe("False shows the faces alone."),
      title: z.string().max(80).optional().describe("The heading."),
      kicker: headingProps.kicker,
      emphasis: headingProps.emphasis,
    })
    .refine(({ people, captions }) => !captions || people.length <= MOST_NAMED, {
      path: ["people"],
      error: `At most ${MOST_NAMED} names fit. Split them over two scenes, or set "captions": false to show faces alone.`,
    })
    .refine(
      ({ people, captions }) => !captions || people.length <= MOST_WITH_ROLES || !people.some(({ role }) => role),
      {
        path: ["people"],
        error: `Roles fit for at most ${MOST_WITH_ROLES} people. Leave the roles out, or split them over two scenes.`,
      },
    ),
  example: {
    title: "The people behind it",
    emphasis: "people",
    people: [
      { name: "Noor Haddad", role: "Founder", photo: "person-curls.svg" },
      { name: "Tomas Berg", role: "Engineering", photo: "person-glasses.svg" },
      { name: "Ines Duarte", role: "Operations" },
      { name: "Mika Tanabe", role: "Design", photo: "person-bob.svg" },
    ],
  },
  duration: ({ people, captions, title, kicker }) =>
    Math.max(4, 1 + readingTime(title, kicker, ...(captions ? people.flatMap(({ name, role }) => [name, role]) : []))),
  moment: 0.8,
  component: ({ people, captions, ...text }) => {
    const { colors } = useStyle();
    const layout = useLayout();
    const motion = useMotion();
    const page = usePage(text, { rtl: isRightToLeft(people[0]?.name ?? "") });
    const { columns, beside, gutter, inset, cell, face, names, roles } = useWall(people, captions, page.body);
    const rows = Math.ceil(people.length / columns);
    const align = beside ? "start" : face.width < cell.width ? "center" : layout.align;
    // A single row steps up and down through whatever height it leaves.
    const drop = rows === 1 && columns > 2 ? Math.min(110, page.body.height - cell.height) : 0;
    const firstInitials = people.findIndex(({ photo }) => !photo);

    return (
      <Page
        page={page}
        style={{
          flexFlow: "row wrap",
          alignContent: "center",
          justifyContent: beside && columns > 1 ? "start" : "center",
          gap: gutter,
          paddingInline: Math.max(0, Math.floor((page.body.width - columns * (cell.width + gutter) + gutter) / 2) - 1),
          boxSizing: "border-box",
        }}
      >
        {people.map(({ name, photo }, index) => {
          const [row, column] = [Math.floor(index / columns), index % columns];
          const at =
            people.length > MOST_WITH_ROLES
              ? motion.stagger(row + column, rows + columns) * 1.5
              : motion.spread(index, people.length, { from: 0, until: 0.36, says: people.map(({ name }) => name) });
          const lines = [names[index], roles[index]];
          return (
            <div
              key={index}
              style={{
                ...cell,
                display: "flex",
                flexDirection: beside ? "row" : "column",
                alignItems: beside ? "center" : align,
                justifyContent: beside && people.length === 1 ? layout.align : "start",
                gap: inset,
                marginTop: column % 2 ? drop : 0,
              }}
            >
              <Reveal at={at} rtl={page.rtl} distance={face.height * 0.2} style={{ flex: "none" }}>
                <Avatar name={name} photo={photo} {...face} tint={Math.abs(index - firstInitials) % 7} />
              </Reveal>
              {captions && (
                <div style={{ display: "flex", flexDirection: "column", alignItems: align }}>
                  {lines.map(
                    (fit, line) =>
                      fit && (
                        <Text
                          key={line}
                          fit={fit}
                          at={at + 0.15 + line * 0.1}
                          align={align}
                          color={line ? colors.muted : undefined}
                        />
                      ),
                  )}
                </div>
              )}
            </div>
          );
        })}
      </Page>
    );
  },
});
