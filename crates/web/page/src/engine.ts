/** The page's hold on its worker: one request at a time, which can be stopped. */

import type { FromWorker, Progress, Request, Saved, Shown, ToWorker } from "./protocol.js";

/** The request was stopped, or gave way to a later one. */
export class Stopped extends Error {}

export interface Watcher {
  start(): void;
  advance(progress: Progress): void;
  end(): void;
}

type Reply = Extract<FromWorker, { kind: "reply" }>;

interface Job {
  resolve(reply: Reply): void;
  reject(error: Error): void;
}

async function compile(): Promise<WebAssembly.Module> {
  const response = await fetch(new URL("varga.wasm", import.meta.url));
  if (!response.ok) {
    throw new Error(`varga.wasm could not be loaded (${response.status})`);
  }
  // Streaming needs the right media type, which not every host gives.
  return response.headers.get("Content-Type") === "application/wasm"
    ? WebAssembly.compileStreaming(response)
    : WebAssembly.compile(await response.arrayBuffer());
}

export class Engine {
  #module: Promise<WebAssembly.Module> | undefined;
  #worker: Worker | undefined;
  #job: Job | undefined;

  constructor(private readonly watcher: Watcher) {}

  async show(question: string): Promise<Shown> {
    return (await this.#run({ question })).reply as Shown;
  }

  async save(question: string, format: string): Promise<Saved & { file: Blob }> {
    const { reply, file } = await this.#run({ question, format });
    return { ...(reply as Saved), file };
  }

  stop(): void {
    if (this.#job) {
      this.#fail(new Stopped());
    }
  }

  #run(request: Request): Promise<Reply> {
    this.stop();
    return new Promise((resolve, reject) => {
      const job = { resolve, reject };
      const worker = (this.#worker ??= this.#hire());
      this.#job = job;
      this.watcher.start();
      this.#module ??= compile();
      this.#module
        .then((module) => {
          if (this.#job === job) {
            worker.postMessage({ module, request } satisfies ToWorker);
          }
        })
        .catch((error: unknown) => {
          this.#module = undefined;
          if (this.#job === job) {
            this.#fail(error instanceof Error ? error : new Error(String(error)));
          }
        });
    });
  }

  #hire(): Worker {
    const worker = new Worker(new URL("worker.js", import.meta.url), { type: "module" });
    worker.addEventListener("message", ({ data }: MessageEvent<FromWorker>) => {
      if (worker !== this.#worker) {
        return;
      }
      if (data.kind === "progress") {
        this.watcher.advance(data.progress);
      } else if (data.kind === "reply") {
        this.#release()?.resolve(data);
      } else {
        this.#fail(new Error(data.cause));
      }
    });
    worker.addEventListener("error", (event) => {
      if (worker === this.#worker) {
        this.#fail(new Error(event.message || "the worker could not be started"));
      }
    });
    return worker;
  }

  #release(): Job | undefined {
    const job = this.#job;
    this.#job = undefined;
    this.watcher.end();
    return job;
  }

  /** Busy WebAssembly hears no message, so the only way to stop it is to end its worker. */
  #fail(error: Error): void {
    this.#worker?.terminate();
    this.#worker = undefined;
    this.#release()?.reject(error);
  }
}
