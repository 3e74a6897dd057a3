/** What passes between the page, its worker and the engine. `crates/web/src` writes the replies. */

/** The text of the box; with a format, for a file and not for the screen. */
export interface Request {
  question: string;
  format?: string;
}

export interface Failure {
  kind: "input" | "limit";
  message: string;
}

export interface Control {
  flag: string;
  label: string;
  help: string;
  kind: "switch" | "choice" | "text";
  value: string;
  /** Its value when the flag is not given. */
  usual: string;
  choices: [name: string, label: string][];
  /** The flags that cannot go with it. */
  clashes: string[];
}

export interface Options {
  /** The question as it would be typed: the command with its operands, under no flag, then each flag. */
  parts: [flag: string, text: string][];
  controls: Control[];
}

export interface Step {
  /** Its place in the working; 0 if it only speaks of other steps, and null if it is the figure's own. */
  number: number | null;
  title: string;
  text: string;
  sums: string[];
  lines: [label: string, text: string][];
  candidates: { value: string; note: string; taken: boolean }[];
  result: string;
  row: number | null;
  /** Which of the drawing's steps goes with it. */
  frame: number;
  turn: number;
}

export interface Figure {
  kind: string;
  title: string;
  caption: string;
  svg: string | null;
  steps: Step[];
  opening: number;
}

export interface Saved {
  failure: Failure | null;
  notes: string[];
}

export interface Shown extends Saved {
  command: string;
  output: string;
  isHtml: boolean;
  /** What the screen leaves out. */
  cut: string | null;
  figure: Figure | null;
  /** Whether the working was asked for, so that all its steps are to be in view. */
  listsSteps: boolean;
  controls: Options;
  related: [label: string, question: string][];
  limits: string;
}

export interface Progress {
  stage: string;
  done: number;
  /** 0 if it is not known. */
  total: number;
}

export interface ToWorker {
  module: WebAssembly.Module;
  request: Request;
}

export type FromWorker =
  | { kind: "progress"; progress: Progress }
  | { kind: "reply"; reply: unknown; file: Blob }
  | { kind: "crash"; cause: string };
