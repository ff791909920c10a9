import { fileProp, headingProps, textLength, z } from "scenewright/scene";

export const MAX_LETTERS = 340;

export function letterCount({
  title,
  kicker,
  date,
  time,
  place,
  note,
}: Partial<Record<"title" | "kicker" | "date" | "time" | "place" | "note", string>>): number {
  return textLength([title, kicker, date, time, place, note].join(""));
}

export const propsSchema = z
  .object({
    title: z.string().min(1).max(90).describe("The event, or the guest's name. A newline forces a break."),
    emphasis: headingProps.emphasis,
    kicker: z.string().max(80).optional().describe('A line above the title, such as "Amelia, you are invited to".'),
    date: z.string().max(40).optional().describe('Shown as written, such as "Saturday 14 June".'),
    time: z.string().max(30).optional().describe('Shown as written, such as "7 pm till late".'),
    place: z.string().max(80).optional().describe("The venue or the address. A newline forces a break."),
    note: z.string().max(100).optional().describe("Small print, such as the dress code or how to reply."),
    logo: fileProp("image").optional().describe("The default is the style's logo."),
    layout: z
      .enum(["auto", "card", "ticket"])
      .default("auto")
      .describe("A centred, framed card, or a ticket with the date on its stub. auto takes the card in formal styles."),
  })
  .refine(
    (props) => letterCount(props) <= MAX_LETTERS,
    `The card holds ${MAX_LETTERS} letters in all, and Chinese, Japanese and Korean letters count twice. Cut the note or the place.`,
  );

export type DesignProps = z.output<typeof propsSchema> & { rtl: boolean };
