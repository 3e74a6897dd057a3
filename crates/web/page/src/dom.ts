/** Finding and making elements. A string given to `make` is always text. */

export function find<T extends Element>(id: string, type: new () => T): T {
  const element = document.getElementById(id);
  if (!(element instanceof type)) {
    throw new Error(`the page has no #${id}`);
  }
  return element;
}

export function make<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  attributes: Record<string, string> = {},
  ...children: (Node | string)[]
): HTMLElementTagNameMap[Tag] {
  const element = document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) {
    element.setAttribute(name, value);
  }
  element.append(...children);
  return element;
}

/** A box that scrolls what does not fit, also from the keyboard. */
export function scroller(label: string, ...children: Node[]): HTMLElement {
  const attributes = { class: "scroller", tabindex: "0", role: "group", "aria-label": label };
  return make("div", attributes, ...children);
}
