/** Ties the box, the address and the links to the engine, and its replies to the page. */

import { addressOf, questionAt } from "./address.js";
import { answerElements, complaint, note, revealCarets } from "./answer.js";
import { showControls } from "./controls.js";
import { find, make } from "./dom.js";
import { Engine, Stopped } from "./engine.js";
import { Glossary } from "./glossary.js";
import { ProgressBar } from "./progress.js";
import type { Shown } from "./protocol.js";
import { Stepper } from "./stepper.js";
import { fitTables } from "./tables.js";
import { Takeaway } from "./takeaway.js";

const box = find("question", HTMLInputElement);
const answer = find("answer", HTMLElement);
const controls = find("controls", HTMLElement);
const related = find("related", HTMLElement);
const engine = new Engine(new ProgressBar());
const glossary = new Glossary(find("glossary", HTMLElement));
const stepper = new Stepper(glossary);
const takeaway = new Takeaway(engine, stepper);
const pageTitle = document.title;
let latest = 0;
/** Whether the controls are still those of an earlier question. */
let areStale = true;

/** They would put their own question back in place of one that is being typed or worked out. */
function restControls(): void {
  controls.inert = areStale || box.value !== (questionAt(location.href) ?? box.defaultValue);
}

function present(question: string, shown: Shown | null, elements: (Node | string)[]): void {
  answer.replaceChildren(...elements);
  answer.ariaBusy = "false";
  revealCarets(answer);
  glossary.mark(answer);
  glossary.keepFor(answer.textContent + JSON.stringify({ ...shown?.figure, svg: "" }));
  stepper.show(shown, answer, !areStale);
  fitTables(answer);
  if (areStale) {
    showControls(controls, shown?.controls, (changed) => {
      ask(changed, true);
    });
    areStale = false;
    restControls();
  }
  takeaway.offer(question, shown);
  const link = ([label, other]: [string, string]) =>
    make("li", {}, make("a", { href: addressOf(other) }, label));
  find("related-links", HTMLElement).replaceChildren(...(shown?.related ?? []).map(link));
  related.hidden = !shown?.related.length;
  related.inert = false;
  if (shown) {
    find("limits", HTMLElement).textContent = shown.limits;
  }
}

/** If the question is one of the examples, says what it is about. */
function markExample(question: string, isByControl: boolean): void {
  const story = find("story", HTMLElement);
  // The controls must not move from under a click.
  story.hidden ||= !isByControl;
  for (const example of find("examples", HTMLElement).querySelectorAll("a")) {
    const isAsked = questionAt(example.href) === question;
    example.ariaCurrent = isAsked ? "page" : null;
    if (isAsked && example.title && !isByControl) {
      story.textContent = example.title;
      story.hidden = false;
    }
  }
}

/** Answers the question in the address, or the box's own if the address has none. */
async function answerAddress(isByControl = false): Promise<void> {
  const turn = ++latest;
  const asked = questionAt(location.href);
  const question = asked ?? box.defaultValue;
  box.value = question;
  areStale = !isByControl;
  restControls();
  related.inert = true;
  document.title = asked ? `${asked} · Varga` : pageTitle;
  markExample(question, isByControl);
  answer.ariaBusy = "true";
  // The answer that is still in view is no longer the one that the box asks for.
  takeaway.offer(question, null);
  find("announcement", HTMLElement).textContent = "";
  try {
    const shown = await engine.show(question);
    present(question, shown, answerElements(shown));
    find("announcement", HTMLElement).textContent = shown.failure ? "" : "The answer is below.";
  } catch (error) {
    if (turn === latest) {
      const cause = error instanceof Error ? error.message : String(error);
      const said =
        error instanceof Stopped
          ? note("Stopped, with no answer.")
          : complaint(`Varga broke down, with no answer: ${cause}\nThe next question starts afresh.`);
      present(question, null, [said]);
    }
  }
}

function ask(question: string, isByControl = false): void {
  if (question !== questionAt(location.href)) {
    history.pushState(null, "", addressOf(question));
  }
  void answerAddress(isByControl);
}

find("form", HTMLFormElement).addEventListener("submit", (event) => {
  event.preventDefault();
  ask(box.value.trim());
});
box.addEventListener("input", restControls);
find("stop", HTMLButtonElement).addEventListener("click", () => {
  engine.stop();
});
document.addEventListener("keydown", ({ key }) => {
  if (key === "Escape") {
    engine.stop();
  }
});
document.addEventListener("click", (event) => {
  const link = event.target instanceof Element && event.target.closest("a");
  const question = link && link.getAttribute("href")?.startsWith("?") && questionAt(link.href);
  if (question && !(event.ctrlKey || event.metaKey || event.shiftKey || event.altKey)) {
    event.preventDefault();
    ask(question);
    box.scrollIntoView({ block: "nearest" });
  }
});
addEventListener("resize", () => {
  fitTables(answer);
});
addEventListener("popstate", () => void answerAddress());
void answerAddress();
