/** Runs the engine off the page's thread. `crates/web/src/host.rs` is the other side. */

import type { FromWorker, ToWorker } from "./protocol.js";

const PROGRESS_MS = 100;

interface Exports {
  memory: WebAssembly.Memory;
  answer: () => void;
}

/** The request that the engine is at, and what it has said so far. */
interface Exchange {
  asked: Uint8Array;
  file: Uint8Array<ArrayBuffer>[];
  reply?: unknown;
  told: number;
}

let exchange: Exchange;
let engine: Exports;
/** The question whose answer the engine holds. */
let held: string | undefined;

function post(message: FromWorker): void {
  self.postMessage(message);
}

const bytes = (start: number, length: number) => new Uint8Array(engine.memory.buffer, start >>> 0, length >>> 0);
const text = (start: number, length: number) => new TextDecoder().decode(bytes(start, length));
const page = {
  now: () => performance.now(),
  request_length: () => exchange.asked.length,
  read_request(start: number) {
    bytes(start, exchange.asked.length).set(exchange.asked);
  },
  write_file(start: number, length: number) {
    exchange.file.push(bytes(start, length).slice());
  },
  write_reply(start: number, length: number) {
    exchange.reply = JSON.parse(text(start, length));
  },
  progress(start: number, length: number, done: number, total: number) {
    if (performance.now() - exchange.told >= PROGRESS_MS) {
      exchange.told = performance.now();
      post({ kind: "progress", progress: { stage: text(start, length), done, total } });
    }
  },
};

/** Each question gets a new instance, which inherits no memory. Its files are written by that one. */
async function run({ module, request }: ToWorker): Promise<void> {
  exchange = { asked: new TextEncoder().encode(JSON.stringify(request)), file: [], told: performance.now() };
  try {
    if (!request.format || request.question !== held) {
      held = request.format ? undefined : request.question;
      engine = (await WebAssembly.instantiate(module, { page })).exports as unknown as Exports;
    }
    engine.answer();
    post({ kind: "reply", reply: exchange.reply, file: new Blob(exchange.file) });
  } catch (error) {
    // A panic leaves its message as the reply. The page then ends this worker.
    post({ kind: "crash", cause: typeof exchange.reply === "string" ? exchange.reply : String(error) });
  }
  exchange.file = [];
}

self.addEventListener("message", (event: MessageEvent<ToWorker>) => void run(event.data));
