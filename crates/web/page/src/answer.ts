/** The engine's answer, its notes and its complaint, as elements. */

import { make, scroller } from "./dom.js";
import type { Shown } from "./protocol.js";
import { boxed, signed } from "./tables.js";

const TAGS = ["p", "table", "thead", "tbody", "tr", "th", "td"] as const;
const ATTRIBUTES = ["class", "scope"];
/** A cell longer than this breaks across lines. */
const LONG = 48;

/** The engine escapes all text. Even so, only the elements of prose and tables are copied. */
function copy(node: Node): Node | string {
  const tag = TAGS.find((name) => name === node.nodeName.toLowerCase());
  if (!tag || !(node instanceof Element)) {
    return node.textContent ?? "";
  }
  const kept = [...node.attributes].filter(({ name }) => ATTRIBUTES.includes(name));
  const attributes = Object.fromEntries(kept.map(({ name, value }) => [name, value]));
  const element = make(tag, attributes, ...[...node.childNodes].map(copy));
  if (tag === "td" && node.closest(".record")) {
    element.textContent = signed(element.textContent);
  }
  if (tag === "td" && element.textContent.length > LONG) {
    element.classList.add("long");
  }
  return element instanceof HTMLTableElement && element.matches(".rows") ? boxed(element) : element;
}

/** The indented lines of a message are an excerpt and its caret, and must stay in line. */
export function complaint(message: string): HTMLElement {
  const parts = message.match(/(?:^ {2}.*\n?)+|^.+/gm) ?? [];
  const element = (part: string) =>
    part.startsWith("  ") ? scroller("The place", make("pre", {}, part)) : make("p", {}, part);
  return make("div", { class: "complaint", role: "alert" }, ...parts.map(element));
}

/** Scrolls each excerpt so that its caret is in view. */
export function revealCarets(answer: HTMLElement): void {
  for (const box of answer.querySelectorAll(".complaint .scroller")) {
    const [excerpt = "", caret = ""] = box.textContent.split("\n");
    box.scrollLeft = (box.scrollWidth * caret.length) / excerpt.length - box.clientWidth / 2;
  }
}

export function note(text: string): HTMLElement {
  return make("p", { class: "note" }, text);
}

export function answerElements({ output, isHtml, failure, cut, notes }: Shown): (Node | string)[] {
  const body = isHtml
    ? [...new DOMParser().parseFromString(output, "text/html").body.childNodes].map(copy)
    : [make("pre", { class: "output" }, output)];
  if (cut) {
    // At the end of a long answer it would not be seen.
    body.splice(isHtml ? 1 : 0, 0, note(cut));
  }
  return [...(failure ? [complaint(failure.message)] : []), ...(output || cut ? body : []), ...notes.map(note)];
}
