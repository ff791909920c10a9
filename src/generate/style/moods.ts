import { defineTerms, type StyleHints, type VocabularyTerm } from "./hints.ts";

function withColors(background: string, accent: string, rest: StyleHints): StyleHints {
  return { colors: { background, accent }, ...rest };
}

const SOBER: StyleHints = { pace: 0.9, bounce: 0, slant: 0, shadow: "none" };
const REFINED: StyleHints = { kind: "serif", weight: 420, pace: 0.75, enter: "fade", bounce: 0, slant: 0, stroke: 1 };
const ELECTRIC: StyleHints = { shadow: "glow", pace: 1.35 };
const CHEERFUL: StyleHints = { kind: "rounded", radius: 36, slant: 0, enter: "pop", bounce: 0.08, pace: 1.15 };
const GENTLE: StyleHints = { radius: 28, slant: 0, pace: 0.8, bounce: 0 };
const TIDY: StyleHints = { kind: "sans", radius: 12, slant: 0, bounce: 0 };
const HEAVY: StyleHints = { kind: "sans", weight: 850, case: "upper" };

const MOODS = defineTerms("mood", [
  [
    "premium, luxury, luxurious, luxe, high end, upscale, expensive, exclusive",
    withColors("#0e0d0b", "#d4af5a", REFINED),
  ],
  ["elegant, classy, sophisticated, refined, graceful, chic, timeless, classic", REFINED],
  ["gaming, gamer, game, esports, twitch, streamer", withColors("#0b0a16", "#22e4ff", { ...HEAVY, ...ELECTRIC })],
  [
    "neon, cyberpunk, synthwave, vaporwave, nightclub, rave",
    withColors("#0d0820", "#ff3ea5", ELECTRIC),
    { shadow: "none" },
  ],
  ["futuristic, sci fi, high tech", withColors("#060b16", "#38d6ff", { kind: "sans", shadow: "glow", enter: "blur" })],
  ["corporate, business, professional, enterprise, b2b, trustworthy", withColors("#f7f9fc", "#1d5fd6", TIDY)],
  ["playful, fun, kid, children, cartoon, whimsical, quirky, silly", withColors("#fff6e0", "#f0483e", CHEERFUL), SOBER],
  ["cute, kawaii, sweet", withColors("#fdeef3", "#c2569b", CHEERFUL)],
  ["friendly, approachable, happy, cheerful, casual", { kind: "rounded", radius: 28, slant: 0, bounce: 0.04 }],
  ["colorful, vibrant, vivid", withColors("#fff4e4", "#e6288c", { radius: 28 })],
  ["minimal, minimalist, minimalistic, clean, simple, understated", { slant: 0, shadow: "none", spacing: 1.2 }],
  ["serious, formal, sober, restrained, subtle, no nonsense", SOBER],
  ["flashy, loud, hype, aggressive, intense, crazy, busy", { ...HEAVY, pace: 1.4, enter: "slide" }, SOBER],
  [
    "cinematic, dramatic, epic, trailer, film",
    withColors("#08090b", "#e8a64a", { pace: 0.7, enter: "blur", align: "center" }),
  ],
  ["retro, vintage, nostalgic, 70s", withColors("#f4e6c8", "#c8501e", { kind: "serif", weight: 760, shadow: "hard" })],
  ["80s, arcade, retro 80s, retro game, retro synthwave", withColors("#150a2b", "#ff4fb3", { ...HEAVY, ...ELECTRIC })],
  [
    "terminal, hacker, matrix, command line",
    withColors("#0a0e0b", "#46e57a", { kind: "mono", radius: 4, enter: "wipe" }),
  ],
  [
    "brutalist, punk, grunge, edgy",
    withColors("#f1efe8", "#f0341c", { ...HEAVY, radius: 0, stroke: 8, shadow: "hard" }),
  ],
  ["organic, natural, earthy, rustic, handmade", withColors("#f3efe2", "#4d7a45", { ...GENTLE, kind: "serif" })],
  ["warm, cozy, homely, autumn", withColors("#f9efe1", "#c2562b", { radius: 24 })],
  ["cold, icy, winter", withColors("#edf5fb", "#1f78b8", {})],
  ["summer, sunny, tropical", withColors("#fff7df", "#ee5a24", { radius: 28 })],
  ["soft, dreamy, delicate", { ...GENTLE, shadow: "soft", enter: "blur" }],
  ["romantic, wedding, valentine", withColors("#fbf3ef", "#b25a6b", { ...REFINED, align: "center" })],
  ["spooky, horror, halloween, creepy", withColors("#0c090d", "#ff7518", { kind: "serif", enter: "blur", pace: 0.8 })],
  ["festive, christmas, xmas", withColors("#0e2f22", "#f0c75e", { kind: "serif", align: "center" })],
]);

const SUBJECTS = defineTerms("subject", [
  ["tech, technology, software, saas, app, startup, ai", withColors("#0c1018", "#5b9dff", { kind: "sans" })],
  ["developer, code, programming, devtools", withColors("#0d1117", "#58d68d", { kind: "mono", radius: 8 })],
  ["finance, financial, fintech, bank, investor, earnings, crypto", withColors("#0b1b33", "#3ecf8e", TIDY)],
  ["law, law firm, legal, lawyer, real estate", withColors("#101d33", "#d0b070", { ...SOBER, kind: "serif" })],
  ["medical, health, healthcare, clinic, dental, hospital", withColors("#f5fafb", "#0b8793", TIDY)],
  ["wellness, yoga, meditation, spa, mindfulness", withColors("#f1f1e8", "#5c7f62", { ...GENTLE, kind: "serif" })],
  ["nature, eco, sustainable, sustainability, climate, garden", withColors("#f2f3e9", "#2f7d4a", { radius: 24 })],
  [
    "food, cooking, recipe, bakery, restaurant, cafe, coffee",
    withColors("#fbf2e3", "#bf4a22", { kind: "serif", radius: 20 }),
  ],
  ["fashion, beauty, skincare, jewelry, jewellery, perfume", withColors("#f7f2ec", "#96604a", REFINED)],
  ["travel, vlog, adventure", withColors("#fbf7ee", "#0c8599", { radius: 24 })],
  [
    "sport, fitness, gym, workout, football, racing",
    withColors("#0c0c0e", "#ff4d2e", { ...HEAVY, slant: 10, pace: 1.4 }),
  ],
  ["news, breaking news, broadcast", withColors("#0c1730", "#ee3b3b", { kind: "sans", radius: 0, enter: "wipe" })],
  ["education, educational, school, course, lesson, science", withColors("#fbfaf5", "#3457d5", { radius: 16 })],
  ["music, concert, festival, party, dj", withColors("#130a24", "#ff4f9a", { ...HEAVY, pace: 1.3 })],
  ["explainer, tutorial, walkthrough, presentation, demo", { pace: 0.95 }],
  ["podcast, interview, testimonial, webinar", { pace: 0.9 }],
  ["promo, ad, advert, teaser, launch, sale, black friday, announcement", { pace: 1.2 }],
  ["intro, outro, opener, title card, end card", { align: "center" }],
  ["white paper, case study, research", SOBER],
]);

export const MOOD_TERMS: VocabularyTerm[] = [...MOODS, ...SUBJECTS];
