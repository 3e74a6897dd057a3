/** Controls for the flags of the current command. Each asks the question again with its flag. */

import { make } from "./dom.js";
import type { Control } from "./protocol.js";

function field({ kind, value, choices }: Control): HTMLInputElement | HTMLSelectElement {
  if (kind === "switch") {
    return make("input", { type: "checkbox", ...(value ? { checked: "" } : {}) });
  }
  if (kind === "text") {
    return make("input", { type: "text", value, autocomplete: "off", autocapitalize: "off" });
  }
  const option = ([name, label]: [string, string]) =>
    make("option", { value: name, ...(name === value ? { selected: "" } : {}) }, label);
  return make("select", {}, ...choices.map(option));
}

function question({ flag, kind, rest }: Control, input: HTMLInputElement | HTMLSelectElement): string {
  if (kind === "switch") {
    return input.matches(":checked") ? `${rest} --${flag}` : rest;
  }
  const value = input.value.trim();
  return value ? `${rest} --${flag} ${/\s/.test(value) ? `"${value}"` : value}` : rest;
}

export function showControls(
  holder: HTMLElement,
  controls: Control[],
  ask: (question: string) => void,
): void {
  const focused = document.activeElement;
  const labelled = (control: Control) => {
    const input = field(control);
    input.id = `flag-${control.flag}`;
    input.addEventListener("change", () => {
      ask(question(control, input));
    });
    const parts = control.kind === "switch" ? [input, control.label] : [control.label, input];
    return make("label", { title: `--${control.flag}: ${control.help}` }, ...parts);
  };
  holder.replaceChildren(...controls.map(labelled));
  holder.hidden = controls.length === 0;
  // The keyboard keeps its place, though the control under it is new.
  if (focused?.id && !focused.isConnected) {
    document.getElementById(focused.id)?.focus();
  }
}
