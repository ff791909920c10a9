import { defineScene, isRightToLeft, readingTime, type Style, useStyle } from "scenewright/scene";
import { Card } from "./event-card/card.tsx";
import { propsSchema } from "./event-card/props.ts";
import { Ticket } from "./event-card/ticket.tsx";

/** Styles with italics suit a printed card. The others suit a ticket. */
function isFormal({ shape, fonts }: Style): boolean {
  return shape.emphasis === "italic" || Boolean(fonts.display.italic);
}

export default defineScene({
  description: "An invitation, set as a printed card or a ticket: the event with its date, time and place.",
  use: "A party, wedding, concert, launch, webinar or save-the-date. For one card a guest, put their name in the kicker.",
  avoid: "A programme of several events: use timeline. A headline alone: use title-card.",
  holds: "A title of 1 to 8 words, a date, a time, a place of two lines, and a note of up to 12 words.",
  keywords: [
    "invitation",
    "invite",
    "event",
    "party",
    "wedding",
    "birthday",
    "concert",
    "webinar",
    "meetup",
    "save the date",
    "rsvp",
    "ticket",
    "poster",
    "flyer",
    "venue",
    "place",
    "guest",
  ],
  role: "scene",
  artboard: true,
  props: propsSchema,
  example: {
    kicker: "Amelia, you are invited to",
    title: "The Midsummer Supper",
    emphasis: "Supper",
    date: "Saturday 20 June",
    time: "7 pm till late",
    place: "The Glasshouse, 12 Orchard Lane",
    note: "Please reply by 1 June",
  },
  duration: ({ kicker, title, date, time, place, note }) =>
    Math.max(4, 1.2 + readingTime(kicker, title, date, time, place, note)),
  component: (props) => {
    const formal = isFormal(useStyle());
    const Design = props.layout === "card" || (props.layout === "auto" && formal) ? Card : Ticket;
    return <Design {...props} rtl={isRightToLeft([props.title, props.kicker, props.place].join(" "))} />;
  },
});
