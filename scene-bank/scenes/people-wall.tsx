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

const MAX_WITH_NAMES = 18;
const MAX_WITH_ROLES = 8;

const personSchema = z.object({
  name: z.string().min(1).max(32).describe("Their name."),
  role: z.string().max(40).optional().describe("Their job or their part."),
  photo: fileProp().optional().describe("Their picture. The default is their initials."),
});

interface Wall {
  columns: number;
  /** Whether names sit beside the faces instead of beneath them. */
  beside: boolean;
  gutter: number;
  captionGap: number;
  cell: { width: number; height: number };
  avatar: { width: number; height: number };
  names: FittedText[];
  roles: FittedText[];
  score: number;
}

/** Tries each grid, and keeps the one with the largest faces among those whose captions can be read. */
function useWall(
  people: z.output<typeof personSchema>[],
  captions: boolean,
  box: { width: number; height: number },
): Wall {
  const { smallest, gap } = useLayout();
  const { fonts } = useStyle();
  const fitAll = useFitAll();
  const count = people.length;
  const gutter = gap(count > 8 ? 14 : count > 4 ? 22 : 32);
  const font = count > 4 ? { ...fonts.body, weight: Math.max(650, fonts.body.weight), leading: 1.15 } : fonts.display;

  const layOut = (columns: number, beside: boolean): Wall => {
    const rows = Math.ceil(count / columns);
    const width = Math.floor((box.width + gutter) / columns - gutter);
    const height = Math.floor((box.height + gutter) / rows - gutter);
    const side = Math.floor(Math.min(height, width * (width > 600 ? 0.42 : 0.26)));
    const captionGap = captions ? Math.round(Math.min(56, 8 + (beside ? side * 0.09 : height * 0.025))) : 0;
    const textWidth = beside ? width - side - captionGap : width - 8;
    const nameSize = Math.max(
      smallest.label + 2,
      Math.min(150, beside ? side * 0.26 : Math.min(width * 0.135, height * 0.12)),
    );
    const names = fitAll(captions ? people.map(({ name }) => name) : [], font, { width: textWidth, max: nameSize });
    const roles = fitAll(captions && people.some(({ role }) => role) ? people.map(({ role }) => role) : [], "body", {
      width: textWidth,
      max: Math.max(smallest.label, Math.min(56, nameSize * 0.62)),
    });
    const captionHeight = Math.max(0, ...names.map((name, index) => name.height + (roles[index]?.height ?? 0)));
    const heightLeft = height - captionHeight - captionGap;
    const squareSize = Math.max(1, Math.min(width, heightLeft));
    const avatar = beside
      ? { width: side, height: side }
      : count <= 6 && heightLeft > width * 0.7
        ? { width, height: Math.min(heightLeft, Math.round(width * 1.3)) }
        : { width: squareSize, height: squareSize };
    // Any grid whose text is too small, or too tall for its cell, scores below zero.
    const sizes = [...names, ...roles].filter((fit) => fit.height > 0).map(({ size }) => size);
    const legibility = Math.min(
      1,
      ...sizes.map((size) => size / smallest.label),
      height / (captionHeight + (beside ? 0 : 56)),
    );
    const cell = {
      width: captions ? width : avatar.width,
      height: beside ? Math.max(side, captionHeight) : avatar.height + captionGap + captionHeight,
    };
    const fullness = 1 - (0.3 * (rows * columns - count)) / columns;
    const score = legibility < 1 ? legibility - 1 : Math.min(avatar.width, avatar.height) * fullness;
    return { columns, beside, gutter, captionGap, cell, avatar, names, roles, score };
  };
  const grids = new Set(people.map((_, rows) => Math.ceil(count / (rows + 1))));
  return [...grids]
    .filter((columns) => !captions || columns <= 9)
    .flatMap((columns) => {
      // This runs on every frame, so captions are only tried on the side where the cell has room for them.
      const aspect = (box.width / columns / box.height) * Math.ceil(count / columns);
      const sides = !captions || aspect < 1.2 ? [false] : aspect > 2.2 ? [true] : [false, true];
      return sides.map((beside) => layOut(columns, beside));
    })
    .reduce((best, wall) => (wall.score > best.score ? wall : best));
}

export default defineScene({
  description: "People's photos or initials with their names, from one large portrait to a wall of faces.",
  use: "A team, speakers, guests, new hires, contributors or thanks to supporters.",
  avoid: "Naming someone in footage: use lower-third. What they said: use quote.",
  holds: `Up to ${MAX_WITH_ROLES} people with roles, ${MAX_WITH_NAMES} with names, or 48 faces alone.`,
  keywords: ["team", "people", "speakers", "staff", "avatars", "contributors", "founders", "guests", "cast", "profile"],
  role: "scene",
  artboard: true,
  props: z
    .object({
      people: z.array(personSchema).min(1).max(48).describe("In reading order."),
      captions: z.boolean().default(true).describe("False shows the faces alone."),
      title: z.string().max(80).optional().describe("The heading."),
      kicker: headingProps.kicker,
      emphasis: headingProps.emphasis,
    })
    .refine(({ people, captions }) => !captions || people.length <= MAX_WITH_NAMES, {
      path: ["people"],
      error: `At most ${MAX_WITH_NAMES} names fit. Split them over two scenes, or set "captions": false to show faces alone.`,
    })
    .refine(
      ({ people, captions }) => !captions || people.length <= MAX_WITH_ROLES || !people.some(({ role }) => role),
      {
        path: ["people"],
        error: `Roles fit for at most ${MAX_WITH_ROLES} people. Leave the roles out, or split them over two scenes.`,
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
    const { columns, beside, gutter, captionGap, cell, avatar, names, roles } = useWall(people, captions, page.body);
    const rows = Math.ceil(people.length / columns);
    const align = beside ? "start" : avatar.width < cell.width ? "center" : layout.align;
    // A single row steps up and down through whatever height it leaves.
    const zigzag = rows === 1 && columns > 2 ? Math.min(110, page.body.height - cell.height) : 0;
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
          const row = Math.floor(index / columns);
          const column = index % columns;
          const at =
            people.length > MAX_WITH_ROLES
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
                gap: captionGap,
                marginTop: column % 2 ? zigzag : 0,
              }}
            >
              <Reveal at={at} rtl={page.rtl} distance={avatar.height * 0.2} style={{ flex: "none" }}>
                <Avatar name={name} photo={photo} {...avatar} tint={Math.abs(index - firstInitials) % 7} />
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
