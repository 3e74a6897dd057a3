/** Controls for the flags of the current command. Each asks the question again with its flag. */

import { make } from "./dom.js";
import type { Control, Options } from "./protocol.js";

type Input = HTMLInputElement | HTMLSelectElement;

function field({ kind, choices }: Control): Input {
  if (kind === "choice") {
    return make("select", {}, ...choices.map(([value, label]) => make("option", { value }, label)));
  }
  return make("input", kind === "switch" ? { type: "checkbox" } : { type: "text", autocomplete: "off", autocapitalize: "off" });
}

function set(input: Input, value: string): void {
  if (input instanceof HTMLInputElement && input.type === "checkbox") {
    input.checked = value !== "";
  } else {
    input.value = value;
  }
}

/** The flag as it would be typed, or nothing if the control is off or empty. */
function typed({ flag, kind }: Control, input: Input): string {
  if (kind === "switch") {
    return input.matches(":checked") ? `--${flag}` : "";
  }
  const value = input.value.trim();
  return value && `--${flag} ${/\s/.test(value) ? `"${value}"` : value}`;
}

/**
 * The controls keep the question up to date themselves, and outlive the answers that they ask for.
 * A click elsewhere ends the typing in a field, so two of them can change within one click.
 */
export function showControls(holder: HTMLElement, options: Options | undefined, ask: (question: string) => void): void {
  let parts = options?.parts ?? [];
  const fields = (options?.controls ?? []).map((control) => ({ control, input: field(control) }));

  const change = (control: Control, input: Input) => {
    const words = typed(control, input);
    const dropped = words ? control.clashes : [];
    parts = parts.filter(([flag]) => flag !== control.flag && !dropped.includes(flag));
    if (words) {
      parts.push([control.flag, words]);
    }
    for (const other of fields.filter((each) => dropped.includes(each.control.flag))) {
      set(other.input, other.control.usual);
    }
    ask(parts.map(([, text]) => text).join(" "));
  };
  const labelled = ({ control, input }: (typeof fields)[number]) => {
    input.id = `flag-${control.flag}`;
    set(input, control.value);
    input.addEventListener("change", () => {
      // A field that is taken off the page also reports what was being typed in it.
      if (input.isConnected && !holder.inert) {
        change(control, input);
      }
    });
    const children = control.kind === "switch" ? [input, control.label] : [control.label, input];
    return make("label", { title: `--${control.flag}: ${control.help}` }, ...children);
  };
  holder.replaceChildren(...fields.map(labelled));
  holder.hidden = fields.length === 0;
}
