/** Copying, downloading and printing the answer on the page. */

import { addressOf } from "./address.js";
import { find, make } from "./dom.js";
import { type Engine, Stopped } from "./engine.js";
import type { Shown } from "./protocol.js";
import type { Stepper } from "./stepper.js";

/** Long enough for any browser to have begun the download. */
const KEEP_FILE_MS = 60_000;

interface Taken {
  file: Blob;
  /** What the file's reader must know. */
  notes: string[];
}

export class Takeaway {
  readonly #section = find("takeaway", HTMLElement);
  readonly #format = find("format", HTMLSelectElement);
  readonly #status = find("taken", HTMLElement);
  #question = "";
  #command = "";

  constructor(
    private readonly engine: Engine,
    private readonly stepper: Stepper,
  ) {
    const actions = {
      copy: () => this.#copy(),
      download: () => this.#download(),
      link: () => this.#copyLink(),
    };
    for (const [id, action] of Object.entries(actions)) {
      find(id, HTMLButtonElement).addEventListener("click", () => void this.#report(action));
    }
    find("print", HTMLButtonElement).addEventListener("click", () => {
      print();
    });
  }

  /** Offers the answer to a question, if there is one. */
  offer(question: string, shown: Shown | null): void {
    this.#question = question;
    this.#command = shown?.command ?? "";
    this.#status.textContent = "";
    this.#section.hidden = !shown?.output;
    const svg = find("format-svg", HTMLOptionElement);
    svg.disabled = !shown?.figure?.svg;
    if (svg.disabled && svg.selected) {
      this.#format.selectedIndex = 0;
    }
  }

  async #report(action: () => Promise<string[]>): Promise<void> {
    this.#status.textContent = "";
    try {
      this.#status.textContent = (await action()).join(" ");
    } catch (error) {
      const cause = error instanceof Error ? error.message : String(error);
      this.#status.textContent = error instanceof Stopped ? "Stopped." : `That failed: ${cause}`;
    }
  }

  async #take(): Promise<Taken> {
    if (this.#format.value === "svg") {
      return { file: this.stepper.svg(), notes: [] };
    }
    const { file, failure, notes } = await this.engine.save(this.#question, this.#format.value);
    if (failure && file.size === 0) {
      throw new Error(failure.message);
    }
    return { file, notes: failure ? [`It is incomplete: ${failure.message}.`, ...notes] : notes };
  }

  async #download(): Promise<string[]> {
    const name = `varga-${this.#command}.${this.#format.selectedOptions[0]?.dataset.extension ?? "txt"}`;
    const { file, notes } = await this.#take();
    const href = URL.createObjectURL(file);
    make("a", { href, download: name }).click();
    setTimeout(() => {
      URL.revokeObjectURL(href);
    }, KEEP_FILE_MS);
    return [`Downloaded ${name}.`, ...notes];
  }

  async #copy(): Promise<string[]> {
    const board = clipboard();
    const taken = this.#take();
    // The clipboard is asked within the click, as Safari demands, and is given the text later.
    const text = taken.then(({ file }) => new Blob([file], { type: "text/plain" }));
    const [{ notes }] = await Promise.all([taken, board.write([new ClipboardItem({ "text/plain": text })])]);
    return ["Copied.", ...notes];
  }

  async #copyLink(): Promise<string[]> {
    await clipboard().writeText(new URL(addressOf(this.#question), location.href).href);
    return ["The link is copied."];
  }
}

function clipboard(): Clipboard {
  if (!isSecureContext) {
    throw new Error("a browser lets only an https page copy");
  }
  return navigator.clipboard;
}
