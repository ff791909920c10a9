import { type Term, termsOf, type Wish } from "./wish.ts";

function on(background: string, accent: string, rest: Wish): Wish {
  return { colors: { background, accent }, ...rest };
}

const SOBER: Wish = { pace: 0.9, bounce: 0, slant: 0, shadow: "none" };
const REFINED: Wish = { kind: "serif", weight: 420, pace: 0.75, enter: "fade", bounce: 0, slant: 0, stroke: 1 };
const ELECTRIC: Wish = { shadow: "glow", pace: 1.35 };
const CHEERFUL: Wish = { kind: "rounded", radius: 36, slant: 0, enter: "pop", bounce: 0.08, pace: 1.15 };
const GENTLE: Wish = { radius: 28, slant: 0, pace: 0.8, bounce: 0 };
const TIDY: Wish = { kind: "sans", radius: 12, slant: 0, bounce: 0 };
const HEAVY: Wish = { kind: "sans", weight: 850, case: "upper" };

const MOODS = termsOf("mood", [
  ["premium, luxury, luxurious, luxe, high end, upscale, expensive, exclusive", on("#0e0d0b", "#d4af5a", REFINED)],
  ["elegant, classy, sophisticated, refined, graceful, chic, timeless, classic", REFINED],
  ["gaming, gamer, game, esports, twitch, streamer", on("#0b0a16", "#22e4ff", { ...HEAVY, ...ELECTRIC })],
  ["neon, cyberpunk, synthwave, vaporwave, nightclub, rave", on("#0d0820", "#ff3ea5", ELECTRIC), { shadow: "none" }],
  ["futuristic, sci fi, high tech", on("#060b16", "#38d6ff", { kind: "sans", shadow: "glow", enter: "blur" })],
  ["corporate, business, professional, enterprise, b2b, trustworthy", on("#f7f9fc", "#1d5fd6", TIDY)],
  ["playful, fun, kid, children, cartoon, whimsical, quirky, silly", on("#fff6e0", "#f0483e", CHEERFUL), SOBER],
  ["cute, kawaii, sweet", on("#fdeef3", "#c2569b", CHEERFUL)],
  ["friendly, approachable, happy, cheerful, casual", { kind: "rounded", radius: 28, slant: 0, bounce: 0.04 }],
  ["colorful, vibrant, vivid", on("#fff4e4", "#e6288c", { radius: 28 })],
  ["minimal, minimalist, minimalistic, clean, simple, understated", { slant: 0, shadow: "none", spacing: 1.2 }],
  ["serious, formal, sober, restrained, subtle, no nonsense", SOBER],
  ["flashy, loud, hype, aggressive, intense, crazy, busy", { ...HEAVY, pace: 1.4, enter: "slide" }, SOBER],
  ["cinematic, dramatic, epic, trailer, film", on("#08090b", "#e8a64a", { pace: 0.7, enter: "blur", align: "center" })],
  ["retro, vintage, nostalgic, 70s", on("#f4e6c8", "#c8501e", { kind: "serif", weight: 760, shadow: "hard" })],
  ["80s, arcade, retro 80s, retro game, retro synthwave", on("#150a2b", "#ff4fb3", { ...HEAVY, ...ELECTRIC })],
  ["terminal, hacker, matrix, command line", on("#0a0e0b", "#46e57a", { kind: "mono", radius: 4, enter: "wipe" })],
  ["brutalist, punk, grunge, edgy", on("#f1efe8", "#f0341c", { ...HEAVY, radius: 0, stroke: 8, shadow: "hard" })],
  ["organic, natural, earthy, rustic, handmade", on("#f3efe2", "#4d7a45", { ...GENTLE, kind: "serif" })],
  ["warm, cozy, homely, autumn", on("#f9efe1", "#c2562b", { radius: 24 })],
  ["cold, icy, winter", on("#edf5fb", "#1f78b8", {})],
  ["summer, sunny, tropical", on("#fff7df", "#ee5a24", { radius: 28 })],
  ["soft, dreamy, delicate", { ...GENTLE, shadow: "soft", enter: "blur" }],
  ["romantic, wedding, valentine", on("#fbf3ef", "#b25a6b", { ...REFINED, align: "center" })],
  ["spooky, horror, halloween, creepy", on("#0c090d", "#ff7518", { kind: "serif", enter: "blur", pace: 0.8 })],
  ["festive, christmas, xmas", on("#0e2f22", "#f0c75e", { kind: "serif", align: "center" })],
]);

const SUBJECTS = termsOf("subject", [
  ["tech, technology, software, saas, app, startup, ai", on("#0c1018", "#5b9dff", { kind: "sans" })],
  ["developer, code, programming, devtools", on("#0d1117", "#58d68d", { kind: "mono", radius: 8 })],
  ["finance, financial, fintech, bank, investor, earnings, crypto", on("#0b1b33", "#3ecf8e", TIDY)],
  ["law, law firm, legal, lawyer, real estate", on("#101d33", "#d0b070", { ...SOBER, kind: "serif" })],
  ["medical, health, healthcare, clinic, dental, hospital", on("#f5fafb", "#0b8793", TIDY)],
  ["wellness, yoga, meditation, spa, mindfulness", on("#f1f1e8", "#5c7f62", { ...GENTLE, kind: "serif" })],
  ["nature, eco, sustainable, sustainability, climate, garden", on("#f2f3e9", "#2f7d4a", { radius: 24 })],
  ["food, cooking, recipe, bakery, restaurant, cafe, coffee", on("#fbf2e3", "#bf4a22", { kind: "serif", radius: 20 })],
  ["fashion, beauty, skincare, jewelry, jewellery, perfume", on("#f7f2ec", "#96604a", REFINED)],
  ["travel, vlog, adventure", on("#fbf7ee", "#0c8599", { radius: 24 })],
  ["sport, fitness, gym, workout, football, racing", on("#0c0c0e", "#ff4d2e", { ...HEAVY, slant: 10, pace: 1.4 })],
  ["news, breaking news, broadcast", on("#0c1730", "#ee3b3b", { kind: "sans", radius: 0, enter: "wipe" })],
  ["education, educational, school, course, lesson, science", on("#fbfaf5", "#3457d5", { radius: 16 })],
  ["music, concert, festival, party, dj", on("#130a24", "#ff4f9a", { ...HEAVY, pace: 1.3 })],
  ["explainer, tutorial, walkthrough, presentation, demo", { pace: 0.95 }],
  ["podcast, interview, testimonial, webinar", { pace: 0.9 }],
  ["promo, ad, advert, teaser, launch, sale, black friday, announcement", { pace: 1.2 }],
  ["intro, outro, opener, title card, end card", { align: "center" }],
  ["white paper, case study, research", SOBER],
]);

export const MOOD_TERMS: Term[] = [...MOODS, ...SUBJECTS];
