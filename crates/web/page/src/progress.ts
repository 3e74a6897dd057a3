/** The bar and the Stop button that show while the engine works. */

import { find } from "./dom.js";
import type { Watcher } from "./engine.js";
import type { Progress } from "./protocol.js";

export class ProgressBar implements Watcher {
  readonly #box = find("busy", HTMLElement);
  readonly #bar = find("bar", HTMLProgressElement);
  readonly #stage = find("stage", HTMLElement);

  start(): void {
    this.#bar.removeAttribute("value");
    this.#stage.textContent = "Working…";
    this.#box.hidden = false;
  }

  advance({ stage, done, total }: Progress): void {
    const count = done.toLocaleString("en");
    if (total > 0) {
      this.#bar.value = done / total;
      this.#stage.textContent = `${stage}: ${count} of ${total.toLocaleString("en")}`;
    } else {
      this.#bar.removeAttribute("value");
      this.#stage.textContent = `${stage}: ${count}`;
    }
  }

  end(): void {
    if (this.#box.contains(document.activeElement)) {
      find("ask", HTMLElement).focus();
    }
    this.#box.hidden = true;
  }
}
