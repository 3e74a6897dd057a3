/** The working, with its words, any drawing and the answer's table kept at one step. */

import { find, make } from "./dom.js";
import type { Glossary } from "./glossary.js";
import type { Shown, Step } from "./protocol.js";

function reasoning({ text, sums }: Step): HTMLElement[] {
  const sum = (line: string) => make("p", {}, line);
  return [
    ...(text ? [make("p", { class: "reason" }, text)] : []),
    ...(sums.length ? [make("div", { class: "sums" }, ...sums.map(sum))] : []),
  ];
}

function words(step: Step): HTMLElement[] {
  const { lines, candidates, result } = step;
  const line = ([label, text]: [string, string]) =>
    make("div", {}, make("dt", {}, label), make("dd", {}, text));
  const card = ({ value, note, taken }: Step["candidates"][number]) =>
    make(
      "li",
      taken ? { class: "taken" } : {},
      make("strong", {}, value),
      make("span", {}, taken ? `${note} (taken)` : note),
    );
  return [
    ...reasoning(step),
    ...(lines.length ? [make("dl", {}, ...lines.map(line))] : []),
    ...(candidates.length ? [make("ul", { "aria-label": "Candidates" }, ...candidates.map(card))] : []),
    ...(result ? [make("p", { class: "result" }, result)] : []),
  ];
}

/** Steps that are left out for length keep their numbers. */
function numbered(steps: Step[]): (Step & { place: number })[] {
  let place = 0;
  return steps.map((step) => ({ ...step, place: step.number === 0 ? 0 : (place = step.number ?? place + 1) }));
}

/** Scrolls a row into view within its table's box, and leaves the page where it is. */
function reveal(row: HTMLElement): void {
  const box = row.closest(".scroller");
  if (box) {
    box.scrollTop = row.offsetTop - (box.clientHeight - row.offsetHeight) / 2;
  }
}

export class Stepper {
  readonly #working = find("working", HTMLElement);
  readonly #drawing = find("drawing", HTMLElement);
  readonly #back = find("back", HTMLButtonElement);
  readonly #forward = find("forward", HTMLButtonElement);
  readonly #list = find("all-steps", HTMLDetailsElement);
  #steps: ReturnType<typeof numbered> = [];
  #rows: HTMLElement[] = [];
  #at = 0;

  constructor(private readonly glossary: Glossary) {
    this.#back.addEventListener("click", () => {
      this.#go(this.#at - 1);
    });
    this.#forward.addEventListener("click", () => {
      this.#go(this.#at + 1);
    });
    document.addEventListener("keydown", (event) => {
      this.#press(event);
    });
  }

  /** Shows the steps of an answer beside its table. After a change of options it `stays` at its step. */
  show(shown: Shown | null, answer: HTMLElement, stays: boolean): void {
    const figure = shown?.figure;
    const wasWorking = this.#steps[0]?.number === 1;
    this.#steps = numbered(figure?.steps ?? []);
    this.#working.hidden = !figure;
    this.#working.dataset.kind = figure?.kind ?? "";
    this.#drawing.replaceChildren();
    if (!figure) {
      return;
    }
    for (const [id, text] of Object.entries({ "figure-title": figure.title, caption: figure.caption })) {
      const element = find(id, HTMLElement);
      element.textContent = text;
      this.glossary.mark(element);
    }
    this.#back.hidden = this.#forward.hidden = figure.steps.length === 1;
    find("picture", HTMLElement).hidden = !figure.svg;
    if (figure.svg) {
      this.#drawing.append(new DOMParser().parseFromString(figure.svg, "image/svg+xml").documentElement);
    }
    const working = figure.steps.filter(({ number }) => number !== null);
    const item = (step: Step) =>
      make("li", step.number ? { value: String(step.number) } : { class: "unnumbered" }, make("strong", {}, step.title), ...reasoning(step));
    find("step-list", HTMLElement).replaceChildren(...working.map(item));
    this.#list.hidden = working.length < 2;
    this.#list.open = shown.listsSteps;
    this.#rows = [...(answer.querySelector<HTMLElement>("table.rows > tbody")?.querySelectorAll("tr") ?? [])];
    figure.steps.forEach(({ row }, index) => {
      this.#rows[row ?? -1]?.addEventListener("click", () => {
        this.#go(index);
        // The table's box would keep the arrow keys for itself.
        this.#forward.focus({ preventScroll: true });
      });
    });
    const canStay = stays && wasWorking && working.length > 0;
    this.#go(canStay ? Math.min(this.#at, figure.steps.length - 1) : figure.opening);
  }

  /** The drawing as it stands, as a file of its own. */
  svg(): Blob {
    const svg = this.#drawing.firstElementChild?.cloneNode(true);
    if (!(svg instanceof SVGSVGElement)) {
      throw new Error("this answer has no picture");
    }
    for (const unseen of svg.querySelectorAll('[display="none"]')) {
      unseen.remove();
    }
    return new Blob([new XMLSerializer().serializeToString(svg), "\n"]);
  }

  #press(event: KeyboardEvent): void {
    const move = { ArrowLeft: -1, ArrowRight: 1 }[event.key];
    const isModified = event.altKey || event.ctrlKey || event.metaKey || event.shiftKey;
    // These have their own use for the arrows.
    const isTaken = document.activeElement?.matches('input[type="text"], select, .scroller');
    if (move && !isModified && !isTaken && this.#steps.length > 0) {
      event.preventDefault();
      this.#go(this.#at + move);
    }
  }

  #go(index: number): void {
    const step = this.#steps[index];
    if (!step) {
      return;
    }
    this.#at = index;
    // A button that is truly disabled would drop the keyboard's focus.
    this.#back.ariaDisabled = String(index === 0);
    this.#forward.ariaDisabled = String(index === this.#steps.length - 1);
    this.#drawing.style.setProperty("--turn", `${step.turn}deg`);
    for (const group of this.#drawing.querySelectorAll<SVGElement>("[data-from]")) {
      const shows = Number(group.dataset.from) <= step.frame && step.frame <= Number(group.dataset.to);
      group.setAttribute("display", shows ? "inline" : "none");
    }
    const last = Math.max(...this.#steps.map(({ place }) => place));
    find("step-heading", HTMLElement).textContent = step.place ? `Step ${step.place} of ${last}` : "";
    find("step-title", HTMLElement).textContent = step.title;
    const text = find("step-words", HTMLElement);
    text.replaceChildren(...words(step));
    this.glossary.mark(text);
    this.#rows.forEach((row, place) => {
      row.ariaCurrent = place === step.row ? "step" : null;
    });
    const row = this.#rows[step.row ?? -1];
    if (row) {
      reveal(row);
    }
  }
}
