/** Runs the engine off the page's thread. `crates/web/src/host.rs` is the other side. */

import type { FromWorker, ToWorker } from "./protocol.js";

const PROGRESS_MS = 100;

interface Exports {
  memory: WebAssembly.Memory;
  answer: () => void;
}

function post(message: FromWorker): void {
  self.postMessage(message);
}

/** Each request gets a new instance, so that none inherits the memory or the wreck of another. */
async function run({ module, request }: ToWorker): Promise<void> {
  const asked = new TextEncoder().encode(JSON.stringify(request));
  const file: Uint8Array<ArrayBuffer>[] = [];
  let reply: unknown;
  let told = performance.now();
  let engine: Exports;

  const bytes = (start: number, length: number) =>
    new Uint8Array(engine.memory.buffer, start >>> 0, length >>> 0);
  const text = (start: number, length: number) => new TextDecoder().decode(bytes(start, length));
  const page = {
    now: () => performance.now(),
    request_length: () => asked.length,
    read_request(start: number) {
      bytes(start, asked.length).set(asked);
    },
    write_file(start: number, length: number) {
      file.push(bytes(start, length).slice());
    },
    write_reply(start: number, length: number) {
      reply = JSON.parse(text(start, length));
    },
    progress(start: number, length: number, done: number, total: number) {
      if (performance.now() - told >= PROGRESS_MS) {
        told = performance.now();
        post({ kind: "progress", progress: { stage: text(start, length), done, total } });
      }
    },
  };

  try {
    engine = (await WebAssembly.instantiate(module, { page })).exports as unknown as Exports;
    engine.answer();
    post({ kind: "reply", reply, file: new Blob(file) });
  } catch (error) {
    // A panic leaves its message as the reply.
    post({ kind: "crash", cause: typeof reply === "string" ? reply : String(error) });
  }
}

self.addEventListener("message", (event: MessageEvent<ToWorker>) => void run(event.data));
