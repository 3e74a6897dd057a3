/** The Sanskrit terms of the glossary in `index.html`, explained wherever they occur. */

import { make } from "./dom.js";

export class Glossary {
  readonly #entries = new Map<string, { entry: HTMLElement; meaning: string }>();
  readonly #pattern: RegExp;

  constructor(private readonly section: HTMLElement) {
    for (const entry of section.querySelectorAll<HTMLElement>("dl > div")) {
      const [term = "", meaning = ""] = [...entry.children].map((part) => part.textContent);
      this.#entries.set(term, { entry, meaning });
    }
    this.#pattern = new RegExp(`(${[...this.#entries.keys()].join("|")})`, "iu");
  }

  /** Shows the entries for the terms in a text, and no others. */
  keepFor(text: string): void {
    const lower = text.toLowerCase();
    for (const [term, { entry }] of this.#entries) {
      entry.hidden = !lower.includes(term);
    }
    this.section.hidden = !this.#pattern.test(text);
  }

  /** Gives each term under an element its meaning, to show under the pointer. */
  mark(root: Element): void {
    const walker = document.createTreeWalker(root, NodeFilter.SHOW_TEXT);
    const found: Text[] = [];
    for (let node = walker.nextNode(); node instanceof Text; node = walker.nextNode()) {
      if (this.#pattern.test(node.data)) {
        found.push(node);
      }
    }
    const explained = (part: string) => {
      const title = this.#entries.get(part.toLowerCase())?.meaning;
      return title ? make("abbr", { title }, part) : part;
    };
    for (const node of found) {
      node.replaceWith(...node.data.split(this.#pattern).map(explained));
    }
  }
}
