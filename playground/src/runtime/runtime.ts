import type { Source } from "../programs/program.ts";
import type { Calls, Reply, Request } from "./protocol.ts";

/** How long a call that nobody wants any more may keep the worker, in milliseconds. */
const PATIENCE = 1000;

// A worker from a blob inherits the page's Content-Security-Policy. One from a file would need the server's headers.
const workerUrl = URL.createObjectURL(new Blob(
  [`import ${JSON.stringify(new URL("worker.js", import.meta.url).href)};`], { type: "text/javascript" }));

interface Pending { request: Request; resolve: (json: string) => void; reject: (error: Error) => void }

/** The library, in a worker. One that has failed or hangs is replaced. */
export class Runtime {
  readonly #source: () => Source;
  readonly #pending = new Map<number, Pending>();
  #worker: Worker | undefined;
  #hasAnswered = false;
  #nextId = 0;

  /** @param source The program that each call is about. */
  constructor(source: () => Source) {
    this.#source = source;
  }

  async call<Call extends keyof Calls>(call: Call, ...args: Parameters<Calls[Call]>): Promise<ReturnType<Calls[Call]>> {
    const request = { id: this.#nextId++, source: this.#source(), call, args };
    const json = await new Promise<string>((resolve, reject) => {
      this.#pending.set(request.id, { request, resolve, reject });
      this.#post(request);
    });
    return JSON.parse(json) as ReturnType<Calls[Call]>;
  }

  /** Gives up the calls of a run, which then answer null. They end soon by themselves, all but the rarest. */
  abandonRun(): void {
    const calls = [...this.#pending.values()].filter(({ request }) => /^(Start|Advance|Answer)$/.test(request.call));
    setTimeout(() => {
      const hanging = calls.filter(({ request }) => this.#pending.has(request.id));
      if (hanging.length === 0 || !this.#hasAnswered) return;
      this.#end();
      for (const { request } of hanging) this.#receive({ id: request.id, json: "null" });
      for (const { request } of this.#pending.values()) this.#post(request);
      this.#hasAnswered = false;
    }, PATIENCE);
  }

  #post(request: Request): void {
    this.#worker ??= Object.assign(new Worker(workerUrl, { type: "module" }), {
      onmessage: (event: MessageEvent<Reply>) => { this.#receive(event.data); },
      onerror: () => { this.#fail("its worker has ended"); },
    });
    this.#worker.postMessage(request);
  }

  #receive(reply: Reply): void {
    if ("error" in reply) {
      this.#fail(reply.error);
      return;
    }
    this.#hasAnswered = true;
    this.#pending.get(reply.id)?.resolve(reply.json);
    this.#pending.delete(reply.id);
  }

  #fail(reason: string): void {
    const error = new Error(`The compiler ${this.#hasAnswered ? "failed" : "could not be loaded"}: ${reason}`);
    for (const { reject } of this.#pending.values()) reject(error);
    this.#pending.clear();
    this.#end();
    this.#hasAnswered = false;
  }

  #end(): void {
    this.#worker?.terminate();
    this.#worker = undefined;
  }
}
