import { intercept } from "./intercept.ts";
import type { SceneWindow } from "./scene-window.ts";

const CLOSED_IN_MARKUP = /(<template\b[^>]*\bshadowrootmode\s*=\s*\\?["']?)closed/gi;

/** Finds the shadow roots of a document, closed ones too, which its own queries do not look into. */
export class ShadowRoots {
  /** False while the page cannot have any, which spares the search. */
  possible = false;
  private readonly attached = new WeakMap<Element, ShadowRoot>();

  constructor(private readonly view: SceneWindow) {
    intercept(view.Element.prototype, "attachShadow", (call, values) => {
      const root = call(...values);
      if (root instanceof view.ShadowRoot) this.attached.set(root.host, root);
      this.possible = true;
      return root;
    });
    for (const { prototype } of [view.Element, view.ShadowRoot])
      intercept(prototype, "setHTMLUnsafe", (call, [html, ...rest]) => call(this.reveal(String(html)), ...rest));
  }

  /** The markup with its closed shadow roots opened, since no script can reach one that the parser has closed. */
  reveal(html: string): string {
    this.possible ||= /shadowrootmode/i.test(html);
    return html.replace(CLOSED_IN_MARKUP, "$1open");
  }

  /** The document, and every shadow root that is in it. */
  all(): (Document | ShadowRoot)[] {
    const roots: (Document | ShadowRoot)[] = [this.view.document];
    if (!this.possible) return roots;
    for (const root of roots)
      for (const element of root.querySelectorAll("*")) {
        const inner = element.shadowRoot ?? this.attached.get(element);
        if (inner) roots.push(inner);
      }
    return roots;
  }

  query<Name extends keyof HTMLElementTagNameMap>(selector: Name): HTMLElementTagNameMap[Name][];
  query<Name extends keyof SVGElementTagNameMap>(selector: Name): SVGElementTagNameMap[Name][];
  query(selector: string): Element[];
  query(selector: string): Element[] {
    return this.all().flatMap((root) => [...root.querySelectorAll(selector)]);
  }
}
