/** The style sheets that scenes have added to the page, in any way. */
export function sceneStyleSheets(page: Document = document): CSSStyleSheet[] {
  return [...page.styleSheets, ...page.adoptedStyleSheets].filter(
    ({ ownerNode, disabled }) => !disabled && !(ownerNode instanceof Element && ownerNode.hasAttribute("data-own")),
  );
}

/** The rules of those sheets as they are now, which their elements' text need not show. */
export function sceneCss(page: Document = document): string {
  return sceneStyleSheets(page)
    .flatMap(({ cssRules }) => Array.from(cssRules, ({ cssText }) => cssText))
    .join("\n");
}
