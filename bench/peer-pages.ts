// The pictures of workloads/, as HyperFrames takes them: a page with a paused GSAP timeline.

const GROUND = "#stage { background: radial-gradient(circle at 30% 20%, #1e3a5f, #0b1020 70%) }";
const LINE = "M10 450C210 430 290 250 450 290S690 410 850 230S1130 270 1290 130S1490 70 1590 10";

function page(seconds: number, css: string, markup: string, motion: string): string {
  return `<!doctype html><html><head><meta charset="utf-8"><script src="gsap.min.js"></script><style>
    @font-face { font-family: Bench; font-weight: 100 900; src: url(inter-latin-wght-normal.woff2) }
    html, body { margin: 0 }
    #stage { position: relative; width: 1920px; height: 1080px; overflow: hidden; font-family: Bench; color: #fff }
    #stage > * { position: absolute }
    ${css}</style></head><body>
    <div id="stage" data-composition-id="main" data-start="0" data-duration="${seconds}" data-width="1920" data-height="1080">${markup}</div>
    <script>const timeline = gsap.timeline({ paused: true, defaults: { ease: "power2.out" } });
    ${motion}
    window.__timelines = window.__timelines || {};
    window.__timelines.main = timeline;</script></body></html>`;
}

function growth(glow: boolean): string {
  const words = ["Revenue", "grew", "every", "quarter"].map((word) => `<span>${word}</span>`);
  const bars = [0, 1, 2, 3, 4, 5].map((index) => `<div class="bar" style="left: ${160 + 260 * index}px"></div>`);
  return page(
    16,
    `${GROUND}
    h1 { left: 160px; top: 120px; margin: 0; font-size: 110px; font-weight: 800 }
    span { display: inline-block; margin-right: 0.25em }
    .bar { bottom: 140px; width: 180px; border-radius: 14px; background: #38bdf8 }
    #glow { width: 1400px; height: 1400px; border-radius: 50%; background: radial-gradient(#ff00aa88, transparent 70%) }`,
    `${glow ? '<div id="glow"></div>' : ""}<h1>${words.join("")}</h1>${bars.join("")}`,
    `for (const start of [0, 4, 8, 12]) {
      timeline.set("span", { opacity: 0, y: 50 }, start).set(".bar", { height: 0 }, start);
      timeline.to("span", { opacity: 1, y: 0, duration: 0.6, stagger: 4 / 30 }, start);
      timeline.to(".bar", { height: (index) => 150 + 80 * index, duration: 0.8, stagger: 4 / 30 }, start + 0.5);
    }
    ${glow ? 'timeline.fromTo("#glow", { x: 0, y: 0 }, { x: 900, y: 200, duration: 16, ease: "none" }, 0);' : ""}`,
  );
}

export const PEER_PAGES = {
  explainer: growth(false),
  "full-motion": growth(true),
  overlay: page(
    4,
    "#plate { left: 120px; bottom: 120px; padding: 30px 50px; border-radius: 16px; background: #000000cc; font-size: 70px }",
    '<div id="plate">Ada Lovelace<br><small>Mathematician</small></div>',
    `timeline.fromTo("#plate", { opacity: 0, x: -200 }, { opacity: 1, x: 0, duration: 20 / 30 }, 0);
    timeline.to("#plate", { opacity: 0, x: -200, duration: 0.5, ease: "power2.in" }, 104 / 30);`,
  ),
  counters: page(
    8,
    `${GROUND}
    b { top: 120px; font-size: 110px; font-weight: 800; font-variant-numeric: tabular-nums }
    svg { left: 160px; top: 460px }`,
    `${[0, 1, 2].map((index) => `<b style="left: ${160 + 560 * index}px">0</b>`).join("")}
    <svg width="1600" height="460"><path d="${LINE}" pathLength="1" fill="none" stroke="#38bdf8" stroke-width="12" stroke-dasharray="0 1"/></svg>`,
    `const state = { done: 0 };
    timeline.to(state, { done: 1, duration: 8, ease: "none", onUpdate() {
      [48210, 9375, 126400].forEach((total, index) => {
        document.querySelectorAll("b")[index].textContent = Math.round(total * state.done).toLocaleString("en-US");
      });
      document.querySelector("path").setAttribute("stroke-dasharray", state.done + " 1");
    } }, 0);`,
  ),
};

export type Workload = keyof typeof PEER_PAGES;
