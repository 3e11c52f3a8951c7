// Parses many blobs on all cores. Workers take jobs from the front of a shared list, and the main
// thread from its back. It never waits for them: what they haven't delivered, it does itself.
import { existsSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import {
  MessageChannel,
  type MessagePort,
  receiveMessageOnPort,
  Worker,
} from 'node:worker_threads';
import { compareText } from '../collections.ts';
import { type Extract, extractFrom, type Order } from './extraction.ts';
import type { Language } from './language.ts';
import { languageOf } from './registry.ts';

/** The build puts it here. Without a build there is one thread. */
const WORKER = new URL('parse-worker.js', import.meta.url);
/** With less to do, a worker would not earn its start. */
const BYTES_PER_THREAD = 400_000;
const MAX_WORKERS = 7;
/** As deep as the main thread's, for the native parser's sake. */
const STACK_MEGABYTES = 8;

export interface Job extends Order {
  language: Language;
  bytes: Buffer;
}

export interface WorkerData {
  /** Each with the index of its job, and the place of its bytes in `contents`. */
  orders: (Order & { index: number; start: number; end: number })[];
  contents: SharedArrayBuffer;
  /** 1 for each job that a thread has taken. */
  taken: Int32Array;
  port: MessagePort;
}

export type Delivery = [index: number, extract: Extract][];

export class Pool<Own extends Job> {
  readonly #jobs: Own[];
  readonly #taken: Int32Array;
  readonly #workers: { worker: Worker; port: MessagePort }[] = [];

  /** The workers start at once. */
  constructor(jobs: readonly Own[]) {
    // Each thread then meets few languages, and has less code to compile.
    this.#jobs = jobs.toSorted((a, b) => compareText(a.extension, b.extension));
    this.#taken = new Int32Array(new SharedArrayBuffer(jobs.length * Int32Array.BYTES_PER_ELEMENT));
    const size = jobs.reduce((sum, { bytes }) => sum + bytes.length, 0);
    const threads = Math.min(availableParallelism(), Math.floor(size / BYTES_PER_THREAD));
    if (threads > 1 && existsSync(WORKER)) this.#start(Math.min(threads - 1, MAX_WORKERS), size);
  }

  finish(onDone: (job: Own, extract: Extract) => void): void {
    const open = new Map(this.#jobs.entries());
    const settle = (index: number, extract?: Extract): void => {
      const job = open.get(index);
      open.delete(index);
      if (job) onDone(job, extract ?? extractFrom(job.bytes, job.language, job));
    };
    const collect = (): void => {
      for (const [index, extract] of this.#deliveries()) settle(index, extract);
    };
    for (let index = this.#jobs.length - 1; index >= 0; index--) {
      if (Atomics.exchange(this.#taken, index, 1) === 0) settle(index);
      collect();
    }
    for (const index of open.keys()) {
      settle(index);
      collect();
    }
    for (const { worker } of this.#workers) void worker.terminate();
  }

  *#deliveries(): Generator<Delivery[number]> {
    for (const { port } of this.#workers) {
      for (let mail = receiveMessageOnPort(port); mail; mail = receiveMessageOnPort(port)) {
        yield* JSON.parse(mail.message as string) as Delivery;
      }
    }
  }

  #start(count: number, size: number): void {
    const contents = new SharedArrayBuffer(size);
    const view = Buffer.from(contents);
    let end = 0;
    const orders = this.#jobs.flatMap(({ bytes, language, extension, tokenizing }, index) => {
      // A grammar that was loaded on demand exists on this thread only.
      if (language !== languageOf(extension)) return [];
      const start = end;
      end += bytes.copy(view, start);
      return { index, extension, tokenizing, start, end };
    });
    while (orders.length > 0 && this.#workers.length < count) {
      const { port1, port2: port } = new MessageChannel();
      const worker = new Worker(WORKER, {
        workerData: { orders, contents, taken: this.#taken, port } satisfies WorkerData,
        transferList: [port],
        execArgv: [],
        resourceLimits: { stackSizeMb: STACK_MEGABYTES },
      });
      // Whatever made it fail will show when this thread takes over its job.
      worker.on('error', () => {}).unref();
      this.#workers.push({ worker, port: port1 });
    }
  }
}
