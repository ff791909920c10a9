// All the entries of a shot share one document, where ids, rules and keyframes are global. This keeps each to its entry.

/** The attribute that holds a custom entry's token, on its root element. */
export const ENTRY_ATTRIBUTE = "data-custom";

/** `<use>` draws a copy of its target that has no ancestors, so possible targets carry the token themselves. */
const USED_ATTRIBUTE = "data-used";

const ROOT_SELECTOR = /^(?:html >? ?body|html|body|:root)(?=$|::)/;
const ID_REFERENCE = /(url\(\s*["']?#)([^"')\s]+)/g;
const ID_SELECTOR = /#([\w-]+)/g;
const NAME = /[\w-]+/g;

/** The names that the page, or an entry that is lower in it, has already. */
export interface TakenNames {
  ids: Set<string>;
  keyframes: Set<string>;
}

/** Confines the style sheets in an entry to it, and renames those of its ids and keyframes that are taken. */
export class EntryScope {
  private readonly selector: string;
  /** Added to a selector, so that it matches only in this entry. */
  private readonly condition: string;
  private readonly scoped = new WeakSet<CSSRule>();
  private readonly renamedIds = new Set<string>();
  private readonly renamedKeyframes = new Set<string>();

  constructor(
    private readonly root: HTMLElement,
    private readonly token: string,
  ) {
    root.setAttribute(ENTRY_ATTRIBUTE, token);
    this.selector = `[${ENTRY_ATTRIBUTE}="${token}"]`;
    const used = `[${USED_ATTRIBUTE}="${token}"]`;
    this.condition = `:where(${this.selector} [data-scene] *, ${used}, ${used} *)`;
  }

  /** Runs the entry's code, so that the document's queries find none of the other entries' elements. */
  run<T>(code: () => T): T {
    const { querySelector, querySelectorAll } = Document.prototype;
    const own = (selectors: string): string =>
      `:is(${this.withOwnIds(selectors)}):not(body > #stage, body > #stage > :not(${this.selector}) *)`;
    const queries = {
      querySelector: (selectors: string) => querySelector.call(document, own(selectors)),
      querySelectorAll: (selectors: string) => querySelectorAll.call(document, own(selectors)),
      getElementById: (id: string) =>
        querySelector.call(document, own(`#${CSS.escape(id)}, #${CSS.escape(`${id}-${this.token}`)}`)),
    };
    Object.assign(document, queries);
    try {
      return code();
    } finally {
      this.scopeRules();
      for (const name of Object.keys(queries)) Reflect.deleteProperty(document, name);
    }
  }

  /** Makes the rules that are new since the last call match only this entry's elements. */
  scopeRules(): void {
    if (this.root.querySelector("use")) {
      for (const target of this.root.querySelectorAll(`svg [id]:not([${USED_ATTRIBUTE}])`))
        target.setAttribute(USED_ATTRIBUTE, this.token);
    }
    for (const rule of this.rules()) {
      if (!(rule instanceof CSSStyleRule) || this.scoped.has(rule)) continue;
      this.scoped.add(rule);
      if (isNested(rule)) continue;
      rule.selectorText = splitSelectors(rule.selectorText)
        .map((selector) => this.scopeSelector(selector, rule))
        .join();
    }
  }

  /** Renames what is taken, along with every reference to it, and then takes this entry's names. */
  claimNames(taken: TakenNames): void {
    const rules = this.rules();
    const identified = [...this.root.querySelectorAll("[id]")];
    const keyframes = rules.filter((rule) => rule instanceof CSSKeyframesRule);
    for (const { id } of identified) if (taken.ids.has(id)) this.renamedIds.add(id);
    for (const { name } of keyframes) if (taken.keyframes.has(name)) this.renamedKeyframes.add(name);
    for (const element of identified) {
      if (this.renamedIds.has(element.id)) element.id = this.ownId(element.id);
      taken.ids.add(element.id);
    }
    for (const rule of keyframes) {
      if (this.renamedKeyframes.has(rule.name)) rule.name = this.ownKeyframes(rule.name);
      taken.keyframes.add(rule.name);
    }
    if (this.renamedIds.size + this.renamedKeyframes.size === 0) return;

    for (const rule of rules) {
      if (rule instanceof CSSStyleRule || rule instanceof CSSKeyframeRule) this.renameInStyle(rule.style);
      if (!(rule instanceof CSSStyleRule)) continue;
      const selectors = this.withOwnIds(rule.selectorText);
      if (selectors !== rule.selectorText) rule.selectorText = selectors;
    }
    for (const element of this.root.querySelectorAll("*")) this.renameInElement(element);
  }

  private rules(): CSSRule[] {
    const within = ({ cssRules }: { cssRules: CSSRuleList }): CSSRule[] =>
      Array.from(cssRules).flatMap((rule) =>
        "cssRules" in rule && rule.cssRules instanceof CSSRuleList
          ? [rule, ...within({ cssRules: rule.cssRules })]
          : [rule],
      );
    return Array.from(this.root.querySelectorAll("style")).flatMap(({ sheet }) => (sheet ? within(sheet) : []));
  }

  private scopeSelector(selector: string, rule: CSSStyleRule): string {
    if (!ROOT_SELECTOR.test(selector)) return selector.replace(/(?=::)|$/, this.condition);
    // The entry's root stands in for the document's. With no box, it only hands down what is inherited.
    this.root.style.setProperty("display", "contents", "important");
    // Only the document's root sets the size of a `rem`.
    const { fontSize } = rule.style;
    if (fontSize && /^(html|:root)$/.test(selector)) {
      const sheet = rule.parentStyleSheet;
      const added = sheet?.cssRules[sheet.insertRule(`:root { font-size: ${fontSize} }`, sheet.cssRules.length)];
      if (added) this.scoped.add(added);
    }
    return selector.replace(ROOT_SELECTOR, this.selector);
  }

  private ownId(id: string): string {
    return this.renamedIds.has(id) ? `${id}-${this.token}` : id;
  }

  private ownKeyframes(name: string): string {
    return this.renamedKeyframes.has(name) ? `${name}-${this.token}` : name;
  }

  /** Makes selectors match an id before and after it is renamed. */
  private withOwnIds(selectors: string): string {
    return selectors.replace(ID_SELECTOR, (text, id: string) =>
      this.renamedIds.has(id) && !selectors.includes(this.ownId(id)) ? `:is(${text}, #${this.ownId(id)})` : text,
    );
  }

  private withOwnReferences(value: string): string {
    return value.replace(ID_REFERENCE, (_, start: string, id: string) => start + this.ownId(id));
  }

  private renameInElement(element: Element): void {
    if (element instanceof HTMLElement || element instanceof SVGElement) this.renameInStyle(element.style);
    for (const attribute of element.attributes) {
      const { localName, value } = attribute;
      if (localName === "style") continue;
      const isLink = localName === "href" && value.startsWith("#");
      const renamed = isLink ? `#${this.ownId(value.slice(1))}` : this.withOwnReferences(value);
      if (renamed !== value) attribute.value = renamed;
    }
  }

  private renameInStyle(style: CSSStyleDeclaration): void {
    // A shorthand with a `var()` in it is not split into its longhands.
    const unsplit = ["animation", "mask"].filter((name) => style.getPropertyValue(name).includes("var("));
    for (const name of [...style, ...unsplit]) {
      const value = style.getPropertyValue(name);
      const renamed = /^(animation(-name)?$|--)/.test(name)
        ? this.withOwnReferences(value).replace(NAME, (word) => this.ownKeyframes(word))
        : this.withOwnReferences(value);
      if (renamed !== value) style.setProperty(name, renamed, style.getPropertyPriority(name));
    }
  }
}

/** Whether a rule's selector is relative to that of a style rule around it. */
function isNested({ parentRule }: CSSRule): boolean {
  return parentRule !== null && (parentRule instanceof CSSStyleRule || isNested(parentRule));
}

/** Splits a list of selectors at the commas that are outside brackets and strings. */
function splitSelectors(list: string): string[] {
  const selectors: string[] = [];
  let start = 0;
  let depth = 0;
  for (const { 0: token, index } of list.matchAll(/\\.|"(?:\\.|[^"\\])*"|[(),]/g)) {
    if (token === "(") depth++;
    else if (token === ")") depth--;
    else if (token === "," && depth === 0) {
      selectors.push(list.slice(start, index).trim());
      start = index + 1;
    }
  }
  return [...selectors, list.slice(start).trim()];
}
